"""Eurostat's TSV, which packs a row's labels into one cell, under a heading such as `unit,sex,geo\\TIME_PERIOD`."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from ravenstein.errors import InputError
from ravenstein.readers.formats.sheet import Sheet

PACKED_HEADING = re.compile(r"(?i)(\w+(?:,\w+)+|\w+(?=\\time))\\([\w ]+)")
_HEAD_ROWS = 5


def unpacked(sheet: Sheet) -> Sheet:
    """A column for each label, under the packed heading as a title. Any other sheet is returned as it is."""
    head = [sheet.texts(row) for row in range(min(len(sheet), _HEAD_ROWS))]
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
