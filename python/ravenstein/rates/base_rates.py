"""Rates for life tables and projections, from the years up to a base year.

1. Pool each kind of event over its latest years, where it is covered, and borrow for the rest (`pooling`).
2. Apply those rates by age to one step of the past (`reference`), and give its events to cohorts (`timing`, `placing`).
3. Find the rates at which the projection's own step gives back those events (`replay`).
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, Ints, any_along, ratio
from ravenstein.errors import listing, year_runs
from ravenstein.grid import AGE, GROUP, SEX, TRACE, WITHIN_ZONE, ZONE, mothers, shares_along
from ravenstein.lifetables import LifeTable, LifeTableRates
from ravenstein.projection import Rates
from ravenstein.projection.step import aged
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import AT_EVENT, Events
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.pooling import CorridorPool, PooledRates, pooled_vital_rates
from ravenstein.rates.replay import ReferenceStep, StepEvents, replaying_rates
from ravenstein.rates.step_events import StepBuilder
from ravenstein.rates.window import WINDOW_YEARS, Window, latest_level

KINDS = ("births", "deaths", "immigration", "emigration", "flows")

# Events further than this from every population are warned of.
NEAR_YEARS = 2
# Borrowed cells are warned of where they hold more than this share of a zone's events. A few tiny ones are usual.
WARNED_SHARE = 0.02


@dataclass(frozen=True, eq=False)
class Schedule:
    """Annual rates by age at the event, and by cohort: by age at the end of a step."""

    by_age: Floats
    by_cohort: Floats


class BaseRates:
    """Each kind of event over its own latest `window` years up to `year`, using nothing from after `latest`."""

    def __init__(
        self,
        grid: Demography,
        migration: MigrationEvents,
        year: int,
        window: int | Window = WINDOW_YEARS,
        latest: int | None = None,
    ) -> None:
        self.grid = grid
        self.migration = migration
        self.year = year
        self.window = window if isinstance(window, Window) else Window(window)
        self.latest = latest or year
        self.people = grid.people_near(year, self.latest)
        self.used: dict[str, list[int]] = {}
        self._pooled: dict[str, PooledRates] = {}

    def has(self, *kinds: str) -> bool:
        return all(self.window.kept(self.grid.years_of(kind, self.year)) for kind in kinds)

    def vital(self, kind: str) -> list[Events]:
        """Each zone's latest periods: a zone whose source stops early keeps its own last years."""
        first_years = np.full(len(self.grid.zones), -np.inf)
        periods = []
        for year in reversed(self.window.kept(self.grid.years_of(kind, self.year))):
            if year < first_years.min():
                break
            for period in self.grid.vital.periods(kind, year, self.latest):
                is_latest = np.isinf(first_years) & period.mask.any(axis=WITHIN_ZONE)
                first_years[is_latest] = self.window.first_year(kind, year)
                covered = period.covered * (year >= first_years)[:, None, None]
                if covered.any():
                    periods.append(replace(period, covered=covered))
        self.used[kind] = sorted({period.year for period in periods})
        return periods

    def pooled_rates(self, kind: str) -> PooledRates:
        """Of 'flows', or of a vital kind."""
        if kind not in self._pooled:
            self._pooled[kind] = self._flow_rates() if kind == "flows" else self._vital_rates(kind)
            warn_of_gaps(self.grid, self.migration, kind, self._pooled[kind], self.used[kind], self.latest)
        return self._pooled[kind]

    def by_age(self, kind: str) -> Floats:
        """Rates by age at the event. Those of flows are for the corridors between zones."""
        pooled = self.pooled_rates(kind)
        if kind != "flows":
            return self._at_event(pooled)
        inside = self.migration.rows.is_inside
        return self._at_event(replace(pooled, rates=pooled.rates[inside]), self.migration.corridors.first)

    def is_assumed(self, kind: str, by_cohort: bool = False) -> Bools:
        """[row, age, sex]: the rates that were borrowed, or whose ages are a standard schedule's."""
        pooled = self.pooled_rates(kind)
        is_assumed = pooled.is_assumed[self.migration.rows.is_inside] if kind == "flows" else pooled.is_assumed
        if not by_cohort or kind == "births" or not is_assumed.any():
            return is_assumed
        is_reached = self._builder.to_cohorts(kind) > 0
        return np.asarray(np.einsum("zas,ac->zcs", is_assumed, is_reached))

    @cached_property
    def mortality(self) -> Schedule:
        return Schedule(self.by_age("deaths"), self.cohort_rates.mortality)

    @cached_property
    def moves(self) -> Schedule:
        return Schedule(self.by_age("flows"), self.cohort_rates.moves)

    @cached_property
    def fertility(self) -> Floats:
        """Births per woman a year, by her age and the child's sex."""
        return self.by_age("births")

    @cached_property
    def flow_years(self) -> list[int]:
        """The window's years of flows that have the measure of the latest."""
        years = self.window.flow_years(self.migration.periods, self.year)
        self.used["flows"] = years
        return years

    @cached_property
    def cohort_rates(self) -> Rates:
        step, events = self._step
        by_corridor = np.zeros((len(self.migration.corridors), 1))
        if self.migration.rows.is_pooled:
            groups = events.flows.moved_out.shape[GROUP]
            by_corridor = by_corridor + sum(
                self.migration.by_corridor(year, self.latest, groups) for year in self.flow_years
            )
        return replaying_rates(step, events, self.fertility, self.migration.corridors, by_corridor)

    @cached_property
    def life_table_deaths(self) -> Floats:
        """Death rates [zone, age, sex]."""
        return self.pooled(self.by_age("deaths"))

    @cached_property
    def life_table_rates(self) -> LifeTableRates:
        """Transitions as long as an age group is wide are used as they are, and anything else as moves."""
        width = self.grid.width
        corridors = self.migration.corridors
        measures = {self.migration.periods[year] for year in self.flow_years}
        if width == 1 or measures != {f"{width}-year transitions"}:
            return self.life_table_moves
        step, events = self._step
        assert events.flows.moves is not None
        initial, births, deaths, moves = (
            counts.sum(axis=GROUP) for counts in (aged(step.start), events.births, events.deaths, events.flows.moves)
        )
        transitions = ratio(moves, np.maximum(initial + births - deaths, (initial + births) / 10)[corridors.first])
        # Those born in the period were at risk for half of it.
        transitions[:, 0] *= 2
        return LifeTableRates(width, corridors, self.life_table_deaths, transitions / width, are_transitions=True)

    @cached_property
    def life_table_moves(self) -> LifeTableRates:
        corridors = self.migration.corridors
        moves = self.pooled(self.by_age("flows"), corridors.first)
        return LifeTableRates(self.grid.width, corridors, self.life_table_deaths, moves)

    def life_table(self, sex: int, exponential: bool = False) -> LifeTable:
        if exponential:
            return self.life_table_moves.table(sex, form="exponential")
        return self.life_table_rates.table(sex)

    def pooled(self, rates: Floats, origins: Ints | None = None, of_mothers: bool = False) -> Floats:
        """Rates [row, age, sex] of all ethnic groups together. `origins` gives each corridor's zone."""
        if rates.shape[GROUP] == 1:
            return rates[..., 0]
        shares = shares_along(mothers(self.people) if of_mothers else self.people, GROUP)
        return np.asarray((rates * (shares if origins is None else shares[origins])).sum(axis=GROUP))

    def description(self) -> list[str]:
        sources = [
            f"{kind} of {year_runs(years)}" if years else f"no {kind}" for kind, years in sorted(self.used.items())
        ]
        return [f"Rates for {self.year} rest on {'; '.join(sources)}.", *sorted(self.grid.notes)]

    @cached_property
    def _builder(self) -> StepBuilder:
        return StepBuilder(self.migration, {kind: self.pooled_rates(kind) for kind in KINDS}, self.latest)

    @cached_property
    def _step(self) -> tuple[ReferenceStep, StepEvents]:
        return self._builder.events_of(ReferenceStep.ending_by(self.grid, self.year, self.window))

    def _vital_rates(self, kind: str) -> PooledRates:
        pooled = pooled_vital_rates(self.grid, kind, self.vital(kind), self.latest)
        level = latest_level(self.grid, kind, self._at_event(pooled), self.window, self.year)
        return replace(pooled, rates=pooled.rates * level)

    def _flow_rates(self) -> PooledRates:
        if not self.flow_years:
            none = np.zeros((len(self.migration.rows.origins), *self.grid.shape[AGE:GROUP], 1))
            return PooledRates(self.grid, AT_EVENT, none, none[..., 0] > 0, np.zeros(len(none), dtype=bool))
        births = None
        if self.has("births"):
            births = (self.fertility * mothers(self.people)).sum(axis=(ZONE, SEX, GROUP))
        return CorridorPool(self.migration, self.flow_years, self.latest).rates(births)

    def _at_event(self, pooled: PooledRates, origins: Ints | slice = slice(None)) -> Floats:
        start = self.grid.people_near(self.year - max(pooled.timing.years, 1), self.latest) + TRACE
        own, at_event = (
            timing.mean_people(start, self.people + TRACE, self.grid.width) for timing in (pooled.timing, AT_EVENT)
        )
        return pooled.at_event(own, at_event, origins)


def warn_of_gaps(
    grid: Demography, migration: MigrationEvents, kind: str, pooled: PooledRates, years: Sequence[int], latest: int
) -> None:
    if not years:
        return
    if kind != "immigration" and (apart := min(grid.years_from_people(year, latest) for year in years)) > NEAR_YEARS:
        grid.warnings.add(
            f"{kind.capitalize()} of {listing(years)} are divided by a population {apart} or more years away. Add the"
            " population of those years."
        )
    if not pooled.is_borrowed.any():
        return
    grid.notes.add(f"Where {kind} are not known, the rate is the pooled one, scaled to the zone's other ages.")
    if kind == "flows":
        _warn_of_flows(grid, migration, pooled)
    else:
        _warn_of_zones(grid, kind, pooled)


def _warn_of_zones(grid: Demography, kind: str, pooled: PooledRates) -> None:
    people = grid.fixed_people.sum(axis=GROUP)
    events = pooled.rates.mean(axis=GROUP) * (people[:, :, :1] if kind == "births" else people)
    has_none = ~any_along(~pooled.is_borrowed, (AGE, SEX))
    borrowed = (events * pooled.is_borrowed).sum(axis=(AGE, SEX))
    has_gaps = ~has_none & (borrowed > WARNED_SHARE * events.sum(axis=(AGE, SEX)))
    if has_none.any():
        grid.warnings.add(
            f"No source gives the {kind} of {_zones(grid, has_none)}. The rates of the other zones were assumed. Add"
            f" them to its {kind}, if only as totals."
        )
    if has_gaps.any():
        ages = _ages(grid, pooled.is_borrowed[has_gaps].any(axis=(ZONE, SEX)))
        grid.warnings.add(
            f"The {kind} of {_zones(grid, has_gaps)} are suppressed or missing at ages {ages}. The other zones' rates"
            " were assumed, scaled to the zone."
        )


def _warn_of_flows(grid: Demography, migration: MigrationEvents, pooled: PooledRates) -> None:
    is_known = ~pooled.is_borrowed
    known_corridors = is_known.any(axis=(AGE, SEX)).astype(float)
    rows = migration.rows
    known_by_zone = rows.by_zone(rows.origins, known_corridors) + rows.by_zone(rows.destinations, known_corridors)
    if (has_none := known_by_zone == 0).any():
        grid.warnings.add(
            f"No recent control covers the flows of {_zones(grid, has_none)}. They were assumed to be like the other"
            " zones', for their size."
        )
    has_people = grid.fixed_people.sum(axis=(ZONE, SEX, GROUP)) >= 1
    # The youngest have a rule of their own.
    if (lacks_age := ~is_known.any(axis=(ZONE, SEX)) & has_people)[1:].any():
        grid.warnings.add(
            f"No control covers flows at ages {_ages(grid, lacks_age)}. They were assumed from a standard schedule,"
            " scaled to each corridor."
        )


def _zones(grid: Demography, chosen: Bools) -> str:
    return listing([grid.name_of(zone) for zone in np.array(grid.zones)[chosen].tolist()])


def _ages(grid: Demography, chosen: Bools) -> str:
    """Runs of ages, as '0-14 and 65+'."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], chosen, [0]]))).reshape(-1, 2)
    return listing([AgeGroup(grid.ages[first].start, grid.ages[stop - 1].stop).label for first, stop in edges])
