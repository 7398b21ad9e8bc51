"""Cohort ratios (Hamilton and Perry 1962), which need nothing but populations."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import ZONE
from ravenstein.projection.cohort_ratio import earlier_people
from ravenstein.rates.demography import Demography
from ravenstein.rates.window import Window

RATIO_YEARS = 10
# A zone's own ratio counts for half where its cohorts had this many people in all.
PRIOR_PEOPLE = 10.0


def cohort_ratios(grid: Demography, year: int, window: Window) -> Floats | None:
    """[zone, cohort, sex, group]: people at the end of a step over the same cohort at its start; None with no step.

    For the first cohort it is children over women of childbearing age. Each is shrunk toward the nation's.
    """
    years = window.chosen.get("flows", RATIO_YEARS)
    ends = grid.step_ends(Window(years, skipped=window.skipped).first_year("flows", year), year, window.skipped)
    if not ends:
        return None
    before, after = np.zeros((2, *grid.shape))
    for end in ends:
        people = grid.people_near(end, year)
        before += earlier_people(grid, grid.people_near(end - grid.width, year), people)
        after += people
    national = ratio(after.sum(axis=ZONE), before.sum(axis=ZONE))
    return np.asarray((after + PRIOR_PEOPLE * national) / (before + PRIOR_PEOPLE))
