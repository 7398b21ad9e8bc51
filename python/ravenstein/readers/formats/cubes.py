"""A cube, as PC-Axis and JSON-stat hold one, laid out with a row for each cell."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import prod

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats, Ints
from ravenstein.errors import InputError
from ravenstein.readers.formats import limits
from ravenstein.readers.formats.sheet import Codes, Declared, Sheet
from ravenstein.readers.meaning.spellings import names_new_years_day

MISSING = ".."


@dataclass(frozen=True)
class Dimension:
    """`units`, `powers` of ten and reference `days` have an entry for each category, if the file gives any."""

    code: str
    name: str
    codes: Sequence[str]
    labels: Sequence[str]
    role: str | None = None
    total: str | None = None
    units: Sequence[str] = ()
    powers: Sequence[str] = ()
    days: Sequence[str] = ()

    def columns(self) -> dict[str, Sequence[str]]:
        """Each heading, with its text for each category."""
        columns = {f"{self.code} code": self.codes} if list(self.codes) != list(self.labels) else {}
        columns[self.name] = self.labels
        # No other day changes the year that a count belongs to.
        days = ["1 January" if names_new_years_day(day) else "" for day in self.days]
        extras = {"unit": self.units, "unit multiplier": self.powers, "reference day": days}
        return columns | {heading: texts for heading, texts in extras.items() if any(texts) and heading not in columns}


@dataclass(frozen=True)
class Cube:
    """`values` is NaN where missing. The last dimension runs fastest."""

    dimensions: Sequence[Dimension]
    values: Floats
    titles: Sequence[str] = field(default_factory=list)


def cell_count(where: str, sizes: Sequence[int]) -> int:
    """The cells that a cube declares. It is checked before any is read."""
    limits.require_within(where, len(sizes), limits.MAX_CUBE_DIMENSIONS, "dimensions")
    if not sizes or min(sizes) < 1:
        raise InputError.at(where, "the table is empty: a dimension has no categories", "Download it again.")
    limits.require_within(where, prod(sizes), limits.MAX_CUBE_CELLS, "cells")
    return prod(sizes)


def cube_sheet(where: str, name: str, cube: Cube) -> Sheet:
    """Its rows are numbered by cell, from 1."""
    titles = [title for title in cube.titles if title.strip()]
    texts: list[object] = ["", *titles]
    columns = []
    for dimension, categories in zip(cube.dimensions, _categories(cube), strict=True):
        for heading, labels in dimension.columns().items():
            columns.append(_column(texts, heading, labels, categories))
    positions, numbers = pd.factorize(cube.values, use_na_sentinel=False)
    columns.append(_column(texts, "value", [MISSING if np.isnan(n) else n for n in numbers.tolist()], positions))

    above = np.zeros((len(titles), len(columns)), dtype=np.int32)
    above[:, 0] = 1 + np.arange(len(titles))
    cells = np.vstack([above, np.column_stack(columns)])
    sheet = Sheet.from_codes(where, name, cells, np.array(texts, dtype=object), first_row=-len(titles))
    declared = Declared(
        heading_row=int(np.count_nonzero(sheet.row_numbers < 0)),
        roles={dimension.name: dimension.role for dimension in cube.dimensions if dimension.role},
        totals={dimension.name: dimension.total for dimension in cube.dimensions if dimension.total},
    )
    return replace(sheet, declared=declared)


def _categories(cube: Cube) -> list[Ints]:
    """For each dimension, the category of every cell."""
    sizes = [len(dimension.labels) for dimension in cube.dimensions]
    return [np.asarray(index) for index in np.unravel_index(np.arange(len(cube.values)), sizes)]


def _column(texts: list[object], heading: str, members: Sequence[object], positions: Ints) -> Codes:
    """A heading above its cells, as places in `texts`, to which it adds."""
    start = len(texts)
    texts += [heading, *members]
    return np.concatenate([[start], start + 1 + positions]).astype(np.int32)
