"""Worksheets of xls, xlsx, xlsb and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.faulty_cells import FAULTS, Mended, with_faults_as_text
from ravenstein.readers.formats.limits import MAX_CELLS, require_within
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.options import Note

SMALL_SHEET_BYTES = 5_000_000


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
    return [str(cell).lower() if type(cell) is bool else cell for cell in row] if bool in map(type, row) else row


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
