"""A scenario of the study file, as multipliers for each step."""

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.harmonising.splitting import membership
from ravenstein.pipeline.demography import Demography
from ravenstein.projection import Multipliers
from ravenstein.study.projection_spec import Change, Scenario
from ravenstein.study.zones import Zones

MIGRATION = ("internal_migration", "immigration", "emigration")
COMPONENTS = ("fertility", "mortality", *MIGRATION)


def multipliers(scenario: Scenario, people: Demography, years: range, zone_names: dict[str, str]) -> list[Multipliers]:
    """One for each step, which ends in one of `years` and takes the mean of its own years' multipliers."""
    changes: dict[str, list[Change]] = {name: each for name in COMPONENTS if (each := getattr(scenario, name))}
    if any(change.zones for change in scenario.internal_migration):
        # These zones are origins, so moves into them from external zones do not change.
        changes["arrivals"] = [change for change in scenario.internal_migration if not change.zones]
    steps: list[Multipliers] = []
    for end in years:
        found = {name: np.ones((1, 1, 1, 1)) for name in changes}
        for name, listed in changes.items():
            for change in listed:
                size = np.mean([_size(change, year, people.year) for year in range(end - years.step + 1, end + 1)])
                found[name] = found[name] * (1 + (size - 1) * _reach(change, people, zone_names))
        stopped = (*MIGRATION, "arrivals") if scenario.zero_migration else ()
        steps.append(found | dict.fromkeys(stopped, np.zeros((1, 1, 1, 1))))
    return steps


def national_totals(scenario: Scenario, base_total: float, base_year: int, years: range) -> list[float]:
    """Geometric between the years given, and free after the last."""
    known = sorted(({base_year: base_total} | scenario.national_totals).items())
    logs = np.interp(years, [year for year, _ in known], np.log([total or 1 for _, total in known]), right=np.nan)
    return list(np.exp(logs))


def _size(change: Change, year: int, base_year: int) -> float:
    if not (change.from_year or year) <= year <= (change.to_year or year):
        return 1.0
    if change.multiplier is not None:
        return change.multiplier
    # A path starts from 1 in the base year, and stays at its last value.
    path = sorted(({base_year: 1.0} | (change.path or {})).items())
    return float(np.interp(year, [when for when, _ in path], [size for _, size in path]))


def _reach(change: Change, people: Demography, zone_names: dict[str, str]) -> Floats:
    """[zone, age, sex, 1]: how much of each cell the change applies to."""
    known = Zones(pd.DataFrame(list(zone_names.items()), columns=["zone_code", "zone_name"]), pd.DataFrame())
    chosen = {known.find(label) for label in change.zones or ()}
    zones = [change.zones is None or zone in chosen for zone in people.zones]
    inside = membership(people.ages)
    ages = inside @ membership([AgeGroup.from_label(change.ages or "all")])[0] / inside.sum(axis=1)
    sexes = [1 if change.sex in (None, sex) else 0.5 * (sex == "all") for sex in people.sexes]
    return np.asarray(np.einsum("z,a,s->zas", np.array(zones, dtype=float), ages, sexes)[..., None])
