"""Layouts of other years' editions, on small made-up fixtures."""

import unicodedata

import pytest
from made_up_files import as_mapping, workbook, zipped

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts
from ravenstein.study import load_inputs
from ravenstein.study.drafting.draft import draft_study

A, B, C = "E06000001", "E06000002", "E06000003"


@pytest.fixture
def table(tmp_path):
    def of(content):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_counts(tmp_path / "file")

    return of


BODY = f"Ayle,{A},-,10,20\nBeck,{B},30,-,40\nCarr,{C},50,60,-\n"
MATRICES = {
    "both sides in the corner": f",ORIGIN,Ayle,Beck,Carr\nDESTINATION,LA code,{A},{B},{C}\n{BODY}",
    "origin above": f",,Origin,,\n,,Ayle,Beck,Carr\nDestination,,{A},{B},{C}\n{BODY}",
    "names across only": f",,Origin,,\nDestination,mnemonic,Ayle,Beck,Carr\n{BODY}",
    "regions beside": (
        f",,ORIGIN --->,North,North,North\n,,,Ayle,Beck,Carr\nDESTINATION,,,{A},{B},{C}\n"
        + "".join(f"North,{line}\n" for line in BODY.splitlines())
    ),
    "totals without codes": (
        f",,address one year ago,,,\nusual residence,mnemonic,Ayle,Beck,Carr,Total\n,,{A},{B},{C},\n"
        f"Ayle,{A},0,10,20,30\nBeck,{B},30,0,40,70\nCarr,{C},50,60,0,110\nColumn Total,,80,70,60,210\n"
    ),
    "margins named for their direction": (
        f",,Origin,,,\nDestination,Code,{A},{B},{C},Total inflow\n"
        f"Ayle,{A},0,10,20,30\nBeck,{B},30,0,40,70\nCarr,{C},50,60,0,110\nTotal outflow,,80,70,60,210\n"
    ),
    "code and name in a cell": (
        f",address one year ago,,\nusual residence,{A} : Ayle,{B} : Beck,{C} : Carr\n"
        f"{A} : Ayle,0,10,20\n{B} : Beck,30,0,40\n{C} : Carr,50,60,0\n"
    ),
    "labels on the right": (
        f"Carr,Beck,Ayle,ORIGIN --->,\n{C},{B},{A},Region,DESTINATION\n"
        f"20,10,-,{A},Ayle\n40,-,30,{B},Beck\n-,60,50,{C},Carr\n"
    ),
}


@pytest.mark.parametrize("text", MATRICES.values(), ids=MATRICES)
def test_a_matrix_is_read_by_code_and_the_right_way_round(table, text):
    found = table(text)
    flows = {pair: count for pair, count in as_mapping(found).items() if count}
    assert flows == {(B, A): 10, (C, A): 20, (A, B): 30, (C, B): 40, (A, C): 50, (B, C): 60}
    assert found.area_names[B] == "Beck"


@pytest.mark.parametrize("unit", ["Thousands", ",,thousands", "Moves (thousands)"])
def test_counts_in_thousands(table, unit):
    found = table(f"Moves\n{unit}\n,Origin,\nDestination,P,Q\nP,-,1.1\nQ,20.5,-\n")
    assert as_mapping(found) == {("P", "P"): 0, ("Q", "P"): 1100, ("P", "Q"): 20500, ("Q", "Q"): 0}


@pytest.mark.parametrize(
    "titles",
    [
        "Our copy of March 2024\nLive births 2012",
        "Boundaries of 2023\nPopulation estimates mid-2012",
        "Mid-2012 population estimates based on the 2011 Census",
        "Table 3: year ending June 2012 (2023 local authorities)",
    ],
)
def test_the_reference_year_wins_over_other_years_in_the_titles(table, titles):
    assert set(table(f"{titles}\n\nArea,0-4,5+\nP,1,2\nQ,3,4\n").frame["year"]) == {"2012"}


@pytest.mark.parametrize(
    "headings",
    [
        "All ages2,Under 20 [note 3],20 and over4",
        "All ages,Under 20.0,20+",
        "Number of live births All ages,Number of live births Under 20,Number of live births 20 and over",
    ],
)
def test_age_headings_with_marks_and_prefixes(table, headings):
    assert as_mapping(table(f"Area,{headings}\nP,3,1,2\n")) == {("P", "0-19"): 1, ("P", "20+"): 2}


def test_ages_to_the_left_of_their_labels(table):
    assert as_mapping(table("5+,0-4,code\n2,1,P\n4,3,Q\n")) == {
        ("P", "0-4"): 1,
        ("P", "5+"): 2,
        ("Q", "0-4"): 3,
        ("Q", "5+"): 4,
    }


def test_note_marks_on_headings_and_labels(table):
    found = table("Area [note 1],Sex [note 2] [note 3],count\nP [note 4],F,1\nP,M,2\n")
    assert as_mapping(found) == {("P", "female"): 1, ("P", "male"): 2}


def test_direction_and_sex_in_one_heading(table):
    found = as_mapping(table("LA code,Inflow Males,Outflow Males,Inflow Females,Outflow Females\nP,1,2,3,4\n"))
    assert found == {("", "P", "male"): 1, ("P", "", "male"): 2, ("", "P", "female"): 3, ("P", "", "female"): 4}


def test_a_shortened_ethnic_subtotal_is_not_added_to_its_parts(table):
    found = as_mapping(table("Area,White,Asian,Asian/Asian British: Indian,Asian/Asian British: Chinese\nP,9,5,3,2\n"))
    assert sum(found.values()) == 14


def test_accents_composed_either_way_are_one_zone(table):
    found = table(f"zone,sex,count\nMôn,F,1\n{unicodedata.normalize('NFD', 'Môn')},M,2\n")
    assert set(found.frame["zone"]) == {"Môn"}


def test_one_table_on_two_sets_of_boundaries_is_read_once(table):
    def rows(last):
        return [["outla", "inla", "Age_0", "Age_1"], [A, B, 1, 2], [B, A, 3, 4], [A, last, 5, 6]]

    found = table(workbook(**{"2022_on_2021_LAs": rows(C), "2022_on_2023_LAs": rows("E06000063")}))
    assert found.frame["count"].sum() == 21
    assert "E06000063" in set(found.frame["destination"])
    assert any(note.is_warning and "2021 LAs" in note.detail for note in found.notes)


def test_area_levels_in_one_zip_are_not_added_together(table):
    districts = f"Migrant LTLA one year ago code,Lower tier local authorities code,Count\n{A},{B},1\n{B},{A},2\n"
    regions = "Migrant region one year ago code,Regions code,Count\nE12000001,E12000001,3\n"
    assert as_mapping(table(zipped(rgn_csv=regions, ltla_csv=districts))) == {(A, B): 1, (B, A): 2}


def test_a_code_change_after_the_studys_boundaries_leaves_its_zones_alone(tmp_path):
    (tmp_path / "zones.csv").write_text(f"zone,name\n{A},Ayle\n{B},Beck\n")
    (tmp_path / "changes.csv").write_text(f"from,to\n{A},E06000063\n{C},{B}\n")
    (tmp_path / "flows.csv").write_text(f"year,origin,destination,count\n2021,{A},{C},1\n2021,{C},{A},2\n")
    (tmp_path / "study.yml").write_text(
        "name: s\nzones: zones.csv\nrecodes: changes.csv\n"
        "sources:\n  - {file: flows.csv, kind: flows, use: control, measure: moves}\n"
    )
    (source,) = load_inputs(tmp_path / "study.yml").sources
    assert sorted(source.area_shares[["area", "zone_code", "share"]].to_numpy().tolist()) == [[A, A, 1], [C, B, 1]]


def test_a_year_is_taken_from_a_file_name_only_if_it_is_clear(tmp_path):
    def draft(name):
        (tmp_path / name).write_text("zone,count\nP,1\nQ,2\n")
        return draft_study(tmp_path, [tmp_path / name], ReadOptions(), None)

    assert draft("NM_2002_1_mid2011.csv").entries[0].keys["year"] == 2011
    with pytest.raises(InputError, match="--year"):
        draft("NM_2002_1_2011.csv")


@pytest.mark.parametrize(("second", "use"), [(f"{B},{A}", "control"), (f"{A},{B}", "pattern")])
def test_both_parts_of_a_split_table_are_controls(tmp_path, second, use):
    files = [tmp_path / "part1.csv", tmp_path / "part2.csv"]
    for path, corridor in zip(files, (f"{A},{B}", second), strict=True):
        path.write_text(f"OutLA,InLA,Age,Moves\n{corridor},0,1\n{corridor},1,2\n")
    entries = draft_study(tmp_path, files, ReadOptions(), 2017).entries
    assert [entry.keys["use"] for entry in entries] == ["control", use]
