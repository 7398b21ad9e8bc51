"""Rates for life tables and projections, from the years up to a base year."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.arrays import Floats, Ints, ratio
from ravenstein.errors import listing
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.lifetables import LifeTable, from_rates, from_transitions
from ravenstein.pipeline.demography import Demography, Events
from ravenstein.pipeline.migration_events import Migration, MigrationEvents
from ravenstein.projection import Rates
from ravenstein.projection.cohort_component import aged

WINDOW_YEARS = 5
HISTORY_YEARS = 20
FEWEST_YEARS = 6


@dataclass(frozen=True, eq=False)
class Schedule:
    """Annual rates by age at the event, and by cohort: by age at the end of a step."""

    by_age: Floats
    by_cohort: Floats


class BaseRates:
    """Each kind of event is averaged over its own latest `window` years up to `year`."""

    def __init__(self, grid: Demography, migration: MigrationEvents, year: int, window: int = WINDOW_YEARS) -> None:
        self.grid, self.migration, self.year, self.window = grid, migration, year, window
        self.people = grid.people_near(year, year)
        self.used: dict[str, list[int]] = {}

    def has(self, *kinds: str) -> bool:
        return all(any(year <= self.year for year in self.grid.years_of(kind)) for kind in kinds)

    def _recent(self, kind: str, years: Iterable[int]) -> list[int]:
        known = [year for year in years if year <= self.year]
        self.used[kind] = sorted(year for year in known if year > max(known) - self.window)
        return self.used[kind]

    def vital(self, kind: str) -> list[Events]:
        return [self.grid.events(kind, year, self.year) for year in self._recent(kind, self.grid.years_of(kind))]

    def exposure(self, events: Events, by_cohort: bool) -> Floats:
        """Person-years: the mean of the populations at the period's ends, or the one there is."""
        end = self.grid.people_near(events.year, self.year)
        start = self.grid.populations.get(events.year - events.interval) if events.year <= self.year else None
        if by_cohort:
            start = np.concatenate([0 * end[:, :1], end[:, 1:]], axis=1) if start is None else aged(start)
        years = (end if start is None else (start + end) / 2) * events.interval * events.covered[:, None, None, None]
        return years if events.counts.shape[3] > 1 else years.sum(axis=3, keepdims=True)

    def schedule(self, periods: Iterable[Events], origins: Ints | None = None, mothers: bool = False) -> Schedule:
        """`origins` gives each row's zone, for counts by corridor."""
        grid, sums, is_cohort = self.grid, list[Floats](), True
        for each in periods:
            is_cohort &= each.age_at == "end" and each.interval == grid.width and not mothers
            parts = [each.at_event(grid.ages), self.exposure(each, False), each.counts, self.exposure(each, True)]
            sums = [total + part for total, part in zip(sums, parts, strict=True)] if sums else parts
        if not sums:
            none = np.zeros((len(self.people) if origins is None else len(origins), *self.people.shape[1:3], 1))
            return Schedule(none, none)

        def rates(counts: Floats, years: Floats) -> Floats:
            years = years[:, :, :1] if mothers else years
            if origins is not None:
                return ratio(counts, years[origins])
            if (years == 0).any():
                grid.notes[
                    "Where a zone has no people of some age, or no events at all, it takes the national rate."
                ] = None
            return np.where(years > 0, ratio(counts, years), ratio(counts.sum(axis=0), years.sum(axis=0)))

        by_age = rates(*sums[:2])
        return Schedule(by_age, rates(*sums[2:]) if is_cohort else self._cohort_means(by_age))

    def _cohort_means(self, by_age: Floats) -> Floats:
        """A cohort spends half of a step in each of two ages; the open group's own members stay in it."""
        people = self.people.sum(axis=(0, 2, 3))
        younger = np.full(len(people), 0.5)
        younger[0], younger[-1] = 0, 0.5 * ratio(people[-2], people[-2:].sum())
        return np.asarray(by_age + younger[:, None, None] * (np.roll(by_age, 1, axis=1) - by_age))

    def _vital_schedule(self, kind: str) -> Schedule:
        schedule = self.schedule(self.vital(kind), mothers=kind == "births")
        level = self._level(kind, schedule.by_age)
        return Schedule(schedule.by_age * level, schedule.by_cohort * level)

    def _level(self, kind: str, rates: Floats | None = None) -> float:
        """A mean lags a trend. If one year has been the better guide to the next, rates start from the last's level."""
        years = [year for year in self.grid.years_of(kind) if year <= self.year][-HISTORY_YEARS:]
        if self.window == 1 or len(years) < FEWEST_YEARS:
            return 1.0
        levels = np.zeros(len(years))
        for place, each in enumerate(self.grid.events(kind, year, self.year) for year in years):
            people = self.exposure(each, False)[:, :, : 1 if kind == "births" else None]
            levels[place] = ratio(each.counts.sum(), each.interval if rates is None else (rates * people).sum())
        means = np.array([levels[max(0, end - self.window) : end].mean() for end in range(2, len(years))])
        if np.abs(levels[2:] - levels[1:-1]).sum() >= np.abs(levels[2:] - means).sum():
            return 1.0
        self.grid.notes[
            f"{kind.capitalize()} start from the level of {years[-1]}, as one year has predicted the next better than a"
            " mean has."
        ] = None
        return float(ratio(levels[-1], levels[-len(self.used[kind]) :].mean(), otherwise=1.0))

    @cached_property
    def mortality(self) -> Schedule:
        return self._vital_schedule("deaths")

    @cached_property
    def fertility(self) -> Floats:
        return self._vital_schedule("births").by_age

    @cached_property
    def flows(self) -> list[Migration]:
        periods = self.migration.periods
        years = self._recent("flows", periods)
        self.used["flows"] = years = [year for year in years if periods[year] == periods[years[-1]]]
        # A large table is estimated for the latest year alone, to stay within memory.
        if len(self.migration.corridors) * self.people[0].size * len(years) > 100_000_000:
            self.used["flows"] = years = years[-1:]
        return [self.migration.of(year, self.year) for year in years]

    @cached_property
    def moves(self) -> Schedule:
        return self._with_infants(self.schedule((each.moves for each in self.flows), self.migration.corridors.first))

    def _with_infants(self, schedule: Schedule) -> Schedule:
        """Where their flows are missing, children move at their mothers' rate for their half of a step."""
        if not self.flows or any(each.moves.counts[:, 0].any() for each in self.flows) or not self.has("births"):
            return schedule
        self.grid.notes[
            "Flows of the youngest are missing, so children born in a step move half as often as their mothers."
        ] = None
        births = (self.fertility * self.people[:, :, :1]).sum(axis=(0, 2, 3))
        mothers = np.einsum("cae,a->ce", schedule.by_age[:, :, 0], ratio(births, births.sum()))[:, None]
        by_age, by_cohort = schedule.by_age.copy(), schedule.by_cohort.copy()
        by_age[:, 0] += mothers * (0.5 if by_age[:, 0].any() else 1)
        by_cohort[:, 0] = mothers
        return Schedule(by_age, by_cohort)

    def _annual_counts(self, periods: list[Events]) -> Floats:
        """Arrivals by cohort."""
        if not periods:
            return np.zeros((1, 1, 1, 1))
        is_cohort = all(each.age_at == "end" and each.interval == self.grid.width for each in periods)
        years = np.sum([each.interval * each.covered for each in periods], axis=0)
        counts = ratio(
            np.sum([each.counts if is_cohort else each.at_event(self.grid.ages) for each in periods], axis=0),
            years[:, None, None, None],
        )
        if not years.all():
            people = self.people.sum(axis=(1, 2, 3))
            counts[years == 0] = np.multiply.outer(
                people[years == 0], ratio(counts.sum(axis=0), people[years > 0].sum())
            )
            self.grid.notes["Zones missing from a source of arrivals take the rate of the others."] = None
        if counts.shape[3] < self.people.shape[3]:
            counts = counts * (self.people + 1e-9) / (self.people + 1e-9).sum(axis=3, keepdims=True)
        return np.asarray(counts if is_cohort else (counts + aged(counts)) / 2)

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
            departures=self._with_infants(self.schedule(each.departures for each in self.flows)).by_cohort,
            arrivals=self._annual_counts([each.arrivals for each in self.flows]),
        )

    def pooled(self, rates: Floats, rows: Ints | slice = slice(None), mothers: bool = False) -> Floats:
        """Rates [row, age, sex] of all ethnic groups together."""
        people = (self.people[:, :, :1] if mothers else self.people) + 1e-9
        return np.asarray(
            rates[..., 0]
            if rates.shape[3] == 1
            else (rates * (people / people.sum(axis=3, keepdims=True))[rows]).sum(axis=3)
        )

    @cached_property
    def life_table_deaths(self) -> Floats:
        """Death rates [zone, age, sex], of which the open group's must be above zero."""
        deaths = self.pooled(self.mortality.by_age).copy()
        if not deaths[:, -1].all():
            weights = membership(self.grid.ages)[-1] * standards.survivors()
            fallback = deaths[:, -1].mean() or weights @ standards.death_rates() / weights.sum()
            deaths[:, -1] = np.where(deaths[:, -1] > 0, deaths[:, -1], fallback)
            self.grid.notes[
                "Where the open age group has no deaths, life tables give it the mean rate of all zones, or a standard"
                " one."
            ] = None
        return deaths

    def _survivors_per_person_at_risk(self) -> Floats:
        """[zone, cohort, sex]. Transitions count survivors, but a cohort's mean size counts half its deaths too."""
        shares = np.ones(self.people.shape[:3])
        if all(each.moves.year - each.moves.interval in self.grid.populations for each in self.flows):
            shares[:, 1:] -= self.grid.width / 2 * self.pooled(self.mortality.by_cohort)[:, 1:]
        return shares.clip(min=0.1)

    def life_table(
        self, sex: int, mortality: Floats | float = 1.0, migration: Floats | float = 1.0, exponential: bool = False
    ) -> LifeTable:
        """Multipliers are [zone, age]."""
        pairs, width = self.migration.corridors, self.grid.width
        is_long = (
            any(each.moves.measure == "transitions" and each.moves.interval == width > 1 for each in self.flows)
            and not exponential
        )
        moves = np.zeros((len(self.grid.ages), *pairs.shape))
        by_corridor = self.pooled(self.moves.by_cohort if is_long else self.moves.by_age, pairs.first)
        if is_long:
            by_corridor = by_corridor / self._survivors_per_person_at_risk()[pairs.first]
        moves[:, pairs.second, pairs.first] = by_corridor[:, :, sex].T
        moves *= np.broadcast_to(migration, self.people.shape[:2]).T[:, None, :]
        deaths = (self.life_table_deaths[:, :, sex] * np.maximum(mortality, 1e-6)).T
        if is_long:
            return from_transitions(deaths, moves * width, width)
        return from_rates(deaths, moves, np.full(len(deaths), float(width)), "exponential" if exponential else "linear")

    def description(self) -> list[str]:
        sources = [f"{kind} of {listing(years)}" if years else f"no {kind}" for kind, years in self.used.items()]
        return [f"Rates for {self.year} rest on {'; '.join(sources)}.", *self.grid.notes]
