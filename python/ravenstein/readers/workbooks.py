"""Worksheets of xls, xlsx and ods workbooks."""

import io
from collections.abc import Iterator

from python_calamine import CalamineWorkbook, SheetTypeEnum

from ravenstein.errors import InputError, suggestion
from ravenstein.readers.sheet import Sheet


def workbook_sheets(where: str, data: bytes, wanted: str | None) -> Iterator[Sheet]:
    try:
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
