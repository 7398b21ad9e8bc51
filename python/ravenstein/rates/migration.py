"""Estimated flows on the grid of the populations."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, ratio
from ravenstein.balancing import Pairs
from ravenstein.estimation import YearEstimate
from ravenstein.estimation import evidence as dims
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.frames import positions
from ravenstein.grid import GROUP, SEX, ZONE
from ravenstein.harmonising import regroup, single_years, standards
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events, with_ages_mapped

# Past this many cells, every ethnic group shares one set of corridor rates.
BY_GROUP_CELLS = 30_000_000


@dataclass(frozen=True, eq=False)
class Migration:
    """Flows by corridor among the zones with people, and by zone to and from all others."""

    moves: Events
    departures: Events
    arrivals: Events


class MigrationEvents:
    """`infant_shares` are, by year, the infants that a census misses, as a share of its youngest group."""

    def __init__(
        self,
        grid: Demography,
        given: FlowEvidence | None = None,
        age_at: str = "event",
        infant_shares: dict[int, float] | None = None,
    ) -> None:
        self.grid, self.given, self.age_at, self.infant_shares = grid, given, age_at, infant_shares or {}
        self.periods = given.measures if given else {}
        self._origins, self._destinations = _corridor_ends(given, grid.zones)
        self.is_inside = (self._origins >= 0) & (self._destinations >= 0)
        self.corridors = Pairs(
            dims.CORRIDOR,
            (dims.ORIGIN, dims.DESTINATION),
            self._origins[self.is_inside],
            self._destinations[self.is_inside],
            (len(grid.zones), len(grid.zones)),
        )
        self._estimators: dict[int, tuple[frozenset[str], Callable[[int], YearEstimate]]] = {}

    def interval(self, year: int) -> int:
        return int(self.periods[year].partition("-")[0])

    def of(self, year: int, latest: int) -> Migration:
        """A year's flows, as estimated from nothing later than `latest`."""
        flows = self._events(year, latest, dims.CORRIDOR)
        moves = flows if self.is_inside.all() else replace(flows, counts=flows.counts[self.is_inside])
        return Migration(moves, self._external(flows, self._origins), self._external(flows, self._destinations))

    def totals(self, year: int, latest: int) -> tuple[Events, Events]:
        """Each zone's out- and in-flows, external zones' included."""
        assert self.given is not None
        outward, inward = (self._events(year, latest, end) for end in (dims.ORIGIN, dims.DESTINATION))
        rows = positions(pd.Series(self.grid.zones), self.given.space.labels[dims.ORIGIN])
        return replace(outward, counts=outward.counts[rows]), replace(inward, counts=inward.counts[rows])

    def _external(self, flows: Events, near_ends: Ints) -> Events:
        """By the zone at the near end, the flows whose far end is outside the grid."""
        totals = np.zeros((len(self.grid.zones), *flows.counts.shape[1:]))
        crossing = ~self.is_inside & (near_ends >= 0)
        np.add.at(totals, near_ends[crossing], flows.counts[crossing])
        return replace(flows, counts=totals)

    def _events(self, year: int, latest: int, by: str) -> Events:
        flows, ages, has_sexes = self._estimated(year, latest, by)
        flows = self._by_grid_ages(flows, ages, latest)
        flows = self._with_infants(flows, year)
        if not has_sexes:
            flows = self._split_by_sex(flows, year, latest)
        if len(self.grid.groups) > flows.shape[GROUP]:
            self.grid.notes.add("Every ethnic group has the same rates of internal migration.")
        measure = self.periods[year].split()[-1]
        return Events(year, self.interval(year), self.age_at, flows, np.ones(len(self.grid.zones)), measure)

    def _estimated(self, year: int, latest: int, by: str) -> tuple[Floats, list[AgeGroup], bool]:
        """Flows [by, age, sex, group] in the detail that the evidence has; their ages; and whether they have sexes."""
        assert self.given is not None
        space = self.given.space
        informed, estimate = self._estimator(latest)
        detail = [dim for dim in (dims.AGE, dims.SEX, dims.ETHNIC) if dim in informed and self._suits_the_grid(dim)]
        shape = [space.sizes[dim] if dim in detail else 1 for dim in (dims.AGE, dims.SEX, dims.ETHNIC)]
        flows = estimate(year).margin(by, *detail).reshape(space.sizes[by], *shape)
        sexes = list(space.labels[dims.SEX])
        if dims.SEX in detail and sexes != self.grid.sexes:
            flows = flows[:, :, [sexes.index(sex) for sex in self.grid.sexes]]
        labels = space.labels[dims.AGE] if dims.AGE in detail else ["all"]
        return flows, [AgeGroup.from_label(str(label)) for label in labels], dims.SEX in detail

    def _estimator(self, latest: int) -> tuple[frozenset[str], Callable[[int], YearEstimate]]:
        """The dimensions that any table had by `latest`, and the estimates made then. Only the last asked is kept."""
        assert self.given is not None
        if latest not in self._estimators:
            estimator = self.given.as_of(latest)
            informed = self.given.space.plain(dim for table in estimator.evidence for dim in table.dims)
            self._estimators = {latest: (informed, lru_cache(maxsize=2)(estimator.estimate))}
        return self._estimators[latest]

    def _suits_the_grid(self, dim: str) -> bool:
        assert self.given is not None
        space = self.given.space
        if dim == dims.SEX:
            return set(self.grid.sexes) <= set(space.labels[dim])
        if dim == dims.ETHNIC:
            is_small = bool(np.prod(space.shape(space.dims)) <= BY_GROUP_CELLS)
            return is_small and list(space.labels[dim]) == self.grid.groups
        return True

    def _by_grid_ages(self, flows: Floats, published: list[AgeGroup], latest: int) -> Floats:
        grid = self.grid
        if published == grid.ages:
            return flows
        if len(published) == 1 and len(grid.ages) > 1:
            grid.notes.add("Flows have no ages, so they were given a standard schedule.")
        people = single_years(grid.people_near(latest, latest).sum(axis=(ZONE, SEX, GROUP)), grid.ages)
        shares = regroup(np.eye(len(published)), published, grid.ages, people * standards.migration_rates())
        return with_ages_mapped(flows, shares)

    def _with_infants(self, flows: Floats, year: int) -> Floats:
        if not self.infant_shares.get(year) or not flows[:, 0].any():
            return flows
        self.grid.notes.add("Infant migrants, whom the census misses, were added to the youngest group.")
        by_age = np.ones(len(self.grid.ages))
        by_age[0] += self.infant_shares[year]
        return flows * by_age[:, None, None]

    def _split_by_sex(self, flows: Floats, year: int, latest: int) -> Floats:
        grid = self.grid
        if grid.sexes == ["all"]:
            return flows
        if len(grid.sexes) == 1:
            grid.notes.add("Flows have no sexes and the population has one, which was given half of them.")
            return flows / 2
        grid.notes.add("Flows have no sexes, so both have the same rates.")
        by_age_and_sex = grid.people_near(year, latest).sum(axis=(ZONE, GROUP))
        return flows * ratio(by_age_and_sex, by_age_and_sex.sum(axis=1, keepdims=True))[:, :, None]


def _corridor_ends(given: FlowEvidence | None, zones: list[str]) -> tuple[Ints, Ints]:
    """The `positions` among `zones` of each corridor's origin and destination."""
    if given is None or given.space.pairs is None:
        return np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64)
    places = positions(pd.Series(given.space.labels[dims.ORIGIN]), zones)
    return places[given.space.pairs.first], places[given.space.pairs.second]
