"""Estimated flows on the grid of the populations."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Pairs
from ravenstein.estimation import YearEstimate
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.harmonising import regroup, single_years, standards
from ravenstein.pipeline.demography import Demography, Events
from ravenstein.pipeline.evidence import FlowEvidence
from ravenstein.pipeline.frames import positions

# Past this many cells, every ethnic group shares one set of corridor rates.
BY_GROUP_CELLS = 30_000_000


@dataclass(frozen=True, eq=False)
class Migration:
    """Flows by corridor among the zones with people, and by zone to and from all others."""

    moves: Events
    departures: Events
    arrivals: Events


class MigrationEvents:
    def __init__(
        self, grid: Demography, given: FlowEvidence | None, age_at: str, infant_shares: dict[int, float]
    ) -> None:
        """`infant_shares` are, by year, the infants that a census misses, as a share of its youngest group."""
        self.grid, self.given, self.age_at, self.infant_shares = grid, given, age_at, infant_shares
        count, none = len(grid.zones), np.zeros(0, dtype=np.int64)
        self.ends = (none, none)
        if given is not None and given.space.pairs is not None:
            place = positions(pd.Series(given.space.labels[ORIGIN]), grid.zones)
            self.ends = place[given.space.pairs.first], place[given.space.pairs.second]
        self.is_inside = (self.ends[0] >= 0) & (self.ends[1] >= 0)
        self.corridors = Pairs(
            CORRIDOR, (ORIGIN, DESTINATION), self.ends[0][self.is_inside], self.ends[1][self.is_inside], (count, count)
        )
        self.periods = {each.year: each.measure for each in given.evidence if each.use == "control"} if given else {}
        self._estimators: dict[int, tuple[frozenset[str], Callable[[int], YearEstimate]]] = {}

    def interval(self, year: int) -> int:
        return int(self.periods[year].partition("-")[0])

    def of(self, year: int, latest: int) -> Migration:
        """A year's flows, as estimated from nothing later than `latest`."""
        flows = self._events(year, latest, CORRIDOR)

        def external(end: int) -> Events:
            totals, rows = (
                np.zeros((len(self.grid.zones), *flows.counts.shape[1:])),
                ~self.is_inside & (self.ends[end] >= 0),
            )
            np.add.at(totals, self.ends[end][rows], flows.counts[rows])
            return replace(flows, counts=totals)

        return Migration(
            flows if self.is_inside.all() else replace(flows, counts=flows.counts[self.is_inside]),
            external(0),
            external(1),
        )

    def totals(self, year: int, latest: int) -> tuple[Events, Events]:
        """Each zone's out- and in-flows, external zones' included."""
        assert self.given is not None
        outward, inward = (self._events(year, latest, end) for end in (ORIGIN, DESTINATION))
        rows = positions(pd.Series(self.grid.zones), self.given.space.labels[ORIGIN])
        return replace(outward, counts=outward.counts[rows]), replace(inward, counts=inward.counts[rows])

    def _events(self, year: int, latest: int, lead: str) -> Events:
        assert self.given is not None
        grid, space = self.grid, self.given.space
        if latest not in self._estimators:
            estimator = self.given.as_of(latest)
            self._estimators = {
                latest: (
                    space.plain(dim for each in estimator.evidence for dim in each.dims),
                    lru_cache(maxsize=2)(estimator.estimate),
                )
            }
        known, estimate = self._estimators[latest]
        by_group = (
            ETHNIC in known
            and list(space.labels[ETHNIC]) == grid.groups
            and np.prod(space.shape(space.dims)) <= BY_GROUP_CELLS
        )
        by_sex = SEX in known and set(grid.sexes) <= set(space.labels[SEX])
        dims = (lead, *(dim for dim, wanted in ((AGE, AGE in known), (SEX, by_sex), (ETHNIC, by_group)) if wanted))
        flows = (
            estimate(year)
            .margin(*dims)
            .reshape([space.sizes[dim] if dim in dims else 1 for dim in (lead, AGE, SEX, ETHNIC)])
        )
        if by_sex and list(space.labels[SEX]) != grid.sexes:
            flows = flows[:, :, [list(space.labels[SEX]).index(sex) for sex in grid.sexes]]
        flows = self._by_grid_ages(
            flows, [AgeGroup.from_label(str(each)) for each in (space.labels[AGE] if AGE in dims else ["all"])], latest
        )
        if self.infant_shares.get(year) and flows[:, 0].any():
            flows = flows * np.append(1 + self.infant_shares[year], np.ones(len(grid.ages) - 1))[:, None, None]
            grid.notes["Infant migrants, whom the census misses, were added to the youngest group."] = None
        if grid.sexes in (["female"], ["male"]) and not by_sex:
            flows = flows / 2
            grid.notes["Flows have no sexes and the population has one, which was given half of them."] = None
        if len(grid.sexes) > flows.shape[2]:
            people = grid.people_near(year, latest).sum(axis=(0, 3))
            flows = flows * ratio(people, people.sum(axis=1, keepdims=True))[:, :, None]
            grid.notes["Flows have no sexes, so both have the same rates."] = None
        if len(grid.groups) > flows.shape[3]:
            grid.notes["Every ethnic group has the same rates of internal migration."] = None
        return Events(
            year, self.interval(year), self.age_at, flows, np.ones(len(grid.zones)), self.periods[year].split()[-1]
        )

    def _by_grid_ages(self, flows: Floats, own: list[AgeGroup], latest: int) -> Floats:
        grid = self.grid
        if own != grid.ages:
            people = single_years(grid.people_near(latest, latest).sum(axis=(0, 2, 3)), grid.ages)
            shares = regroup(np.eye(len(own)), own, grid.ages, people * standards.migration_rates())
            flows = np.einsum("case,ab->cbse", flows, shares, optimize=True)
            if len(own) == 1 < len(grid.ages):
                grid.notes["Flows have no ages, so they were given a standard schedule."] = None
        return flows
