"""The small made-up files under files/, each of which stands for a way to misread a table."""

import csv
import io
from pathlib import Path

import pandas as pd
import pytest
import yaml
from made_up_files import as_mapping
from offices import OFFICES

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts
from ravenstein.readers.anything import read_anything
from ravenstein.study import load_inputs
from studies import ravenstein

FILES = Path(__file__).with_name("files")
CORRIDORS = "year origin destination"
PEOPLE = "year zone age sex"


def read(name, **options):
    return read_anything(FILES / name, ReadOptions(**options))


@pytest.mark.parametrize(
    ("name", "dims", "cells", "total", "suppressed"),
    [
        ("hidden.xlsx", "year age sex", 8, 966, 0),
        ("scale_title.csv", "year zone sex", 4, 358_000, 0),
        ("scale_heading.csv", "year zone", 2, 180_500, 0),
        ("scale_column_statcan.csv", PEOPLE, 8, 614_000, 0),
        ("pxweb_from_to.csv", f"{CORRIDORS} age sex", 16, 160, 0),
        ("statcan_matrix.csv", "origin destination", 6, 240, 0),
        ("eurostat_no_flags.tsv", PEOPLE, 8, 37_860, 0),
        ("eurostat_flags.tsv", PEOPLE, 8, 37_860, 0),
        ("eurostat_sdmx.csv", PEOPLE, 5, 100, 0),
        ("nomis_value_and_percent.csv", PEOPLE, 4, 51_200, 0),
        ("nomis_blank_flagged.csv", "year zone", 3, 4_600, 1),
        ("statcan_long.csv", CORRIDORS, 4, 235, 0),
        ("statcan_median_row.csv", "year zone age", 4, 6_100, 0),
        ("nrs_stacked_sexes.csv", PEOPLE, 12, 900, 0),
        ("nrs_deaths.csv", PEOPLE, 20, 175, 0),
        ("genesis.csv", PEOPLE, 12, 11_484, 0),
        ("us_state_to_state.csv", CORRIDORS, 6, 840, 0),
        ("irs_minus_one.csv", "origin destination", 4, 245, 1),
        ("px_dots.csv", "year zone", 9, 497, 3),
        ("age_labels.csv", "year zone age", 4, 525, 0),
        ("infoshare_ages_as_zones.csv", "year age sex", 12, 3_717, 0),
        ("year_at_30_june.csv", PEOPLE, 4, 1_630, 0),
        ("jsonstat.json", "year zone", 2, 300, 0),
        ("pcaxis.px", "year zone sex", 4, 620, 0),
        ("hmd.txt", "year age sex", 6, 1_007, 0),
    ],
)
def test_each_file_has_its_cells(name, dims, cells, total, suppressed):
    table = read(name)
    counts = table.frame["count"]
    assert (table.dims, len(counts), counts.sum(), counts.isna().sum()) == (dims.split(), cells, total, suppressed)


@pytest.mark.parametrize(
    ("name", "cell", "count"),
    [
        ("hidden.xlsx", ("2015", "3+", "female"), 460),
        ("pxweb_from_to.csv", ("2020", "North", "South", "1+", "female"), 45),
        ("statcan_matrix.csv", ("Eastland", "Southland"), 8),
        ("eurostat_flags.tsv", ("2021", "XA11", "5+", "male"), 8900),
        ("eurostat_sdmx.csv", ("2020", "XA", "not stated", "female"), 2),
        ("eurostat_sdmx.csv", ("2020", "XA", "3+", "female"), 38),
        ("statcan_long.csv", ("2021", "Southland", "Eastland"), 15),
        ("statcan_median_row.csv", ("2022", "Northland", "50+"), 1050),
        ("nrs_stacked_sexes.csv", ("2019", "S12000902", "65+", "female"), 35),
        ("nrs_deaths.csv", ("2016", "South", "5-9", "male"), 1),
        ("genesis.csv", ("2020", "Südland", "1", "male"), 22),
        ("us_state_to_state.csv", ("2019", "Southa", "Northa"), 200),
        ("irs_minus_one.csv", ("02", "01"), 110),
        ("age_labels.csv", ("2020", "North", "not stated"), 3),
        ("year_at_30_june.csv", ("2015", "North region", "50+", "male"), 320),
    ],
)
def test_cells_have_the_right_labels(name, cell, count):
    assert as_mapping(read(name))[cell] == count


def test_the_kind_decides_the_sheet():
    done = ravenstein("read", FILES / "components.xlsx", "--kind", "deaths", expect=0)
    assert pd.read_csv(io.StringIO(done.stdout))["count"].tolist() == [380, 760]
    assert read("nrs_deaths.csv", kind="deaths").frame["count"].sum() == 175


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("median_age.xlsx", {"kind": "births"}, "it holds population, not births"),
        ("median_age.xlsx", {"kind": "births", "sheet": "Table 2"}, "population, not births|not counts"),
        ("median_age.xlsx", {"sheet": "Table 2"}, "not counts"),
        ("pcaxis.px", {"kind": "deaths"}, "it holds population, not deaths"),
        ("scale_heading.csv", {"kind": "deaths"}, "it holds population, not deaths"),
        ("rates.csv", {}, "not counts"),
        ("rates.csv", {"kind": "deaths"}, "not counts"),
        ("nomis_percent_only.csv", {}, "not counts, but 'Percent'"),
    ],
)
def test_the_wrong_table_is_refused(name, options, message):
    with pytest.raises(InputError, match=message):
        read(name, **options)


@pytest.mark.parametrize(
    ("name", "option", "value", "total"),
    [("init_rows.csv", "rows", "origin", 40), ("init_decimal.csv", "decimal", "comma", 14_500)],
)
def test_init_writes_the_option_that_it_was_given(tmp_path, name, option, value, total):
    ravenstein("init", tmp_path, FILES / name, f"--{option}", value, expect=0)
    assert yaml.safe_load((tmp_path / "study.yml").read_text())["sources"][0][option] == value
    frame = load_inputs(tmp_path).sources[0].table.frame
    assert (frame["count"].sum(), set(frame["year"])) == (total, {"2020"})


@pytest.mark.parametrize(("text", "cells"), OFFICES.values(), ids=OFFICES)
def test_the_layouts_of_many_offices(tmp_path, text, cells):
    (tmp_path / "file").write_text(text, encoding="utf-8")
    assert as_mapping(read_counts(tmp_path / "file")) == cells


def resaved(text, separator):
    own = next(mark for mark in "\t;," if mark in text.splitlines()[-1])
    written = io.StringIO()
    csv.writer(written, delimiter=separator, lineterminator="\r\n").writerows(
        csv.reader(io.StringIO(text), delimiter=own)
    )
    return written.getvalue()


VARIANTS = {
    "tabs": lambda text: resaved(text, "\t").encode(),
    "bars": lambda text: resaved(text, "|").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "cp1252": lambda text: text.encode("cp1252"),
    "capitals": lambda text: text.upper().encode(),
    "lower case": lambda text: text.lower().encode(),
    "blank rows": lambda text: text.replace("\n", "\n\n").encode(),
}


@pytest.mark.parametrize(
    "name",
    [
        *("eurostat_flags.tsv", "eurostat_sdmx.csv", "genesis.csv", "infoshare_ages_as_zones.csv", "irs_minus_one.csv"),
        *("nomis_value_and_percent.csv", "nrs_deaths.csv", "nrs_stacked_sexes.csv", "px_dots.csv", "pxweb_from_to.csv"),
        *("scale_column_statcan.csv", "scale_title.csv", "statcan_long.csv", "statcan_matrix.csv"),
        *("statcan_median_row.csv", "us_state_to_state.csv", "year_at_30_june.csv"),
    ],
)
def test_a_file_saved_another_way_gives_the_same_cells(tmp_path, name):
    def cells(path):
        found = as_mapping(read_anything(path, ReadOptions(decimal="point")))
        return {str(cell).casefold(): str(count) for cell, count in found.items()}

    found = {}
    for variant, change in VARIANTS.items():
        (tmp_path / variant).write_bytes(change((FILES / name).read_text("utf-8")))
        found[variant] = cells(tmp_path / variant)
    assert found == dict.fromkeys(VARIANTS, cells(FILES / name))
