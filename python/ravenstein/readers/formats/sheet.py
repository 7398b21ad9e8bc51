"""A grid of cells, each stored as a position in the list of distinct values."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ravenstein.readers.formats.limits import MAX_CELLS, MAX_COLUMNS, require_within
from ravenstein.readers.options import Note

BLANK = 0
CHUNK_CELLS = 500_000
_INVISIBLE = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "\u200b": "", "\ufeff": ""})
_NOTE_MARKS = re.compile(r"(?i)\[notes? [\d, ]+\]")

Codes = NDArray[np.int32]


@dataclass(frozen=True)
class Declared:
    """What a standard format states of its table, so that it need not be worked out. Each row is one cell."""

    heading_row: int
    # By heading: the role of a column, and the label in it that is the total of the others.
    roles: Mapping[str, str] = field(default_factory=dict)
    totals: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows of a file or worksheet that are not blank. `row_numbers` are those a user sees."""

    where: str
    name: str
    cells: Codes
    values: NDArray[np.object_]
    row_numbers: NDArray[np.int64]
    separator: str = ""
    notes: tuple[Note, ...] = ()
    # Whether a blank may be an error cell, as in xls and xlsb.
    hides_errors: bool = False
    # The row numbers over which a number is merged.
    merged_rows: tuple[int, ...] = ()
    declared: Declared | None = None
    is_hidden: bool = False

    @classmethod
    def from_rows(cls, where: str, name: str, rows: Iterable[Sequence[object]], first_row: int = 1) -> "Sheet":
        blocks: list[Codes] = []
        distinct = [np.array([""], dtype=object)]
        height = width = 0
        for flat, lengths in _chunks(rows):
            longest = max(lengths)
            height = height + len(lengths)
            width = max(width, longest)
            require_within(where, width, MAX_COLUMNS, "columns")
            require_within(where, height * width, MAX_CELLS, "cells")
            codes, values = pd.factorize(np.fromiter(flat, dtype=object, count=len(flat)), use_na_sentinel=False)
            blocks.append(np.full((len(lengths), longest), BLANK, dtype=np.int32))
            blocks[-1][np.arange(longest) < np.array(lengths)[:, None]] = codes + sum(map(len, distinct))
            distinct.append(np.asarray(values, dtype=object))
        return cls.from_codes(where, name, _stacked(blocks, height, width), np.concatenate(distinct), first_row)

    @classmethod
    def from_codes(cls, where: str, name: str, cells: Codes, raw: NDArray[np.object_], first_row: int = 1) -> "Sheet":
        """`raw` may repeat itself, and must start with the empty string."""
        codes, values = pd.factorize(np.fromiter(map(_trimmed, raw), dtype=object, count=len(raw)))
        cells = codes.astype(np.int32)[cells]
        rows = cells.any(axis=1)
        columns = cells.any(axis=0)
        cells = cells if rows.all() and columns.all() else cells[rows][:, columns]
        return cls(where, name, cells, np.asarray(values, dtype=object), np.flatnonzero(rows) + first_row)

    @property
    def is_delimited(self) -> bool:
        """Whether it came from text, and not from a workbook or Parquet."""
        return bool(self.separator)

    def __len__(self) -> int:
        return len(self.cells)

    def texts(self, row: int) -> list[str]:
        return [as_text(value) for value in self.values[self.cells[row]]]

    def text(self, row: int, column: int) -> str:
        return as_text(self.values[self.cells[row, column]])

    def at(self, row: int) -> str:
        return f"{self.where}, row {self.row_numbers[row]}"

    def part(self, start: int, stop: int) -> "Sheet":
        return replace(self, cells=self.cells[start:stop], row_numbers=self.row_numbers[start:stop])

    def with_rows(self, rows: NDArray[np.bool_] | NDArray[np.int64]) -> "Sheet":
        return replace(self, cells=self.cells[rows], row_numbers=self.row_numbers[rows])

    def with_texts(self, texts: Sequence[str]) -> tuple["Sheet", Codes]:
        """The sheet with these among its values, and the code of each."""
        codes, values = pd.factorize(np.concatenate([self.values, np.array(texts, dtype=object)]))
        return replace(self, values=np.asarray(values, dtype=object)), codes[len(self.values) :].astype(np.int32)

    def rewritten(self, codes: Codes, rewrite: Callable[[str], str]) -> tuple["Sheet", Codes]:
        """The same for a column of cells with the text of each rewritten."""
        positions, distinct = pd.factorize(codes)
        sheet, new = self.with_texts([rewrite(as_text(value)) for value in self.values[distinct]])
        return sheet, new[positions]

    def says(self, codes: Codes, test: Callable[[str], object]) -> NDArray[np.bool_]:
        """Which of these cells pass a test of their text. Each distinct cell is tested once."""
        passed = [code for code in pd.unique(codes.ravel()).tolist() if test(as_text(self.values[code]))]
        return np.isin(codes, passed)


def as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    return str(value)


def _trimmed(value: object) -> object:
    if type(value) is float and value == value:
        return value
    if type(value) is str:
        text = (value if value.isascii() else unicodedata.normalize("NFC", value.translate(_INVISIBLE))).strip()
        if text.endswith("]"):
            text = _NOTE_MARKS.sub("", text).rstrip() or text
        # Spreadsheets write ="01" to keep a code's leading zero.
        return text[2:-1] if text.startswith('="') and text.endswith('"') else text
    if isinstance(value, bool):
        return str(value).lower()
    is_nan = value != value
    return "" if value is None or is_nan else value


def _chunks(rows: Iterable[Sequence[object]]) -> Iterator[tuple[list[object], list[int]]]:
    """Cells end to end, and each row's length. Keeping the rows themselves would keep the garbage collector busy."""
    flat: list[object] = []
    lengths: list[int] = []
    for row in rows:
        flat += row
        lengths.append(len(row))
        if len(flat) + len(lengths) >= CHUNK_CELLS:
            yield flat, lengths
            flat = []
            lengths = []
    if lengths:
        yield flat, lengths


def _stacked(blocks: list[Codes], height: int, width: int) -> Codes:
    cells = np.zeros((height, width), dtype=np.int32)
    top = 0
    for block in blocks:
        cells[top : top + len(block), : block.shape[1]] = block
        top += len(block)
    return cells
