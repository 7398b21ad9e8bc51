"""How far the ethnic mix of a flow may be from its estimate, in a year that has no table of it.

A flow m that is a share p of its corridor's adds (1 - p) noise + (1 - p)^2 misfit m to the square of its half-width.
So where there are two groups, they are as unsure as each other, in people. `misfit` grows with the reach r, which is
the years past the nearest table, or between two tables a and b years away, a b / (a + b). Corridors wander apart, which
adds a variance in proportion to r, and the nation's mix follows an unknown trend, which adds one in proportion to r^2.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.arrays import Floats, ratio, sample_of
from ravenstein.balancing import Space
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.evidence import CORRIDOR, DESTINATION, ETHNIC, ORIGIN, Evidence
from ravenstein.estimation.intervals import NORMAL_VARIANCE, IntervalModel, covering, distance

# The standard deviation of the yearly trend in the log odds of a group's national share of moves, unless it has been
# faster; and the part of that which is left where populations by group steer the estimate.
# docs/methods/ethnic_groups.md says how the first was chosen.
NATIONAL_PACE = 0.12
LEFT_WITH_POPULATIONS = 0.5
# With one table there is no change to measure. People move in families, and the table has its own noise.
ASSUMED_CHANGE = IntervalModel(4 * NORMAL_VARIANCE, NORMAL_VARIANCE * 0.1**2)
# A table of the same year that counts something else is as good as one this many years away.
LEAST_REACH = 0.5
FAR_YEARS = 5
PLACES = {CORRIDOR, ORIGIN, DESTINATION}


def reach(year: int, years: Collection[int]) -> float:
    before = min((year - known for known in years if known <= year), default=None)
    after = min((known - year for known in years if known >= year), default=None)
    if before is None or after is None:
        return float(before or after or 0)
    return float(ratio(before * after, before + after))


@dataclass(frozen=True, eq=False)
class GroupDrift:
    space: Space
    evidence: Sequence[Evidence]
    composition: Composition | None = None

    def is_carried(self, year: int) -> bool:
        """Whether the year's groups come from other years, or from a count of something else."""
        return bool(self._tables) and not any(PLACES & set(table.dims) for table in self._own_tables(year))

    def model(self, year: int) -> IntervalModel:
        if not self.is_carried(year):
            return IntervalModel(0.0, 0.0)
        by_place = {table.year for table in self._tables if PLACES & set(table.dims)}
        local = max(reach(year, by_place), LEAST_REACH) if by_place else 2 * FAR_YEARS
        years = {table.year for table in self._tables}
        national = 0.0 if self._own_tables(year) else self._national_pace * max(reach(year, years), LEAST_REACH)
        if min(years) < year < max(years):
            # A steady trend is interpolated exactly. Only a bend in it is missed, and that by half as much.
            national /= 2
        if self._is_steered(year):
            national *= LEFT_WITH_POPULATIONS
        yearly = self._local_change or ASSUMED_CHANGE
        # Half of the noise in two tables is a year's own. The other half is smoothed, and returns as a table ages.
        noise = yearly.noise * min(0.5 + local / (4 * FAR_YEARS), 1)
        return IntervalModel(noise, yearly.misfit * local + NORMAL_VARIANCE * national**2)

    def added(self, year: int, flows: Floats) -> Floats:
        """To the square of each half-width, for `flows` whose first axis is of places and last of groups."""
        model = self.model(year)
        within = tuple(range(1, flows.ndim - 1))
        by_group = flows.sum(axis=within, keepdims=True)
        others = 1 - ratio(by_group, by_group.sum(axis=-1, keepdims=True))
        return np.asarray(others * model.noise + others**2 * model.misfit * flows)

    def is_far(self, year: int) -> bool:
        """From every table by group, of flows or of people."""
        years = [table.year for table in self._tables]
        return bool(years) and not self._is_steered(year) and min(abs(year - known) for known in years) > FAR_YEARS

    @property
    def is_measured(self) -> bool:
        return self._local_change is not None

    @cached_property
    def _tables(self) -> list[Evidence]:
        if self.space.sizes[ETHNIC] == 1:
            return []
        return [table for table in self.evidence if ETHNIC in table.dims and np.nansum(table.counts) > 0]

    def _own_tables(self, year: int) -> list[Evidence]:
        measures = {table.measure for table in self.evidence if table.year == year and table.use == "control"}
        return [table for table in self._tables if table.year == year and table.measure in measures]

    def _is_steered(self, year: int) -> bool:
        """Populations by group say how the mix has changed only if there is one near the year, and an older."""
        counted = self.composition.populations if self.composition else {}
        return len(counted) > 1 and min(counted) - 2 <= year <= max(counted) + 2

    @cached_property
    def _pair(self) -> tuple[Floats, Floats, int] | None:
        """The last two tables by place of the fullest series, as [cell, group], and the years between them."""
        by_place = [table for table in self._tables if PLACES & set(table.dims)]
        for later in sorted(by_place, key=lambda table: (CORRIDOR in table.dims, table.year), reverse=True):
            if series := [table for table in by_place if table.dims == later.dims and table.year < later.year]:
                earlier = max(series, key=lambda table: table.year)
                first, second = (
                    table.table(self.space).values.reshape(-1, self.space.sizes[ETHNIC]) for table in (earlier, later)
                )
                is_in_both = (first.sum(axis=1) > 0) & (second.sum(axis=1) > 0)
                if is_in_both.any():
                    return first[is_in_both], second[is_in_both], later.year - earlier.year
        return None

    @cached_property
    def _national_pace(self) -> float:
        if self._pair is None:
            return NATIONAL_PACE
        first, second, years = self._pair
        then, now = (table.sum(axis=0) + 1 for table in (first, second))
        changes = np.log(now / (now.sum() - now) / (then / (then.sum() - then)))
        return max(NATIONAL_PACE, float(np.average(np.abs(changes), weights=now)) / years)

    @cached_property
    def _local_change(self) -> IntervalModel | None:
        """The noise in two tables, and a year's misfit: from how the later differs from the earlier, at its totals."""
        if self._pair is None:
            return None
        first, second, years = self._pair
        carried = first + 0.5 * first.sum(axis=0) / first.sum()
        for _ in range(20):
            carried = carried * ratio(second.sum(axis=0), carried.sum(axis=0))
            carried *= ratio(second.sum(axis=1), carried.sum(axis=1))[:, None]
        others = (1 - carried / second.sum(axis=1, keepdims=True)).clip(min=1e-6)
        size = (carried * others).ravel()
        distances = (distance(carried, second) / np.sqrt(others)).ravel()
        cells = sample_of(len(size), 100_000)
        model = covering(size[cells], distances[cells])
        return IntervalModel(model.noise, model.misfit / years)
