"""Worksheets of xls, xlsx and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator

from python_calamine import CalamineWorkbook, SheetTypeEnum

from ravenstein.errors import InputError, suggestion
from ravenstein.readers.limits import MAX_CELLS, require_within
from ravenstein.readers.sheet import Sheet

SMALL_SHEET_BYTES = 5_000_000


def workbook_sheets(where: str, data: bytes, wanted: str | None) -> Iterator[Sheet]:
    try:
        _refuse_vast_sheets(where, data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [each.name for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        chosen = [name for name in names if wanted is None or name.strip().casefold() == wanted.strip().casefold()]
        if wanted is not None and not chosen:
            remedy = f"{suggestion(wanted, names)}Its sheets are: {', '.join(names)}."
            raise InputError.at(where, f"it has no sheet '{wanted}'", remedy)
        for name in chosen:
            worksheet = workbook.get_sheet_by_name(name)
            if worksheet.start is not None:
                yield Sheet.from_rows(f"{where}, sheet '{name}'", name, worksheet.iter_rows())
    except (InputError, KeyboardInterrupt, GeneratorExit):
        raise
    # A panic in the Rust reader arrives as a BaseException.
    except BaseException as error:
        what = f"the workbook is damaged, cut short or locked ({error})"
        raise InputError.at(where, what, "Download it again, or save it again without a password.") from None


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
