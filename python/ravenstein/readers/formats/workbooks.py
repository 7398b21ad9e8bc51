"""Worksheets of xls, xlsx, xlsb and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.limits import MAX_CELLS, require_within
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.options import Note

LONGEST_ROW_BYTES = 5_000_000
BLOCK_BYTES = 1 << 18
# Not a leading #, which would make its row a footnote.
_ERROR = "error #"
_UNCALCULATED = "uncalculated formula"
FAULTS = (_ERROR, _UNCALCULATED)
_XLSX_ERROR = re.compile(rb'(<(?:\w+:)?c\b[^<>]*\bt=)"e"([^<>/]*>(?:(?!</(?:\w+:)?c>).)*?<(?:\w+:)?v>)#?', re.DOTALL)
_XLSX_FORMULA = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c\b(?P<attributes>[^<>/]*)>\s*<(?P=prefix)f\b[^<>]*(?:/>|>[^<]*</(?P=prefix)f>)\s*"
    rb"(?:<(?P=prefix)v ?/>|<(?P=prefix)v>(?P<zero>0?)</(?P=prefix)v>)?\s*</(?P=prefix)c>"
)
_ODS_ERROR = re.compile(rb'(<table:table-cell\b[^<>]*calcext:value-type="error"[^<>]*>\s*<text:p>)#?')

SMALL_SHEET_BYTES = 5_000_000


@dataclass(frozen=True)
class Mended:
    data: bytes
    hides_errors: bool
    may_have_booleans: bool


# Rewrites the faulty cells in a piece of a sheet's XML as text.
_Marker = Callable[[bytes], bytes]


def with_faults_as_text(data: bytes) -> Mended:
    """Only xlsx and ods can be mended in this way: xls and xlsb are not XML."""
    if not data.startswith(b"PK"):
        return Mended(data, hides_errors=True, may_have_booleans=True)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        is_ods = "content.xml" in archive.namelist()
        sheets = list(filter(_is_xml_sheet, archive.namelist()))
        marker = _marked_ods if is_ods else partial(_marked_xlsx, is_stale=_is_stale(archive))
        faulty, has_booleans = _scan(archive, sheets, marker)
        if faulty:
            return Mended(_marked_copy(archive, faulty, marker), hides_errors=False, may_have_booleans=True)
    return Mended(data, hides_errors=not sheets, may_have_booleans=has_booleans or is_ods or not sheets)


def _is_xml_sheet(name: str) -> bool:
    return name == "content.xml" or ("worksheets/" in name and name.endswith(".xml"))


def _is_stale(archive: zipfile.ZipFile) -> bool:
    """Programs that cannot calculate store 0 for each formula, and ask for it to be worked out on opening."""
    return "xl/workbook.xml" in archive.namelist() and b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")


def _scan(archive: zipfile.ZipFile, sheets: list[str], marker: _Marker) -> tuple[set[str], bool]:
    """The sheets that have faulty cells, and whether any cell seen was marked as true or false."""
    faulty = set()
    has_booleans = False
    for name in sheets:
        for xml in _blocks(archive, name):
            if marker(xml) != xml:
                faulty.add(name)
                break
            has_booleans = has_booleans or _holds(xml, b"b", b'"b"', b"'b'")
    return faulty, has_booleans


def _marked_copy(archive: zipfile.ZipFile, faulty: set[str], marker: _Marker) -> bytes:
    mended = io.BytesIO()
    with zipfile.ZipFile(mended, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(archive.namelist()):
            with copy.open(name, "w", force_zip64=True) as stream:
                for xml in _blocks(archive, name):
                    stream.write(marker(xml) if name in faulty else xml)
    return mended.getvalue()


def _holds(xml: bytes, rare_byte: bytes, *marks: bytes) -> bool:
    """One byte is sought many times faster than two, and rows of numbers seldom have it."""
    return rare_byte in xml and any(mark in xml for mark in marks)


def _blocks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A member in pieces that end between rows."""
    rest = b""
    with archive.open(name) as stream:
        while block := stream.read(BLOCK_BYTES):
            rows, end, rest = (rest + block).rpartition(b"row>")
            if not end and len(rest) > LONGEST_ROW_BYTES:
                rows = rest
                rest = b""
            yield rows + end
    yield rest


def _marked_xlsx(xml: bytes, is_stale: bool) -> bytes:
    def formula(cell: re.Match[bytes]) -> bytes:
        # A formula whose result is text may rightly be empty.
        if b't="str"' in cell["attributes"] or (cell["zero"] and not is_stale):
            return cell[0]
        attributes = re.sub(rb'\st="\w+"', b"", cell["attributes"])
        return b'<c%b t="str"><v>%b</v></c>' % (attributes, _UNCALCULATED.encode())

    # The plain searches spare most sheets the patterns, which are far slower.
    if _holds(xml, b"#", b't="e"'):
        xml = _XLSX_ERROR.sub(rb'\1"str"\2' + _ERROR.encode(), xml)
    if _holds(xml, b"f", b"<f", b":f"):
        xml = _XLSX_FORMULA.sub(formula, xml)
    return xml


def _marked_ods(xml: bytes) -> bytes:
    def ods_error(cell: re.Match[bytes]) -> bytes:
        start = re.sub(rb'\soffice:(?:value-type|value|string-value)="[^"]*"', b"", cell[1])
        return start.replace(b'calcext:value-type="error"', b'office:value-type="string"') + _ERROR.encode()

    return _ODS_ERROR.sub(ods_error, xml) if b'value-type="error"' in xml else xml


def workbook_sheets(where: str, data: bytes, wanted: str | None) -> Iterator[Sheet]:
    """Every worksheet that has cells, or only the one called `wanted`."""
    try:
        _refuse_vast_sheets(where, data)
        mended = with_faults_as_text(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(mended.data))
        hidden = {tab.name for tab in workbook.sheets_metadata if tab.visible != SheetVisibleEnum.Visible}
        for name in _names_to_read(where, workbook, wanted):
            worksheet = workbook.get_sheet_by_name(name)
            if worksheet.start is not None:
                sheet = _as_sheet(f"{where}, sheet '{name}'", name, worksheet, mended)
                yield replace(sheet, notes=tuple(_doubts(sheet)), is_hidden=name in hidden and wanted is None)
    except (InputError, KeyboardInterrupt, GeneratorExit, SystemExit, MemoryError):
        raise
    # A panic in the Rust reader arrives as a BaseException.
    except BaseException as error:
        what = f"the workbook is damaged, cut short or locked ({error})"
        raise InputError.at(where, what, "Download it again, or save it again without a password.") from None


def _names_to_read(where: str, workbook: CalamineWorkbook, sheet_name: str | None) -> list[str]:
    names = [tab.name for tab in workbook.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
    if sheet_name is None:
        return names
    if matching := [name for name in names if name.strip().casefold() == sheet_name.strip().casefold()]:
        return matching
    remedy = f"{suggestion(sheet_name, names)}Its sheets are: {', '.join(names)}."
    raise InputError.at(where, f"it has no sheet '{sheet_name}'", remedy)


def _as_sheet(where: str, name: str, worksheet: CalamineSheet, mended: Mended) -> Sheet:
    merged: list[int] = []
    rows = _rows(worksheet, merged)
    if mended.may_have_booleans:
        rows = map(_with_booleans_as_text, rows)
    sheet = Sheet.from_rows(where, name, rows)
    return replace(sheet, hides_errors=mended.hides_errors, merged_rows=tuple(merged))


def _rows(worksheet: CalamineSheet, merged: list[int]) -> Iterator[Sequence[object]]:
    """The rows, adding to `merged` those that a merged number covers. calamine leaves out leading blank columns."""
    first_column = worksheet.start[1] if worksheet.start else 0
    spans: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in worksheet.merged_cell_ranges or []:
        spans.setdefault(top, []).append((left - first_column, bottom))
    for top, row in enumerate(worksheet.iter_rows()):
        for left, bottom in spans.get(top, ()):
            if 0 <= left < len(row) and looks_numeric(str(row[left])):
                merged += range(top + 1, bottom + 2)
        yield row


def _with_booleans_as_text(row: Sequence[object]) -> Sequence[object]:
    """True equals 1, so among a sheet's distinct values whichever came first would stand for both."""
    if bool not in map(type, row):
        return row
    return [str(cell).lower() if type(cell) is bool else cell for cell in row]


def _doubts(sheet: Sheet) -> Iterator[Note]:
    if faults := [value for value in sheet.values if type(value) is str and value.startswith(FAULTS)]:
        detail = (
            f"Sheet '{sheet.name}' has cells without a value ({listing(faults)}). If they matter, correct them in a"
            " spreadsheet program and save the workbook."
        )
        yield Note("faulty_cells", detail, is_warning=True)


def _refuse_vast_sheets(where: str, data: bytes) -> None:
    """calamine allocates the whole rectangle out to the farthest value, and aborts the process if it cannot."""
    if not data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in archive.infolist():
            if "worksheets/" not in member.filename:
                continue
            with archive.open(member) as stream:
                xml = stream.read(SMALL_SHEET_BYTES)
            # A large sheet is judged by its declared size. A small one may declare cells that are only formatted.
            pattern = (
                rb'<dimension ref="\w+:([A-Z]+)(\d+)"'
                if len(xml) == SMALL_SHEET_BYTES
                else rb'<c r="([A-Z]+)(\d+)"[^>/]*>'
            )
            corners = re.findall(pattern, xml)
            columns = max(map(_column_number, {letters for letters, _ in corners}), default=0)
            require_within(where, columns * max((int(row) for _, row in corners), default=0), MAX_CELLS, "cells")


def _column_number(letters: bytes) -> int:
    """A is 1, Z is 26 and AA is 27."""
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
