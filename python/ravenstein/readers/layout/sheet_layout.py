"""How to read one sheet: what each of its columns holds."""

import re
from dataclasses import dataclass, field

import pandas as pd

from ravenstein.errors import Problems
from ravenstein.readers.formats.sheet import BLANK, Sheet, as_text
from ravenstein.readers.layout.outline import Outline, count_filled
from ravenstein.readers.meaning.headings import Meaning
from ravenstein.readers.options import AREA_COLUMNS, Note

FOOTNOTE = re.compile(r"(?i)(sources?|notes?|footnotes?|released?)\b\s*(:|\d|$)|[#©]|.*\bcopyright\b")


@dataclass(eq=False)
class Layout:
    """How to read one sheet. Each dimension comes from `labels`, `counts` or `constants`."""

    sheet: Sheet
    outline: Outline
    # For each dimension its columns, best first: later ones give an area's name or fill a blank.
    labels: dict[str, list[int]] = field(default_factory=dict)
    counts: dict[int, Meaning] = field(default_factory=dict)
    constants: Meaning = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    kind: str | None = None
    other_kinds: list[str] = field(default_factory=list)
    unit: int = 1
    # Raised only if this sheet is the one to read, so that a fault never sends us to a lesser sheet.
    faults: Problems = field(default_factory=Problems)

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
