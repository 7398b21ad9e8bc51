"""What a projection gives, and the same in the age groups and years that a study publishes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import AGE, GROUP, Grid
from ravenstein.projection.components import GAINS, LOSSES
from ravenstein.projection.step import aged


@dataclass(frozen=True, eq=False)
class Trajectory:
    """`population` is [year, zone, age, sex, group], from the base year on.

    Any `components` are by step. Among them is a 'correction', of which `corrections` gives the parts by reason.
    """

    grid: Grid
    years: Sequence[int]
    population: Floats
    components: Mapping[str, Floats] | None = None
    corrections: Mapping[str, Floats] = field(default_factory=dict)
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    # The zones whose totals no migration could meet, each with the first year of that.
    missed: Mapping[str, int] = field(default_factory=dict)
    # What the run assumed, such as total fertility, by [calendar year after the base, zone]. NaN is none.
    assumed: Mapping[str, Floats] = field(default_factory=dict)

    def warned(self, warning: str) -> "Trajectory":
        return replace(self, warnings=[*self.warnings, warning])


def as_published(trajectory: Trajectory, grid: Grid, years: range) -> Trajectory:
    if years.step % trajectory.grid.width:
        trajectory = _by_year(in_age_groups(trajectory, grid), len(years[1:]) * years.step)
        return _with_implied_initial(_every(trajectory, years.step, older=lambda counts: counts))
    return in_age_groups(_every(trajectory, years.step // trajectory.grid.width, older=aged), grid)


def in_age_groups(trajectory: Trajectory, grid: Grid) -> Trajectory:
    if trajectory.grid.ages == grid.ages:
        return trajectory
    starts = trajectory.grid.starts_of(grid.ages)
    in_groups = replace(grid, groups=trajectory.grid.groups)

    def regrouped(by_year: Floats) -> Floats:
        return np.add.reduceat(by_year, starts, axis=AGE + 1)

    return replace(_with_events(trajectory, regrouped), grid=in_groups, population=regrouped(trajectory.population))


def _every(trajectory: Trajectory, steps: int, older: Callable[[Floats], Floats]) -> Trajectory:
    """Each run of `steps` as one. Its events are by the age that their cohort has at its end, so they still close."""
    if steps == 1:
        return trajectory

    def by_run(counts: Floats) -> Floats:
        totals = np.zeros(counts[::steps].shape)
        for step, events in enumerate(counts):
            totals[step // steps] = older(totals[step // steps]) + events
        return totals

    longer = replace(trajectory, years=trajectory.years[::steps], population=trajectory.population[::steps])
    longer = _with_events(longer, by_run)
    if longer.components is None:
        return longer
    initial = longer.population[:-1].sum(axis=GROUP + 1, keepdims=True)
    for _ in range(steps):
        initial = np.array([older(people) for people in initial])
    return replace(longer, components={**longer.components, "initial": initial})


def _by_year(trajectory: Trajectory, year_count: int) -> Trajectory:
    """The first years of steps that cannot be divided: each age group goes evenly from one step's end to the next."""
    base_year = trajectory.years[0]
    width = trajectory.years[1] - trajectory.years[0]
    people = trajectory.population
    changes = np.repeat(np.diff(people, axis=0) / width, width, axis=0)[:year_count]
    yearly = replace(
        trajectory,
        years=range(base_year, base_year + year_count + 1),
        population=np.concatenate([people[:1], people[0] + changes.cumsum(axis=0)]).clip(min=0),
        notes=[*trajectory.notes, f"Steps are of {width} years, as the flows are. The years between are interpolated."],
    )
    return _with_events(yearly, lambda counts: np.repeat(counts / width, width, axis=0)[:year_count])


def _with_events(trajectory: Trajectory, change: Callable[[Floats], Floats]) -> Trajectory:
    def changed(events: Mapping[str, Floats]) -> dict[str, Floats]:
        return {name: change(counts) for name, counts in events.items()}

    if trajectory.components is None:
        return trajectory
    return replace(trajectory, components=changed(trajectory.components), corrections=changed(trajectory.corrections))


def _with_implied_initial(trajectory: Trajectory) -> Trajectory:
    """Interpolated years have no cohorts to follow, so each starts with whoever its events and its end imply."""
    if (events := trajectory.components) is None:
        return trajectory
    final = trajectory.population[1:].sum(axis=GROUP + 1, keepdims=True)
    initial = final - sum(events[name] for name in GAINS) + sum(events[name] for name in LOSSES)
    return replace(trajectory, components={**events, "initial": initial.clip(min=0)})
