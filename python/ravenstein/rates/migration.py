"""Each year's estimated flows, in the ages that they have, with what they cover."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, total_by
from ravenstein.balancing import Pairs, Space, Table
from ravenstein.estimation import evidence as dims
from ravenstein.estimation.estimator import YearFlows
from ravenstein.estimation.evidence import CORRIDOR, DESTINATION, ORIGIN
from ravenstein.estimation.flow_evidence import FlowHistory
from ravenstein.frames import age_groups, pivot, positions
from ravenstein.grid import GROUP, TRACE, ZONE, summed_like
from ravenstein.harmonising import standards
from ravenstein.harmonising.grids import usual_width
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import AT_EVENT, Events, Profile, Timing, band_weights, spread, with_ages_mapped

PROFILE_YEARS = 5

# Past this many cells, every ethnic group shares one set of corridor rates.
BY_GROUP_CELLS = 30_000_000
_DETAIL = (dims.AGE, dims.SEX, dims.ETHNIC)


class Sum(NamedTuple):
    """Some `rows` of the estimate's margin `by` one dimension, counting only the cells `among` these masks."""

    by: str
    rows: Ints
    among: tuple[Table, ...] = ()


@dataclass(frozen=True, eq=False)
class Migration:
    """By zone, the flows to and from other zones, and to and from outside. `moves` is by corridor, if rows are."""

    moved_out: Floats
    moved_in: Floats
    departures: Floats
    arrivals: Floats
    moves: Floats | None


class FlowRows:
    """A row runs between two places: the zones, then `outside` for all external zones, then `pool`.

    A small system has a row for each corridor. A large one `is_pooled`: each zone has one row of all its moves to
    the others, which ends in the pool, and one of all its moves from them. `sums` make the rows from an estimate.
    """

    def __init__(self, space: Space | None, zones: list[str], is_pooled: bool) -> None:
        self.outside = len(zones)
        self.pool = len(zones) + 1
        self.place_count = len(zones) + 2
        self.is_pooled = is_pooled and space is not None
        self.zone_positions = positions(pd.Series(zones), space.labels[ORIGIN] if space else zones)
        places = np.full(space.sizes[ORIGIN] if space else len(zones), self.outside)
        places[self.zone_positions] = np.arange(len(zones))
        first, second = (places[space.pairs.first], places[space.pairs.second]) if space and space.pairs else _NONE
        is_between_zones = (first != self.outside) & (second != self.outside)
        self.corridor_positions = np.flatnonzero(is_between_zones)
        self.corridors = Pairs(
            CORRIDOR, (ORIGIN, DESTINATION), first[is_between_zones], second[is_between_zones], (len(zones), len(zones))
        )
        if self.is_pooled:
            self.sums, self.origins, self.destinations = self._through_pool(places)
        else:
            kept = np.flatnonzero((first != self.outside) | (second != self.outside))
            self.sums = [Sum(CORRIDOR, kept)]
            self.origins = first[kept]
            self.destinations = second[kept]
        self.is_inside = (self.origins != self.outside) & (self.destinations != self.outside)

    def _through_pool(self, places: Ints) -> tuple[Sequence[Sum], Ints, Ints]:
        zones = np.arange(self.outside)
        is_zone = places != self.outside
        sums = []
        origins = []
        destinations = []
        for far_end, is_there in ((self.pool, is_zone), (self.outside, ~is_zone)):
            if is_there.any():
                sums.append(Sum(ORIGIN, self.zone_positions, (Table(DESTINATION, is_there),)))
                sums.append(Sum(DESTINATION, self.zone_positions, (Table(ORIGIN, is_there),)))
                origins += [zones, np.full(len(zones), far_end)]
                destinations += [np.full(len(zones), far_end), zones]
        return sums, np.concatenate(origins), np.concatenate(destinations)

    def at_risk(self, by_zone: Floats, fixed: Floats) -> Floats:
        """By place. Those at risk outside are unknown: against a `fixed` nation, their rate is a mean of numbers."""
        return np.concatenate([by_zone, fixed.sum(axis=ZONE, keepdims=True), by_zone.sum(axis=ZONE, keepdims=True)])

    def by_zone(self, places: Ints, flows: Floats) -> Floats:
        return total_by(places, flows, self.place_count)[: self.outside]

    def split(self, flows: Floats) -> Migration:
        inside = self.is_inside
        crossing = ~self.is_inside
        moves = flows if inside.all() else flows[inside]
        return Migration(
            moved_out=self.by_zone(self.origins[inside], moves),
            moved_in=self.by_zone(self.destinations[inside], moves),
            departures=self.by_zone(self.origins[crossing], flows[crossing]),
            arrivals=self.by_zone(self.destinations[crossing], flows[crossing]),
            moves=None if self.is_pooled else moves,
        )


_NONE = np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64)


@dataclass(frozen=True, eq=False)
class FlowAges:
    """`profiles` has whole_id, year, direction, zone_code, sex, age_from, age_stop and flow, in each table's own ages.

    The direction is 'out', 'in', or 'all' for a national table. Without `profiles`, flows have the study's ages.
    """

    grid: Demography
    profiles: pd.DataFrame | None

    def known_bands(self, bands: list[AgeGroup], latest: int) -> list[AgeGroup]:
        """The study's `bands`, joined where no table up to `latest` divides them."""
        return known_bands(self.profiles, bands, latest)

    def zones_band_starts(self, bands: list[AgeGroup], latest: int) -> Ints:
        """The grid's ages at which some table by zone starts a band. Inside those, the spread is only a guess."""
        if self.profiles is None:
            return self.grid.starts_of([AgeGroup(0, 1), *bands])
        cuts = _cuts(self.profiles[self.profiles["direction"] != "all"], latest)
        return self.grid.starts_of([AgeGroup(cut, cut + 1) for cut in sorted(cuts | {0}) if cut < standards.YEARS])

    def finer_than(self, bands: list[AgeGroup], ends: dict[str, Ints], year: int, latest: int) -> list[Profile]:
        """In each direction, the finest table that divides any of `bands`. `ends` has each direction's places."""
        if self.profiles is None:
            return []
        dividing = {age.start for age in self.grid.ages} - {bound for band in bands for bound in band}
        known = self.profiles[self.profiles["year"] <= latest]
        found = []
        for direction, places in ends.items():
            tables = [rows for _, rows in known[known["direction"] == direction].groupby("whole_id")]
            finer = [rows for rows in tables if dividing & set(rows["age_from"].unique())]
            if finer:
                finest = min(finer, key=lambda rows: usual_width(age_groups(rows)))
                found.append(Profile(places, self._on_grid(finest, direction, year)))
        return found

    def _on_grid(self, rows: pd.DataFrame, direction: str, year: int) -> Floats:
        """[place, age, sex, 1], pooled over the table's years nearest to `year`. Places are those of `FlowRows`."""
        grid = self.grid
        bands = age_groups(rows)
        nearest = sorted(rows["year"].unique(), key=lambda other: abs(other - year))[:PROFILE_YEARS]
        rows = rows[rows["year"].isin(nearest)]
        sexes = grid.sexes if set(grid.sexes) <= set(rows["sex"].unique()) else ["all"]
        places = ["all"] if direction == "all" else [*grid.zones, "all", "pool"]
        rows = rows.assign(
            sex=rows["sex"] if sexes != ["all"] else "all",
            zone_code=rows["zone_code"].where(rows["zone_code"].isin(grid.zones), "all"),
        )
        counts = pivot(rows, "flow", zone_code=places, age_from=[band.start for band in bands], sex=sexes)[..., None]
        weights = band_weights(bands, grid.ages, grid.by_single_years, standards.migration_rates())
        nation = grid.populations[grid.year].sum(axis=ZONE, keepdims=True) + TRACE
        return spread(counts, weights, summed_like(nation, counts))


def known_bands(profiles: pd.DataFrame | None, bands: list[AgeGroup], latest: int) -> list[AgeGroup]:
    if profiles is None:
        return bands
    cuts = _cuts(profiles, latest) | {bands[0].start}
    bounds = [band.start for band in bands if band.start in cuts]
    return [AgeGroup(start, stop) for start, stop in pairwise([*bounds, bands[-1].stop])]


def _cuts(profiles: pd.DataFrame, latest: int) -> set[int]:
    return {bound for band in age_groups(profiles[profiles["year"] <= latest]) for bound in band}


@dataclass(frozen=True, eq=False)
class BandedFlows:
    """A year's flows, whose axis of ages runs over `bands`."""

    events: Events
    bands: list[AgeGroup]


class _Known(NamedTuple):
    """What was known by some year: the dimensions that any table had, and the estimates made then."""

    space: Space
    bands: list[AgeGroup]
    informed: frozenset[str]
    estimate: Callable[[int], YearFlows]


class MigrationEvents:
    """`rows` says which flows are kept apart: see `FlowRows`, which is also what `is_pooled` is for.

    `infant_shares` are, by year, the infants that a census misses, as a share of its youngest group. `age_profiles`
    are for `FlowAges`.
    """

    def __init__(
        self,
        grid: Demography,
        given: FlowHistory | None = None,
        age_at: str = "event",
        infant_shares: dict[int, float] | None = None,
        age_profiles: pd.DataFrame | None = None,
        is_pooled: bool = False,
    ) -> None:
        self.grid = grid
        self.given = given
        self.age_at = age_at
        self.infant_shares = infant_shares or {}
        self.periods = given.measures if given else {}
        self.rows = FlowRows(given.space if given else None, grid.zones, is_pooled)
        self.corridors = self.rows.corridors
        self.ages = FlowAges(grid, age_profiles)
        self._known: dict[int, _Known] = {}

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

    def of(self, year: int, latest: int) -> BandedFlows:
        """A year's flows by row, as estimated from nothing later than `latest`."""
        return self._banded(year, latest, self.rows.sums)

    def by_corridor(self, year: int, latest: int, groups: int = 1) -> Floats:
        """[corridor, group]: a year's flows between zones."""
        estimate = self._known_by(latest).estimate(year)
        flows = estimate.margin(dims.CORRIDOR, dims.ETHNIC)[self.rows.corridor_positions]
        return flows if groups > 1 else flows.sum(axis=1, keepdims=True)

    def totals(self, year: int, latest: int) -> tuple[Events, Events]:
        """Each zone's out- and in-flows on the grid, external zones' included."""
        people = self.grid.people_near(year, latest) + TRACE
        outward, inward = (
            self._banded(year, latest, [Sum(end, self.rows.zone_positions)]) for end in (dims.ORIGIN, dims.DESTINATION)
        )
        return self._on_grid(outward, people), self._on_grid(inward, people.sum(axis=ZONE, keepdims=True))

    def weights(self, bands: list[AgeGroup], timing: Timing) -> Floats:
        return band_weights(
            bands, self.grid.ages, self.grid.by_single_years, timing.standard(standards.migration_rates())
        )

    def _on_grid(self, flows: BandedFlows, people: Floats) -> Events:
        events = flows.events
        weights = self.weights(flows.bands, flows.events.timing)
        counts = spread(events.counts, weights, people.sum(axis=GROUP, keepdims=True))
        covered = with_ages_mapped(events.mask, weights)[..., 0] > 0
        return replace(events, counts=counts, covered=covered.astype(float))

    def _banded(self, year: int, latest: int, sums: Sequence[Sum]) -> BandedFlows:
        """Flows [row, band, sex, group] in the detail that the evidence has."""
        space, bands, informed, estimate = self._known_by(latest)
        detail = [dim for dim in _DETAIL if dim in informed and self._suits_the_grid(dim)]
        shape = [space.sizes[dim] if dim in detail else 1 for dim in _DETAIL]
        flows = np.concatenate(
            [estimate(year).margin(by, *detail, among=among).reshape(-1, *shape)[rows] for by, rows, among in sums]
        )
        covered = np.concatenate([self._covered(estimate(year), by, among, detail)[rows] for by, rows, among in sums])
        if dims.SEX in detail:
            sexes = [list(space.labels[dims.SEX]).index(sex) for sex in self.grid.sexes]
            flows = flows[:, :, sexes]
            covered = covered[:, :, sexes]
        else:
            flows = self._of_grid_sexes(flows)
        bands = bands if dims.AGE in detail else [AgeGroup.from_label("all")]
        flows = self._with_infants(flows, year)
        measure = self.periods[year].split()[-1]
        has_model_ages = len(bands) == 1 < len(self.grid.ages)
        return BandedFlows(
            Events(year, self.interval(year), self.age_at, flows, covered, measure, has_model_ages), bands
        )

    def _covered(self, estimate: YearFlows, by: str, among: Sequence[Table], detail: list[str]) -> Floats:
        """[by, band, sex]: 1 where the controls speak for any of the flows that the cell sums."""
        space = estimate.space
        kept = space.ordered([by, *(dim for dim in detail if dim != dims.ETHNIC)])
        shape = [space.sizes[dim] if dim in kept else 1 for dim in (by, dims.AGE, dims.SEX)]
        if not estimate.covered:
            return np.broadcast_to(1.0, shape)
        return np.asarray(space.margin([*estimate.covered, *among], kept).reshape(shape) > 0, dtype=float)

    def _known_by(self, latest: int) -> "_Known":
        """Only the last that was asked for is kept."""
        assert self.given is not None
        if latest not in self._known:
            # A band that only a later table divides was split by that table, which must not be seen yet.
            bands = self.ages.known_bands(self.bands, latest)
            known = self.given.known_in(latest, None if bands == self.bands else bands)
            informed = frozenset(dim for dim, first_year in self.given.known_from.items() if first_year <= latest)
            self._known = {latest: _Known(known.space, bands, informed, lru_cache(maxsize=8)(known.estimate))}
        return self._known[latest]

    def _suits_the_grid(self, dim: str) -> bool:
        assert self.given is not None
        space = self.given.space
        if dim == dims.SEX:
            return set(self.grid.sexes) <= set(space.labels[dim])
        if dim == dims.ETHNIC:
            cells = len(self.rows.origins) * np.prod(self.grid.shape[1:])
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
