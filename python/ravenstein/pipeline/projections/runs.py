"""Run the study's scenarios by its own method, and the principal one by every other that its sources allow."""

from dataclasses import replace
from functools import lru_cache

import pandas as pd

from ravenstein.accounts.periods import Period
from ravenstein.pipeline.accounts.cohorts import COHORT_COLUMNS
from ravenstein.pipeline.accounts.transitions import account_periods
from ravenstein.pipeline.context import current_executor, reporting_bad_input
from ravenstein.pipeline.projections.effects import scenario_warnings
from ravenstein.pipeline.projections.scenarios import multipliers, national_totals
from ravenstein.pipeline.rates.stored import StoredRates
from ravenstein.pipeline.relations import Relation, column, only_row
from ravenstein.pipeline.results import Results
from ravenstein.pipeline.rows import Rows, cell_labels
from ravenstein.projection.intervals import zone_totals
from ravenstein.projection.methods import METHODS, ONLY_COMPARED, project_by
from ravenstein.projection.publishing import added_up
from ravenstein.projection.request import Request, Trajectory
from ravenstein.study.projection_spec import PRINCIPAL, Scenario

_KEY = "scenario:text method:text base_year:int"
_GROUPS = -1


@reporting_bad_input()
def project(stored: StoredRates, accounts: Relation, settings: Relation, scenarios: Relation) -> Results:
    results = {
        "int_projected_populations": Rows(
            f"{_KEY} year:int zone_code:text age_group:text sex:text ethnic_group:text population:float"
        ),
        "int_projected_components": Rows(f"{_KEY} {COHORT_COLUMNS} correction:float"),
        "int_projection_intervals": Rows(
            f"{_KEY} year:int zone_code:text population:float population_lower:float population_upper:float"
            " interval_basis:text"
        ),
        "int_projection_notes": Rows("year:int step:text detail:text is_warning:bool"),
    }
    chosen, zones = only_row(settings), stored.zones.order("zone_order").df()
    main_method, periods = chosen["projection_method"], _whole_periods(accounts.df(), zones)
    names = dict(zip(zones["zone_code"], zones["zone_name"], strict=True))
    start_with_rates_through = lru_cache(maxsize=1)(stored.start)
    for scenario in map(Scenario.model_validate_json, column(scenarios, "scenario_json", "scenario_order")):
        is_principal = scenario.name == PRINCIPAL.name
        request = Request(
            scenario.name,
            base_year=chosen["base_year"] or stored.base_year,
            to=chosen["projection_to"],
            start=start_with_rates_through(scenario.rates_through),
            accounts=periods,
            has_changes=scenario != Scenario(name=scenario.name),
            wants_interval=is_principal,
            executor=current_executor(),
        )
        request = _with_changes(request, scenario, names)
        _run(results, main_method, request)
        warnings = scenario_warnings(scenario, request.start, request.to, main_method, names)
        results["int_projection_notes"].add(year=request.base_year, step="scenario", detail=warnings, is_warning=True)
        for method in (*METHODS, *ONLY_COMPARED):
            if is_principal and method != main_method:
                _run(results, method, replace(request, is_main=False, wants_interval=False))
    return results


def _whole_periods(cells: pd.DataFrame, zones: pd.DataFrame) -> list[Period]:
    years_with_gaps = cells["year"][cells["persons"].isna()]
    return list(account_periods(cells[~cells["year"].isin(years_with_gaps)], zones))


def _with_changes(request: Request, scenario: Scenario, names: dict[str, str]) -> Request:
    start = request.start
    if start is None:
        return request
    step_ends = start.years(request.to)[1:]
    return replace(
        request,
        multipliers=multipliers(scenario, start.grid, step_ends, names),
        national_totals=national_totals(scenario, start.population.sum(), start.year, step_ends),
    )


def _run(results: Results, method: str, request: Request) -> None:
    trajectory = project_by(method, request)
    if trajectory is None:
        return
    if request.start and request.start.published and trajectory.grid is request.start.grid:
        trajectory = added_up(trajectory, request.start.published)
    key = {"scenario": request.scenario, "method": method, "base_year": trajectory.years[0]}
    _add_populations(results["int_projected_populations"], key, trajectory, by_group=request.is_main)
    if request.is_main:
        _add_components(results["int_projected_components"], key, trajectory)
    _add_interval(results["int_projection_intervals"], key, trajectory)
    results["int_projection_notes"].add(
        year=request.base_year or trajectory.years[0], step="projection_rates", detail=list(trajectory.notes)
    )


def _add_populations(rows: Rows, key: dict[str, object], trajectory: Trajectory, by_group: bool) -> None:
    grid = trajectory.grid
    groups, people = grid.groups, trajectory.population
    if not by_group:
        groups, people = ["all"], people.sum(axis=_GROUPS)
    cells = cell_labels(
        year=trajectory.years, zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes, ethnic_group=groups
    )
    rows.add(**key, **cells, population=people.ravel())


def _add_components(rows: Rows, key: dict[str, object], trajectory: Trajectory) -> None:
    if trajectory.components is None:
        return
    grid, components = trajectory.grid, {**trajectory.components, "final": trajectory.population[1:]}
    cells = cell_labels(year=trajectory.years[1:], zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes)
    counts = {name: values.sum(axis=_GROUPS).ravel() for name, values in components.items()}
    rows.add(**key, **cells, interval_years=grid.width, **counts)


def _add_interval(rows: Rows, key: dict[str, object], trajectory: Trajectory) -> None:
    if interval := trajectory.interval:
        rows.add(
            **key,
            **cell_labels(year=trajectory.years, zone_code=trajectory.grid.zones),
            population=zone_totals(trajectory.population).ravel(),
            population_lower=interval.lower.ravel(),
            population_upper=interval.upper.ravel(),
            interval_basis=interval.basis,
        )
