"""Run scenarios on a built warehouse's stored rates, without dbt. Nothing is changed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from pydantic import ValidationError

from ravenstein.errors import InputError, Problem, Problems
from ravenstein.grid import GROUP, WITHIN_ZONE
from ravenstein.pipeline.projections import tables
from ravenstein.pipeline.projections.projector import Projector
from ravenstein.pipeline.tables import Rows, cell_labels
from ravenstein.projection.request import Trajectory
from ravenstein.study.projection_spec import PRINCIPAL, Projection, Scenario
from ravenstein.study.spec_file import load_scenarios
from ravenstein.warehouse.contents import check_against, connect, has_table, is_synthetic, stored_study, warehouse_file

_PRINCIPAL = """
    select year, zone_code, zone_name, summary.population, homes.households
    from fct_projection_summary as summary
    inner join dim_zone using (zone_code)
    left join fct_household_projection as homes using (scenario, year, zone_code)
    where scenario = 'principal' and method = ?
"""


@dataclass(frozen=True, eq=False)
class WhatIf:
    """`totals` has a row for each scenario, year and zone, with its differences from the principal scenario."""

    totals: pd.DataFrame
    warnings: list[str]
    is_synthetic: bool
    method: str
    trajectories: Mapping[str, Trajectory]

    @property
    def population(self) -> pd.DataFrame:
        """By age, sex and ethnic group as well, as in fct_population_projection."""
        rows = Rows(tables.POPULATION_COLUMNS)
        for name, trajectory in self.trajectories.items():
            tables.add_populations(rows, name, self.method, trajectory)
        return pd.DataFrame(rows.table().to_pandas())

    @property
    def components(self) -> pd.DataFrame:
        """Births, deaths and migration by cohort, as in fct_projection_component."""
        rows, corrections = Rows(tables.COMPONENT_COLUMNS), Rows(tables.CORRECTION_COLUMNS)
        for name, trajectory in self.trajectories.items():
            tables.add_components(rows, corrections, name, trajectory)
        names = {"initial": "initial_population", "final": "final_population"}
        return pd.DataFrame(rows.table().to_pandas()).rename(columns=names)


def what_if(
    scenarios: str | Path | Sequence[Mapping[str, Any] | Scenario], out: str | Path = "build", *, by_group: bool = True
) -> WhatIf:
    """`scenarios` are a YAML file of them or a list, with the keys that they have in a study file.

    Unless `by_group`, `population` has no ethnic groups, which is quicker and changes no total.
    """
    where = scenarios if isinstance(scenarios, str | Path) else "The scenarios"
    listed = load_scenarios(Path(scenarios)) if isinstance(scenarios, str | Path) else _validated(scenarios)
    with connect(Path(out)) as connection:
        projector = _projector(connection, warehouse_file(Path(out)))
        _check(where, listed, connection)
        method, trajectories, warnings = projector.settings.method, {}, []
        for scenario in listed:
            trajectory = projector.run(method, projector.request(scenario), with_groups=by_group)
            assert trajectory is not None
            trajectories[scenario.name] = trajectory
            warnings += projector.warnings(scenario, trajectory)
        totals = pd.concat([_totals(projector, name, trajectory) for name, trajectory in trajectories.items()])
        totals = _beside(totals, connection.execute(_PRINCIPAL, [method]).df())
        return WhatIf(totals, warnings, is_synthetic(connection), method, trajectories)


def _validated(scenarios: Sequence[Mapping[str, Any] | Scenario]) -> list[Scenario]:
    try:
        return Projection.model_validate({"scenarios": scenarios}).scenarios
    except ValidationError as error:
        faults = (Problem(".".join(map(str, fault["loc"])), fault["msg"]) for fault in error.errors())
        raise InputError(*faults) from None


def _projector(connection: DuckDBPyConnection, path: Path) -> Projector:
    if not has_table(connection, "fct_household_rate"):
        what = "it was built by an earlier release, and has no stored rates"
        raise InputError.at(path, what, "Rebuild it with `ravenstein build`.")
    projector = Projector.of_marts(connection.table, stored_study(connection).projection or Projection())
    reasons = connection.execute("select reason from audit_skipped where table_name = 'fct_population_projection'")
    for (reason,) in reasons.fetchall():
        raise InputError.at(path, "it has no projection to vary", f"{reason} Add that, and rebuild.")
    return projector


def _check(where: object, scenarios: Sequence[Scenario], connection: DuckDBPyConnection) -> None:
    problems = Problems()
    check_against(connection, where, scenarios, problems)
    years = "select distinct rates_through from fct_projection_rate union select rates_through from fct_scenario_rate"
    stored = [year for (year,) in connection.execute(years).fetchall()]
    base = connection.execute("select max(year) from fct_projection_base").fetchall()[0][0]
    if not scenarios:
        problems.add(where, "there are none", "List at least one.")
    for scenario in scenarios:
        if scenario.name == PRINCIPAL.name:
            problems.add(where, "`principal` is the scenario that the others are compared with", "Choose another name.")
        if stored and (year := scenario.rates_through or base) not in stored:
            what = f"scenario '{scenario.name}' needs rates through {year}, which the warehouse does not hold"
            problems.add(where, what, "Put it in the study file, and rebuild.")
    problems.raise_any()


def _totals(projector: Projector, name: str, trajectory: Trajectory) -> pd.DataFrame:
    people = [of_year.sum(axis=GROUP, keepdims=True) for of_year in trajectory.population]
    rows, households = Rows("scenario:text year:int zone_code:text population:float households:float"), None
    if len(trajectory.grid.ages) > 1 and (rates := projector.households.rates):
        households = np.ravel([rates.households(*pair) for pair in zip(people, trajectory.years, strict=True)])
    population = np.ravel([of_year.sum(axis=WITHIN_ZONE) for of_year in people])
    cells = cell_labels(year=trajectory.years, zone_code=trajectory.grid.zones)
    rows.add(scenario=name, **cells, population=population, households=households)
    return pd.DataFrame(rows.table().to_pandas()).astype({"scenario": str, "zone_code": str})


def _beside(totals: pd.DataFrame, principal: pd.DataFrame) -> pd.DataFrame:
    both = totals.merge(principal, how="left", on=["year", "zone_code"], suffixes=("", "_principal"))
    for figure in ("population", "households"):
        # Rounded, so that no difference shows as zero and not as the dust of two sums.
        both[f"{figure}_difference"] = (both[figure] - both[f"{figure}_principal"]).round(6) + 0.0
    figures = ["population", "households", "population_difference", "households_difference"]
    return both[["scenario", "year", "zone_code", "zone_name", *figures]]
