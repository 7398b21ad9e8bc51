"""Add a projection by fine ages and short steps up to the age groups and years that a study publishes."""

from dataclasses import replace

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import AGE, Grid
from ravenstein.projection.cohort_component import aged
from ravenstein.projection.request import Trajectory


def added_up(trajectory: Trajectory, published: Grid) -> Trajectory:
    """Each longer step's components stay by cohort, and so still close."""
    grid = trajectory.grid
    if grid.ages == published.ages:
        return trajectory
    starts, steps = grid.starts_of(published.ages), published.width // grid.width

    def regrouped(by_year: Floats) -> Floats:
        return np.add.reduceat(by_year, starts, axis=AGE + 1)

    population, components, interval = regrouped(trajectory.population[::steps]), None, trajectory.interval
    if trajectory.components is not None:
        components = {name: regrouped(_by_long_step(counts, steps)) for name, counts in trajectory.components.items()}
        components["initial"] = np.array([aged(people) for people in population[:-1]])
    if interval is not None:
        interval = replace(interval, lower=interval.lower[::steps], upper=interval.upper[::steps])
    return Trajectory(published, trajectory.years[::steps], population, components, interval, trajectory.notes)


def _by_long_step(counts: Floats, steps: int) -> Floats:
    """Events of each run of `steps`, by the age that their cohort has at the end of the run."""
    totals = []
    for first in range(0, len(counts), steps):
        total = np.zeros(counts.shape[1:])
        for of_step in counts[first : first + steps]:
            total = aged(total) + of_step
        totals.append(total)
    return np.array(totals)
