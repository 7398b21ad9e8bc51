"""Whether margins agree where they overlap, and whether any table can meet them."""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.result import BalancingError, MarginCell, describe
from ravenstein.balancing.space import Space
from ravenstein.balancing.table import Table

SLACK = 1e-9
CHUNK_CELLS = 2_000_000


def overlaps(space: Space, table: Table, others: Sequence[Table]) -> list[Table]:
    """What each of `others` says about the dimensions that it shares with `table`."""
    return [space.total(other, space.shared(table.dims, other.dims)) for other in others]


def require_agreement(space: Space, margins: Sequence[Table], allowance: float) -> None:
    for position, margin in enumerate(margins):
        for earlier in overlaps(space, margin, margins[:position]):
            totals = space.total(margin, earlier.dims).values
            excess = np.nan_to_num(np.abs(totals - earlier.values) - SLACK * np.maximum(totals, earlier.values))
            if excess.max(initial=0) > allowance:
                at = int(excess.argmax())
                raise BalancingError(
                    f"For {describe(space.cell(earlier.dims, at))}, '{earlier.name}' adds to "
                    f"{earlier.values.flat[at]:.10g} but '{margin.name}' adds to {totals.flat[at]:.10g}. "
                    "Correct one, or pass reconcile=True to scale later margins to earlier ones."
                )


def unreachable_cell(
    space: Space, seeds: Sequence[Table], margins: Sequence[Table], allowance: float
) -> MarginCell | None:
    """A margin cell that asks for more than the cells open to it can hold; `fitted` is that most."""
    open_cells = [seed.with_values(seed.values > 0) for seed in seeds]
    open_cells += [margin.with_values(margin.values != 0) for margin in margins if not margin.values.all()]
    for margin, most in _ceilings(space, open_cells, margins):
        excess = np.nan_to_num(margin.values * (1 - SLACK) - most)
        if excess.max(initial=0) > allowance:
            at = int(excess.argmax())
            cell = space.cell(margin.dims, at)
            return MarginCell(margin.name, cell, float(margin.values.flat[at]), float(most.flat[at]))
    return None


def _ceilings(space: Space, open_cells: list[Table], margins: Sequence[Table]) -> Iterator[tuple[Table, Floats]]:
    for margin in margins:
        yield margin, np.where(space.margin(open_cells, margin.dims) > 0, np.inf, 0)
    # A cell holds no more than the cells of another margin that it touches. Dimensions outside the
    # two margins are summed only if a seed has them, which can loosen the bound but never breaks it.
    for margin, other in permutations(margins, 2):
        inside = space.plain(margin.dims + other.dims)
        if np.isnan(other.values).any() or any(not space.plain(mask.dims) <= inside for mask in open_cells):
            continue
        repeats = math.prod(len(labels) for dim, labels in space.labels.items() if dim not in inside)
        if space.pairs is None or inside >= set(space.pairs.ends):
            yield margin, space.margin([*open_cells, other], margin.dims) / repeats


def proves_infeasible(
    space: Space, factors: Sequence[Table], margins: Sequence[Table], steps: Sequence[Floats]
) -> bool:
    """Farkas' lemma on the log scalings of a stalled sweep.

    A table meeting the margins would have sum(target x step) = sum(cell x its summed steps), which
    cannot exceed the total times the largest summed step of an open cell.
    """
    totals = [float(margin.values.sum()) for margin in margins if not np.isnan(margin.values).any()]
    if not totals:
        return False
    gain = sum(float(np.nansum(margin.values * step)) for margin, step in zip(margins, steps, strict=True))
    terms = [Table(margin.dims, step) for margin, step in zip(margins, steps, strict=True)]
    return gain - totals[0] * _largest_open_sum(space, terms, factors) > SLACK * totals[0]


def _largest_open_sum(space: Space, terms: list[Table], factors: Sequence[Table]) -> float:
    """The largest sum of `terms` in any cell that no factor makes zero. It takes a few rows at a time, for memory."""
    dims = space.ordered(dim for factor in factors for dim in factor.dims)
    barriers = [factor.with_values(np.where(factor.values > 0, 0, -np.inf)) for factor in factors]
    spread = [space.spread(term, dims) for term in terms + barriers]
    row_count, *row_shape = space.shape(dims)
    rows_at_once = max(1, CHUNK_CELLS // math.prod(row_shape))

    def largest_from(start: int) -> float:
        rows = slice(start, start + rows_at_once)
        return float(np.max(sum(term if len(term) == 1 else term[rows] for term in spread)))

    return max(largest_from(start) for start in range(0, row_count, rows_at_once))
