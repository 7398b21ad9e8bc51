"""A scenario: the keys that a user writes, and the constraints that they stand for."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, NonNegativeFloat, Tag, model_validator

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.grid import WITHIN_ZONE, Grid
from ravenstein.harmonising.splitting import membership
from ravenstein.households.housing import DEFAULT_WEIGHT, HousingTargets
from ravenstein.keys import AgeLabel, Section, Year
from ravenstein.projection import constraints
from ravenstein.projection.components import COMPONENTS, MIGRATION, NO_MIGRATION, UNCHANGED, Multipliers
from ravenstein.projection.constraints import AddedPeople, Addition, NationalTotals, RateChanges, Total
from ravenstein.projection.inputs import InPublishedAges, Start
from ravenstein.projection.loop import Constraint
from ravenstein.projection.zone_totals import FixedTargets, ZoneTargets, ZoneTotals

People = Annotated[float, Field(gt=0)]


class Change(Section):
    """A multiplier on some rates or counts, a path of {year: multiplier}, or people to `add` each year."""

    multiplier: NonNegativeFloat | None = None
    path: Annotated[dict[Year, NonNegativeFloat], Field(min_length=1)] | None = None
    zones: list[str] | None = None
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None
    from_year: Year | None = None
    to_year: Year | None = None
    add: Annotated[float, Field(ge=-1e9, le=1e9)] | None = None

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if [self.multiplier, self.path, self.add].count(None) != 2:
            raise ValueError("give either `multiplier` or `path`, or `add`")
        return self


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

    def constraints(self, start: Start, years: range) -> list[Constraint]:
        """In the order that they apply, for a run from the first of `years` to each of the others."""
        step_ends = years[1:]
        found: list[Constraint] = [RateChanges(multipliers(self, start.grid, step_ends))]
        if added := additions(self, start.grid, step_ends):
            found.append(AddedPeople(added, start.grid.ages))
        if self.has_national_totals:
            with_groups = with_totals_of_groups(self, start.groups.labels if start.groups else [])
            totals = national_totals(with_groups, start.population.sum(), start.year, step_ends)
            found.append(NationalTotals(totals, part_totals(self, start, step_ends)))
        housing = housing_targets(self, start, years) if self.dwellings else None
        if targets := zone_targets(self, start, step_ends, housing):
            found.append(ZoneTotals(targets, is_housing_led=housing is not None))
        return found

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


def multipliers(scenario: Scenario, grid: Grid, years: range) -> list[Multipliers]:
    """One for each step, which ends in one of `years` and takes the mean of its own years' multipliers."""
    base_year = years.start - years.step
    steps: list[dict[str, Floats]] = [{} for _ in years]
    for name, changes in _by_what_they_multiply(scenario).items():
        reaches = [reach(change, grid) for change in changes]
        for step, end in zip(steps, years, strict=True):
            step[name] = UNCHANGED
            for change, cells in zip(changes, reaches, strict=True):
                size = np.mean([size_in(change, year, base_year) for year in _years_of_step(end, years)])
                step[name] = step[name] * (1 + (size - 1) * cells)
    stopped = NO_MIGRATION if scenario.zero_migration else {}
    return [step | stopped for step in steps]


def _by_what_they_multiply(scenario: Scenario) -> dict[str, list[Change]]:
    changes = {name: [change for change in _changes_to(name, scenario) if change.add is None] for name in COMPONENTS}
    at_origin = changes["internal_migration"]
    at_destination = changes["attraction"] = changes.pop("in_migration")
    changes = {name: listed for name, listed in changes.items() if listed}
    if at_destination or any(change.zones for change in at_origin):
        # Moves from external zones have no origin among the zones, so only a change that names none reaches them.
        changes["arrivals"] = [*(change for change in at_origin if not change.zones), *at_destination]
    return changes


def additions(scenario: Scenario, grid: Grid, years: range) -> list[Addition]:
    """The changes that `add` people, for the steps that end in `years`."""
    found = []
    for component in COMPONENTS:
        if scenario.zero_migration and component in MIGRATION:
            continue
        for change in _changes_to(component, scenario):
            if change.add is not None:
                in_force = [sum(is_in_force(change, year) for year in _years_of_step(end, years)) for end in years]
                cells = np.broadcast_to(reach(change, grid), (*grid.shape[:-1], 1))
                found.append(Addition(component, cells, [change.add * count for count in in_force]))
    return found


def _changes_to(component: str, scenario: Scenario) -> list[Change]:
    if component == "fertility":
        # A change for women is to the mothers, whatever the sex of their children. Men bear none.
        return [change.model_copy(update={"sex": None}) for change in scenario.fertility if change.sex != "male"]
    return list(getattr(scenario, component))


def _years_of_step(end: int, step_ends: range) -> range:
    return range(end - step_ends.step + 1, end + 1)


def is_in_force(change: Change | Building, year: int) -> bool:
    return (change.from_year or year) <= year <= (change.to_year or year)


def size_in(change: Change, year: int, base_year: int) -> float:
    if not is_in_force(change, year):
        return 1.0
    if change.multiplier is not None:
        return change.multiplier
    # A path starts from 1 in the base year, and stays at its last value.
    path = dict(sorted(({base_year: 1.0} | (change.path or {})).items()))
    return float(np.interp(year, list(path), list(path.values())))


def reach(change: Change, grid: Grid) -> Floats:
    """[zone, age, sex, 1]: how much of each cell the change applies to. Axes of length 1 broadcast."""
    cells = UNCHANGED
    if change.zones is not None:
        cells = cells * np.isin(grid.zones, [grid.code_of(label) for label in change.zones])[:, None, None, None]
    if change.ages is not None:
        single_years = membership(grid.ages)
        inside = single_years @ membership([AgeGroup.from_label(change.ages)])[0]
        cells = cells * (inside / single_years.sum(axis=1))[:, None, None]
    if change.sex is not None:
        cells = cells * grid.shares_of_sex(change.sex)[:, None]
    return cells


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
        for step in np.flatnonzero(~np.isnan(totals)):
            by_step[step].append(constraints.PartTotal(shares, totals[step]))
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


def housing_targets(scenario: Scenario, start: Start, years: range) -> HousingTargets:
    if start.households is None:
        remedy = "Add a source of kind `households` for its zones."
        raise InputError.at(f"Scenario '{scenario.name}'", "it fills dwellings, but there are no households", remedy)
    return HousingTargets(
        start.households,
        years,
        new_dwellings(scenario, start.grid, start.dwellings, range(years[0] + 1, years[-1] + 1)),
        DEFAULT_WEIGHT if scenario.housing_weight is None else scenario.housing_weight,
        InPublishedAges(start.grid, start.published or start.grid),
    )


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
