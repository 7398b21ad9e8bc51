"""SDMX-CSV, versions 1 and 2, with a row for each observation; and Eurostat's TSV, which packs a row's labels."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import BLANK, Codes, Declared, Sheet, as_text
from ravenstein.readers.options import Note

# Columns that describe the dataset, and not its cells.
_OF_THE_DATASET = ("DATAFLOW", "STRUCTURE", "STRUCTURE_ID", "STRUCTURE_NAME", "ACTION")
_CODE_AND_LABEL = re.compile(r"([\w@$.+-]+): (.*)", re.DOTALL)
_HEAD_ROWS = 5

PACKED_HEADING = re.compile(r"(?i)(\w+(?:,\w+)+|\w+(?=\\time))\\([\w ]+)")
_PACKED_HEAD_ROWS = 5


def as_sdmx(sheet: Sheet) -> Sheet | None:
    """The observations, with codes and labels in columns of their own. None if this is not SDMX-CSV."""
    top = next((row for row in range(min(len(sheet) - 1, _HEAD_ROWS)) if _is_heading(sheet.texts(row))), None)
    if top is None:
        return None
    sheet = sheet.part(top, len(sheet))
    names = list(map(_identifier, sheet.texts(0)))
    title = _title(sheet, names)
    sheet = _with_attributes_handed_down(_without_deletions(sheet, names), names)
    columns: list[Codes] = []
    for column, name in enumerate(names):
        if name not in _OF_THE_DATASET and (name == "OBS_VALUE" or sheet.cells[1:, column].any()):
            sheet, pieces = _pieces(sheet, column, has_names="STRUCTURE_NAME" in names)
            columns += pieces
    sheet, codes = sheet.with_texts([title])
    above = np.zeros((1, len(columns)), dtype=np.int32)
    above[0, 0] = codes[0]
    cells = np.vstack([above, np.column_stack(columns)])
    rows = np.concatenate([[0], sheet.row_numbers])
    return replace(sheet, cells=cells, row_numbers=rows, declared=Declared(heading_row=1))


def _identifier(heading: str) -> str:
    """Version 2 may give a second separator in brackets: STRUCTURE[;]."""
    return re.split(r"[:\[]", heading)[0].strip().upper()


def _is_heading(cells: list[str]) -> bool:
    names = list(map(_identifier, cells))
    return "OBS_VALUE" in names and ("DATAFLOW" in names or "STRUCTURE" in names)


def _title(sheet: Sheet, names: list[str]) -> str:
    """The dataset's name if it is given, and whose it is."""
    first = dict(zip(names, sheet.texts(1), strict=True))
    identifier, _, label = (first.get("DATAFLOW") or first.get("STRUCTURE_ID", "")).partition(": ")
    return f"{first.get('STRUCTURE_NAME') or label} [{identifier.partition(':')[0]}]".strip()


def _without_deletions(sheet: Sheet, names: list[str]) -> Sheet:
    if "ACTION" not in names:
        return sheet
    is_deleted = sheet.says(sheet.cells[:, names.index("ACTION")], lambda action: action.upper() in ("D", "DELETE"))
    if not is_deleted.any():
        return sheet
    note = Note("rows_left_out", f"{int(is_deleted.sum()):,} rows that delete an observation were left out.")
    return replace(sheet.with_rows(~is_deleted), notes=(*sheet.notes, note))


def _with_attributes_handed_down(sheet: Sheet, names: list[str]) -> Sheet:
    """A row with no value or period gives attributes, such as a scale, to the observations that share its labels."""
    value = names.index("OBS_VALUE")
    if "TIME_PERIOD" not in names[:value]:
        return sheet
    is_open = sheet.says(sheet.cells[:, :value], lambda text: text in ("", "~"))
    is_attribute = is_open[:, names.index("TIME_PERIOD")] & (sheet.cells[:, value] == BLANK)
    if not is_attribute.any():
        return sheet
    is_given = ~is_open & np.array([name not in _OF_THE_DATASET for name in names[:value]])
    cells = sheet.cells.copy()
    # Those said of fewer observations first, as they win.
    for given in sorted(np.unique(is_given[is_attribute], axis=0), key=np.count_nonzero, reverse=True):
        labels = pd.DataFrame(cells[:, :value] * given)
        series = labels.groupby(list(labels)).ngroup().to_numpy()
        rows = is_attribute & (is_given == given).all(axis=1)
        attributes = np.zeros((series.max() + 1, len(names) - value - 1), dtype=np.int32)
        np.maximum.at(attributes, series[rows], cells[rows, value + 1 :])
        own = cells[:, value + 1 :]
        own[:] = np.where(own == BLANK, attributes[series], own)
    return replace(sheet, cells=cells).with_rows(~is_attribute)


def _pieces(sheet: Sheet, column: int, has_names: bool) -> tuple[Sheet, list[Codes]]:
    """A column under its heading. One of 'CODE: Label' becomes two."""
    name = sheet.text(0, column).partition(": ")[0]
    body = sheet.cells[1:, column]
    if name.upper() == "OBS_VALUE":
        sheet, values = sheet.rewritten(body, lambda text: text or "..")
        return _headed(sheet, {name: values})
    texts = [as_text(value) for value in sheet.values[np.unique(body[body != BLANK])]]
    if all(map(_CODE_AND_LABEL.fullmatch, texts)):
        sheet, codes = sheet.rewritten(body, lambda text: text.partition(": ")[0])
        sheet, labels = sheet.rewritten(body, lambda text: text.partition(": ")[2])
        return _headed(sheet, {f"{name} code": codes, name: labels})
    # With names, a column of labels follows each column of codes.
    first_code = 4 if _identifier(sheet.text(0, min(3, column))) == "ACTION" else 3
    is_followed = column + 1 < sheet.cells.shape[1] and sheet.cells[1:, column + 1].any()
    is_code = has_names and is_followed and (column - first_code) % 2 == 0
    return _headed(sheet, {f"{name} code" if is_code else name: body})


def _headed(sheet: Sheet, columns: dict[str, Codes]) -> tuple[Sheet, list[Codes]]:
    sheet, headings = sheet.with_texts(list(columns))
    return sheet, [np.insert(body, 0, heading) for heading, body in zip(headings, columns.values(), strict=True)]


def unpacked(sheet: Sheet) -> Sheet:
    """A column for each label, under the packed heading as a title. Any other sheet is returned as it is."""
    head = [sheet.texts(row) for row in range(min(len(sheet), _PACKED_HEAD_ROWS))]
    places = [
        (row, cells.index(cell)) for row, cells in enumerate(head) for cell in cells if PACKED_HEADING.fullmatch(cell)
    ]
    if not places:
        return sheet
    top, column = places[0]
    order = [column, *(other for other in range(sheet.cells.shape[1]) if other != column)]
    sheet = replace(sheet, cells=sheet.cells[:, order])
    commas = sheet.text(top, 0).count(",")
    has_values = sheet.cells[top:, 1:].any(axis=1)
    is_faulty = has_values & sheet.says(sheet.cells[top:, 0], lambda key: key.count(",") != commas)
    if is_faulty.any():
        what = f"its key does not have the {commas + 1} parts of '{sheet.text(top, 0)}'"
        raise InputError.at(sheet.at(top + int(is_faulty.argmax())), what, "Download it again.")

    keys = np.zeros((len(sheet), commas + 1), dtype=np.int32)
    keys[:, 0] = sheet.cells[:, 0]
    rows = top + np.flatnonzero(has_values)
    for place in range(commas + 1):
        sheet, keys[rows, place] = sheet.rewritten(sheet.cells[rows, 0], partial(_part, place))
    cells = np.hstack([keys, sheet.cells[:, 1:]])
    title = np.zeros(cells.shape[1], dtype=np.int32)
    title[0] = sheet.cells[top, 0]
    row_numbers = np.insert(sheet.row_numbers, top, sheet.row_numbers[top] - 2)
    return replace(sheet, cells=np.insert(cells, top, title, axis=0), row_numbers=row_numbers)


def _part(place: int, key: str) -> str:
    return key.split(",")[place].partition("\\")[0].strip()
