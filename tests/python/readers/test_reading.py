"""The ways that files go wrong, on small made-up fixtures."""

import datetime
import gzip
import io

import pytest
import xlsxwriter
from made_up_files import EXPECTED, SAME_TABLE, as_mapping, workbook

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts
from ravenstein.readers.formats import limits
from ravenstein.readers.layout import cells
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.spellings import parse_sex, parse_year


@pytest.fixture
def table(tmp_path):
    def of(content, **options):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_counts(tmp_path / "file", ReadOptions(**options))

    return of


@pytest.fixture
def read(table):
    return lambda content, **options: as_mapping(table(content, **options))


@pytest.mark.parametrize("content", SAME_TABLE.values(), ids=SAME_TABLE)
def test_one_table_saved_many_ways(read, content):
    assert read(content) == EXPECTED


@pytest.mark.parametrize(
    "text", ["zone;count\nA;1,234\nB;7\n", "zone;count\nA;1.234\nB;7\n", "zone,count\nA,1.234\nB,7\n"]
)
def test_an_ambiguous_number_is_named_and_can_be_settled(read, text):
    with pytest.raises(InputError, match=r"row 2: '1.234' is ambiguous"):
        read(text)
    assert {read(text, decimal=mark)["A"] for mark in ("point", "comma")} == {1234, 1.234}


@pytest.mark.parametrize("mark", [":", "..", "..C", "*", "x", "[c]", "No data"])
def test_a_suppressed_cell_is_filled_from_its_total_and_recorded(table, mark):
    found = table(f"zone,All ages,0-4,5-9,10+\nA,20,12,{mark},-\n")
    assert as_mapping(found) == {("A", "0-4"): 12, ("A", "5-9"): 8, ("A", "10+"): 0}
    assert list(found.frame["is_estimated"]) == [False, True, False]
    assert [note.amount for note in found.notes if note.step == "suppressed_filled"] == [8]


def test_a_suppressed_cell_with_no_total_is_not_zero(table):
    found = table("zone,count\nA,[c]\nB,3\n")
    assert list(found.frame["count"].isna()) == [True, False]
    assert any(note.is_warning and "row 2" in note.detail for note in found.notes)


AGES = {"05-09": "5-9", "20–24": "20-24", "20 to 24": "20-24", "Aged 4 and under": "0-4", "<1": "0", "90+": "90+"}
AGES |= {
    "45 and over": "45+",
    "09-May": "5-9",
    "05-Sep": "5-9",
    "Oct-14": "10-14",
    "Age_7": "7",
    "Y_GE85": "85+",
    "old": None,
}


@pytest.mark.parametrize(("text", "label"), AGES.items())
def test_age_spellings(text, label):
    assert parse_age(text) == label


def test_sex_and_year_spellings():
    assert {parse_sex(text) for text in ("F", "Females", "women", "2")} == {"female"}
    assert {parse_year(text) for text in ("2010-11", "2010/11", "mid-2011", "year ending June 2011", "2011-06-30")} == {
        "2011"
    }
    assert parse_year("1999-00") == "2000"


def test_ages_that_excel_stored_as_dates(read):
    rows = [["age", "count"], ["0-4", 1], [datetime.date(2024, 9, 5), 2], [datetime.date(2014, 10, 1), 3]]
    assert read(workbook(Data=rows)) == {"0-4": 1, "5-9": 2, "10-14": 3}


def test_a_nested_extra_is_left_out_and_a_last_90_is_open(read):
    assert read("zone,Under 18,Under 20,20+\nA,1,3,5\n") == {("A", "0-19"): 3, ("A", "20+"): 5}
    assert read("age,count\n88,1\n89,2\n90,3\n") == {"88": 1, "89": 2, "90+": 3}


def test_totals_are_checked_and_never_added(read):
    text = (
        "zone,sex,count\nA,F,1\nA,M,2\nA,Persons,3\nB,F,4\nB,M,5\nB,Persons,9\nTotal,F,5\nTotal,M,7\nTotal,Persons,12\n"
    )
    assert sum(read(text).values()) == 12
    with pytest.raises(InputError, match="row 7: the total over sex is 19, but its parts add to 9"):
        read(text.replace("Persons,9", "Persons,19").replace("Persons,12", "Persons,22"))


def test_a_matrix_that_does_not_say_its_direction_is_never_guessed(read):
    matrix = ",01,NA\n01,-,5\nNA,7,-\n"
    with pytest.raises(InputError, match="rows: origin"):
        read(matrix)
    assert read(matrix, rows="origin")["01", "NA"] == read(matrix, rows="destination")["NA", "01"] == 5


def test_decimals_after_thirty_thousand_whole_numbers(read):
    assert read("zone,count\n" + "".join(f"z{n},{n}\n" for n in range(30_000)) + "last,0.25\n")["last"] == 0.25


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("age,count\n0-4,1\n3-9,1\n", "row 3: ages 0-4 and 3-9 overlap"),
        ("age,count\n0-4,1\n10-14,1\n", "nothing covers 5-9"),
        ("zone,count\nA,1\nB,2\nA,1\n", "row 4: the cell .zone A. is repeated: it is also at row 2"),
        ("zone,count\nA,1\nB,-2\n", "row 3: the count -2"),
        ("zone,count\nA,some\nB,2\n", "row 2: 'some'"),
        ("zone,count\nA,1\nB,inf\n", "row 3: 'inf'"),
        ("zone,0-4,5+\nA,1,2\nB,3,four\nC,5,6\n", "row 3: 'four'"),
        ("zone,0-4,5-9,1O+\nA,1,2,3\n", "'1O\\+' holds numbers"),
        ("zone,sex,count\nA,F,1\nA,?,1\n", "row 3: '\\?' is not a valid sex"),
        ("zone,count\nA,1,234\nB,2\n", "row 2: the row has more values"),
        ("origin,destination,count\nA,B,1\nB,A", "row 3: the count .* is missing"),
        ('zone,sex,count\n"A,F,1\nB,F,2\nC,F,3\n', "quotation mark"),
        ("", "empty"),
        ("<!DOCTYPE html><html>", "web page"),
    ],
)
def test_faults_name_the_row(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_download_that_looks_cut_is_a_warning(table, monkeypatch):
    assert 1_000_000 in cells.CUT_LENGTHS
    monkeypatch.setattr(cells, "CUT_LENGTHS", (2,))
    assert [note.step for note in table("zone,count\nA,1\nB,2\n").notes if note.is_warning] == ["possibly_cut"]
    assert [note.step for note in table("zone,count\nA,1\nB,2\nC,3").notes if note.is_warning] == ["possibly_cut"]


@pytest.mark.parametrize(
    ("counts", "base"),
    [
        ([3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39], 3),
        (range(10, 90, 10), 10),
        ([100, 200, 300, 700], 100),
        ([10, 20], 1),
    ],
)
def test_rounding_is_found_only_where_chance_cannot_explain_it(table, counts, base):
    assert table("zone,count\n" + "".join(f"z{n},{n}\n" for n in counts)).rounding == base


def test_files_past_the_limits_are_refused(read):
    with pytest.raises(InputError, match="limit of 200 unpacked bytes"):
        read(gzip.compress(b"0" * 60_000_000))
    with pytest.raises(InputError, match="limit of 16,384 columns"):
        read("a," * (limits.MAX_COLUMNS + 1))


def test_a_sheet_with_one_far_cell_is_refused_before_it_fills_memory(read):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "zone")
        sheet.write(1_000_000, 16_000, 1)
    with pytest.raises(InputError, match=r"limit of .* cells"):
        read(buffer.getvalue())


def test_ons_population_workbook_in_any_sheet_order(read):
    def sheet(who, *counts):
        title = [f"MYE2: Population estimates: {who} by single year of age, mid-2030"]
        return [
            ["Contents"],
            [],
            title,
            ["Code", "Name", "All ages", 88, 89, 90],
            ["E06000001", "Town", sum(counts), *counts],
        ]

    book = workbook(
        F=sheet("Females", 1, 2, 3), Notes=[["None"]], All=sheet("Persons", 5, 7, 9), M=sheet("Males", 4, 5, 6)
    )
    found = read(book)
    assert (len(found), found["2030", "E06000001", "90+", "male"]) == (6, 6)


def test_ons_detailed_workbook(read):
    rows = [["OutLA", "inla", "Sex", "Year", "Age_0", "age_1"], ["E06000001", "E06000002", "F", 2022, 1.5, 0]]
    found = read(workbook(**{"2022_on_2023_LAs": rows}))
    assert found == {
        ("2022", "E06000001", "E06000002", "0", "female"): 1.5,
        ("2022", "E06000001", "E06000002", "1", "female"): 0,
    }


def test_census_2021_flows_by_ethnic_group_and_sex(read):
    text = (
        "Migrant LTLA one year ago code,Migrant LTLA one year ago label,Lower tier local authorities code,"
        "Lower tier local authorities label,Ethnic group (6 categories) code,Ethnic group (6 categories) label,"
        "Sex (2 categories) code,Count\n"
        "-8,Does not apply,E06000001,Town,4,White,1,900\nE06000002,City,E06000001,Town,4,White,1,7\n"
        "E06000002,City,E06000001,Town,-8,Does not apply,1,0\n"
    )
    assert read(text) == {("E06000002", "E06000001", "female", "White"): 7}


def test_nomis_tables_stacked_by_sex(read):
    block = (
        "MM01CUK_ALL - Origin and destination\nDate :,2011\nSex :,{}\n\n ,address one year ago,\nusual"
        " residence,X,Y\n\nX,1,{}\nY,3,4\n\n"
    )
    found = read(block.format("Males", 2) + block.format("Females", 9))
    assert (found["2011", "Y", "X", "male"], found["2011", "Y", "X", "female"]) == (2, 9)


def test_components_of_change_by_kind(read):
    text = (
        "ladcode20,laname20,population_2018,births_2019,internal_in_2019,internal_out_2019,internal_net_2019\n"
        "E06000001,T,90,5,3,4,-1\n"
    )
    assert read(text) == {("2018", "E06000001"): 90}
    assert read(text, kind="births") == {("2019", "E06000001"): 5}
    assert read(text, kind="flows") == {("2019", "", "E06000001"): 3, ("2019", "E06000001", ""): 4}


def test_columns_can_be_named(read):
    columns = {"Von": "origin", "Nach": "destination", "Fälle": "count"}
    assert read("Von,Nach,Fälle,Anteil\nA,B,3,0.5\n", columns=columns) == {("A", "B"): 3}
