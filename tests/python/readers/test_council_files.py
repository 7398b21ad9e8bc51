"""Files that councils download: made-up ones under files/, and real ones where they are at hand."""

from pathlib import Path

import pandas as pd
import pytest
import yaml
from made_up_files import as_mapping

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts
from ravenstein.readers.rates import read_rates
from ravenstein.study import load_inputs
from ravenstein.study.drafting.draft import draft_study, write_draft
from shared_data import DATA, needs_data

FILES = Path(__file__).with_name("files")
A, B = "E07000901", "E07000902"


def read(name, kind, **options):
    return read_counts(FILES / name, ReadOptions(kind, **options))


@pytest.mark.parametrize(
    ("name", "kind", "size", "total", "cells"),
    [
        ("sex_code_beside_label.csv", "population", 4, 1_630, {("2024", "Alder", "female"): 520}),
        ("population_column_beside_ages.csv", "population", 182, 2_730, {("E02009902", "90+"): 20}),
        ("group_quarters.csv", "communal", 4, 1_115, {("2024", "91001"): 410}),
        ("residence_type.csv", "communal", 2, 70, {("2021", A): 20, ("2021", B): 50}),
        ("people_as_households.xlsx", "households", 4, 23_500, {("2020", A): 4_300}),
        ("household_size_as_zone.csv", "households", 4, 160_500, {("2021", "Southland"): 30_100}),
        ("dates_down_the_side.csv", "dwellings", 3, 3_045, {("2019", "Utopia"): 1_000, ("2021", "Utopia"): 1_030}),
        ("status_dash.json", "deaths", 6, 263, {("2021", "01", "0-14"): 0}),
        (
            "names_in_steps.xlsx",
            "dwellings",
            12,
            643_500,
            {("2020", "E06000901"): 40_500, ("2020", A): 20_200, ("2020", B): 30_300},
        ),
        ("year_colon_age.xlsx", "households", 32, 5_040, {("2040", B, "25-34"): 220}),
        ("bands_and_authority_code.xlsx", "dwellings", 3, 3_600, {("2025", A): 750, ("2025", B): 1_050}),
        ("total_dwellings_heading.csv", "dwellings", 4, 4_430, {("2024", A): 1_015}),
        ("ecode_beside_name.csv", "dwellings", 3, 3_000, {"E06000901": 650, B: 850}),
        ("statswales_new.csv", "dwellings", 4, 96_202, {("2024", "W06000902"): 24_101}),
        ("all_occupied_households.csv", "households", 2, 300, {"Alder": 100, "Birch": 200}),
        ("projection_taken_for_flows.csv", "projection", 6, 2_010, {("2021", "Utopia", "65+", "female"): 210}),
        ("same_name_other_dguid.csv", "population", 3, 18_000, {("2021", "2021A00059901005"): 4_000}),
        ("nomis_mnemonic.csv", "population", 4, 6_020, {("2021", B): 2_010}),
        ("abs_time_series.csv", "population", 12, 54_951, {("2023", "1+", "female"): 9_120}),
        ("sdmx_attribute_row.csv", "population", 4, 9_000, {("2021", "AA", "female"): 1_200}),
        ("sdmx_attribute_row_tilde.csv", "population", 4, 9_000, {("2021", "BB", "male"): 3_300}),
        ("sdmx_istat_jan.csv", "population", 4, 4_800, {("2022", "ITX1", "female"): 610}),
        ("sdmx_reporting_year.csv", "population", 2, 4_600, {("2021", "AA"): 1_200}),
    ],
)
def test_each_file_gives_its_cells(name, kind, size, total, cells):
    found = as_mapping(read(name, kind))
    assert (len(found), sum(found.values()), {cell: found.get(cell) for cell in cells}) == (size, total, cells)


@pytest.mark.parametrize("name", ["nomis_dash.csv", "nomis_hash.csv"])
def test_a_footnote_says_what_its_mark_means(name):
    found = as_mapping(read(name, "population"))
    assert [cell for cell, count in found.items() if pd.isna(count)] == [("2021", "E06000902")]


@pytest.mark.parametrize(
    ("name", "kind", "options", "message"),
    [
        ("people_as_households.xlsx", "households", {"sheet": "2"}, "it holds people, not households"),
        ("variant_column.csv", "projection", {}, "'variant' divides the counts into 'median', 'lower 80'"),
        ("statswales_variants.csv", "projection", {}, "'Variant_Code' divides.*Principal\", gives 8 cells, 800 in all"),
    ],
)
def test_a_refusal_names_its_cause_and_adds_nothing_up(name, kind, options, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(name, kind, **options)
    assert "add" not in refusal.value.problems[0].remedy.lower()
    assert "[" not in refusal.value.problems[0].remedy


def test_no_column_of_figures_is_dropped_without_a_note(tmp_path):
    (tmp_path / "file").write_text("zone,population,area code 2,hectares,births\nA,50,1,7,1\nB,60,2,8,2\n")
    notes = " ".join(note.detail for note in read_counts(tmp_path / "file").notes)
    assert "hectares" in notes
    assert "births" in notes


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("rates_total_row.csv", "row 8: the total was left out"),
        ("rates_name_case.csv", "'RECEPTION' was read as 'Reception'"),
        ("rates_remarks.csv", "Columns not used: Remarks"),
    ],
)
def test_rates_as_people_save_them(name, note):
    notes = []
    rates = read_rates(FILES / name, notes)
    assert rates["name"].tolist() == ["Reception"] * 2 + ["Year One"] * 2 + ["Reception"] * 2
    assert rates["rate"].tolist() == [0.15, 0.75, 0.125, 0.775, 0.14, 0.72]
    assert note in notes[0].detail


def test_a_column_that_divides_rates_is_named(tmp_path):
    (tmp_path / "file").write_text("age,School,rate\n4,State,0.9\n4,Private,0.05\n")
    with pytest.raises(InputError, match="the column 'School'"):
        read_rates(tmp_path / "file")


def drafted(folder, name, kind=None):
    path = write_draft(folder, draft_study(folder, [FILES / name], ReadOptions(kind), None))
    return {source["kind"]: source for source in yaml.safe_load(path.read_text())["sources"]}


def by_hand(folder, name, kind, **keys):
    """The study of one source that a user would write, with nothing said of dates or ages."""
    zones = read(name, kind).frame["zone"].unique()
    (folder / "zones.csv").write_text("\n".join(["zone", *zones, ""]))
    source = {"file": str(FILES / name), "kind": kind, **keys}
    (folder / "by_hand.yml").write_text(yaml.safe_dump({"zones": "zones.csv", "sources": [source]}))
    return load_inputs(folder / "by_hand.yml")


@pytest.mark.parametrize(
    ("name", "kind", "years"),
    [
        ("refperiod.json", "population", {"2020", "2021"}),
        ("refperiod_0101.px", "population", {"2020", "2021"}),
        ("sdmx_jan_plain.csv", "population", {"2021"}),
        ("dwellings_1_january.csv", "dwellings", {"2020", "2021"}),
    ],
)
def test_a_stock_at_1_january_is_that_of_the_year_just_ended(tmp_path, name, kind, years):
    assert drafted(tmp_path, name)[kind]["lag_months"] == 12
    assert set(by_hand(tmp_path, name, kind).sources[0].table.frame["year"]) == years


def test_a_date_that_may_be_a_plain_year_is_warned_of_until_it_is_settled(tmp_path):
    (warning,) = by_hand(tmp_path, "iso_new_year.csv", "population").warnings
    assert "may be 1 January, or a plain year" in warning
    assert by_hand(tmp_path, "iso_new_year.csv", "population", lag_months=0).warnings == []


@pytest.mark.parametrize(("name", "kind"), [("age_at_year_end.px", "deaths"), ("eurostat_reach.tsv", "immigration")])
def test_the_definition_of_age_is_taken_from_the_file(tmp_path, name, kind):
    source = drafted(tmp_path, name, kind)[kind]
    assert (source["age_at"], source.get("lag_months")) == ("end", None)
    assert by_hand(tmp_path, name, kind).sources[0].spec.age_definition == "end"
    assert by_hand(tmp_path, name, kind, age_at="event").sources[0].spec.age_definition == "event"


def test_components_by_age_have_births_on_the_childs_age(tmp_path):
    sources = drafted(tmp_path, "MYEB2_made_up.csv")
    at_end = {kind for kind, source in sources.items() if source.get("age_at") == "end"}
    assert at_end == {"deaths", "flows", "immigration", "emigration"}
    births = next(source for source in load_inputs(tmp_path).sources if source.spec.kind == "births").table
    assert births.dims == ["year", "zone", "sex"]
    assert as_mapping(births)["2016", "E06000901", "male"] == 1_020


def test_mothers_under_ten_are_refused(tmp_path):
    (tmp_path / "births.csv").write_text("year,zone,age,count\n2020,A,0-4,30\n2020,A,5+,70\n")
    with pytest.raises(InputError, match="row 2: 30 of its births are to mothers under 10"):
        by_hand(tmp_path, tmp_path / "births.csv", "births")


def test_zones_without_codes_are_matched_by_the_name_beside_a_code(tmp_path):
    (tmp_path / "zones.csv").write_text("zone\nAshby Vale\nBrinmoor\n")
    source = {"file": str(FILES / "total_dwellings_heading.csv"), "kind": "dwellings"}
    (tmp_path / "study.yml").write_text(yaml.safe_dump({"zones": "zones.csv", "sources": [source]}))
    assert load_inputs(tmp_path).sources[0].area_shares.to_numpy().tolist() == [
        [A, "Ashby Vale", 1],
        [B, "Brinmoor", 1],
    ]


@needs_data
@pytest.mark.parametrize(
    ("name", "kind", "rows", "zones", "total"),
    [
        ("census_ts041.csv", "households", "count > 0", 318, 24_783_192),
        ("ons_dwellings_by_tenure_2024.xlsx", "dwellings", "year == '2024'", 295, 25_616_116),
        ("scottish_chargeable_dwellings_2025.xlsx", "dwellings", "zone != 'Scotland'", 32, 2_623_149),
        ("scotland_uv404.csv", "households", "zone == 'Clackmannanshire'", 1, 24_072),
        ("nrs_households_by_council_2018.xlsx", "households", "zone == 'Angus' and year == '2018'", 1, 53_888),
        ("statswales_dwellings.csv", "dwellings", "year == '2001'", 1, 1_274_500),
        ("statswales_projection_females.csv", "projection", "year == '2020' and sex == 'female'", 1, 1_606_062),
        ("abs_t03a.csv", "population", "year == '2006' and age == '0' and sex == 'male'", 1, 133_243),
        ("msoa_population_2019.csv.gz", "population", "age != ''", 7_201, 59_439_840),
    ],
)
def test_each_real_file_gives_its_answer(name, kind, rows, zones, total):
    frame = read_counts(DATA / "publisher" / "homes" / name, ReadOptions(kind)).frame.query(rows)
    assert (frame["zone"].nunique(), round(frame["count"].sum())) == (zones, total)
