"""Real files from offices other than ONS, against the answers that come with them."""

import pytest

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions
from ravenstein.readers.anything import read_anything
from shared_data import DATA, needs_data

pytestmark = needs_data
FILES = DATA / "publisher" / "more"
SCOTLAND = "zone.str.lower() == 'scotland'"


@pytest.mark.parametrize(
    ("name", "kind", "totals"),
    [
        ("nrs_population_2015.xlsx", "population", {"year == '2015'": 5_373_000}),
        (
            "nrs_population_2002_2011.xls",
            None,
            {
                f"year == '2002' and {SCOTLAND}": 5_066_000,
                f"year == '2002' and sex == 'male' and not {SCOTLAND}": 2_435_643,
            },
        ),
        (
            "nrs_deaths_2022.xlsx",
            "deaths",
            {SCOTLAND: 62_941, f"not {SCOTLAND}": 62_941, f"sex == 'male' and not {SCOTLAND}": 31_283},
        ),
        # Its row for Alabama has 608 under Alaska, and a margin of error of 432.
        ("us_state_to_state_2005.xls", None, {"origin == 'Alaska' and destination == 'Alabama'": 608}),
        ("irs_stateinflow2122.csv", None, {"origin != ''": 6_961_366}),
        ("statcan_1710000501.csv", None, {"year == '2021' and zone == 'Canada'": 38_239_864}),
        ("eurostat_tps00001.tsv", None, {"year == '2011' and zone == 'AD'": 78_115}),
        (
            "iceland_MAN02005.csv",
            None,
            {"year == '1998' and zone == 'Capital region' and age == '0' and sex == 'male'": 1_298},
        ),
        ("nz_infoshare_deaths.csv", "deaths", {"year == '1996' and age == '0' and sex == 'male'": 96}),
        ("kosis_births.csv.gz", "births", {"year == '1991'": 709_275}),
        ("oecd_population.csv", None, {"year == '1950' and zone == 'NLD' and age == '0-4' and sex == 'male'": 620_109}),
        ("jsonstat_canada.json", None, {"age == '0-4' and sex == 'male'": 988_700}),
        (
            "live_table_122.ods",
            None,
            {"year == '2002' and zone == 'E92000001'": 146_704, "year == '2021' and zone == 'E92000001'": 216_489},
        ),
    ],
)
def test_each_file_gives_its_answer(name, kind, totals):
    frame = read_anything(FILES / name, ReadOptions(kind)).frame
    assert {rows: round(frame.query(rows)["count"].sum()) for rows in totals} == totals


def test_only_the_flows_between_states_are_kept():
    counts = read_anything(FILES / "irs_stateinflow2122.csv", ReadOptions()).frame["count"]
    assert (len(counts), counts.isna().sum()) == (2_550, 3)


def test_a_dimension_that_we_lack_is_named():
    notes = read_anything(FILES / "kosis_births.csv.gz", ReadOptions()).notes
    assert any(note.is_warning and "birth order" in note.detail and "where" in note.detail for note in notes)


@pytest.mark.parametrize(
    ("name", "message"), [("pc_axis_labour.px", "quarter"), ("pc_axis_sparse.px", "Life expectancy")]
)
def test_tables_of_other_things_are_refused(name, message):
    with pytest.raises(InputError, match=message):
        read_anything(FILES / name, ReadOptions())
