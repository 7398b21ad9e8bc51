"""What populations by ethnic group say about who moves."""

from collections.abc import Mapping

import numpy as np

from ravenstein.arrays import ratio
from ravenstein.balancing import Space, Table
from ravenstein.balancing.table import Dims
from ravenstein.estimation.evidence import ETHNIC
from ravenstein.estimation.scaling import TRACE


class Composition:
    """Populations over origin, ethnic group and perhaps age and sex, by year."""

    def __init__(self, space: Space, populations: Mapping[int, Table]) -> None:
        self.space = space
        self.populations = populations

    def shares(self, year: int, given: Dims | None = None) -> Table:
        """Each group's share of the people of each origin, age and sex, or of each cell of `given`.

        Between the years known it is interpolated, and outside them held.
        """
        years = sorted(self.populations)
        before = max((known for known in years if known <= year), default=years[0])
        after = min((known for known in years if known >= year), default=years[-1])
        weight = float(ratio(year - before, after - before))
        people = self.populations[before]
        people = people.with_values((1 - weight) * people.values + weight * self.populations[after].values)
        if given is not None:
            people = people.summed_to((*given, ETHNIC))
        # One person's worth of the national mix keeps an empty cell, or an external zone, from ruling a group out.
        nation = people.summed_to((ETHNIC,)).values
        values = people.values + nation / nation.sum() + TRACE
        return Table(people.dims, values / values.sum(axis=-1, keepdims=True), name="the population")

    def growth(self, dims: Dims, since: int, year: int) -> np.ndarray:
        """How much each group's share of the people at risk grew. Flows at a constant rate grow alike."""
        given = tuple(self.space.plain(dims))
        now = self.shares(year, given)
        return self.space.spread(now.with_values(now.values / self.shares(since, given).values), dims)
