"""Worksheets of xls, xlsx and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.limits import MAX_CELLS, require_within
from ravenstein.readers.options import Note
from ravenstein.readers.sheet import Sheet

SMALL_SHEET_BYTES = 5_000_000
BLOCK_BYTES = 1 << 20
# Not a leading #, which would make its row a footnote.
_ERROR = "error #"
_UNCALCULATED = "uncalculated formula"
_XLSX_ERROR = re.compile(rb'(<(?:\w+:)?c\b[^<>]*\bt=)"e"([^<>/]*>(?:(?!</(?:\w+:)?c>).)*?<(?:\w+:)?v>)#?', re.DOTALL)
_XLSX_FORMULA = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c\b(?P<attributes>[^<>/]*)>\s*<(?P=prefix)f\b[^<>]*(?:/>|>[^<]*</(?P=prefix)f>)\s*"
    rb"(?:<(?P=prefix)v ?/>|<(?P=prefix)v>(?P<zero>0?)</(?P=prefix)v>)?\s*</(?P=prefix)c>"
)
_ODS_ERROR = re.compile(rb'(<table:table-cell\b[^<>]*calcext:value-type="error"[^<>]*>\s*<text:p>)#?')


def workbook_sheets(where: str, data: bytes, wanted: str | None) -> Iterator[Sheet]:
    try:
        _refuse_vast_sheets(where, data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(_with_faults_as_text(data)))
        names = [each.name for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        hidden = {each.name for each in workbook.sheets_metadata if each.visible != SheetVisibleEnum.Visible}
        chosen = [name for name in names if wanted is None or name.strip().casefold() == wanted.strip().casefold()]
        if wanted is not None and not chosen:
            remedy = f"{suggestion(wanted, names)}Its sheets are: {', '.join(names)}."
            raise InputError.at(where, f"it has no sheet '{wanted}'", remedy)
        for name in chosen:
            worksheet = workbook.get_sheet_by_name(name)
            if worksheet.start is not None:
                rows = map(_with_booleans_as_text, worksheet.iter_rows())
                sheet = Sheet.from_rows(f"{where}, sheet '{name}'", name, rows)
                yield replace(sheet, notes=tuple(_doubts(sheet, is_hidden=name in hidden and wanted is None)))
    except (InputError, KeyboardInterrupt, GeneratorExit, SystemExit, MemoryError):
        raise
    # A panic in the Rust reader arrives as a BaseException.
    except BaseException as error:
        what = f"the workbook is damaged, cut short or locked ({error})"
        raise InputError.at(where, what, "Download it again, or save it again without a password.") from None


def _with_booleans_as_text(row: Sequence[object]) -> Sequence[object]:
    """True equals 1, so among a sheet's distinct values whichever came first would stand for both."""
    return [str(cell).lower() if type(cell) is bool else cell for cell in row] if bool in map(type, row) else row


def _doubts(sheet: Sheet, is_hidden: bool) -> Iterator[Note]:
    if is_hidden:
        detail = f"Sheet '{sheet.name}' is hidden in the workbook, and was read. Choose with `sheet`."
        yield Note("sheets", detail, is_warning=True)
    if faults := [each for each in sheet.values if type(each) is str and each.startswith((_ERROR, _UNCALCULATED))]:
        detail = (
            f"Sheet '{sheet.name}' has cells without a value ({listing(faults)}). If they matter, correct them in a"
            " spreadsheet program and save the workbook."
        )
        yield Note("faulty_cells", detail, is_warning=True)


def _with_faults_as_text(data: bytes) -> bytes:
    """calamine gives #REF! and a formula never calculated as blank, and in a matrix of flows a blank is zero.

    Only xlsx and ods can be mended in this way: xls and xlsb are not XML.
    """
    if not data.startswith(b"PK"):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        # Programs that cannot calculate store 0 for each formula, and ask for it to be worked out on opening.
        is_stale = "xl/workbook.xml" in names and b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        faulty = {
            name
            for name in names
            if name == "content.xml" or ("worksheets/" in name and name.endswith(".xml"))
            if any(_marked(xml, is_stale) != xml for xml in _blocks(archive, name))
        }
        if not faulty:
            return data
        mended = io.BytesIO()
        with zipfile.ZipFile(mended, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for name in dict.fromkeys(names):
                with copy.open(name, "w", force_zip64=True) as stream:
                    for xml in _blocks(archive, name):
                        stream.write(_marked(xml, is_stale) if name in faulty else xml)
    return mended.getvalue()


def _blocks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A member in pieces that end between rows."""
    rest = b""
    with archive.open(name) as stream:
        while block := stream.read(BLOCK_BYTES):
            rows, end, rest = (rest + block).rpartition(b"row>")
            if not end and len(rest) > SMALL_SHEET_BYTES:
                rows, rest = rest, b""
            yield rows + end
    yield rest


def _marked(xml: bytes, is_stale: bool) -> bytes:
    def formula(cell: re.Match[bytes]) -> bytes:
        # A formula whose result is text may rightly be empty.
        if b't="str"' in cell["attributes"] or (cell["zero"] and not is_stale):
            return cell[0]
        attributes = re.sub(rb'\st="\w+"', b"", cell["attributes"])
        return b'<c%b t="str"><v>%b</v></c>' % (attributes, _UNCALCULATED.encode())

    def ods_error(cell: re.Match[bytes]) -> bytes:
        start = re.sub(rb'\soffice:(?:value-type|value|string-value)="[^"]*"', b"", cell[1])
        return start.replace(b'calcext:value-type="error"', b'office:value-type="string"') + _ERROR.encode()

    # The plain searches spare most sheets the patterns, which are far slower.
    if b't="e"' in xml:
        xml = _XLSX_ERROR.sub(rb'\1"str"\2' + _ERROR.encode(), xml)
    if b"<f" in xml or b":f" in xml:
        xml = _XLSX_FORMULA.sub(formula, xml)
    return _ODS_ERROR.sub(ods_error, xml) if b'value-type="error"' in xml else xml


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
            last_column = max((letters for letters, _ in corners), key=lambda each: (len(each), each), default=b"")
            columns = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last_column)))
            require_within(where, columns * max((int(row) for _, row in corners), default=0), MAX_CELLS, "cells")
