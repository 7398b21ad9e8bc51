"""A scenario: the keys that a user writes, and the constraints that they stand for."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.grid import WITHIN_ZONE, Grid
from ravenstein.households.housing import DEFAULT_WEIGHT, HousingTargets
from ravenstein.keys import AgeLabel, Section, Year
from ravenstein.projection import constraints
from ravenstein.projection.components import COMPONENTS, MIGRATION, NO_MIGRATION, Multipliers
from ravenstein.projection.constraints import AddedPeople, NationalTotals, RateChanges, Total
from ravenstein.projection.inputs import InPublishedAges, Start
from ravenstein.projection.levers import Change, Levers, is_in_force, reach
from ravenstein.projection.loop import Constraint
from ravenstein.projection.zone_totals import FixedTargets, ZoneTargets, ZoneTotals

People = Annotated[float, Field(gt=0)]
# Gives the people [year, zone, age, sex, 1] of a scenario without its dwellings, in the published ages at every step.
Trend = Callable[[], Floats | None]
# A plan may not demolish more than this share of a zone's dwellings. Real ones stay under a third.
MOST_DEMOLISHED = 0.9


def _as_changes(value: Any) -> Any:
    listed = value if isinstance(value, list) else [value]
    return [{"multiplier": each} if isinstance(each, int | float) else each for each in listed]


Changes = Annotated[list[Change], BeforeValidator(_as_changes)]


class PartTotal(Section):
    """The nation's people of some ages or of one sex."""

    total: People
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None


class Building(Section):
    """Net new dwellings a year, in each of the `zones`."""

    per_year: Annotated[float, Field(ge=-1e8, le=1e8)]
    zones: Annotated[list[str], Field(min_length=1)] | None = None
    from_year: Year | None = None
    to_year: Year | None = None

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.from_year and self.to_year and self.to_year < self.from_year:
            raise ValueError("`to_year` cannot be before `from_year`")
        return self


# A tag with a bracket in it is left out of the keys that an error shows.
Dwellings = Annotated[
    Annotated[Literal["stock"], Tag("[word]")] | Annotated[list[Building], Field(min_length=1), Tag("[plans]")],
    Discriminator(lambda value: "[plans]" if isinstance(value, list) else "[word]"),
    BeforeValidator(lambda value: [value] if isinstance(value, dict | Building) else value),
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

    def constraints(
        self, start: Start, years: range, trend: Trend | None = None, by_cohort: bool = True
    ) -> list[Constraint]:
        """In the order that they apply, for a run from the first of `years` to each of the others.

        `trend` is for a housing plan that ends early, and `by_cohort` is as in `Levers`.
        """
        step_ends = years[1:]
        levers = Levers(self.name, start.grid, step_ends, start.population, start.rates, by_cohort)
        found: list[Constraint] = [RateChanges(multipliers(self, levers))]
        if added := levers.additions(self.changes):
            found.append(AddedPeople(added, start.grid.ages))
        if self.has_national_totals:
            with_groups = with_totals_of_groups(self, start.groups.labels if start.groups else [])
            totals = national_totals(with_groups, start.population.sum(), start.year, step_ends)
            parts = part_totals(self, start, step_ends)
            found.append(NationalTotals(totals, parts, list(with_groups.national_totals), self.name))
        housing = housing_targets(self, start, years, trend) if self.dwellings else None
        if targets := zone_targets(self, start, step_ends, housing):
            found.append(ZoneTotals(targets, housing is not None, housing))
        return found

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
        if self.housing_weight is not None and not self.dwellings:
            raise ValueError("`housing_weight` needs `dwellings`")
        return self

    @property
    def has_changes(self) -> bool:
        return self != Scenario(name=self.name)

    @property
    def zones_named(self) -> list[str]:
        changes = (change for component in COMPONENTS for change in getattr(self, component))
        plans = self.dwellings if isinstance(self.dwellings, list) else []
        return [*(zone for part in (*changes, *plans) for zone in part.zones or []), *self.zone_totals]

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
        place = _place_of(label, start.grid, scenario, "gives a total for")
        totals[:, place] = on_path(known, start.year, base[place], step_ends)
    return FixedTargets(totals, housing)


def housing_targets(scenario: Scenario, start: Start, years: range, trend: Trend | None = None) -> HousingTargets:
    rates = start.households
    if rates is None:
        remedy = "Add a source of kind `households` for its zones."
        raise InputError.at(f"Scenario '{scenario.name}'", "it fills dwellings, but there are no households", remedy)
    summed = InPublishedAges(start.grid, start.published or start.grid)
    each_year = range(years[0], years[-1] + 1)
    built = new_dwellings(scenario, start.grid, start.dwellings, each_year[1:])
    stock = rates.dwellings_needed(summed(start.population), start.year)
    if fault := too_much_demolished(
        built, stock, each_year[1:], [start.grid.name_of(zone) for zone in start.grid.zones]
    ):
        raise InputError.at(f"Scenario '{scenario.name}'", *fault)
    trend_needs = None
    has_begun = np.maximum.accumulate(~np.isnan(built))
    if trend is not None and np.isnan(built[has_begun]).any() and (path := trend()) is not None:
        needed = np.array([rates.dwellings_needed(people, year) for people, year in zip(path, years, strict=True)])
        trend_needs = np.repeat(np.diff(needed, axis=0) / years.step, years.step, axis=0)
    weight = DEFAULT_WEIGHT if scenario.housing_weight is None else scenario.housing_weight
    return HousingTargets(rates, years, built, weight, summed, trend_needs)


def too_much_demolished(built: Floats, stock: Floats, years: range, names: Sequence[str]) -> tuple[str, str] | None:
    """What is wrong and its remedy, if the dwellings `built` [year, zone] take away too much of a zone's `stock`."""
    demolished = -np.nancumsum(built, axis=0)
    for row, zone in np.argwhere(demolished > MOST_DEMOLISHED * stock)[:1]:
        what = (
            f"by {years[row]} it demolishes {demolished[row, zone]:,.0f} of {names[zone]}'s {stock[zone]:,.0f}"
            f" dwellings, and no migration could give {names[zone]} the people for what is left"
        )
        return what, f"The limit is {MOST_DEMOLISHED:.0%} of them. `per_year` is for each zone and each year."
    return None


def new_dwellings(scenario: Scenario, grid: Grid, stock: Mapping[int, Floats], years: range) -> Floats:
    """[year, zone], NaN where there is no plan. Plans for the same zone and year add up."""
    unknown = np.full(len(grid.zones), np.nan)
    if not isinstance(scenario.dwellings, list):
        return np.diff([stock.get(year, unknown) for year in range(years[0] - 1, years[-1] + 1)], axis=0)
    built = np.tile(unknown, (len(years), 1))
    for plan in scenario.dwellings:
        places = {_place_of(label, grid, scenario, "builds in") for label in plan.zones or grid.zones}
        cells = np.ix_([is_in_force(plan, year) for year in years], sorted(places))
        built[cells] = np.nan_to_num(built[cells]) + plan.per_year
    return built


def _place_of(label: str, grid: Grid, scenario: Scenario, verb: str) -> int:
    code = grid.code_of(label)
    if code not in grid.zones:
        what = f"it {verb} '{grid.name_of(code)}', which has no population to project"
        raise InputError.at(f"Scenario '{scenario.name}'", what, "Name a zone that is not external.")
    return grid.zones.index(code)
