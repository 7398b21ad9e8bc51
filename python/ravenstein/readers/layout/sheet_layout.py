"""How to read one sheet: what each of its columns holds."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools
from ravenstein.errors import Problems
from ravenstein.readers.formats.sheet import BLANK, Codes, Sheet, as_text
from ravenstein.readers.layout.outline import HEAD_ROWS, Outline, count_filled
from ravenstein.readers.meaning.headings import Meaning
from ravenstein.readers.options import AREA_COLUMNS, Note

FOOTNOTE = re.compile(r"(?i)(sources?|notes?|footnotes?|released?)\b\s*(:|\d|$)|[#©]|.*\bcopyright\b")
# A column with more blanks than this gives each label once, for the rows below it.
MERGED_SHARE = 0.4


@dataclass(eq=False)
class Layout:
    """How to read one sheet. Each dimension comes from `labels`, `counts` or `constants`."""

    sheet: Sheet
    outline: Outline
    # For each dimension its columns, best first: later ones give an area's name or fill a blank.
    labels: dict[str, list[int]] = field(default_factory=dict)
    counts: dict[int, Meaning] = field(default_factory=dict)
    constants: Meaning = field(default_factory=dict)
    # The columns that hold no dimension, under "measure", "power", "flag", "spare_code" and "unknown".
    extras: dict[str, list[int]] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    kind: str | None = None
    other_kinds: list[str] = field(default_factory=list)
    # Whether the table says that it is of `kind`, and whether its columns or measures say that they are counts.
    states_kind: bool = False
    states_counts: bool = False
    # What the counts are multiplied by: all of them, and those of some columns in its place.
    unit: float = 1
    column_units: dict[int, float] = field(default_factory=dict)
    # Whether they are changes in a stock, and so may be negative.
    is_net_change: bool = False
    # Whether `where` kept several labels of something that is no dimension here.
    adds_up: bool = False
    # Another table, under other headings, that starts below this one.
    rest: Sheet | None = None
    # Raised only if this sheet is the one to read, so that a fault never sends us to a lesser sheet.
    faults: Problems = field(default_factory=Problems)
    # Columns of figures that are not read, for a reason that the user has given or been told.
    explained: set[int] = field(default_factory=set)
    has_ages_at_end: bool = False
    # The kind that the table itself gives, which for communal people or a projection may be just `population`.
    stated_kind: str | None = None

    def heading(self, column: int) -> str:
        return " ".join(self.heading_cells(column))

    def heading_cells(self, column: int) -> list[str]:
        """The lines of a column's heading, from the top."""
        return [row[column] for row in self.outline.headings if row[column]]

    def sample(self, column: int) -> list[str]:
        return [row[column] for row in self.outline.sample if row[column] and count_filled(row) > 1]

    def contents(self, column: int) -> list[str]:
        """The distinct texts of a whole column, less those alone on their line."""
        body = self.sheet.cells[self.outline.body :]
        is_kept = body[:, column] != BLANK
        is_kept &= body[:, :column].any(axis=1) | body[:, column + 1 :].any(axis=1)
        return [as_text(value) for value in self.sheet.values[pd.unique(body[is_kept, column])]]

    @property
    def body(self) -> Codes:
        return self.sheet.cells[self.outline.body :]

    def columns_of(self, role: str) -> list[int]:
        return self.extras.get(role, [])

    def filled_down(self, column: int) -> Codes:
        """A column of the body. In a wide table, the blanks that start a row stand for the labels above them."""
        codes = self.body[:, column]
        if self.outline.is_tidy:
            return codes
        is_own = self.body[:, : column + 1].any(axis=1)
        return np.asarray(codes[np.maximum.accumulate(np.where(is_own, np.arange(len(codes)), 0))])

    def keep_rows(self, is_kept: Bools) -> None:
        """Of the body. A label that stood for the rows below it is handed down if its own row goes."""
        if is_kept.all():
            return
        cells = self.sheet.cells.copy()
        top = self.outline.body
        follows_a_gap = is_kept & ~np.roll(is_kept, 1) & (np.count_nonzero(self.body, axis=1) > 1)
        for column in range(self.outline.stub_width):
            if np.mean(self.body[:, column] == BLANK) > MERGED_SHARE:
                cells[top:, column][follows_a_gap] = self.filled_down(column)[follows_a_gap]
        self.set_sheet(replace(self.sheet, cells=cells).with_rows(np.concatenate([np.ones(top, dtype=bool), is_kept])))

    def keep_columns(self, columns: list[int]) -> None:
        """Only before the columns are given their roles."""
        titles, headings = ([[cells[column] for column in columns] for cells in rows] for rows in self._head)
        self.outline = replace(self.outline, titles=titles, headings=headings)
        self.set_sheet(replace(self.sheet, cells=self.sheet.cells[:, columns]))

    def insert_column(self, heading: str, codes: Codes) -> None:
        """A new first column of the body. Only before the columns are given their roles."""
        titles, headings = self._head
        titles = [[*cells, ""] for cells in titles]
        headings = [[heading if cells is headings[-1] else "", *cells] for cells in headings]
        self.outline = replace(self.outline, titles=titles, headings=headings)
        column = np.concatenate([np.zeros(self.outline.body, dtype=np.int32), codes])
        self.set_sheet(replace(self.sheet, cells=np.column_stack([column, self.sheet.cells])))

    def rewrite_column(self, column: int, texts: Mapping[str, str]) -> None:
        """Give new texts to some labels of the body."""
        sheet, codes = self.sheet.rewritten(self.body[:, column], lambda text: texts.get(text, text))
        cells = sheet.cells.copy()
        cells[self.outline.body :, column] = codes
        self.set_sheet(replace(sheet, cells=cells))

    @property
    def _head(self) -> tuple[list[list[str]], list[list[str]]]:
        return self.outline.titles, self.outline.headings

    def set_sheet(self, sheet: Sheet) -> None:
        """One with the same titles and headings."""
        rows = range(self.outline.body, min(len(sheet), max(HEAD_ROWS, self.outline.body + 1)))
        self.sheet = sheet
        self.outline = replace(self.outline, sample=[sheet.texts(row) for row in rows])

    @property
    def matrix_sides(self) -> tuple[str, str] | None:
        """The side that runs down a matrix, and the side that runs across it."""
        for down, across in (("origin", "destination"), ("destination", "origin")):
            if down in self.labels and all(across in meaning for meaning in self.counts.values()):
                return down, across
        return None

    @property
    def has_area_column(self) -> bool:
        return any(dim in self.labels for dim in AREA_COLUMNS)

    @property
    def has_corridor_columns(self) -> bool:
        """Whether each row names both its origin and its destination."""
        return "origin" in self.labels and "destination" in self.labels

    @property
    def varying(self) -> set[str]:
        return set(self.labels) | {dim for meaning in self.counts.values() for dim in meaning}
