"""Totals beside their parts: check them, fill suppressed cells from them, then leave them out."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats, Ints, ratio
from ravenstein.errors import Problems
from ravenstein.readers.labels import TOTAL
from ravenstein.readers.options import LABEL_COLUMNS, Note
from ravenstein.tolerance import rounding_allowance

# Publishers adjust totals and parts separately, so a small gap is a warning and not an error.
TOLERATED_SHARE = 0.01

BASES = (1000, 100, 50, 10, 5, 3)
# A base counts as found only if exact counts would so rarely all be multiples of it.
CHANCE = 1e-6


@dataclass(frozen=True)
class Subtotal:
    """Along `dim`, the label `whole` should equal the sum of `parts`. A grand total is `also` over others."""

    dim: str
    whole: str
    parts: Collection[str]
    also: tuple["Subtotal", ...] = ()

    @property
    def dims(self) -> list[str]:
        return [total.dim for total in (self, *self.also)]

    def is_whole(self, frame: pd.DataFrame) -> Bools:
        return np.asarray(np.all([frame[total.dim] == total.whole for total in (self, *self.also)], axis=0))

    def is_part(self, frame: pd.DataFrame) -> Bools:
        return np.asarray(np.all([frame[total.dim].isin(total.parts) for total in (self, *self.also)], axis=0))


def grand_totals(frame: pd.DataFrame, subtotals: list[Subtotal]) -> list[Subtotal]:
    """Totals over several dimensions, widest first, if any lacks the lesser totals that would check it."""
    totals = [subtotal for subtotal in subtotals if subtotal.whole == TOTAL]
    if len(totals) < 2:
        return []
    spans = _spans(frame, totals)
    grand = sorted((span for span in spans if len(span) > 1), key=len, reverse=True)
    # Otherwise a total is checked along its first dimension, against the cells totalled over the rest.
    if all(span[1:] in spans for span in grand):
        return []
    return [replace(first, also=tuple(rest)) for first, *rest in grand]


def _spans(frame: pd.DataFrame, totals: list[Subtotal]) -> list[list[Subtotal]]:
    """Each combination of dimensions that some cell is totalled over, in the order of the file."""
    # One bit for each dimension, so that millions of cells can be compared at once.
    bits = np.zeros(len(frame), dtype=np.int16)
    for place, total in enumerate(totals):
        bits[total.is_whole(frame)] |= 1 << place
    return [
        [total for place, total in enumerate(totals) if pattern & (1 << place)] for pattern in pd.unique(bits).tolist()
    ]


def cell_ids(frame: pd.DataFrame, dims: Collection[str]) -> Ints:
    """The same small integer for rows that agree on all of `dims`."""
    key = np.zeros(len(frame), dtype=np.int64)
    size = 1
    for dim in dims:
        members = len(frame[dim].cat.categories) + 1
        if size * members > 2**62:
            key = pd.factorize(key)[0]
            size = len(frame)
        key = key * members + frame[dim].cat.codes.to_numpy()
        size = size * members
    return np.asarray(key, dtype=np.int64)


class _Sums:
    """Each total of one subtotal against the sum of its parts."""

    def __init__(self, frame: pd.DataFrame, subtotal: Subtotal) -> None:
        self.is_whole = subtotal.is_whole(frame)
        self.is_part = subtotal.is_part(frame)
        others = [dim for dim in LABEL_COLUMNS if dim in frame and dim not in subtotal.dims]
        self.group, distinct = pd.factorize(cell_ids(frame, others))
        self.size = len(distinct)
        counts = frame["count"].to_numpy()
        self.whole = np.full(self.size, np.nan)
        self.whole[self.group[self.is_whole]] = counts[self.is_whole]
        self.is_hidden = self.is_part & np.isnan(counts)
        self.known = self.over(self.is_part, np.nan_to_num(counts))
        self.parts = self.over(self.is_part)
        self.hidden = self.over(self.is_hidden)

    def over(self, rows: Bools, weights: np.ndarray | None = None) -> np.ndarray:
        return np.bincount(self.group[rows], None if weights is None else weights[rows], self.size)


def fill_suppressed(frame: pd.DataFrame, subtotals: list[Subtotal]) -> None:
    """Give suppressed cells what their total has left: first where one is alone, then in shares."""
    for is_sharing in (False, True):
        progress = True
        while progress and frame["count"].isna().any():
            progress = False
            for subtotal in subtotals:
                sums = _Sums(frame, subtotal)
                is_fillable = ~np.isnan(sums.whole) & ((sums.hidden == 1) | is_sharing)
                rows = sums.is_hidden & is_fillable[sums.group]
                if rows.any():
                    # Shares follow each label's mean where it is published.
                    means = frame.groupby(subtotal.dim, observed=True)["count"].transform("mean")
                    weights = means.fillna(frame["count"][sums.is_part].mean()).fillna(1).to_numpy() + 1e-9
                    left = np.maximum(np.nan_to_num(sums.whole) - sums.known, 0)
                    frame.loc[rows, "count"] = (
                        ratio(weights, sums.over(rows, weights)[sums.group]) * left[sums.group]
                    )[rows]
                    frame.loc[rows, "is_estimated"] = True
                    progress = True


def check_subtotal(
    frame: pd.DataFrame, subtotal: Subtotal, base: float, wheres: list[str], problems: Problems
) -> list[Note]:
    sums = _Sums(frame, subtotal)
    gap = np.where(sums.hidden > 0, np.maximum(sums.known - sums.whole, 0), np.abs(sums.known - sums.whole))
    # A corner such as 'all ages, all zones' may have been printed without the totals beside it.
    others = [dim for dim in LABEL_COLUMNS if dim in frame and dim not in subtotal.dims]
    is_corner = (frame[others] == TOTAL).any(axis=1).to_numpy(dtype=bool)
    gap[(sums.parts == 0) & (sums.over(is_corner) > 0)] = 0
    excess = np.nan_to_num(gap - rounding_allowance(base, sums.parts + 1, sums.whole))
    name = "the total" if subtotal.whole == TOTAL else f"'{subtotal.whole}'"
    name += f" over {' and '.join(subtotal.dims)}"
    detail = f"{int(sums.is_whole.sum()):,} cells of {name} were checked against their parts and left out."
    notes = [Note("totals_left_out", detail, float(np.nansum(sums.whole)))] if sums.is_whole.any() else []
    if excess.max(initial=0) > 0:
        is_serious = excess > np.maximum(TOLERATED_SHARE * np.nan_to_num(sums.whole), base)
        worst = int(np.where(is_serious, excess, 0).argmax() if is_serious.any() else excess.argmax())
        cell = frame[sums.is_whole & (sums.group == worst)].iloc[0]
        where = f"{wheres[cell['sheet']]}, row {cell['row']}"
        what = f"{name} is {sums.whole[worst]:.10g}, but its parts add to {sums.known[worst]:.10g}"
        if is_serious.any():
            problems.add(where, what, _remedy(subtotal))
        notes.append(
            Note("total_differs", f"{where}: {what}. The parts were used.", float(gap[worst]), is_warning=True)
        )
    return notes


def _remedy(subtotal: Subtotal) -> str:
    remedy = "Add the missing parts, or correct the figure."
    if subtotal.whole != TOTAL or subtotal.also:
        return f"{remedy} Or delete the total."
    return f"{remedy} If the file has only some of the parts, set `where: {{{subtotal.dim}: {{not: Total}}}}`."


def rounding_base(counts: Floats) -> float:
    """3, 5, 10... for rounded counts, 1 for whole numbers, 0.01 for two decimal places, and so on."""
    values = np.unique(counts[counts > 0][:200_000])
    for base in BASES:
        if len(values) * np.log(base) > -np.log(CHANCE) and not (values % base).any():
            return float(base)
    for places in range(7):
        if np.allclose(values, values.round(places), rtol=1e-13, atol=0):
            return float(10.0**-places)
    return 0.0
