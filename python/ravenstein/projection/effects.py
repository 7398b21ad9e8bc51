"""Say where a scenario does not do what it seems to."""

from collections.abc import Iterator, Sequence
from typing import Protocol

import numpy as np

from ravenstein.arrays import Floats, latest_of
from ravenstein.errors import listing
from ravenstein.grid import GROUP
from ravenstein.projection.assumptions.plans import planned
from ravenstein.projection.components import COMPONENTS, MIGRATION, Component
from ravenstein.projection.constraints import MISSED
from ravenstein.projection.inputs import Start
from ravenstein.projection.levers import Change, is_in_force, reach, size_in
from ravenstein.projection.output import Trajectory
from ravenstein.projection.rates import Rates
from ravenstein.projection.scenario import Scenario, new_dwellings

_OVERSEAS = {"immigration": ("arrivals", "from"), "emigration": ("departures", "to")}


class Settings(Protocol):
    @property
    def method(self) -> str: ...

    @property
    def to(self) -> int | None: ...


def scenario_warnings(scenario: Scenario, start: Start | None, settings: Settings) -> list[str]:
    """`start` is None if the scenario could not be run by age."""
    if start is None:
        not_run = "It was not run, as the study lacks what its method needs. See audit_skipped."
        return [not_run] if scenario.has_changes else []
    by_ratios = start.rates is None or settings.method == "cohort_ratio"
    method = "cohort_ratio" if by_ratios else settings.method
    found = [*_of_changes(scenario, start, settings.to, method), *_of_settings(scenario, start, settings.to, by_ratios)]
    if method == "cohort_ratio" and start.rates is not None and (scenario.life_expectancy or scenario.total_fertility):
        found.append("Cohort ratios have no deaths for `life_expectancy`, and follow `total_fertility` only roughly.")
    return [*found, *_of_assumptions(scenario, start, settings.to)]


def _of_changes(scenario: Scenario, start: Start, to: int | None, method: str) -> Iterator[str]:
    years = range(start.year + 1, start.years(to)[-1] + 1)
    for component in COMPONENTS:
        for change in getattr(scenario, component):
            reason = _why_not_applied(scenario, component, change, method)
            if reason := reason or _why_nothing_changes(component, change, start, years):
                yield f"A change to `{component}` has no effect, as {reason}."
        field, direction = _OVERSEAS.get(component, ("", ""))
        if field and getattr(scenario, component) and start.rates and getattr(start.rates, field).any():
            yield (
                f"`{component}` does not reach the {field} {direction} external zones. Those are flows, and"
                " `in_migration` or `internal_migration` changes them."
            )


def _why_not_applied(scenario: Scenario, component: str, change: Change, method: str) -> str | None:
    if scenario.zero_migration and component in MIGRATION:
        return "`zero_migration` is set"
    if method == "cohort_ratio" and component != "fertility":
        return "cohort ratios do not tell deaths from migration"
    if method == "life_table" and component in _OVERSEAS:
        return "the life-table method has no overseas migration"
    if method == "life_table" and (component == "in_migration" or change.add is not None):
        return "the life-table method takes only multipliers, at the origin"
    if method == "cohort_ratio" and change.add is not None:
        return "cohort ratios have no births to add to"
    if component == "fertility" and change.sex == "male":
        return "fertility is that of women"
    return None


def _why_nothing_changes(component: str, change: Change, start: Start, years: range) -> str | None:
    rates = np.ones(1) if start.rates is None else _rates_of(component, start.rates)
    if change.add is not None and component in _OVERSEAS:
        rates = np.ones(1)
    if not rates.any():
        return "the study has no source of it"
    is_idle = (
        not is_in_force(change, year) if change.add else size_in(change, year, start.year) == 1 for year in years
    )
    if change.multiplier != 1 and all(is_idle):
        return f"it changes nothing in the years projected, {years[0]} to {years[-1]}"
    if component == "fertility":
        change = change.model_copy(update={"sex": None})
    if not (rates * reach(change, start.grid)).any():
        return "there is none in the zones, ages and sex that it names. External zones have no rates"
    return None


def _rates_of(component: str, rates: Rates) -> Floats:
    if component == "in_migration":
        moves_in = rates.carried(np.ones(rates.out_rates.shape), forward=True)
        return np.asarray(sum(part.sum(axis=GROUP, keepdims=True) for part in (moves_in, rates.arrivals)))
    if component == "internal_migration":
        return np.asarray(
            sum(part.sum(axis=GROUP, keepdims=True) for part in (rates.out_rates, rates.departures, rates.arrivals))
        )
    return np.asarray(getattr(rates, str(Component[component.upper()].field)))


def _of_settings(scenario: Scenario, start: Start, to: int | None, by_ratios: bool) -> Iterator[str]:
    years = start.years(to)
    of_zones = (year for totals in scenario.zone_totals.values() for year in totals)
    given = sorted({*scenario.national_totals, *scenario.national_totals_by_age, *scenario.group_totals, *of_zones})
    if past := [year for year in given if year <= start.year]:
        yield f"The total for {past[-1]} has no effect, as the base is the count of {start.year}."
    if inside := [year for year in given if start.year < year < years[-1] and year not in years]:
        end = next(year for year in years if year > inside[0])
        yield f"Steps do not end in {inside[0]}, so its total is met on the way to {end}. `step: 1` would show it."
    if scenario.zero_migration:
        if by_ratios or start.rates is None:
            yield "`zero_migration` has no effect, as cohort ratios do not tell deaths from migration."
        elif not any(_rates_of(component, start.rates).any() for component in MIGRATION):
            yield "`zero_migration` has no effect, as the study has no migration."


def _of_assumptions(scenario: Scenario, start: Start, to: int | None) -> Iterator[str]:
    years = range(start.year + 1, start.years(to)[-1] + 1)
    if scenario.dwellings and np.isnan(new_dwellings(scenario, start.grid, start.dwellings, years)).all():
        yield f"`dwellings` has no effect, as it says nothing of {years[0]} to {years[-1]}."
    if scenario.jobs and np.isnan(planned(scenario.jobs, start.grid, years, scenario.name)).all():
        yield f"`jobs` has no effect, as it says nothing of {years[0]} to {years[-1]}."
    for key in ("total_fertility", "life_expectancy"):
        for level in getattr(scenario, key):
            if start.rates is None:
                yield f"`{key}` has no effect, as the study has no births and deaths."
            elif not level.has_zone(start.grid).any() or level.sex not in (None, *start.grid.sexes):
                yield f"`{key}` has no effect, as the projection lacks the zones or the sex that it names."
    if scenario.formation and start.households is not None:
        changed = scenario.model_copy(update={"share_empty": []}).household_rates(start, years[-1])
        assert changed is not None
        if all(
            (changed.representative[year] == latest_of(start.households.representative, year)).all() for year in years
        ):
            yield "`formation` has no effect: it names no one, or the rates that it returns to are no higher."


def group_warnings(scenario: Scenario, groups: Sequence[str], trajectory: Trajectory | None) -> list[str]:
    if len(groups) < 2 or trajectory is None:
        return ["`group_totals` has no effect, as the base population has no ethnic groups."]
    for year, people in zip(trajectory.years[1:], trajectory.population[1:], strict=True):
        totals = scenario.group_totals.get(year, {})
        given = sum(totals.values())
        nation = people.sum()
        if given > nation * (1 + 1e-4) or (len(totals) == len(groups) and given < nation * (1 - 1e-4)):
            return [
                f"The groups' totals for {year} come to {given:,.0f}, so were scaled to the nation's {nation:,.0f}."
            ]
        found = dict(zip(groups, people.sum(axis=(0, 1, 2)), strict=False)) if people.shape[GROUP] > 1 else {}
        for group in (group for group in totals if abs(found.get(group, totals[group]) / totals[group] - 1) > MISSED):
            return [
                f"In {year}, the total of {totals[group]:,.0f} for {group} was missed: it came to {found[group]:,.0f}."
            ]
    return []


def not_inherited(scenario: Scenario, principal: Scenario) -> list[str]:
    """A warning if the `principal` scenario sets keys that this one does not."""
    lacking = principal.model_dump(exclude_defaults=True).keys() - scenario.model_dump(exclude_defaults=True).keys()
    lacking.discard("description")
    if not lacking:
        return []
    keys = listing([f"`{key}`" for key in sorted(lacking)])
    return [
        f"Scenario '{scenario.name}': Scenarios do not inherit from `principal`, which sets {keys}, so that is part of"
        " their difference. To keep it, write `based_on: principal`."
    ]
