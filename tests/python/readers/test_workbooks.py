"""Cells that calamine gives as something they are not."""

import io
import struct
import zipfile

import pytest
import xlsxwriter

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts
from ravenstein.readers.formats import workbooks

MATRIX = [["origin \\ destination", "A", "B", "C"], ["A", 0, 10, 20], ["B", 30, 0, 40], ["C", 50, 60, 1]]


def matrix(change=lambda sheet: None, edits=()):
    """211 moves, then `change` to the sheet and (old, new) `edits` to the XML."""
    written, edited = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(written) as book:
        book.add_worksheet("Cover")
        sheet = book.add_worksheet("Moves")
        for number, row in enumerate(MATRIX):
            sheet.write_row(number + 2, 1, row)
        change(sheet)
    with zipfile.ZipFile(written) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            xml = source.read(name)
            for old, new in edits:
                xml = xml.replace(old, new)
            target.writestr(name, xml)
    return edited.getvalue()


@pytest.fixture
def read(tmp_path):
    def table(data):
        (tmp_path / "moves").write_bytes(data)
        return read_counts(tmp_path / "moves")

    return table


@pytest.mark.parametrize("block_bytes", [7, workbooks.BLOCK_BYTES])
@pytest.mark.parametrize(
    ("stored", "edits", "shown"),
    [
        ("#DIV/0!", [], "error #DIV/0!"),
        ("#N/A", [(b"<f>5+5</f>", b"")], "error #N/A"),
        ("", [], "uncalculated formula"),
        ("", [(b"<v></v>", b"")], "uncalculated formula"),
        ("", [(b"<v></v>", b"<v />"), (b"<f>5+5</f>", b'<f t="shared" si="0"/>')], "uncalculated formula"),
        (0, [], "uncalculated formula"),
    ],
)
def test_a_formula_without_a_number_is_not_read_as_no_moves(read, monkeypatch, block_bytes, stored, edits, shown):
    monkeypatch.setattr(workbooks, "BLOCK_BYTES", block_bytes)
    with pytest.raises(InputError, match=f"row 4: '{shown}' under 'B' is not a number"):
        read(matrix(lambda sheet: sheet.write_formula("D4", "=5+5", None, stored), edits))


@pytest.mark.parametrize(
    ("stored", "edits", "total"),
    [
        (10, [], 211),
        (0, [(b' fullCalcOnLoad="1"', b"")], 201),
        ("blank", [(b"<v>blank</v>", b"<v></v>")], 201),
    ],
)
def test_a_calculated_formula_is_read(read, stored, edits, total):
    table = read(matrix(lambda sheet: sheet.write_formula("D4", "=Z1", None, stored), edits))
    assert table.frame["count"].sum() == total
    assert [note.step for note in table.notes] == (["blank_counts"] if stored == "blank" else [])


def test_an_error_outside_the_counts_is_only_a_warning(read):
    table = read(matrix(lambda sheet: sheet.write_formula("A1", "=Z1", None, "#REF!")))
    assert table.frame["count"].sum() == 211
    assert [note.is_warning for note in table.notes if "#REF!" in note.detail] == [True]


def test_a_column_of_errors_is_not_left_out_silently(read):
    with pytest.raises(InputError, match="row 4: 'error #REF!' under 'C'"):
        read(matrix(lambda sheet: [sheet.write_formula(row, 4, "=Z1", None, "#REF!") for row in (3, 4, 5)]))


def xlsb(rows):
    """The least that calamine takes for an xlsb workbook. None is the error #REF!."""

    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(column, value):
        start = struct.pack("<II", column, 0)
        if value is None:
            return record(3, start + b"\x17")
        return record(6, start + text(value)) if isinstance(value, str) else record(5, start + struct.pack("<d", value))

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1)) + record(145)
    for number, row in enumerate(rows):
        sheet += record(0, struct.pack("<I", number) + bytes(13)) + b"".join(map(cell, range(len(row)), row))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as book:
        book.writestr("[Content_Types].xml", "<Types/>")
        book.writestr("xl/_rels/workbook.bin.rels", '<Relationship Id="r" Target="worksheets/sheet1.bin"/>')
        book.writestr("xl/workbook.bin", record(156, bytes(8) + text("r") + text("Moves")) + record(144) + record(132))
        book.writestr("xl/worksheets/sheet1.bin", sheet + record(146))
    return data.getvalue()


@pytest.mark.parametrize("diagonal", [0, ""])
def test_a_blank_that_may_be_an_error_in_a_binary_workbook_is_a_warning(read, diagonal):
    def rows(count):
        return [["origin", "A", "B", "C"], ["A", diagonal, 1, 2], ["B", 3, diagonal, count], ["C", 5, 6, diagonal]]

    assert read(xlsb(rows(4))).notes == []
    (note,) = read(xlsb(rows(None))).notes
    assert note.is_warning
    assert "row 3, under 'C'" in note.detail


@pytest.mark.parametrize("cells", ["D4:E4", "E4:E5"])
def test_a_merged_count_is_a_warning_even_without_zeros(read, cells):
    def change(sheet):
        sheet.write("C4", 7)
        sheet.write("D5", 7)
        sheet.merge_range(cells, 30, xlsxwriter.format.Format({}, {}))

    (note,) = read(matrix(change)).notes
    assert note.is_warning
    assert "a merged count at row" in note.detail


@pytest.mark.parametrize("stored", ['"string" office:string-value=""', '"float" office:value="0"'])
def test_an_error_in_an_ods_file_is_not_read_as_no_moves(read, stored):
    def cell(value):
        kind = f'"float" office:value="{value}"' if isinstance(value, int) else '"string"'
        if value == 10:
            kind, value = f'{stored} calcext:value-type="error"', "#DIV/0!"
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in MATRIX)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("content.xml", f'<table:table table:name="Moves">{rows}</table:table>')
    with pytest.raises(InputError, match="row 2: 'error #DIV/0!' under 'B' is not a number"):
        read(data.getvalue())


def test_true_and_one_stay_apart(read):
    with pytest.raises(InputError, match="row 5: 'false' under 'C'"):
        read(matrix(lambda sheet: sheet.write("E5", False)))
    (sheet,) = workbooks.workbook_sheets("moves", matrix(lambda sheet: sheet.write("D4", True)), None)
    assert (sheet.texts(1)[2], sheet.texts(3)[3]) == ("true", "1")


def test_a_hidden_sheet_is_read_only_when_it_is_named(tmp_path):
    (tmp_path / "moves").write_bytes(matrix(lambda sheet: sheet.hide()))
    with pytest.raises(InputError, match="name it with `sheet`: Moves"):
        read_counts(tmp_path / "moves")
    assert read_counts(tmp_path / "moves", ReadOptions(sheet="Moves")).frame["count"].sum() == 211


def test_being_told_to_stop_is_not_blamed_on_the_workbook(read, monkeypatch):
    def stop(*_):
        raise SystemExit(1)

    monkeypatch.setattr(workbooks.Sheet, "from_rows", stop)
    with pytest.raises(SystemExit):
        read(matrix())
