"""Great Expectations, with our suite and a user's own."""

import json

import duckdb
import pytest

from ravenstein.errors import InputError
from ravenstein.pipeline.ingest.cache import InputCache
from ravenstein.pipeline.ingest.expectations import Checker, check_inputs, checked_columns, standard_suite
from ravenstein.pipeline.ingest.raw import counts
from ravenstein.study import load_inputs
from studies import control, ravenstein, write_study

# The library takes seconds to import.
pytestmark = pytest.mark.slow
GOOD_ROWS = """
    select 1 as table_id, 2011 as year, null as initial_state, range as origin, null as final_state,
        null as destination, null as zone, 0 as age_from, 5 as age_stop, 'male' as sex, null as ethnicity,
        1::double as quantity
    from range(3)
"""


@pytest.fixture(scope="module")
def checker():
    with Checker() as running:
        yield running


def failures(checker, changes, cell_count=3):
    rows = checked_columns(duckdb.sql(f"select * replace ({changes}) from ({GOOD_ROWS})"))
    verdicts = checker.check(rows, standard_suite(True, True, cell_count))
    return {verdict["check_name"]: verdict["failures"] for verdict in verdicts if verdict["status"] != "pass"}


@pytest.mark.parametrize(
    ("column", "failed"), [("year", {"years_are_plausible": 2}), ("sex", {"sexes_are_conformed": 2}), ("quantity", {})]
)
def test_only_a_count_may_be_null(checker, column, failed):
    assert failures(checker, f"case when origin = 0 then {column} end as {column}") == failed


def test_each_standard_check_can_fail(checker):
    spoiled = "20 as year, 'A' as origin, null::int as age_from, 'x' as sex, -1::double as quantity"
    assert len(failures(checker, spoiled, cell_count=4)) == 6


def study_with(folder, *expectations):
    suite = {"name": "mine", "expectations": list(expectations)}
    sources = [control("moves.csv", expectations="suite.json")]
    return write_study(folder, {"suite.json": json.dumps(suite)}, sources=sources)


def at_most(most, column="count"):
    return {"type": "expect_column_values_to_be_between", "kwargs": {"column": column, "max_value": most}}


def check(checker, study):
    inputs = load_inputs(study)
    return check_inputs(inputs, counts(inputs).table(), checker, InputCache(study / "cache")).to_pylist()


def test_a_users_suite_is_run_and_recorded(checker, tmp_path):
    own = [row for row in check(checker, study_with(tmp_path, at_most(60))) if row["table_id"] is None]
    assert [(row["check_name"], row["status"]) for row in own] == [
        ("expect_column_values_to_be_between(count)", "pass")
    ]


@pytest.mark.parametrize(
    ("expectations", "message"),
    [
        ([at_most(45)], r"moves.csv.* row 6: it fails .* in suite.json: it has 50.0, and 2 of its 6 rows fail"),
        ([at_most(45, "people")], r"suite.json: .* cannot be run.*columns are year, origin, destination"),
        ([{"type": "expect_miracles"}], r"suite.json: expect_miracles cannot be run"),
        ([], r"suite.json: it holds no list of expectations"),
    ],
)
def test_a_suite_that_fails_or_cannot_run_is_an_error(checker, tmp_path, expectations, message):
    with pytest.raises(InputError, match=message):
        check(checker, study_with(tmp_path, *expectations))


def test_a_failed_suite_stops_the_build(tmp_path):
    done = ravenstein("build", study_with(tmp_path / "study", at_most(45)), "--out", tmp_path, expect=2)
    assert "2 of its 6 rows fail" in done.stderr
    assert not (tmp_path / "warehouse.duckdb").exists()
