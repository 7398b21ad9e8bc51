"""A scenario's national totals by ethnic group."""

from collections.abc import Sequence

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.pipeline.projections.targets import on_path
from ravenstein.projection.group_rates import GroupRates
from ravenstein.projection.groups import ALL_BUT_GROUP
from ravenstein.projection.request import Trajectory
from ravenstein.readers.labels import fold
from ravenstein.study.projection_spec import Scenario


def with_totals_of_groups(scenario: Scenario, groups: Sequence[str]) -> Scenario:
    """The totals of every group make the nation's, in a year that has none of its own."""
    sums = {
        year: sum(totals.values())
        for year, totals in scenario.group_totals.items()
        if set(map(fold, totals)) == set(map(fold, groups))
    }
    if scenario.national_totals_from:
        return scenario
    return scenario.model_copy(update={"national_totals": sums | scenario.national_totals})


def group_totals(scenario: Scenario, groups: GroupRates, base_year: int, step_ends: range) -> list[Floats]:
    """For each step, by group. NaN where there is none."""
    known: dict[str, dict[int, float]] = {}
    for year, totals in scenario.group_totals.items():
        for label, total in totals.items():
            known.setdefault(fold(label), {})[year] = total
    bases = zip(groups.labels, groups.population.sum(axis=ALL_BUT_GROUP), strict=True)
    return list(
        np.transpose([on_path(known.get(fold(label), {}), base_year, base, step_ends) for label, base in bases])
    )


def group_warnings(scenario: Scenario, groups: Sequence[str], trajectory: Trajectory | None) -> list[str]:
    if len(groups) < 2 or trajectory is None:
        return ["`group_totals` has no effect, as the base population has no ethnic groups."]
    for year, people in zip(trajectory.years[1:], trajectory.population[1:], strict=True):
        totals = scenario.group_totals.get(year, {})
        given, nation = sum(totals.values()), people.sum()
        if given > nation * (1 + 1e-4) or (len(totals) == len(groups) and given < nation * (1 - 1e-4)):
            return [
                f"The groups' totals for {year} come to {given:,.0f}, so were scaled to the nation's {nation:,.0f}."
            ]
    return []
