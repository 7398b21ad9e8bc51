"""A scenario of the study file, as multipliers and national totals for each step."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.grid import Grid
from ravenstein.harmonising.splitting import membership
from ravenstein.projection import Multipliers
from ravenstein.projection.additions import Addition
from ravenstein.projection.totals import Total
from ravenstein.study.projection_spec import COMPONENTS, MIGRATION, Change, Scenario
from ravenstein.study.zones import Zones


def multipliers(scenario: Scenario, grid: Grid, years: range, zone_names: dict[str, str]) -> list[Multipliers]:
    """One for each step, which ends in one of `years` and takes the mean of its own years' multipliers."""
    changes, base_year, steps = _changes(scenario), years.start - years.step, list[Multipliers]()
    reaches = {name: [reach(change, grid, zone_names) for change in listed] for name, listed in changes.items()}
    for end in years:
        step_years, step = range(end - years.step + 1, end + 1), {}
        for component, listed in changes.items():
            step[component] = np.ones((1, 1, 1, 1))
            for change, shares in zip(listed, reaches[component], strict=True):
                size = np.mean([size_in(change, year, base_year) for year in step_years])
                step[component] = step[component] * (1 + (size - 1) * shares)
        if scenario.zero_migration:
            step |= dict.fromkeys(
                ("internal_migration", "immigration", "emigration", "arrivals"), np.zeros((1, 1, 1, 1))
            )
        steps.append(step)
    return steps


def national_totals(scenario: Scenario, base_total: float, base_year: int, years: range) -> list[float | Total | None]:
    """Geometric between the years given. The last may fall inside a step, and later steps have None."""
    later = {year: total for year, total in scenario.national_totals.items() if year > base_year}
    known = dict(sorted(({base_year: base_total or 1} | later).items()))
    last, totals = max(known), list[float | Total | None]()
    for year in years:
        if year <= last:
            totals.append(float(np.exp(np.interp(year, list(known), np.log(list(known.values()))))))
        elif year - years.step < last:
            totals.append(Total(known[last], share_left=(year - last) / years.step))
        else:
            totals.append(None)
    return totals


def additions(scenario: Scenario, grid: Grid, years: range) -> list[Addition]:
    """The changes that `add` people, for the steps that end in `years`."""
    found = []
    for component in COMPONENTS:
        for change in [] if scenario.zero_migration and component in MIGRATION else _listed(scenario, component):
            if change.add is not None:
                by_step = [range(end - years.step + 1, end + 1) for end in years]
                people = [sum(change.add for year in step if is_in_force(change, year)) for step in by_step]
                found.append(Addition(component, reach(change, grid, grid.zone_names), people))
    return found


def _listed(scenario: Scenario, component: str) -> list[Change]:
    if component == "fertility":
        # A change for women is to the mothers, whatever the sex of their children. Men bear none.
        return [change.model_copy(update={"sex": None}) for change in scenario.fertility if change.sex != "male"]
    return list(getattr(scenario, component))


def _changes(scenario: Scenario) -> dict[str, list[Change]]:
    """Those that multiply, by what they multiply."""
    changes = {name: [change for change in _listed(scenario, name) if change.add is None] for name in COMPONENTS}
    at_origin, at_destination = changes["internal_migration"], changes.pop("in_migration")
    changes = {name: listed for name, listed in (changes | {"attraction": at_destination}).items() if listed}
    if at_destination or any(change.zones for change in at_origin):
        # Moves from external zones have no origin among the zones, so only a change that names none reaches them.
        changes["arrivals"] = [*(change for change in at_origin if not change.zones), *at_destination]
    return changes


def is_in_force(change: Change, year: int) -> bool:
    return (change.from_year or year) <= year <= (change.to_year or year)


def size_in(change: Change, year: int, base_year: int) -> float:
    if not is_in_force(change, year):
        return 1.0
    if change.multiplier is not None:
        return change.multiplier
    # A path starts from 1 in the base year, and stays at its last value.
    path = dict(sorted(({base_year: 1.0} | (change.path or {})).items()))
    return float(np.interp(year, list(path), list(path.values())))


def zone_codes(labels: Sequence[str], zone_names: Mapping[str, str]) -> list[str | None]:
    known = Zones(pd.DataFrame(list(zone_names.items()), columns=["zone_code", "zone_name"]), pd.DataFrame())
    return [known.find(label) for label in labels]


def reach(change: Change, grid: Grid, zone_names: Mapping[str, str]) -> Floats:
    """[zone, age, sex, 1]: how much of each cell the change applies to."""
    chosen = set(grid.zones if change.zones is None else zone_codes(change.zones, zone_names))
    zones = [1.0 if zone in chosen else 0.0 for zone in grid.zones]
    single_years = membership(grid.ages)
    ages = single_years @ membership([AgeGroup.from_label(change.ages or "all")])[0] / single_years.sum(axis=1)
    sexes = [_share_of_sex(change.sex, sex) for sex in grid.sexes]
    return np.asarray(np.einsum("z,a,s->zas", zones, ages, sexes)[..., None])


def _share_of_sex(changed: str | None, sex: str) -> float:
    if changed is None or changed == sex:
        return 1.0
    return 0.5 if sex == "all" else 0.0
