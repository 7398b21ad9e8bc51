"""How to read one sheet: what each of its columns holds."""

import re
from dataclasses import dataclass, field

from ravenstein.errors import Problems
from ravenstein.readers.headings import (
    Meaning,
)
from ravenstein.readers.options import Note
from ravenstein.readers.outline import Outline
from ravenstein.readers.sheet import Sheet

GSS_CODE = re.compile(r"[EWSNKJ]\d{8}")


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
    unit: int = 1
    # Raised only if this sheet is the one to read, so that a fault never sends us to a lesser sheet.
    faults: Problems = field(default_factory=Problems)

    def heading(self, column: int) -> str:
        return " ".join(row[column] for row in self.outline.headings if row[column])

    def sample(self, column: int) -> list[str]:
        return [row[column] for row in self.outline.sample if row[column] and sum(map(bool, row)) > 1]

    @property
    def varying(self) -> set[str]:
        return set(self.labels) | {dim for meaning in self.counts.values() for dim in meaning}
