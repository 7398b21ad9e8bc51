"""Rates for life tables and projections, from the years up to a base year."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.arrays import Floats, Ints, ratio
from ravenstein.errors import listing
from ravenstein.grid import AGE, GROUP, SEX, WITHIN_ZONE, ZONE, mothers, shares_along
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.lifetables import LifeTable, LifeTableRates
from ravenstein.projection import Rates
from ravenstein.projection.cohort_component import aged
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events
from ravenstein.rates.migration import Migration, MigrationEvents

WINDOW_YEARS = 5
HISTORY_YEARS = 20
FEWEST_YEARS = 6
# Past this many cells in the window, only its latest year's flows are estimated, to stay within memory.
MOST_FLOW_CELLS = 100_000_000


@dataclass(frozen=True, eq=False)
class Schedule:
    """Annual rates by age at the event, and by cohort: by age at the end of a step."""

    by_age: Floats
    by_cohort: Floats


class BaseRates:
    """rate = sum of events / sum of person-years, each kind over its own latest `window` years up to `year`."""

    def __init__(self, grid: Demography, migration: MigrationEvents, year: int, window: int = WINDOW_YEARS) -> None:
        self.grid, self.migration, self.year, self.window = grid, migration, year, window
        self.people = grid.people_near(year, year)
        self.used: dict[str, list[int]] = {}

    def has(self, *kinds: str) -> bool:
        return all(any(year <= self.year for year in self.grid.years_of(kind)) for kind in kinds)

    def vital(self, kind: str) -> list[Events]:
        return [self.grid.events(kind, year, self.year) for year in self._recent(kind, self.grid.years_of(kind))]

    @cached_property
    def mortality(self) -> Schedule:
        return self._vital_schedule("deaths")

    @cached_property
    def fertility(self) -> Floats:
        """Births per woman a year, by her age and the child's sex."""
        rates = self._by_age(self.vital("births"), of_mothers=True)
        return rates * self._level("births", rates)

    @cached_property
    def flows(self) -> list[Migration]:
        """The window's flows that have the measure of the latest."""
        periods = self.migration.periods
        years = self._recent("flows", periods)
        years = [year for year in years if periods[year] == periods[years[-1]]]
        if len(self.migration.corridors) * self.people[0].size * len(years) > MOST_FLOW_CELLS:
            years = years[-1:]
        self.used["flows"] = years
        return [self.migration.of(year, self.year) for year in years]

    @cached_property
    def moves(self) -> Schedule:
        periods = [flows.moves for flows in self.flows]
        return self._with_infants(self._schedule(periods, self.migration.corridors.first))

    @cached_property
    def cohort_rates(self) -> Rates:
        return Rates(
            step_years=self.grid.width,
            corridors=self.migration.corridors,
            moves=self.moves.by_cohort,
            mortality=self.mortality.by_cohort,
            fertility=self.fertility,
            emigration=self._vital_schedule("emigration").by_cohort,
            immigrants=self._annual_counts(self.vital("immigration")) * self._level("immigration"),
            departures=self._with_infants(self._schedule([flows.departures for flows in self.flows])).by_cohort,
            arrivals=self._annual_counts([flows.arrivals for flows in self.flows]),
        )

    @cached_property
    def life_table_deaths(self) -> Floats:
        """Death rates [zone, age, sex], of which the open group's must be above zero."""
        deaths = self.pooled(self.mortality.by_age).copy()
        if not deaths[:, -1].all():
            weights = membership(self.grid.ages)[-1] * standards.survivors()
            fallback = deaths[:, -1].mean() or weights @ standards.death_rates() / weights.sum()
            deaths[:, -1] = np.where(deaths[:, -1] > 0, deaths[:, -1], fallback)
            self.grid.notes.add(
                "Where the open age group has no deaths, life tables give it the mean rate of all zones, or a standard"
                " one."
            )
        return deaths

    @cached_property
    def life_table_rates(self) -> LifeTableRates:
        """Transitions as long as an age group is wide are used as they are, and anything else as moves."""
        width, corridors = self.grid.width, self.migration.corridors
        periods = [flows.moves for flows in self.flows]
        if width == 1 or not any(period.measure == "transitions" and period.interval == width for period in periods):
            return self.life_table_moves
        transitions = self.pooled(self.moves.by_cohort, corridors.first)
        transitions = transitions / self._survivors_per_person_at_risk()[corridors.first]
        return LifeTableRates(width, corridors, self.life_table_deaths, transitions, are_transitions=True)

    @cached_property
    def life_table_moves(self) -> LifeTableRates:
        corridors = self.migration.corridors
        moves = self.pooled(self.moves.by_age, corridors.first)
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
        sources = [f"{kind} of {listing(years)}" if years else f"no {kind}" for kind, years in self.used.items()]
        return [f"Rates for {self.year} rest on {'; '.join(sources)}.", *sorted(self.grid.notes)]

    def _recent(self, kind: str, years: Iterable[int]) -> list[int]:
        known = [year for year in years if year <= self.year]
        self.used[kind] = sorted(year for year in known if year > max(known) - self.window)
        return self.used[kind]

    def _person_years(self, events: Events, by_cohort: bool = False) -> Floats:
        """n (P(start) + P(end)) / 2, or n P where there is one population."""
        end = self.grid.people_near(events.year, self.year)
        start = self.grid.populations.get(events.year - events.interval)
        if by_cohort and start is None:
            start = end.copy()
            start[:, 0] = 0
        elif by_cohort and start is not None:
            start = aged(start)
        people = end if start is None else (start + end) / 2
        years = people * events.interval * events.covered[:, None, None, None]
        return years if events.counts.shape[GROUP] > 1 else years.sum(axis=GROUP, keepdims=True)

    def _rates(self, counts: Floats, person_years: Floats, origins: Ints | None) -> Floats:
        if origins is not None:
            return ratio(counts, person_years[origins])
        if (person_years == 0).any():
            self.grid.notes.add(
                "Where a zone has no people of some age, or no events at all, it takes the national rate."
            )
        national = ratio(counts.sum(axis=ZONE), person_years.sum(axis=ZONE))
        return np.where(person_years > 0, ratio(counts, person_years), national)

    def _by_age(self, periods: Sequence[Events], origins: Ints | None = None, of_mothers: bool = False) -> Floats:
        if not periods:
            rows = len(self.people) if origins is None else len(origins)
            return np.zeros((rows, len(self.grid.ages), len(self.grid.sexes), 1))
        counts = _total(period.at_event(self.grid.ages) for period in periods)
        person_years = _total(self._person_years(period) for period in periods)
        return self._rates(counts, mothers(person_years) if of_mothers else person_years, origins)

    def _schedule(self, periods: Sequence[Events], origins: Ints | None = None) -> Schedule:
        """`origins` gives each row's zone, for counts by corridor."""
        by_age = self._by_age(periods, origins)
        if not periods or not self._are_by_cohort(periods):
            return Schedule(by_age, self._cohort_means(by_age))
        counts = _total(period.counts for period in periods)
        person_years = _total(self._person_years(period, by_cohort=True) for period in periods)
        return Schedule(by_age, self._rates(counts, person_years, origins))

    def _are_by_cohort(self, periods: Sequence[Events]) -> bool:
        return all(period.age_at == "end" and period.interval == self.grid.width for period in periods)

    def _cohort_means(self, by_age: Floats) -> Floats:
        """A cohort spends half of a step in each of two ages; the open group's own members stay in it."""
        people = self.people.sum(axis=(ZONE, SEX, GROUP))
        share_younger = np.full(len(people), 0.5)
        share_younger[0] = 0
        share_younger[-1] = 0.5 * ratio(people[-2], people[-2:].sum())
        return np.asarray(by_age + share_younger[:, None, None] * (np.roll(by_age, 1, axis=AGE) - by_age))

    def _vital_schedule(self, kind: str) -> Schedule:
        schedule = self._schedule(self.vital(kind))
        level = self._level(kind, schedule.by_age)
        return Schedule(schedule.by_age * level, schedule.by_cohort * level)

    def _level(self, kind: str, rates: Floats | None = None) -> float:
        """A mean lags a trend. If one year has been the better guide to the next, rates start from the last's level."""
        years = [year for year in self.grid.years_of(kind) if year <= self.year][-HISTORY_YEARS:]
        if self.window == 1 or len(years) < FEWEST_YEARS:
            return 1.0
        levels = np.array([self._level_in(kind, year, rates) for year in years])
        means = np.array([levels[max(0, end - self.window) : end].mean() for end in range(2, len(years))])
        if np.abs(levels[2:] - levels[1:-1]).sum() >= np.abs(levels[2:] - means).sum():
            return 1.0
        self.grid.notes.add(
            f"{kind.capitalize()} start from the level of {years[-1]}, as one year has predicted the next better than a"
            " mean has."
        )
        return float(ratio(levels[-1], levels[-len(self.used[kind]) :].mean(), otherwise=1.0))

    def _level_in(self, kind: str, year: int, rates: Floats | None) -> float:
        """A year's events over those that `rates` would give; or, with no rates, its events a year."""
        events = self.grid.events(kind, year, self.year)
        if rates is None:
            return float(events.counts.sum() / events.interval)
        person_years = self._person_years(events)
        at_risk = mothers(person_years) if kind == "births" else person_years
        return float(ratio(events.counts.sum(), (rates * at_risk).sum()))

    def _with_infants(self, schedule: Schedule) -> Schedule:
        """Where their flows are missing, children move at their mothers' rate for their half of a step."""
        if not self.flows or any(flows.moves.counts[:, 0].any() for flows in self.flows) or not self.has("births"):
            return schedule
        self.grid.notes.add(
            "Flows of the youngest are missing, so children born in a step move half as often as their mothers."
        )
        births = (self.fertility * mothers(self.people)).sum(axis=(ZONE, SEX, GROUP))
        mothers_rate = np.einsum("cae,a->ce", schedule.by_age[:, :, 0], ratio(births, births.sum()))[:, None]
        by_age, by_cohort = schedule.by_age.copy(), schedule.by_cohort.copy()
        by_age[:, 0] += mothers_rate * (0.5 if by_age[:, 0].any() else 1)
        by_cohort[:, 0] = mothers_rate
        return Schedule(by_age, by_cohort)

    def _annual_counts(self, periods: Sequence[Events]) -> Floats:
        """Arrivals a year, by cohort."""
        if not periods:
            return np.zeros((1, 1, 1, 1))
        is_by_cohort = self._are_by_cohort(periods)
        years = _total(period.interval * period.covered for period in periods)
        counts = _total(period.counts if is_by_cohort else period.at_event(self.grid.ages) for period in periods)
        counts = ratio(counts, years[:, None, None, None])
        if not years.all():
            people = self.people.sum(axis=WITHIN_ZONE)
            per_person = ratio(counts.sum(axis=ZONE), people[years > 0].sum())
            counts[years == 0] = np.multiply.outer(people[years == 0], per_person)
            self.grid.notes.add("Zones missing from a source of arrivals take the rate of the others.")
        if counts.shape[GROUP] < len(self.grid.groups):
            counts = counts * shares_along(self.people, GROUP)
        return np.asarray(counts if is_by_cohort else (counts + aged(counts)) / 2)

    def _survivors_per_person_at_risk(self) -> Floats:
        """[zone, cohort, sex]. Transitions count survivors, but a cohort's mean size counts half its deaths too."""
        shares = np.ones(self.people.shape[:GROUP])
        if all(flows.moves.year - flows.moves.interval in self.grid.populations for flows in self.flows):
            shares[:, 1:] -= self.grid.width / 2 * self.pooled(self.mortality.by_cohort)[:, 1:]
        return shares.clip(min=0.1)


def _total(arrays: Iterable[Floats]) -> Floats:
    return np.asarray(sum(arrays))
