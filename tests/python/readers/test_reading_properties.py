"""Seeded property tests of the readers and of the arithmetic of ages and areas."""

import contextlib
import gzip
import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up_files import SAME_TABLE, as_mapping, workbook

from ravenstein.ages import AgeGroup, scheme
from ravenstein.errors import InputError
from ravenstein.harmonising import age_shift_matrix, regroup, single_years
from ravenstein.readers import ReadOptions, read_counts
from ravenstein.readers.anything import read_anything
from ravenstein.readers.tidy_csv import write_tidy_csv
from ravenstein.study.recodes import Geography, Recodes
from ravenstein.study.zones import Zones

pytestmark = pytest.mark.slow

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)
NAMES = ["01", "NA", "O'Brien <b>", "=1+1", "{{ x }}", "Åre", "Bath, North", "E06000001", "Zone 1", "x"]
bounds = st.lists(st.integers(1, 99), unique=True, max_size=12).map(lambda ages: scheme([0, *sorted(ages)]))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("properties") / "file"


@seeded
@given(
    st.lists(st.sampled_from(NAMES), min_size=2, max_size=5, unique=True),
    st.sampled_from(["long", "wide", "matrix"]),
    st.sampled_from([",", ";", "\t", "xlsx", "gzip"]),
    st.integers(0, 1000),
)
def test_any_table_reads_back_equal(path, zones, layout, form, seed):
    rng, ages = np.random.default_rng(seed), ["0-4", "5-64", "65+"]
    cells = {(a, b, age): float(rng.integers(0, 9999)) / 4 for a in zones for b in zones for age in ages}
    rows = {
        "long": [["origin", "destination", "age", "count"], *([*key, count] for key, count in cells.items())],
        "wide": [
            ["origin", "destination", *ages],
            *([a, b, *(cells[a, b, age] for age in ages)] for a in zones for b in zones),
        ],
        "matrix": [
            ["origin", "age", *zones],
            *([a, age, *(cells[a, b, age] for b in zones)] for a in zones for age in ages),
        ],
    }[layout]
    text = pd.DataFrame(rows).to_csv(header=False, index=False, sep=form if len(form) == 1 else ",").encode()
    path.write_bytes(workbook(Data=rows) if form == "xlsx" else gzip.compress(text) if form == "gzip" else text)
    table = read_counts(path)
    assert as_mapping(table) == cells
    printed = io.BytesIO()
    write_tidy_csv(table, printed)
    path.write_bytes(printed.getvalue())
    assert as_mapping(read_counts(path)) == cells


@settings(seeded, max_examples=1200)
@given(
    st.sampled_from(list(SAME_TABLE)),
    st.integers(0, 10**6),
    st.sampled_from(["cut", "drop", "swap"]),
    st.sampled_from(list(b',\n"-9a\x00\xff;')),
)
def test_a_damaged_file_gives_a_table_or_an_input_error(path, name, place, damage, byte):
    content = SAME_TABLE[name]
    data = content.encode() if isinstance(content, str) else content
    at = place % len(data)
    path.write_bytes(data[:at] + {"cut": b"", "drop": data[at + 1 :], "swap": bytes([byte]) + data[at + 1 :]}[damage])
    with contextlib.suppress(InputError):
        assert len(read_anything(path, ReadOptions()).frame) > 0


@seeded
@given(bounds, bounds, st.integers(0, 1000))
def test_regrouping_conserves_totals_and_stays_non_negative(groups, targets, seed):
    rng = np.random.default_rng(seed)
    counts = rng.gamma(0.3, 500, len(groups))
    for weights in (rng.random(131) * (rng.random(131) < 0.7), single_years(counts, groups)):
        result = regroup(counts, groups, targets, weights)
        assert result.min() >= 0
        assert result.sum() == pytest.approx(counts.sum())


def test_groups_that_fall_steeply_split_without_negative_ages():
    ages = single_years(np.array([900, 150, 4, 0.3]), scheme([85, 90, 95, 100]))
    assert ages.min() >= 0
    assert np.add.reduceat(ages, [85, 90, 95, 100]) == pytest.approx([900, 150, 4, 0.3])
    assert (np.diff(ages[85:100]) < 0).all()


@seeded
@given(bounds, st.integers(1, 10), st.booleans())
def test_converting_the_definition_of_age_conserves_totals(groups, interval, to_event):
    matrix = age_shift_matrix(groups, interval, to_event)
    assert matrix.min() >= 0
    assert matrix.sum(axis=1) == pytest.approx(1)


def test_lexis_shares_for_one_and_five_year_periods():
    fives = [AgeGroup(0, 5), AgeGroup(5, 10), AgeGroup(10, 15)]
    np.testing.assert_allclose(age_shift_matrix(fives, 1), [[1, 0, 0], [0.1, 0.9, 0], [0, 0.1, 0.9]])
    np.testing.assert_allclose(age_shift_matrix(fives, 5), [[1, 0, 0], [0.5, 0.5, 0], [0, 0.5, 0.5]])


@seeded
@given(st.integers(0, 1000))
def test_chains_of_recodes_conserve_each_area(seed):
    rng, areas = np.random.default_rng(seed), ["A", "B", *(f"old{n}" for n in range(6))]
    successors = {
        area: dict(zip(areas[:n], rng.dirichlet(np.ones(n)), strict=True)) for n, area in enumerate(areas) if n > 1
    }
    zones = Zones(pd.DataFrame({"zone_code": ["A", "B"], "zone_name": ["A", "B"]}), pd.DataFrame())
    shares = Geography(zones, [Recodes(successors, {})]).shares("old5")
    assert (set(shares), sum(shares.values())) == ({"A", "B"}, pytest.approx(1))
    assert min(shares.values()) > 0
