"""Lay a trajectory out as rows."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ravenstein.grid import Grid
from ravenstein.harmonising.grids import in_fives
from ravenstein.households.rates import SHARES_FROM, Households
from ravenstein.labour.jobs import Labour
from ravenstein.pipeline.tables import COHORT_COLUMNS, Rows, cell_labels
from ravenstein.projection.output import Trajectory, in_age_groups

_KEY = "scenario:text method:text base_year:int"
POPULATION_COLUMNS = f"{_KEY} year:int zone_code:text age_group:text sex:text ethnic_group:text population:float"
COMPONENT_COLUMNS = f"scenario:text {COHORT_COLUMNS} correction:float"
CORRECTION_COLUMNS = "scenario:text year:int zone_code:text age_group:text sex:text reason:text people:float"
_ZONE = "scenario:text year:int zone_code:text"
HOUSEHOLD_COLUMNS = (
    f"{_ZONE} households:float household_population:float communal_population:float dwellings_needed:float"
    " communal_75_plus:float"
)
REFERENCE_PERSON_COLUMNS = f"{_ZONE} age_group:text sex:text households:float"
LABOUR_COLUMNS = f"{_ZONE} labour_force:float employed_residents:float jobs_supported:float"
ASSUMED_COLUMNS = f"{_ZONE} assumption:text value:float"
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
    if households is None or households.communal_by_age is None:
        return
    starts = [age.start for age in trajectory.grid.ages]
    oldest = (
        households.communal_by_age[..., starts.index(SHARES_FROM) :].sum(axis=-1) if SHARES_FROM in starts else None
    )
    names = ("households", "household_population", "communal_population", "dwellings_needed")
    counts = {name: getattr(households, name).ravel() for name in names}
    cells = cell_labels(year=trajectory.years, zone_code=trajectory.grid.zones)
    rows.add(scenario=scenario, **cells, **counts, communal_75_plus=None if oldest is None else oldest.ravel())


def add_reference_persons(rows: Rows, scenario: str, households: Households | None, trajectory: Trajectory) -> None:
    """In five-year groups, as the shares of each type are."""
    if households is not None and households.by_age is not None:
        grid = trajectory.grid
        bands = in_fives(grid.ages)
        labels = [band.label for band in bands]
        cells = cell_labels(year=trajectory.years, zone_code=grid.zones, age_group=labels, sex=grid.sexes)
        rows.add(
            scenario=scenario,
            **cells,
            households=np.add.reduceat(households.by_age, grid.starts_of(bands), axis=2).ravel(),
        )


def add_labour(rows: Rows, scenario: str, labour: Labour | None, trajectory: Trajectory) -> None:
    if labour is not None:
        counts = {name: values.ravel() for name, values in vars(labour).items()}
        rows.add(scenario=scenario, **cell_labels(year=trajectory.years, zone_code=trajectory.grid.zones), **counts)


def add_assumed(rows: Rows, scenario: str, trajectory: Trajectory) -> None:
    """For each calendar year, whatever the step."""
    years = range(trajectory.years[0] + 1, trajectory.years[-1] + 1)
    cells = cell_labels(year=years, zone_code=trajectory.grid.zones)
    for name, values in trajectory.assumed.items():
        rows.add(scenario=scenario, **cells, assumption=name, value=values[: len(years)].ravel())
