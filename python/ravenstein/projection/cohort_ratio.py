"""Carry a population one step on by cohort ratios."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import AGE, ZONE, Grid, mothers
from ravenstein.projection.components import Multipliers
from ravenstein.projection.step import aged

CHILDBEARING = range(15, 50)


class CohortRatios:
    """`ratios` are [zone, cohort, sex, group]. The nation's are their mean over the `base` population."""

    def __init__(self, grid: Grid, ratios: Floats, base: Floats) -> None:
        self.grid = grid
        self.ratios = ratios
        weights = earlier_people(grid, base, base)
        self.national = ratio((weights * ratios).sum(axis=ZONE), weights.sum(axis=ZONE))

    def advance(self, _: int, people: Floats, changes: Multipliers) -> Floats:
        """Each zone goes by its own ratios, and all are then scaled so that the nation goes by its own.

        Without that, the zones that have grown fastest would come to carry the nation with them.
        """
        end = aged(people) * self.ratios
        end *= ratio(aged(people).sum(axis=ZONE) * self.national, end.sum(axis=ZONE))
        women = _women(self.grid, end)
        children = women * self.ratios[:, 0]
        end[:, 0] = children * ratio(women.sum(axis=ZONE) * self.national[0], children.sum(axis=ZONE))
        end[:, 0] *= ratio(_women(self.grid, end * changes.get("fertility", 1.0)), women, otherwise=1.0)
        return end


def earlier_people(grid: Grid, start: Floats, end: Floats) -> Floats:
    """What each cohort at the end is a ratio to: itself at the start, or for the youngest, the women at the end."""
    people = aged(start)
    people[:, 0] = _women(grid, end)
    return people


def _women(grid: Grid, people: Floats) -> Floats:
    """[zone, 1, group]: those of childbearing age."""
    bears = np.array([age.start < CHILDBEARING.stop and age.stop > CHILDBEARING.start for age in grid.ages])
    bears[0] = False
    return np.asarray(mothers(people)[:, bears].sum(axis=AGE))
