"""Worksheets of xls, xlsx, xlsb and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.faulty_cells import FAULTS, with_faults_as_text
from ravenstein.readers.formats.limits import MAX_CELLS, require_within
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.options import Note

SMALL_SHEET_BYTES = 5_000_000


def workbook_sheets(where: str, data: bytes, wanted: str | None) -> Iterator[Sheet]:
    try:
        _refuse_vast_sheets(where, data)
        mended = with_faults_as_text(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(mended.data))
        names = [each.name for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        hidden = {each.name for each in workbook.sheets_metadata if each.visible != SheetVisibleEnum.Visible}
        chosen = [name for name in names if wanted is None or name.strip().casefold() == wanted.strip().casefold()]
        if wanted is not None and not chosen:
            remedy = f"{suggestion(wanted, names)}Its sheets are: {', '.join(names)}."
            raise InputError.at(where, f"it has no sheet '{wanted}'", remedy)
        for name in chosen:
            worksheet = workbook.get_sheet_by_name(name)
            if worksheet.start is not None:
                merged: list[int] = []
                rows = _rows(worksheet, merged)
                if mended.may_have_booleans:
                    rows = map(_with_booleans_as_text, rows)
                sheet = Sheet.from_rows(f"{where}, sheet '{name}'", name, rows)
                notes = tuple(_doubts(sheet, is_hidden=name in hidden and wanted is None))
                yield replace(sheet, notes=notes, hides_errors=mended.hides_errors, merged_rows=tuple(merged))
    except (InputError, KeyboardInterrupt, GeneratorExit, SystemExit, MemoryError):
        raise
    # A panic in the Rust reader arrives as a BaseException.
    except BaseException as error:
        what = f"the workbook is damaged, cut short or locked ({error})"
        raise InputError.at(where, what, "Download it again, or save it again without a password.") from None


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


def _doubts(sheet: Sheet, is_hidden: bool) -> Iterator[Note]:
    if is_hidden:
        detail = f"Sheet '{sheet.name}' is hidden in the workbook, and was read. Choose with `sheet`."
        yield Note("sheets", detail, is_warning=True)
    if faults := [each for each in sheet.values if type(each) is str and each.startswith(FAULTS)]:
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
            last_column = max((letters for letters, _ in corners), key=lambda each: (len(each), each), default=b"")
            columns = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last_column)))
            require_within(where, columns * max((int(row) for _, row in corners), default=0), MAX_CELLS, "cells")
