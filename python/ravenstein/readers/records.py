"""Plain tables of records: zones, recodes, distances and groupings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.errors import LISTED, InputError, Problems, listing
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.formats.numbers import parse_numbers
from ravenstein.readers.formats.sheet import BLANK, Sheet, as_text
from ravenstein.readers.labels import fold

HEAD_ROWS = 50


@dataclass(frozen=True)
class Records:
    """The rows under a sheet's headings. `columns` gives each heading's position."""

    sheet: Sheet
    columns: Mapping[str, int]

    def __len__(self) -> int:
        return len(self.sheet)

    def texts(self, heading: str) -> list[str]:
        if heading not in self.columns:
            return [""] * len(self)
        distinct, positions = np.unique(self.sheet.cells[:, self.columns[heading]], return_inverse=True)
        texts = np.array([" ".join(as_text(value).split()) for value in self.sheet.values[distinct]], dtype=object)
        return list(texts[positions])

    def numbers(self, heading: str, lowest: float, highest: float, problems: Problems) -> Floats:
        """NaN where the cell is blank or the column absent."""
        if heading not in self.columns:
            return np.full(len(self), np.nan)
        codes = self.sheet.cells[:, self.columns[heading]]
        distinct, positions = np.unique(codes, return_inverse=True)
        texts = self.sheet.values[distinct]
        # Shares, coordinates and distances have decimals far more often than thousands.
        mark = None
        if any("." in str(text) for text in texts):
            mark = "point"
        elif self.sheet.separator == ";":
            mark = "comma"
        values = parse_numbers(texts, self.sheet.separator, mark).values[positions]
        for row in np.flatnonzero((codes != BLANK) & ~((values >= lowest) & (values <= highest)))[:LISTED]:
            what = (
                f"the {heading} '{as_text(self.sheet.values[codes[row]])}' is not a number from {lowest:g} to"
                f" {highest:g}"
            )
            problems.add(self.sheet.at(row), what, "Correct it.")
        return values


def read_records(path: Path, required: Sequence[str], spellings: Mapping[str, str] | None = None) -> Records:
    """The first table that has the `required` headings. `spellings` maps other headings to them."""
    sheets = open_sheets(path)
    if found := next(filter(None, (find_records(sheet, required, spellings or {}) for sheet in sheets)), None):
        return found
    headings = listing([repr(cell) for cell in sheets[0].texts(0) if cell])
    what = f"no rows were found under the headings {' and '.join(required)} (its first row has {headings})"
    raise InputError.at(path, what, "Correct the headings, and give at least one row.")


def find_records(sheet: Sheet, required: Sequence[str], spellings: Mapping[str, str]) -> Records | None:
    for row in range(min(len(sheet) - 1, HEAD_ROWS)):
        columns = _columns(sheet.texts(row), required, spellings)
        if columns.keys() >= set(required):
            stop = _start_of_notes(sheet, first_record=row + 1) if len(columns) > 1 else len(sheet)
            return Records(sheet.part(row + 1, stop), columns)
    return None


def _columns(cells: list[str], required: Sequence[str], spellings: Mapping[str, str]) -> dict[str, int]:
    """Each heading's position. Of two spellings of one heading, the second keeps its own name."""
    columns: dict[str, int] = {}
    for column, cell in enumerate(cells):
        name = spellings.get(fold(cell), fold(cell) if fold(cell) in required else cell)
        if cell:
            columns.setdefault(cell if name in columns else name, column)
    return columns


def _start_of_notes(sheet: Sheet, first_record: int) -> int:
    """Notes under the table stand apart from it, and fill one cell. Without any, this is the end of the sheet."""
    start = len(sheet)
    for row in range(len(sheet) - 1, first_record, -1):
        if np.count_nonzero(sheet.cells[row]) > 1:
            break
        if sheet.row_numbers[row] - sheet.row_numbers[row - 1] > 1:
            start = row
    return start
