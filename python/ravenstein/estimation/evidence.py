"""What the estimator is given: one table per source and year, and the settings."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.balancing import Pairs, Space, Table
from ravenstein.balancing.table import Dims

CORRIDOR = "corridor"
ORIGIN = "origin"
DESTINATION = "destination"
AGE = "age"
SEX = "sex"
ETHNIC = "ethnic_group"


def flow_space(
    zones: Sequence[str],
    ages: Sequence[str] = ("all",),
    sexes: Sequence[str] = ("all",),
    ethnic_groups: Sequence[str] = ("all",),
    corridors: tuple[Ints, Ints] | None = None,
) -> Space:
    """The five dimensions. `corridors` lists origin and destination positions; by default all off the diagonal."""
    origins, destinations = corridors or np.nonzero(~np.eye(len(zones), dtype=bool))
    pairs = Pairs(CORRIDOR, (ORIGIN, DESTINATION), origins, destinations, (len(zones), len(zones)))
    return Space({ORIGIN: zones, DESTINATION: zones, AGE: ages, SEX: sexes, ETHNIC: ethnic_groups}, pairs)


@dataclass(frozen=True)
class Settings:
    smoothing: Literal["auto", "none"] = "auto"
    extrapolation: Literal["damped", "geometric", "hold"] = "damped"
    sex_adjustment: tuple[AgeGroup, ...] = ()


@dataclass(frozen=True, eq=False)
class Evidence:
    """One source's counts for one year, stored sparsely: a cell that is not listed is zero.

    `positions` index the flattened table over `dims`, and a NaN count is a suppressed cell. `covers`
    holds masks, zero where the source says nothing. Lower `rank` wins. `rounding` is the base that
    counts were rounded to, and `merged` how many published cells went into each of these.
    """

    source: str
    year: int
    dims: Dims
    positions: Ints
    counts: Floats
    use: Literal["control", "pattern"] = "control"
    measure: str = "moves"
    rank: int = 0
    covers: tuple[Table, ...] = ()
    is_estimated: Bools | None = None
    rounding: float = 0.0
    merged: float = 1.0

    @classmethod
    def of(
        cls,
        space: Space,
        table: Table,
        year: int,
        use: Literal["control", "pattern"],
        measure: str = "moves",
        rank: int = 0,
    ) -> "Evidence":
        """From a dense table, whose diagonal is dropped."""
        table = space.conform(table)
        positions = np.flatnonzero(table.values)
        return cls(table.name, year, table.dims, positions, table.values.ravel()[positions], use, measure, rank)

    def table(self, space: Space) -> Table:
        """The dense table, NaN where it is suppressed or does not cover."""
        values = np.zeros(space.shape(self.dims))
        values.reshape(-1)[self.positions] = self.counts
        for mask in self.covers:
            if not mask.values.all():
                values = np.where(space.spread(mask, self.dims) > 0, values, np.nan)
        return Table(self.dims, values, name=self.source)


@dataclass(frozen=True)
class Adjustment:
    """Something that the estimator changed, filled or assumed. `amount` is in the source's units."""

    step: str
    source: str
    detail: str
    amount: float = 0.0
    largest_change: float = 0.0
