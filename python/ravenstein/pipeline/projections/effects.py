"""Say where a scenario does not do what it seems to."""

from collections.abc import Iterator

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import GROUP
from ravenstein.pipeline.projections.scenarios import COMPONENTS, MIGRATION, reach, size_in
from ravenstein.projection import Rates
from ravenstein.projection.request import Start
from ravenstein.study.projection_spec import Change, Scenario

_OVERSEAS = {"immigration": ("arrivals", "from"), "emigration": ("departures", "to")}


def scenario_warnings(
    scenario: Scenario, start: Start | None, to: int | None, method: str, zone_names: dict[str, str]
) -> list[str]:
    if start is None:
        problems = [] if scenario == Scenario(name=scenario.name) else ["It was not run: there are no rates by age."]
    else:
        problems = [*_of_changes(scenario, start, to, method, zone_names), *_of_settings(scenario, start, to)]
    return [f"Scenario '{scenario.name}': {problem}" for problem in problems]


def _of_changes(
    scenario: Scenario, start: Start, to: int | None, method: str, zone_names: dict[str, str]
) -> Iterator[str]:
    years = range(start.year + 1, start.years(to)[-1] + 1)
    for component in COMPONENTS:
        for change in getattr(scenario, component):
            reason = _why_not_applied(scenario, component, change, method) or _why_nothing_changes(
                component, change, start, years, zone_names
            )
            if reason:
                yield f"A change to `{component}` has no effect, as {reason}."
        field, direction = _OVERSEAS.get(component, ("", ""))
        if field and getattr(scenario, component) and getattr(start.rates, field).any():
            yield (
                f"`{component}` does not reach the {field} {direction} external zones. Those are flows, and"
                " `internal_migration` changes them."
            )


def _why_not_applied(scenario: Scenario, component: str, change: Change, method: str) -> str | None:
    if scenario.zero_migration and component in MIGRATION:
        return "`zero_migration` is set"
    if method == "life_table" and component in _OVERSEAS:
        return "the life-table method has no overseas migration"
    if component == "fertility" and change.sex == "male":
        return "fertility is that of women"
    return None


def _why_nothing_changes(
    component: str, change: Change, start: Start, years: range, zone_names: dict[str, str]
) -> str | None:
    rates = _rates_of(component, start.rates)
    if not rates.any():
        return "the study has no source of it"
    if change.multiplier != 1 and all(size_in(change, year, start.year) == 1 for year in years):
        return f"it changes nothing in the years projected, {years[0]} to {years[-1]}"
    if component == "fertility":
        change = change.model_copy(update={"sex": None})
    if not (rates * reach(change, start.grid, zone_names)).any():
        return "there is none in the zones, ages and sex that it names. External zones have no rates"
    return None


def _rates_of(component: str, rates: Rates) -> Floats:
    if component == "internal_migration":
        return np.asarray(
            sum(part.sum(axis=GROUP, keepdims=True) for part in (rates.out_rates, rates.departures, rates.arrivals))
        )
    return {"fertility": rates.fertility, "mortality": rates.mortality, "emigration": rates.emigration}.get(
        component, rates.immigrants
    )


def _of_settings(scenario: Scenario, start: Start, to: int | None) -> Iterator[str]:
    years = start.years(to)
    if past := sorted(year for year in scenario.national_totals if year <= start.year):
        yield f"The national total for {past[-1]} has no effect, as the base is the count of {start.year}."
    inside = sorted(year for year in scenario.national_totals if start.year < year < years[-1] and year not in years)
    if inside:
        end = next(year for year in years if year > inside[0])
        yield f"Steps do not end in {inside[0]}. Its national total is met on the way to {end}, the year shown."
    if scenario.zero_migration and not any(_rates_of(component, start.rates).any() for component in MIGRATION):
        yield "`zero_migration` has no effect, as the study has no migration."
