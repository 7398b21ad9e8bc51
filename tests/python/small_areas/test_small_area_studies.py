import io

import pandas as pd
import pytest
import xlsxwriter

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions
from ravenstein.study import load_inputs
from ravenstein.study.drafting.draft import draft_study, write_draft
from ravenstein.warehouse.what_if import what_if
from studies import build, ravenstein, write_study

AGES = [f"{age}-{age + 4}" for age in range(0, 85, 5)] + ["85+"]
WARDS = "area,name,zone\nW1,One <b>,A\nW2,Two,A\nW3,Three,A\nW4,Four,B\n"
PEOPLE = {"file": "wards.csv", "kind": "population", "level": "small_area"}


def counts(sizes, years=(2015, 2020)):
    rows = [
        (year, ward, age, sex, size) for year in years for ward, size in sizes.items() for age in AGES for sex in "FM"
    ]
    return pd.DataFrame(rows, columns=["year", "zone", "age", "sex", "count"])


def files(**changed):
    people = counts({"W1": 100, "W2": 200, "W3": 300, "W4": 400})
    return {"zones.csv": "zone\nA\nB\n", "lookup.csv": WARDS, "wards.csv": people} | {
        f"{name}.csv": text for name, text in changed.items()
    }


def loaded(folder, files, **keys):
    return load_inputs(write_study(folder, files, **{"small_areas": "lookup.csv", "sources": [PEOPLE]} | keys))


@pytest.mark.parametrize(
    "changed, keys, said",
    [
        ({"lookup": WARDS + "W5,Five,\n"}, {}, "row 6: small area 'W5' has no zone"),
        ({"lookup": WARDS + "W5,Five,Q\n"}, {}, "'W5' is in 'Q', which is not a zone"),
        ({"lookup": WARDS + "W1,One,B\n"}, {}, "'W1' is in a second zone"),
        ({"wards": counts({"W1": 1, "W9": 1})}, {}, "'W9' is not in the file of `small_areas`"),
        ({"wards": counts({"W1": 1}).query("age != '0-4'")}, {}, "its ages run only from 5-9"),
        ({}, {"small_areas": None}, "the study lists none"),
        ({}, {"projection": {"scenarios": {"s": {"sites": {"area": "W7", "per_year": 5}}}}}, "a site in 'W7'"),
        (
            {"sites": "area,year,count\nW1,2030,\n"},
            {"projection": {"scenarios": {"s": {"sites": "sites.csv"}}}},
            "row 2",
        ),
    ],
)
def test_faults_are_named(tmp_path, changed, keys, said):
    with pytest.raises(InputError, match=said):
        loaded(tmp_path, files(**changed), **keys)


def test_a_zone_that_has_lost_an_area_is_not_summed(tmp_path):
    people = files()["wards.csv"].query("zone != 'W2' or year == 2015")
    inputs = loaded(tmp_path, files(wards=people))
    totals = inputs.sources[0].table.frame.groupby(["zone", "year"], observed=True)["count"].sum()
    assert totals.to_dict() == {("A", "2015"): 600 * 36, ("B", "2015"): 400 * 36, ("B", "2020"): 400 * 36}
    assert "A in 2020 (W2)" in inputs.warnings[0]


@pytest.mark.parametrize("level, prefix", [("Ward 2023", "E05"), ("MSOA 2021", "E02"), ("LSOA 2021", "E01")])
def test_init_takes_the_ons_workbook(tmp_path, level, prefix):
    with xlsxwriter.Workbook(tmp_path / "sape.xlsx") as book:
        for year in (2021, 2022):
            sheet = book.add_worksheet(f"Mid-{year} {level}")
            sheet.write(0, 0, f"Population estimates by single year of age and sex, mid-{year}")
            ages = [f"{sex}{age}" for sex in "FM" for age in range(91)]
            sheet.write_row(3, 0, ["LAD 2023 Code", "LAD 2023 Name", f"{level} Code", f"{level} Name", "Total", *ages])
            for row in range(1, 5):
                district = ["E06000001", "Northtown"] if row < 4 else ["E06000002", "Southtown"]
                sheet.write_row(3 + row, 0, [*district, f"{prefix}00000{row}", f"Place {row}", 182 * row, *[row] * 182])
    inputs = load_inputs(
        write_draft(tmp_path / "new", draft_study(tmp_path / "new", [tmp_path / "sape.xlsx"], ReadOptions(), None))
    )
    assert inputs.zones.names == {"E06000001": "Northtown", "E06000002": "Southtown"}
    assert inputs.small_areas.names[f"{prefix}000002"] == "Place 2"
    assert inputs.sources[0].table.frame.query("zone == 'E06000001' and year == '2022'")["count"].sum() == 182 * 6


def test_init_takes_a_lookup(tmp_path):
    write_study(tmp_path / "given", files(people=counts({"A": 600, "B": 400})))
    given = [tmp_path / "given" / f"{name}.csv" for name in ("wards", "lookup", "people")]
    inputs = load_inputs(write_draft(tmp_path, draft_study(tmp_path, given, ReadOptions(), None)))
    assert (list(inputs.zones.names), len(inputs.small_areas.names)) == (["A", "B"], 4)
    assert [source.level for source in inputs.study.sources] == ["zone", "small_area"]


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    """Stationary. Its 2015 count has W1 and W2 as one ward, and a cell is suppressed. Each sex has a file."""
    people = pd.concat([counts({"OLD": 300, "W3": 300, "W4": 400}, [2015]), files()["wards.csv"].query("year == 2020")])
    people = people.astype({"count": object}).reset_index(drop=True)
    people.loc[(people["zone"] == "W2") & (people["age"] == "40-44") & (people["sex"] == "F"), "count"] = "x"
    more = files(
        wards=people.query("sex == 'F'"),
        men=people.query("sex == 'M'"),
        prison="year,zone,age,sex,count\n2020,W3,25-29,M,50\n",
        zone_people=counts({"A": 660, "B": 400}),
        changes="from,to,share\nOLD,W1,0.3333333333\nOLD,W2,0.6666666667\n",
        households="year,zone,count\n2020,W1,2000\n2020,W2,3000\n2020,W3,5000\n2020,W4,6000\n",
        pupils="age,rate\n5-9,0.5\n",
        sites="area,year,count\nW1,2022,400\nW1,2024,600\n",
    )
    sources = [
        {"file": "zone_people.csv", "kind": "population"},
        PEOPLE | {"recodes": "changes.csv", "missing": "x"},
        PEOPLE | {"recodes": "changes.csv", "file": "men.csv"},
        {"file": "prison.csv", "kind": "communal", "level": "small_area"},
        {"file": "households.csv", "kind": "households", "level": "small_area"},
        {"file": "pupils.csv", "kind": "rates"},
    ]
    projection = {"to": 2030, "method": "cohort_ratio", "scenarios": {"site": {"sites": "sites.csv"}}}
    return build(
        tmp_path_factory.mktemp("town"), more, small_areas="lookup.csv", sources=sources, projection=projection
    )


@pytest.mark.slow
def test_stationary_wards_are_scaled_to_their_zone_and_stay(town):
    totals = town.mapping(
        "select area_code, population from fct_small_area_total where scenario = 'principal' and year = 2030"
    )
    assert totals == pytest.approx({"W1": 110 * 36, "W2": 220 * 36, "W3": 330 * 36, "W4": 400 * 36}, rel=1e-4)
    assert town.value("select amount from audit_adjustment where step = 'small_areas_scaled'") == pytest.approx(
        60 * 36, rel=1e-4
    )
    pupils = (
        "select value from fct_small_area_derived where scenario = 'principal' and year = 2030 and area_code = 'W2'"
    )
    assert town.value(pupils) == pytest.approx(220, rel=1e-4)


@pytest.mark.slow
def test_a_site_brings_its_households(town):
    households = town.mapping(
        "select scenario, households from fct_small_area_household where year = 2030 and area_code = 'W1'"
    )
    assert households["principal"] == pytest.approx(2000, rel=1e-3)
    assert households["site"] - households["principal"] == pytest.approx(1000, rel=0.06)


@pytest.mark.slow
def test_a_what_if_is_the_builds_scenario(town):
    found = what_if(town.folder / "study" / "sites.csv", town.folder).small_areas
    for figure, table in (("population", "total"), ("households", "household")):
        stored = town.mapping(
            f"select year, area_code, {figure} from fct_small_area_{table} where scenario = 'site' and zone_code = 'A'"
        )
        assert found.set_index(["year", "area_code"])[figure].to_dict() == pytest.approx(stored)
    more = ["--area", "W1", "--homes", 100, "--to-year", 2025, "--based-on", "site", "-f", "csv"]
    printed = pd.read_csv(io.StringIO(ravenstein("what-if", "--out", town.folder, *more, expect=0).stdout))
    assert printed["households_difference"].iloc[-1] == pytest.approx(1500, rel=0.08)
    flags = ["--area", "Two", "--homes", 100, "--to-year", 2025, "-f", "csv"]
    printed = pd.read_csv(io.StringIO(ravenstein("what-if", "--out", town.folder, *flags, expect=0).stdout))
    assert printed["households_difference"].iloc[-1] == pytest.approx(500, rel=0.08)


@pytest.mark.slow
def test_an_area_has_a_page_and_its_zone_a_sheet(town):
    ravenstein("report", "--out", town.folder, "--area", "W1", expect=0)
    page = (town.folder / "report-W1.html").read_text()
    assert "One \\u003cb>, in A, is projected to go from 3,960 people in 2020 to 3,960 in 2030" in page
    ravenstein("export", "--out", town.folder, "--zone", "A", "-f", "xlsx", expect=0)
    sheet = pd.read_excel(town.folder / "export" / "A.xlsx", "Small areas", engine="calamine")
    assert sheet.query("Scenario == 'site' and Figure == 'People'")["2030"].sum() == pytest.approx(660 * 36)
