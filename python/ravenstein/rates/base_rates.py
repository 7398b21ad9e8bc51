"""Rates for life tables and projections, from the years up to a base year.

1. Pool each kind of event over its latest years, where it is covered, and borrow for the rest (`pooling`).
2. Apply those rates by age to one step of the past (`reference`), and give its events to cohorts (`timing`, `placing`).
3. Find the rates at which the projection's own step gives back those events (`replay`).
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ravenstein.arrays import Bools, Floats, Ints, ratio
from ravenstein.errors import year_runs
from ravenstein.grid import AGE, GROUP, SEX, TRACE, WITHIN_ZONE, ZONE, mothers, shares_along
from ravenstein.lifetables import LifeTable, LifeTableRates
from ravenstein.projection import Rates
from ravenstein.projection.cohort_component import aged
from ravenstein.rates.corridor_rates import CorridorPool
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events
from ravenstein.rates.gaps import warn_of_gaps
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.pooling import PooledRates, pooled_vital_rates
from ravenstein.rates.reference import ReferenceStep
from ravenstein.rates.replay import StepEvents, replaying_rates
from ravenstein.rates.step_events import StepBuilder
from ravenstein.rates.timing import AT_EVENT
from ravenstein.rates.trend import latest_level
from ravenstein.rates.window import WINDOW_YEARS, Window

KINDS = ("births", "deaths", "immigration", "emigration", "flows")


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
        self.grid, self.migration, self.year = grid, migration, year
        self.window = window if isinstance(window, Window) else Window(window)
        self.latest = latest or year
        self.people = grid.people_near(year, self.latest)
        self.used: dict[str, list[int]] = {}
        self._pooled: dict[str, PooledRates] = {}

    def has(self, *kinds: str) -> bool:
        return all(self.window.kept(self.grid.years_of(kind, self.year)) for kind in kinds)

    def vital(self, kind: str) -> list[Events]:
        """Each zone's latest periods: a zone whose source stops early keeps its own last years."""
        first_years, periods = np.full(len(self.grid.zones), -np.inf), []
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
        periods = self.migration.periods
        known = self.window.kept(sorted(year for year in periods if year <= self.year))
        first = self.window.first_year("flows", known[-1]) if known else self.year
        years = [year for year in known if year >= first and periods[year] == periods[known[-1]]]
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
        width, corridors = self.grid.width, self.migration.corridors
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
