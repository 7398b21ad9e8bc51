"""Lay a trajectory out as rows."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ravenstein.grid import Grid
from ravenstein.harmonising.grids import in_fives
from ravenstein.households.rates import Households
from ravenstein.pipeline.tables import COHORT_COLUMNS, Rows, cell_labels
from ravenstein.projection.output import Trajectory, in_age_groups

_KEY = "scenario:text method:text base_year:int"
POPULATION_COLUMNS = f"{_KEY} year:int zone_code:text age_group:text sex:text ethnic_group:text population:float"
COMPONENT_COLUMNS = f"scenario:text {COHORT_COLUMNS} correction:float"
CORRECTION_COLUMNS = "scenario:text year:int zone_code:text age_group:text sex:text reason:text people:float"
HOUSEHOLD_COLUMNS = (
    "scenario:text year:int zone_code:text households:float household_population:float communal_population:float"
)
_GROUPS = -1


def add_populations(rows: Rows, scenario: str, method: str, trajectory: Trajectory) -> None:
    grid = trajectory.grid
    years = trajectory.years
    cells = cell_labels(
        year=years, zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes, ethnic_group=grid.groups
    )
    rows.add(scenario=scenario, method=method, base_year=years[0], **cells, population=trajectory.population.ravel())


def add_for_comparing(
    rows: Rows, scenario: str, method: str, trajectory: Trajectory, only_years: Sequence[int] | None = None
) -> None:
    """Scores and summaries need no groups, and no ages finer than five years."""
    grid = trajectory.grid
    years = list(trajectory.years)
    kept = [place for place, year in enumerate(years) if place == 0 or only_years is None or year in only_years]
    people = trajectory.population[kept].sum(axis=_GROUPS, keepdims=True)
    summed = Trajectory(Grid(grid.zones, grid.ages, grid.sexes, ["all"]), [years[place] for place in kept], people)
    add_populations(rows, scenario, method, in_age_groups(summed, replace(summed.grid, ages=in_fives(grid.ages))))


def add_components(components: Rows, corrections: Rows, scenario: str, trajectory: Trajectory) -> None:
    if trajectory.components is None:
        return
    grid = trajectory.grid
    years = trajectory.years
    cells = cell_labels(year=years[1:], zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes)
    terms = {**trajectory.components, "final": trajectory.population[1:]}
    counts = {name: values.sum(axis=_GROUPS).ravel() for name, values in terms.items()}
    components.add(scenario=scenario, **cells, interval_years=years[1] - years[0], **counts)
    for reason, people in trajectory.corrections.items():
        corrections.add(scenario=scenario, **cells, reason=reason, people=np.sum(people, axis=_GROUPS).ravel())


def add_households(rows: Rows, scenario: str, households: Households | None, trajectory: Trajectory) -> None:
    if households is not None:
        counts = {name: values.ravel() for name, values in vars(households).items()}
        rows.add(scenario=scenario, **cell_labels(year=trajectory.years, zone_code=trajectory.grid.zones), **counts)
