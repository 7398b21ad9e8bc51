"""A scenario of the study file, as multipliers and national totals for each step."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.grid import Grid
from ravenstein.harmonising.splitting import membership
from ravenstein.projection import Multipliers
from ravenstein.projection.totals import Total
from ravenstein.study.projection_spec import Change, Scenario
from ravenstein.study.zones import Zones

MIGRATION = ("internal_migration", "immigration", "emigration")
COMPONENTS = ("fertility", "mortality", *MIGRATION)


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
            step |= dict.fromkeys((*MIGRATION, "arrivals"), np.zeros((1, 1, 1, 1)))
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


def _changes(scenario: Scenario) -> dict[str, list[Change]]:
    changes = {component: listed for component in COMPONENTS if (listed := getattr(scenario, component))}
    if "fertility" in changes:
        # A change for women is to the mothers, whatever the sex of their children. Men bear none.
        changes["fertility"] = [
            change.model_copy(update={"sex": None}) for change in scenario.fertility if change.sex != "male"
        ]
    if any(change.zones for change in scenario.internal_migration):
        # These zones are origins, so moves into them from external zones do not change.
        changes["arrivals"] = [change for change in scenario.internal_migration if not change.zones]
    return changes


def size_in(change: Change, year: int, base_year: int) -> float:
    has_not_begun = change.from_year is not None and year < change.from_year
    has_ended = change.to_year is not None and year > change.to_year
    if has_not_begun or has_ended:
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
