"""What is known when a forecast is made."""

from dataclasses import dataclass, replace

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Pairs

SCALING_SWEEPS = 300
# In every array of this package, with or without periods, age comes last and the corridor or zone before it.
PLACE_AXIS = -2
AGE_AXIS = -1


@dataclass(frozen=True, eq=False)
class History:
    """`flows` is [period, corridor, age] and `populations` [period, zone, age], NaN where unknown.

    `breaks` are the years whose change from the period before is a change of source.
    """

    years: list[int]
    corridors: Pairs
    flows: Floats
    populations: Floats | None = None
    distances: Floats | None = None
    breaks: frozenset[int] = frozenset()

    def until(self, year: int) -> "History":
        count = self.years.index(year) + 1
        people = None if self.populations is None else self.populations[:count]
        return replace(self, years=self.years[:count], flows=self.flows[:count], populations=people)

    def on_latest_coverage(self) -> "History":
        """The zones of the last period, throughout: a zone with no flows at all in a period was not covered in it.

        Its corridors are filled from the period after, in step with the other corridors.
        """
        outward, inward = self.totals(self.flows.sum(axis=AGE_AXIS).T)
        is_absent = outward + inward == 0
        gaps = (is_absent[self.corridors.first] | is_absent[self.corridors.second]).T
        if not gaps.any():
            return self
        flows = np.where(gaps[-1][:, None], 0.0, self.flows)
        for period in range(len(flows) - 2, -1, -1):
            gap = gaps[period]
            level = ratio(flows[period, ~gap].sum(), flows[period + 1, ~gap].sum(), otherwise=1.0)
            flows[period, gap] = flows[period + 1, gap] * level
        return replace(self, flows=flows)

    def steps_to(self, year: int) -> float:
        """How many periods ahead `year` is, by the length of the last."""
        return (year - self.years[-1]) / (self.years[-1] - self.years[-2]) if len(self.years) > 1 else 1.0

    @property
    def has_trend(self) -> bool:
        return len(self.years) > 1 and self.years[-1] not in self.breaks

    def totals(self, flows: Floats) -> tuple[Floats, Floats]:
        """Out- and in-totals [zone, ...] of flows [corridor, ...]."""
        outward, inward = (self.corridors.total_by(end, flows) for end in self.corridors.ends)
        return outward, inward

    def population_growth(self, year: int) -> Floats | None:
        """Each zone and age's multiplier to `year`, carrying on its last change. 1 where that is unknown."""
        if self.populations is None or len(self.years) < 2 or np.isnan(self.populations[-2:].sum(axis=0)).all():
            return None
        change = ratio(np.nan_to_num(self.populations[-1]), np.nan_to_num(self.populations[-2]), otherwise=1.0)
        return np.asarray(np.where(change > 0, change, 1) ** self.steps_to(year))

    def scaled_to(self, seed: Floats, outward: Floats, inward: Floats) -> Floats:
        """`seed` [corridor, age] balanced to both totals, as nearly as it can be.

        Forecast totals need not be feasible, so unlike `balance` this always returns: the out-totals hold.
        """
        inward = inward * ratio(outward.sum(axis=PLACE_AXIS), inward.sum(axis=PLACE_AXIS))
        pairs = self.corridors
        columns = np.ones_like(inward)
        reach = pairs.matrices(seed)
        for _ in range(SCALING_SWEEPS):
            rows = ratio(outward, reach(columns, False))
            arriving = reach(rows, True)
            if np.abs(arriving * columns - inward).sum() <= 1e-7 * inward.sum():
                break
            columns = ratio(inward, arriving).clip(max=1e50)
        return np.asarray(seed * ratio(outward, reach(columns, False))[pairs.first] * columns[pairs.second])
