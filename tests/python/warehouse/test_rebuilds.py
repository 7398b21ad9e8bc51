"""A build of what has changed, or of what was selected, gives what a clean build of everything gives."""

import copy
import os
import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest

from planned_study import KEYS, files
from ravenstein.errors import InputError
from ravenstein.warehouse.build import build
from ravenstein.warehouse.building import dbt_run
from ravenstein.warehouse.building.selection import selected_parts
from studies import Warehouse, build_study, write_study

# `make test-rebuilds` gives each file a turn of its own.
TURNS = [
    ["households.csv", "communal.csv", "dwellings.csv", "work.csv"],
    ["scenario"],
    ["zones.csv", "moves.csv", "people.csv", "births.csv", "deaths.csv", "official.csv", "barracks.csv"],
]
if os.environ.get("RAVENSTEIN_EVERY_TURN"):
    TURNS = [[name] for turn in TURNS for name in turn]
RESULTS = ["fct_household_projection", "fct_derived_projection", "fct_reference_projection", "fct_special_population"]
FITS = {"int_flow_estimate", "int_earlier_estimates", "int_base_rates", "int_schedules", "int_backtests"}


@pytest.fixture
def ran(monkeypatch):
    """The names of the models that dbt has run."""
    names = set()
    monkeypatch.setattr(
        dbt_run._Log, "_note_step", lambda _, data, has_ended: names.add(data["node_info"]["node_name"])
    )
    return names


def assert_same(found, expected, tables=None):
    """To the last digit, and in all but the time of building."""
    listing = "select table_name from information_schema.tables order by all"
    assert found.rows(listing) == expected.rows(listing)
    with duckdb.connect() as connection:
        connection.execute(
            f"attach '{found.path}' as found (read_only); attach '{expected.path}' as expected (read_only)"
        )
        for table in tables or [name for (name,) in expected.rows(listing)]:
            columns = "* exclude (built_at)" if table == "audit_build" else "*"
            ours, theirs = (f"select {columns} from {side}.{table}" for side in ("found", "expected"))
            differing = f"({ours} except all {theirs}) union all ({theirs} except all {ours})"
            assert connection.execute(f"{differing} limit 3").fetchall() == [], table


def change(study, name, random):
    if name == "scenario":
        text = (study / "study.yml").read_text()
        (study / "study.yml").write_text(text.replace("per_year: 300", f"per_year: {random.integers(100, 299)}"))
    elif name == "zones.csv":
        (study / name).write_text((study / name).read_text().replace("Gamma", "Delta"))
    else:
        rows = pd.read_csv(study / name)
        figures = rows.columns[-1]
        rows[figures] = rows[figures] * random.uniform(0.97, 0.99, len(rows))
        rows.to_csv(study / name, index=False)


@pytest.fixture(scope="module")
def short(once):
    """The planned study, cut short so that it builds sooner."""
    keys = copy.deepcopy(KEYS)
    keys["projection"] |= {"to": 2031, "step": 5, "scenarios": keys["projection"]["scenarios"][2:]}
    return Warehouse(once("short", lambda out: build_study(write_study(out / "study", files(), **keys), out)))


def test_each_kind_of_source_in_turn(short, tmp_path, ran):
    random = np.random.default_rng(27)
    rebuilt = Warehouse(shutil.copytree(short.folder, tmp_path / "out"))
    study = rebuilt.folder / "study"
    for number, turn in enumerate(TURNS):
        for name in turn:
            change(study, name, random)
        ran.clear()
        assert build(study, rebuilt.folder).was_rebuilt
        clean = Warehouse(tmp_path / f"clean-{number}")
        build_study(study, clean.folder)
        assert_same(rebuilt, clean)
        with pytest.raises(AssertionError):
            before = Warehouse(rebuilt.folder)
            before.path = rebuilt.folder / "warehouse.previous.duckdb"
            assert_same(rebuilt, before, ["dim_zone", "fct_flow", "fct_population", "fct_vital_event", *RESULTS])
        if "moves.csv" in turn:
            assert ran >= FITS
        if turn[0] in ("households.csv", "communal.csv", "dwellings.csv", "work.csv", "scenario"):
            assert "audit_build" in ran and not ran & FITS
    assert not build(study, rebuilt.folder).was_rebuilt


def test_a_selection_gives_the_same_tables_and_says_what_it_left_out(short, tmp_path):
    build_study(short.folder / "study", tmp_path, "--select", "core")
    core = Warehouse(tmp_path)
    assert_same(core, short, ["fct_flow", "fct_population", "fct_zone_flow", "dim_zone", "dim_source"])
    assert core.value("select count(*) from fct_population_projection") == 0
    assert "select" in core.value("select reason from audit_skipped where table_name = 'fct_population_projection'")


def test_a_selection_that_is_no_part_is_refused():
    with pytest.raises(InputError, match="Did you mean 'projections'"):
        selected_parts(["projection"])
