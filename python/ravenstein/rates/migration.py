"""Each year's estimated flows, in the ages that they have, with what they cover."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, total_by
from ravenstein.balancing import Pairs
from ravenstein.estimation import YearEstimate
from ravenstein.estimation import evidence as dims
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.frames import positions
from ravenstein.grid import GROUP, TRACE, ZONE
from ravenstein.harmonising import standards
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events, with_ages_mapped
from ravenstein.rates.flow_ages import FlowAges
from ravenstein.rates.spreading import band_weights, spread
from ravenstein.rates.timing import AT_EVENT, Timing

# Past this many cells, every ethnic group shares one set of corridor rates.
BY_GROUP_CELLS = 30_000_000
_DETAIL = (dims.AGE, dims.SEX, dims.ETHNIC)


@dataclass(frozen=True, eq=False)
class Migration:
    """Flows by corridor among the zones with people, and by zone to and from all others."""

    moves: Floats
    departures: Floats
    arrivals: Floats


@dataclass(frozen=True, eq=False)
class BandedFlows:
    """A year's flows, whose axis of ages runs over `bands`."""

    events: Events
    bands: list[AgeGroup]


class MigrationEvents:
    """The rows of flows are the corridors with an end on the grid. `origins` and `destinations` give those ends.

    All that is off the grid is one more place, `outside`. `infant_shares` are, by year, the infants that a census
    misses, as a share of its youngest group. `age_profiles` are for `FlowAges`.
    """

    def __init__(
        self,
        grid: Demography,
        given: FlowEvidence | None = None,
        age_at: str = "event",
        infant_shares: dict[int, float] | None = None,
        age_profiles: pd.DataFrame | None = None,
    ) -> None:
        self.grid, self.given, self.age_at, self.infant_shares = grid, given, age_at, infant_shares or {}
        self.periods = given.measures if given else {}
        self.outside = len(grid.zones)
        origins, destinations = _corridor_ends(given, grid.zones)
        self.rows = np.flatnonzero((origins != self.outside) | (destinations != self.outside))
        self.origins, self.destinations = origins[self.rows], destinations[self.rows]
        self.is_inside = (self.origins != self.outside) & (self.destinations != self.outside)
        self.corridors = Pairs(
            dims.CORRIDOR,
            (dims.ORIGIN, dims.DESTINATION),
            self.origins[self.is_inside],
            self.destinations[self.is_inside],
            (len(grid.zones), len(grid.zones)),
        )
        self.ages = FlowAges(grid, age_profiles)
        self._estimators: dict[int, tuple[frozenset[str], Callable[[int], YearEstimate]]] = {}

    @property
    def bands(self) -> list[AgeGroup]:
        """The study's age groups, as far as flows have them."""
        labels = self.given.space.labels[dims.AGE] if self.given else ["all"]
        return [AgeGroup.from_label(str(label)) for label in labels]

    @property
    def has_sexes(self) -> bool:
        return self.given is not None and len(self.given.space.labels[dims.SEX]) > 1

    def interval(self, year: int) -> int:
        return int(self.periods[year].partition("-")[0])

    def timing(self, year: int) -> Timing:
        return AT_EVENT if self.age_at == "event" else Timing(self.interval(year))

    def split(self, flows: Floats) -> Migration:
        """Flows by row, as those between zones and those that leave or reach the grid."""
        if self.is_inside.all():
            none = np.zeros((self.outside, *flows.shape[1:]))
            return Migration(flows, none, none)
        leaves, arrives = self.destinations == self.outside, self.origins == self.outside
        departures = total_by(self.origins[leaves], flows[leaves], self.outside)
        arrivals = total_by(self.destinations[arrives], flows[arrives], self.outside)
        return Migration(flows[self.is_inside], departures, arrivals)

    def of(self, year: int, latest: int) -> BandedFlows:
        """A year's flows by row, as estimated from nothing later than `latest`."""
        return self._banded(year, latest, dims.CORRIDOR, self.rows)

    def totals(self, year: int, latest: int) -> tuple[Events, Events]:
        """Each zone's out- and in-flows on the grid, external zones' included."""
        assert self.given is not None
        rows = positions(pd.Series(self.grid.zones), self.given.space.labels[dims.ORIGIN])
        people = self.grid.people_near(year, latest) + TRACE
        nation = people.sum(axis=ZONE, keepdims=True)
        return (
            self._on_grid(self._banded(year, latest, dims.ORIGIN, rows), people),
            self._on_grid(self._banded(year, latest, dims.DESTINATION, rows), nation),
        )

    def weights(self, bands: list[AgeGroup], timing: Timing) -> Floats:
        return band_weights(
            bands, self.grid.ages, self.grid.by_single_years, timing.standard(standards.migration_rates())
        )

    def _on_grid(self, flows: BandedFlows, people: Floats) -> Events:
        events, weights = flows.events, self.weights(flows.bands, flows.events.timing)
        counts = spread(events.counts, weights, people.sum(axis=GROUP, keepdims=True))
        covered = with_ages_mapped(events.mask, weights)[..., 0] > 0
        return replace(events, counts=counts, covered=covered.astype(float))

    def _banded(self, year: int, latest: int, by: str, rows: Ints) -> BandedFlows:
        """Flows [row, band, sex, group] in the detail that the evidence has."""
        assert self.given is not None
        space, (informed, estimate) = self.given.space, self._estimator(latest)
        detail = [dim for dim in _DETAIL if dim in informed and self._suits_the_grid(dim)]
        shape = [space.sizes[dim] if dim in detail else 1 for dim in _DETAIL]
        flows = estimate(year).margin(by, *detail).reshape(space.sizes[by], *shape)[rows]
        covered = self._covered(estimate(year), by, detail)[rows]
        if dims.SEX in detail:
            sexes = [list(space.labels[dims.SEX]).index(sex) for sex in self.grid.sexes]
            flows, covered = flows[:, :, sexes], covered[:, :, sexes]
        else:
            flows = self._of_grid_sexes(flows)
        if len(self.grid.groups) > flows.shape[GROUP]:
            self.grid.notes.add("Every ethnic group has the same rates of internal migration.")
        bands = self.bands if dims.AGE in detail else [AgeGroup.from_label("all")]
        flows, measure = self._with_infants(flows, year), self.periods[year].split()[-1]
        has_model_ages = len(bands) == 1 < len(self.grid.ages)
        return BandedFlows(
            Events(year, self.interval(year), self.age_at, flows, covered, measure, has_model_ages), bands
        )

    def _covered(self, estimate: YearEstimate, by: str, detail: list[str]) -> Floats:
        """[by, band, sex]: 1 where the controls speak for any of the flows that the cell sums."""
        space = estimate.fit.space
        kept = space.ordered([by, *(dim for dim in detail if dim != dims.ETHNIC)])
        shape = [space.sizes[dim] if dim in kept else 1 for dim in (by, dims.AGE, dims.SEX)]
        if not estimate.covered:
            return np.broadcast_to(1.0, shape)
        return np.asarray(space.margin(estimate.covered, kept).reshape(shape) > 0, dtype=float)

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
            cells = len(self.rows) * np.prod(self.grid.shape[1:])
            return bool(cells <= BY_GROUP_CELLS) and list(space.labels[dim]) == self.grid.groups
        return True

    def _with_infants(self, flows: Floats, year: int) -> Floats:
        if not self.infant_shares.get(year) or not flows[:, 0].any():
            return flows
        self.grid.notes.add("Infant migrants, whom the census misses, were added to the youngest group.")
        by_age = np.ones(flows.shape[1])
        by_age[0] += self.infant_shares[year]
        return flows * by_age[:, None, None]

    def _of_grid_sexes(self, flows: Floats) -> Floats:
        """Flows that were summed over the sexes, scaled to the sexes that the grid has."""
        assert self.given is not None
        grid_count = 2 if self.grid.sexes == ["all"] else len(self.grid.sexes)
        own_sexes = list(self.given.space.labels[dims.SEX])
        if own_sexes in (["female"], ["male"]):
            self.grid.warnings.add(f"Flows are of {own_sexes[0]}s only, so the other sex was taken to move as much.")
            return flows * grid_count
        if grid_count == 1:
            self.grid.notes.add("Flows have no sexes and the population has one, which was given half of them.")
        elif self.grid.sexes != ["all"]:
            self.grid.notes.add("Flows have no sexes, so both have the same rates.")
        return flows * grid_count / 2


def _corridor_ends(given: FlowEvidence | None, zones: list[str]) -> tuple[Ints, Ints]:
    """The place among `zones` of each corridor's origin and destination; after the last, for any other."""
    if given is None or given.space.pairs is None:
        return np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64)
    places = positions(pd.Series(given.space.labels[dims.ORIGIN]), zones)
    places = np.where(places < 0, len(zones), places)
    return places[given.space.pairs.first], places[given.space.pairs.second]
