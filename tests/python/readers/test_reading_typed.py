"""Tables as people type them: text among the counts, blanks, total rows and names over two lines."""

import pytest
from made_up_files import as_mapping

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts


@pytest.fixture
def table(tmp_path):
    def of(text, **options):
        (tmp_path / "file").write_text(text)
        return read_counts(tmp_path / "file", ReadOptions(**options))

    return of


def warnings(found):
    return [note.detail for note in found.notes if note.is_warning]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("origin,A,B,C\nA,0,1,two\nB,3,0,four\nC,5,6,0\n", "row 2: 'two' under 'C'"),
        ("origin,A,B,C\nA,0,one,2\nB,3,none,4\nC,5,6,0\n", "row 2: 'one' under 'B'"),
        ("origin,A,B,C\nA,0,1,2\nB,three,0,4\nC,five,6,0\n", "row 3: 'three' under 'A'"),
        (",Destination,,\norigin,A,B,C\nA,0,1,2\nB,three,0,4\nC,five,6,0\n", "row 4: 'three' under 'Destination A'"),
        ("origin,E06000001,E06000002,E06000003\nP,1,2,few\nQ,3,4,few\n", "row 2: 'few' under 'E06000003'"),
        ("origin,A,B,C\nA,none,one,two\nB,3,0,4\nC,5,6,0\n", "row 2: 'none' stands where a count should"),
        ("origin,D1,D2,D3\nP,1,2,few\nQ,3,4,few\n", "row 2: 'few' under 'D3'"),
        ("zone,0-4,5-9,10+\nP,1,2,few\nQ,3,4,few\n", "row 2: 'few' under '10\\+'"),
        ("zone,0-4,5-9,10+\nP,few,1,2\nQ,few,3,4\n", "row 2: 'few' under '0-4'"),
        ("zone,Males,Females\nP,1,few\nQ,3,few\n", "row 2: 'few' under 'Females'"),
    ],
)
def test_text_in_a_column_headed_like_the_counts_is_an_error(table, text, message):
    with pytest.raises(InputError, match=message):
        table(text)


@pytest.mark.parametrize(
    ("heading", "shown"), [("Notes", "Notes"), ("Remarks", "Remarks"), ("", "1 of text without a heading")]
)
def test_a_column_of_notes_is_left_out_with_a_note(table, heading, shown):
    found = table(f"origin,A,B,{heading}\nA,0,1,revised\nB,3,0,\n")
    assert as_mapping(found) == {("A", "A"): 0, ("A", "B"): 1, ("B", "A"): 3, ("B", "B"): 0}
    assert [(note.detail, note.is_warning) for note in found.notes] == [(f"Columns not used: {shown}.", False)]


@pytest.mark.parametrize(
    ("text", "heading"),
    [("origin,X,Y,Zed\nA,1,2,3 est\nB,4,5,6 est\n", "Zed"), ("zone,0-4,5-9,10+\nP,1,2,\nQ,3,4,\n", "10+")],
)
def test_a_column_that_may_have_been_counts_is_a_warning(table, text, heading):
    (warning,) = warnings(table(text))
    assert heading in warning


def test_a_column_of_text_can_be_ignored_by_name(table):
    found = table("origin,A,B,C\nA,0,1,two\nB,3,0,four\nC,5,6,0\n", columns={"C": "ignore"})
    assert found.frame["count"].sum() == 15


def test_a_destination_whose_first_count_is_far_down_is_read(table):
    rows = "".join(f"z{n},1,1,\n" for n in range(200))
    assert as_mapping(table(f"origin,X,Y,Zed\n{rows}last,1,1,9\n"))["last", "Zed"] == 9


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("origin,A,B,C\nA,0,,2\nB,3,0,4\nC,5,6,0\n", "row 2, under 'B': blank counts off the diagonal (1 in all)"),
        ("origin,A,B,C\nA,-,1,2\nB,3,-,4\nC,,6,-\n", "row 4, under 'A'"),
        ("origin,A,B,C\nA,0,1,\nB,3,0,\nC,5,6,\n", "row 2, under 'C': blank counts off the diagonal (2 in all)"),
        ("origin,A,B,C\nA,0,1,2\nB,,,\nC,5,6,0\n", "row 3, the whole row"),
        ("origin,A,B,C\nA,,,\nB,3,0,4\nC,5,6,0\n", "row 2, the whole row"),
        ("origin,destination,0-4,5+\nA,B,0,1\nB,A,2,\n", "row 3, under '5+'"),
    ],
)
def test_blanks_beside_written_zeros_are_a_warning(table, text, place):
    (warning,) = warnings(table(text))
    assert place in warning


@pytest.mark.parametrize("body", ["A,,0,2\nB,3,,4\nC,5,6,\n", "A,,,2\nB,3,,4\nC,,6,\n"])
def test_a_blank_diagonal_or_blanks_for_every_zero_are_no_warning(table, body):
    assert table(f"origin,A,B,C\n{body}").notes == []


TOTALLED = {
    "flows": "origin,destination,count\nA,B,10\nB,A,20\nTotal,,{}\n",
    "flows by sex": "origin,destination,sex,count\nA,B,F,10\nB,A,M,20\nTOTAL:,,,{}\n",
    "under the year": "year,zone,count\n2011,A,10\n2011,B,20\nTotal,,{}\n",
    "beside the count": "year,zone,age,count\n2011,A,0-4,10\n2011,A,5+,20\n,,Total,{}\n",
    "at the top": "zone,sex,count\nGrand total,,{}\nA,F,10\nB,M,20\n",
    "apart": "zone,sex,count\nA,F,10\nB,M,20\n\nTotal,,{}\n",
    "under the names": "code,name,sex,count\nE06000001,A,F,10\nE06000002,B,M,20\n,Total,,{}\n",
    "for each year": "year,zone,sex,count\n2011,A,F,10\n2011,Total,,10\n2012,A,M,20\n2012,Total,,20\nTotal,,,{}\n",
    "with subtotals": "zone,sex,count\nA,F,4\nA,M,6\nA,Total,10\nB,F,20\nB,Total,20\nTotal,,{}\n",
    "with subtotals of the first": "zone,sex,count\nA,F,10\nB,M,20\nTotal,F,10\nTotal,M,20\nTotal,,{}\n",
    "written out": "zone,sex,count\nA,F,10\nB,M,20\nTotal,Total,{}\n",
    "out-totals": "origin,destination,count\nA,,10\nB,,20\nTotal,,{}\n",
    "wide": "origin,destination,0-4,5+\nA,B,10,0\nB,A,20,0\nTotal,,{},0\n",
}


@pytest.mark.parametrize("text", TOTALLED.values(), ids=TOTALLED)
def test_a_total_row_with_blank_labels_is_checked_and_left_out(table, text):
    found = table(text.format(30))
    assert (found.frame["count"].sum(), warnings(found)) == (30, [])
    row = text[: text.index("{}")].count("\n") + 1
    with pytest.raises(InputError, match=f"row {row}: the total over .* is 40, but its parts add to 30"):
        table(text.format(40))


def test_a_total_row_fills_a_suppressed_cell(table):
    assert as_mapping(table("zone,sex,count\nA,F,10\nB,M,[c]\nTotal,,30\n")) == {("A", "female"): 10, ("B", "male"): 20}


def test_other_blank_labels_keep_their_meaning(table):
    assert as_mapping(table("origin,destination,age,count\nA,,All ages,1\n,A,All ages,2\n")) == {
        ("A", ""): 1,
        ("", "A"): 2,
    }
    with pytest.raises(InputError, match="row 3: the sex is blank"):
        table("zone,sex,count\nA,F,1\nB,,2\nTotal,,3\n")
    with pytest.raises(InputError, match="row 3: the sex is blank"):
        table("zone,sex,count\nA,F,1\nAll,,1\n", known_areas=frozenset({"All"}))


WRAPPED = {
    "counts on the second line": "origin,East,East Midlands\nEast,0,1\nEast,,\nMidlands,2,0\n",
    "counts on the first line": "origin,East,East Midlands\nEast,0,1\nEast,2,0\nMidlands,,\n",
    "in the first row": "origin,East,East Midlands\nEast,,\nMidlands,2,0\nEast,0,1\n",
    "inside a word": "origin,East,East Midlands\nEast,0,1\nEast Mid-,,\nlands,2,0\n",
    "inside a cell": 'origin,East,East Midlands\nEast,0,1\n"East\nMidlands",2,0\n',
    "across": ",,East,\norigin,East,Midlands,Wales\nEast,0,1,0\nEast Midlands,2,0,0\nWales,0,0,0\n",
    "both ways": ",,East\norigin,East,Midlands\nEast,0,1\nEast,,\nMidlands,2,0\n",
    "under a section": "origin,East,East Midlands\nEngland,,\nEast,0,1\nEast,,\nMidlands,2,0\n",
}


@pytest.mark.parametrize("text", WRAPPED.values(), ids=WRAPPED)
def test_a_name_over_two_lines_is_joined(table, text):
    found = table(text)
    flows = {pair: count for pair, count in as_mapping(found).items() if count}
    assert (flows, found.notes) == ({("East", "East Midlands"): 1, ("East Midlands", "East"): 2}, [])


@pytest.mark.parametrize("lines", ["Brighton and,,\nHove,3,4", "Brighton and,3,4\nHove,,"])
def test_an_unfinished_name_is_joined_without_a_heading_to_confirm_it(table, lines):
    assert as_mapping(table(f"origin,X,Y\nA,1,2\n{lines}\n"))["Brighton and Hove", "Y"] == 4


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("origin,X,Y\nA,1,2\n\nNorthern,,\nIreland,3,4\n", "Northern Ireland"),
        ("origin,A,East,South East\nA,0,1,2\nSouth,,,\nEast,3,4,5\n", "South East"),
    ],
)
def test_a_name_that_may_be_cut_is_a_warning(table, text, name):
    (warning,) = warnings(table(text))
    assert f"If its name is '{name}'" in warning


def test_section_headings_are_not_joined_to_names(table):
    found = table(",North,South\norigin,A,B\nNorth,,\nA,0,1\nSouth,,\nB,2,0\n")
    assert (as_mapping(found)["B", "A"], found.notes) == (2, [])


def test_a_row_of_dashes_under_the_headings_is_not_part_of_their_names(table):
    assert as_mapping(table("origin,A,B\n,-,-\nA,0,1\nB,2,0\n"))["A", "B"] == 1


def test_the_diagonal_is_found_whatever_the_case(table):
    assert table("origin,A,B,C\na,,0,2\nb,3,,4\nc,5,6,\n").notes == []
