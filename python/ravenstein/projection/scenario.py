"""A scenario: the keys that a user writes, and the constraints that they stand for."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, ValidationError, model_validator

from ravenstein.arrays import Floats
from ravenstein.errors import InputError, listing
from ravenstein.grid import WITHIN_ZONE, Grid
from ravenstein.households.housing import DEFAULT_WEIGHT, HousingTargets
from ravenstein.households.rates import HouseholdRates
from ravenstein.keys import AgeLabel, RateYears, Section, Year, YearsOfRates
from ravenstein.projection import constraints
from ravenstein.projection.assumptions.formation import Formation, with_formation, with_share_empty
from ravenstein.projection.assumptions.levels import Levels, VitalLevels
from ravenstein.projection.assumptions.plans import (
    Building,
    Plans,
    Sites,
    Trend,
    as_plans,
    job_targets,
    place_of,
    planned,
    too_much_demolished,
    yearly_change,
)
from ravenstein.projection.components import COMPONENTS, MIGRATION, NO_MIGRATION, Multipliers
from ravenstein.projection.constraints import AddedPeople, NationalTotals, RateChanges, Total
from ravenstein.projection.inputs import Start
from ravenstein.projection.levers import Change, Levers, as_changes, reach
from ravenstein.projection.loop import Constraint
from ravenstein.projection.zone_totals import FixedTargets, ZoneTargets, ZoneTotals

People = Annotated[float, Field(gt=0)]
# The label of rates that rest on the study's own `rate_years`.
OWN_WINDOW = "study"
Changes = Annotated[list[Change], BeforeValidator(as_changes)]
# The least and the most that each level may be.
LEVELS = {"total_fertility": (0, 12), "life_expectancy": (20, 110), "share_empty": (0, 0.9)}


class PartTotal(Section):
    """The nation's people of some ages or of one sex."""

    total: People
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None


# A tag with a bracket in it is left out of the keys that an error shows.
Dwellings = Annotated[
    Annotated[Literal["stock"], Tag("[word]")] | Annotated[list[Building], Field(min_length=1), Tag("[plans]")],
    Discriminator(lambda value: "[plans]" if isinstance(value, list) else "[word]"),
    BeforeValidator(as_plans),
]


class Scenario(Section):
    """docs/study-file.md describes the keys. Zones go by their codes or exact names, and groups by their labels."""

    name: Annotated[str, Field(min_length=1)]
    fertility: Changes = []
    mortality: Changes = []
    internal_migration: Changes = []
    immigration: Changes = []
    emigration: Changes = []
    zero_migration: bool = False
    national_totals: dict[Year, People] = {}
    national_totals_by_age: dict[Year, list[PartTotal]] = {}
    national_totals_from: str | None = None
    zone_totals: dict[str, Annotated[dict[Year, People], Field(min_length=1)]] = {}
    rates_through: Year | None = None
    in_migration: Changes = []
    dwellings: Dwellings | None = None
    housing_weight: Annotated[float, Field(ge=0, le=1)] | None = None
    group_totals: dict[Year, Annotated[dict[str, People], Field(min_length=1)]] = {}
    description: str | None = None
    jobs: Plans = []
    formation: Formation = []
    share_empty: Levels = []
    total_fertility: Levels = []
    life_expectancy: Levels = []
    rate_years: YearsOfRates = RateYears()
    # `built_on` puts that scenario's keys in its place.
    based_on: str | None = None
    sites: Sites = []

    def constraints(
        self, start: Start, years: range, trend: Trend | None = None, by_cohort: bool = True
    ) -> list[Constraint]:
        """In the order that they apply, for a run from the first of `years` to each of the others.

        `trend` is for plans that rest on it, and `by_cohort` is as in `Levers`.
        """
        step_ends = years[1:]
        levers = Levers(self.name, start.grid, step_ends, start.population, start.rates, by_cohort)
        found: list[Constraint] = [RateChanges(multipliers(self, levers))]
        if self.total_fertility or self.life_expectancy:
            found.append(VitalLevels(start, self.total_fertility, self.life_expectancy))
        if added := levers.additions(self.changes):
            found.append(AddedPeople(added, start.grid.ages))
        if self.has_national_totals:
            with_groups = with_totals_of_groups(self, start.groups.labels if start.groups else [])
            totals = national_totals(with_groups, start.population.sum(), start.year, step_ends)
            parts = part_totals(self, start, step_ends)
            found.append(NationalTotals(totals, parts, list(with_groups.national_totals), self.name))
        housing = housing_targets(self, start, years, trend) if self.dwellings else None
        jobs = job_targets(self.jobs, start, years, trend, self.name) if self.jobs and trend else None
        if housing and jobs:
            _require_one_lead(self, start.grid, housing.additions, jobs.jobs)
        targets = zone_targets(self, start, step_ends, housing)
        if targets or jobs:
            no_targets = FixedTargets(np.full((len(step_ends), len(start.grid.zones)), np.nan))
            found.append(ZoneTotals(targets or no_targets, self.has_plans, housing, jobs))
        return found

    def household_rates(self, start: Start, last_year: int) -> HouseholdRates | None:
        """The start's, with this scenario's `formation` and `share_empty`."""
        rates = start.households
        grid = start.published or start.grid
        years = range(start.year, last_year + 1)
        if rates is not None and self.formation:
            rates = with_formation(rates, self.formation, grid, years, self.name)
        if rates is not None and self.share_empty:
            rates = with_share_empty(rates, self.share_empty, grid, years)
        return rates

    @property
    def has_plans(self) -> bool:
        return bool(self.dwellings or self.jobs)

    @property
    def window(self) -> str:
        """Its own `rate_years`, as they label the stored rates."""
        chosen = self.rate_years.model_dump(exclude_none=True)
        return ", ".join(f"{component} {years}" for component, years in chosen.items()) or OWN_WINDOW

    @property
    def changes(self) -> dict[str, list[Change]]:
        """Those that can apply, by component."""
        stopped = MIGRATION if self.zero_migration else ()
        changes = {component: getattr(self, component) for component in COMPONENTS if component not in stopped}
        # A change for women is to the mothers, whatever the sex of their children. Men bear none.
        changes["fertility"] = [each.model_copy(update={"sex": None}) for each in self.fertility if each.sex != "male"]
        return changes

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.zero_migration and self.zone_totals:
            raise ValueError("`zone_totals` are met through migration, so they cannot go with `zero_migration`")
        if self.zero_migration and self.dwellings:
            raise ValueError("`dwellings` are filled through migration, so they cannot go with `zero_migration`")
        if self.zero_migration and self.jobs:
            raise ValueError("`jobs` are filled through migration, so they cannot go with `zero_migration`")
        if self.housing_weight is not None and not (self.dwellings or self.based_on):
            raise ValueError("`housing_weight` needs `dwellings`")
        if any(isinstance(change, Change) and change.add is not None for change in self.formation):
            raise ValueError("`formation` takes a multiplier, a `path` or `return_to`, and not `add`")
        for key, (least, most) in LEVELS.items():
            for level in getattr(self, key):
                if not all(least <= value <= most for value in level.values):
                    raise ValueError(f"`{key}` must be from {least} to {most}")
                if level.sex and key != "life_expectancy":
                    raise ValueError(f"`{key}` has no `sex`")
        return self

    @property
    def has_changes(self) -> bool:
        """To the zones, which sites only divide."""
        return self != Scenario(name=self.name, description=self.description, sites=self.sites)

    @property
    def zones_named(self) -> list[str]:
        parts = (part for _, value in self if isinstance(value, list) for part in value)
        return [*(zone for part in parts for zone in part.zones or []), *self.zone_totals]

    @property
    def has_national_totals(self) -> bool:
        given = self.national_totals, self.national_totals_by_age, self.national_totals_from, self.group_totals
        return any(given)

    def respelled(self, zone: Callable[[str], str], group: Callable[[str], str]) -> "Scenario":
        """With each label of a zone or of a group put through these functions."""
        update: dict[str, Any] = {}
        for key, value in self:
            if isinstance(value, list):
                update[key] = [
                    part.model_copy(update={"zones": [*map(zone, part.zones)]}) if part.zones else part
                    for part in value
                ]
        update["zone_totals"] = {zone(label): totals for label, totals in self.zone_totals.items()}
        update["group_totals"] = {
            year: {group(label): total for label, total in totals.items()} for year, totals in self.group_totals.items()
        }
        return self.model_copy(update=update)


PRINCIPAL = Scenario(name="principal")


def built_on(scenarios: Sequence[Scenario], others: Sequence[Scenario] = (PRINCIPAL,)) -> list[Scenario]:
    """Each with the keys of the scenario that it is `based_on`, where it does not write its own.

    That may be any of these or of the `others`. Raises `ValueError` if it is neither, or if they run in a circle.
    """
    by_name = {scenario.name: scenario for scenario in [*others, *scenarios]}

    def whole(scenario: Scenario, trail: tuple[str, ...]) -> Scenario:
        if scenario.based_on is None:
            return scenario
        if scenario.based_on not in by_name:
            remedy = f"The scenarios are {listing(list(by_name))}"
            raise ValueError(f"'{scenario.name}' is `based_on` '{scenario.based_on}', which is no scenario. {remedy}")
        if scenario.name in trail:
            raise ValueError(f"`based_on` runs in a circle: {', '.join([*trail, scenario.name])}")
        keys = dict(whole(by_name[scenario.based_on], (*trail, scenario.name)))
        keys |= {"description": None} | {key: getattr(scenario, key) for key in scenario.model_fields_set}
        if not keys["dwellings"] and "housing_weight" not in scenario.model_fields_set:
            keys["housing_weight"] = None
        try:
            return Scenario(**keys | {"based_on": None})
        except ValidationError as error:
            what = error.errors()[0]["msg"].removeprefix("Value error, ")
            raise ValueError(f"in '{scenario.name}', with the keys of '{scenario.based_on}', {what}") from None

    return [whole(scenario, ()) for scenario in scenarios]


def multipliers(scenario: Scenario, levers: Levers) -> list[Multipliers]:
    stopped = NO_MIGRATION if scenario.zero_migration else {}
    return [{**step, **stopped} for step in levers.multipliers(scenario.changes)]


def national_totals(scenario: Scenario, base_total: float, base_year: int, years: range) -> list[float | Total | None]:
    """Geometric between the years given. The last may fall inside a step, and later steps have None."""
    later = {year: total for year, total in scenario.national_totals.items() if year > base_year}
    last = max(later, default=base_year)
    totals: list[float | Total | None] = []
    for year, total in zip(years, on_path(later, base_year, base_total, years), strict=True):
        if year <= last:
            totals.append(float(total))
        elif year - years.step < last:
            totals.append(Total(later[last], share_left=(year - last) / years.step))
        else:
            totals.append(None)
    return totals


def on_path(known: Mapping[int, float], base_year: int, base_total: float, step_ends: range) -> Floats:
    """Geometric from the base through the years known. A last one inside a step holds to its end; then NaN."""
    path = {base_year: base_total or 1} | {year: known[year] for year in sorted(known) if year > base_year}
    totals = np.exp(np.interp(step_ends, list(path), np.log(np.maximum(list(path.values()), 1e-9))))
    return np.where(np.array(step_ends) - step_ends.step < max(path), totals, np.nan)


def with_totals_of_groups(scenario: Scenario, groups: Sequence[str]) -> Scenario:
    """The totals of every group make the nation's, in a year that has none of its own."""
    if scenario.national_totals_from:
        return scenario
    sums = {year: sum(totals.values()) for year, totals in scenario.group_totals.items() if set(totals) == set(groups)}
    return scenario.model_copy(update={"national_totals": sums | scenario.national_totals})


def part_totals(scenario: Scenario, start: Start, step_ends: range) -> list[list[constraints.PartTotal]]:
    """For each step, the nation's totals by age and sex: those of a reference projection, then those written out."""
    paths: list[tuple[Change, Mapping[int, float]]] = []
    if reference := start.references.get(scenario.national_totals_from or ""):
        for (ages, sex), people in reference.people.items():
            paths.append((Change.model_construct(ages=ages, sex=sex, zones=reference.zones), people))
    written: dict[tuple[str | None, str | None], dict[int, float]] = {}
    for year, parts in scenario.national_totals_by_age.items():
        for part in parts:
            written.setdefault((part.ages, part.sex), {})[year] = part.total
    paths += [(Change.model_construct(ages=ages, sex=sex), people) for (ages, sex), people in written.items()]

    by_step: list[list[constraints.PartTotal]] = [[] for _ in step_ends]
    for cells, known in paths:
        shares = reach(cells, start.grid)
        totals = on_path(known, start.year, float((start.population * shares).sum()), step_ends)
        label = " ".join(filter(None, [cells.sex, "people", cells.ages and f"aged {cells.ages}"]))
        for step in np.flatnonzero(~np.isnan(totals)):
            is_stated = any(step_ends[step] - step_ends.step < year <= step_ends[step] for year in known)
            by_step[step].append(constraints.PartTotal(shares, totals[step], is_stated, label))
    return by_step if paths else []


def zone_targets(
    scenario: Scenario, start: Start, step_ends: range, housing: ZoneTargets | None = None
) -> ZoneTargets | None:
    """A zone's own total comes before any that its `housing` gives."""
    if not scenario.zone_totals:
        return housing
    base = start.population.sum(axis=WITHIN_ZONE)
    totals = np.full((len(step_ends), len(base)), np.nan)
    for label, known in scenario.zone_totals.items():
        place = place_of(label, start.grid, scenario.name, "gives a total for")
        totals[:, place] = on_path(known, start.year, base[place], step_ends)
    return FixedTargets(totals, housing)


def housing_targets(scenario: Scenario, start: Start, years: range, trend: Trend | None = None) -> HousingTargets:
    rates = scenario.household_rates(start, years[-1])
    if rates is None:
        remedy = "Add a source of kind `households` for its zones."
        raise InputError.at(f"Scenario '{scenario.name}'", "it fills dwellings, but there are no households", remedy)
    each_year = range(years[0] + 1, years[-1] + 1)
    built = new_dwellings(scenario, start.grid, start.dwellings, each_year)
    has_begun = np.maximum.accumulate(~np.isnan(built))
    is_above_trend = isinstance(scenario.dwellings, list) and any(plan.above_trend for plan in scenario.dwellings)
    trend_needs = None
    if trend is not None and (is_above_trend or np.isnan(built[has_begun]).any()) and (path := trend()) is not None:
        needed = np.array([rates.dwellings_needed(people, year) for people, year in zip(path, years, strict=True)])
        trend_needs = yearly_change(needed, years)
        built = new_dwellings(scenario, start.grid, start.dwellings, each_year, trend_needs)
    stock = rates.dwellings_needed(start.summed(start.population), start.year)
    if fault := too_much_demolished(built, stock, each_year, [start.grid.name_of(zone) for zone in start.grid.zones]):
        raise InputError.at(f"Scenario '{scenario.name}'", *fault)
    weight = DEFAULT_WEIGHT if scenario.housing_weight is None else scenario.housing_weight
    return HousingTargets(rates, years, built, weight, start.summed, trend_needs)


def new_dwellings(
    scenario: Scenario, grid: Grid, stock: Mapping[int, Floats], years: range, trend: Floats | float = 0.0
) -> Floats:
    """[year, zone], NaN where there is no plan."""
    if isinstance(scenario.dwellings, list):
        return planned(scenario.dwellings, grid, years, scenario.name, trend)
    unknown = np.full(len(grid.zones), np.nan)
    return np.diff([stock.get(year, unknown) for year in range(years[0] - 1, years[-1] + 1)], axis=0)


def _require_one_lead(scenario: Scenario, grid: Grid, homes: Floats, jobs: Floats) -> None:
    has_both = ~np.isnan(homes).all(axis=0) & ~np.isnan(jobs).all(axis=0)
    if has_both.any():
        zones = listing([grid.name_of(grid.zones[place]) for place in np.flatnonzero(has_both)])
        what = f"it has both `dwellings` and `jobs` for {zones}, and a zone can be led by only one"
        raise InputError.at(f"Scenario '{scenario.name}'", what, "Make them two scenarios, or name other `zones`.")
