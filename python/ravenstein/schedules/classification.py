"""Both of Bracken and Bates's (1983) classifications of one set of areas."""

from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.parallel import Executor
from ravenstein.schedules.ages import AgeDesign
from ravenstein.schedules.classes import Classes, adjusted_rand, classify_by_clustering, classify_by_parameters
from ravenstein.schedules.fitting import fit_schedules
from ravenstein.schedules.result import ScheduleFits

# Rates past this age rest on few people and on moves into care, and would swamp the comparison.
OLDEST_COMPARED = 75
# The tests compare every pair of zones.
MOST_TESTED = 500
# Age groups enough to fix a student peak, 13 parameters, and 11.
GROUPS_FOR_STUDENTS = 41
GROUPS_FOR_13 = 17
GROUPS_FOR_11 = 13


@dataclass(frozen=True, eq=False)
class Classification:
    """`profiles` [area, age] are standardised rates. `classes` and their `pooled` schedules are by method."""

    fits: ScheduleFits
    profiles: Floats
    classes: dict[str, Classes]
    pooled: dict[str, ScheduleFits]

    def agreement_at_other_ages(self) -> float:
        """The mean adjusted Rand index between the clusters and those found from every other age."""
        clusters = self.classes["clustering"]
        halves = [classify_by_clustering(self.profiles[:, start::2], clusters.count) for start in (0, 1)]
        return float(np.mean([adjusted_rand(clusters.labels, half.labels) for half in halves]))


def classify(migrants: Floats, exposure: Floats, ages: list[AgeGroup], executor: Executor) -> Classification:
    """From counts [area, age]: by clustering, and where the areas are few enough by tests of parameters too."""
    design = AgeDesign.of_groups(ages)
    compared = np.flatnonzero(design.middles < OLDEST_COMPARED)
    rates = ratio(migrants, exposure)
    levels = rates[:, compared] @ design.widths[compared]
    profiles = ratio(rates, levels[:, None])[:, compared]
    classes = {"clustering": classify_by_clustering(profiles)}
    # The tests need one form for all, and compare only the ages that the clustering does.
    form = _tested_form(len(compared))
    if len(profiles) <= MOST_TESTED:
        young = [ages[age] for age in compared]
        alike = fit_schedules(migrants[:, compared], exposure[:, compared], young, form, executor=executor)
        classes["parameters"] = classify_by_parameters(alike)
    # Each area's exposure is weighted by its level, so that the pooled rates are standardised.
    weighted = exposure * levels[:, None]
    fullest = _pooled_form(len(design), otherwise=form)
    pooled = {
        method: fit_schedules(members.totals(migrants), members.totals(weighted), design, fullest)
        for method, members in classes.items()
    }
    return Classification(fit_schedules(migrants, exposure, design, executor=executor), profiles, classes, pooled)


def _tested_form(group_count: int) -> int | str:
    if group_count >= GROUPS_FOR_STUDENTS:
        return "11+student"
    return 11 if group_count >= GROUPS_FOR_11 else 7


def _pooled_form(group_count: int, otherwise: int | str) -> int | str:
    """Pooled counts are large, so a class gets every term that its ages can fix."""
    if group_count >= GROUPS_FOR_STUDENTS:
        return "13+student"
    return 13 if group_count >= GROUPS_FOR_13 else otherwise
