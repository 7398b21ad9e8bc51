"""Run scenarios on a built warehouse's stored rates, without dbt. Nothing is changed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ValidationError

from ravenstein.errors import InputError, Problem, Problems
from ravenstein.pipeline.projections import tables
from ravenstein.pipeline.projections.stored import in_codes, load_projector
from ravenstein.pipeline.small_areas.stored import Lookup
from ravenstein.pipeline.tables import Rows, frame_of
from ravenstein.projection import Projector
from ravenstein.projection.effects import not_inherited
from ravenstein.projection.output import Trajectory
from ravenstein.projection.scenario import OWN_WINDOW, PRINCIPAL, Scenario, built_on
from ravenstein.projection.step import TOLERANCE
from ravenstein.study.planning.plan_files import read_scenario_table, with_plan_files
from ravenstein.study.scenario_checks import check_group_totals, check_scenarios, check_sites
from ravenstein.study.spec import Projection, Study
from ravenstein.study.spec_file import load_scenarios
from ravenstein.study.zones import Zones
from ravenstein.warehouse import what_if_areas
from ravenstein.warehouse.contents import (
    connect,
    has_table,
    is_synthetic,
    stored_groups,
    stored_study,
    stored_zones,
    warehouse_file,
)

__all__ = ["OpenProjection", "WhatIf", "open_projection", "what_if"]

_SPREADSHEETS = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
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
    # As `totals`, for the small areas of the zones that have sites, and of those in `areas_of`.
    small_areas: pd.DataFrame = field(default_factory=pd.DataFrame)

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
        rows = Rows(tables.COMPONENT_COLUMNS)
        corrections = Rows(tables.CORRECTION_COLUMNS)
        for name, trajectory in self.trajectories.items():
            tables.add_components(rows, corrections, name, trajectory)
        names = {"initial": "initial_population", "final": "final_population"}
        return pd.DataFrame(rows.table().to_pandas()).rename(columns=names)


Scenarios = str | Path | Sequence[Mapping[str, Any] | Scenario]


def what_if(
    scenarios: Scenarios,
    out: str | Path = "build",
    *,
    by_group: bool = True,
    with_components: bool = True,
    areas_of: Sequence[str] = (),
) -> WhatIf:
    """`scenarios` are a YAML file or a list, with the keys that they have in a study file; or a spreadsheet of plans.

    Unless `by_group`, `population` has no ethnic groups, and unless `with_components`, `components` is empty.
    Each is quicker without, and changes no total. `areas_of` are the codes of zones to divide among small areas.
    """
    needs_groups = by_group or any(scenario.group_totals or scenario.based_on for scenario in _listed(scenarios))
    return open_projection(out, with_groups=needs_groups).run(
        scenarios, by_group=by_group, with_components=with_components, areas_of=areas_of
    )


def open_projection(out: str | Path = "build", *, with_groups: bool = True) -> "OpenProjection":
    """Load a warehouse's rates once, to run many scenarios on. The file is closed again before this returns."""
    path = warehouse_file(Path(out))
    with connect(Path(out)) as connection:
        if not has_table(connection, "fct_household_rate"):
            what = "it was built by an earlier release, and has no stored rates"
            raise InputError.at(path, what, "Rebuild it with `ravenstein build`.")
        reasons = connection.execute("select reason from audit_skipped where table_name = 'fct_population_projection'")
        for (reason,) in reasons.fetchall():
            raise InputError.at(path, "it has no projection to vary", f"{reason} Add that, and rebuild.")
        study = stored_study(connection)
        is_current = has_table(connection, "fct_outside_population")
        outside = connection.table("fct_outside_population") if is_current else None
        projector = load_projector(connection.table, study.projection or Projection(), with_groups, outside)
        principal = frame_of(connection.sql(_PRINCIPAL, params=[projector.method]))
        zones = stored_zones(connection)
        opened = OpenProjection(projector, study, zones, stored_groups(connection), principal, is_synthetic(connection))
        opened = replace(opened, out=Path(out), lookup=what_if_areas.stored_lookup(connection))
    return opened if is_current else opened.with_principal_rerun()


@dataclass(frozen=True, eq=False)
class OpenProjection:
    """A warehouse's `projector`, with what scenarios are checked against and the `principal` one's totals."""

    projector: Projector
    study: Study
    zones: Zones
    groups: list[str]
    principal: pd.DataFrame
    is_synthetic: bool
    # For every run.
    warnings: Sequence[str] = ()
    # Small areas' counts are read from the warehouse when a run needs them.
    out: Path = Path("build")
    lookup: Lookup | None = None

    def run(
        self, scenarios: Scenarios, *, by_group: bool = True, with_components: bool = True, areas_of: Sequence[str] = ()
    ) -> WhatIf:
        """As `what_if`. The first run works out the method's baseline, and later ones start from it."""
        where = scenarios if isinstance(scenarios, str | Path) else "The scenarios"
        try:
            listed = built_on(_listed(scenarios), [PRINCIPAL, *self._scenarios])
        except ValueError as error:
            raise InputError.at(where, str(error), "Correct it.") from None
        self._check(where, listed)
        trajectories = {}
        warnings = [*self.warnings]
        totals = []
        small_areas = []
        for written in listed:
            scenario = in_codes(written, self.projector)
            trajectory = self.projector.run(scenario, with_groups=by_group, with_components=with_components)
            assert trajectory is not None
            trajectories[scenario.name] = trajectory
            warnings += self.projector.warnings(scenario, trajectory) + not_inherited(scenario, self.principal_scenario)
            totals.append(self._totals(scenario, trajectory))
            if self.lookup and (scenario.sites or areas_of):
                households = self.projector.households(scenario, trajectory)
                for rows, said in what_if_areas.divided(
                    self.out, self.lookup, scenario, trajectory, households, areas_of
                ):
                    small_areas.append(rows)
                    warnings += said
        compared = _beside(pd.concat(totals), self.principal)
        of_areas = pd.concat(small_areas) if small_areas else pd.DataFrame(columns=what_if_areas.COLUMNS)
        return WhatIf(compared, warnings, self.is_synthetic, self.projector.method, trajectories, of_areas)

    def with_principal_rerun(self) -> "OpenProjection":
        """For an earlier release's warehouse. If a correction has since moved it, the stored one is no fair match."""
        scenario = in_codes(self.principal_scenario, self.projector)
        trajectory = self.projector.run(scenario, with_groups=False, with_components=False)
        assert trajectory is not None
        again = _beside(self._totals(scenario, trajectory), self.principal)
        if not (again[["population_difference", "households_difference"]].abs() > 0.5).any(axis=None):
            return self
        warning = (
            "This warehouse was built by an earlier release, whose projection has since been corrected. Differences are"
            " from the principal scenario as it is now. Rebuild to store that."
        )
        return replace(self, principal=again[self.principal.columns], warnings=[warning])

    @property
    def _scenarios(self) -> list[Scenario]:
        return self.study.projection.scenarios if self.study.projection else []

    @property
    def principal_scenario(self) -> Scenario:
        return next((scenario for scenario in self._scenarios if scenario.name == PRINCIPAL.name), PRINCIPAL)

    def _check(self, where: object, scenarios: Sequence[Scenario]) -> None:
        problems = Problems()
        check_scenarios(where, scenarios, self.study, self.zones, problems)
        check_group_totals(where, scenarios, self.groups, problems)
        check_sites(where, scenarios, self.lookup.areas if self.lookup else None, problems)
        if not scenarios:
            problems.add(where, "there are none", "List at least one.")
        has_rates = self.projector.start is not None or bool(self.projector.other_starts)
        for scenario in scenarios:
            if scenario.name == PRINCIPAL.name:
                what = "`principal` is the scenario that the others are compared with"
                problems.add(where, what, "Choose another name.")
            if has_rates and self.projector.start_of(scenario) is None:
                year = scenario.rates_through or self.projector.base_year
                years = f"{year} on its own `rate_years`" if scenario.window != OWN_WINDOW else year
                what = f"scenario '{scenario.name}' needs rates through {years}, which the warehouse does not hold"
                problems.add(where, what, "Put it in the study file, and rebuild.")
        problems.raise_any()

    def _totals(self, scenario: Scenario, trajectory: Trajectory) -> pd.DataFrame:
        households = self.projector.households(scenario, trajectory)
        labour = self.projector.labour(scenario, trajectory)
        zones = trajectory.grid.zones
        return pd.DataFrame(
            {
                "scenario": scenario.name,
                "year": np.repeat(np.array(trajectory.years, dtype=np.int32), len(zones)),
                "zone_code": zones * len(trajectory.years),
                "population": trajectory.population.sum(axis=(2, 3, 4)).ravel(),
                "households": np.nan if households is None else households.households.ravel(),
                "dwellings_needed": np.nan if households is None else np.asarray(households.dwellings_needed).ravel(),
                "jobs_supported": np.nan if labour is None else labour.jobs_supported.ravel(),
            }
        )


def _listed(scenarios: Scenarios) -> list[Scenario]:
    if isinstance(scenarios, str | Path):
        path = Path(scenarios)
        return read_scenario_table(path) if path.suffix.lower() in _SPREADSHEETS else load_scenarios(path)
    try:
        return [with_plan_files(each, Path()) for each in Projection.model_validate({"scenarios": scenarios}).scenarios]
    except ValidationError as error:
        faults = (Problem(".".join(map(str, fault["loc"])), fault["msg"]) for fault in error.errors())
        raise InputError(*faults) from None


def _beside(totals: pd.DataFrame, principal: pd.DataFrame) -> pd.DataFrame:
    both = totals.merge(principal, how="left", on=["year", "zone_code"], suffixes=("", "_principal"))
    for figure in ("population", "households"):
        difference = (both[figure] - both[f"{figure}_principal"]).round(6)
        # Steps are solved only so closely, and no difference should show as zero and not as that dust.
        both[f"{figure}_difference"] = difference.mask(difference.abs() <= TOLERANCE * both[figure], 0.0)
    figures = ["population", "households", "population_difference", "households_difference"]
    figures += ["dwellings_needed", "jobs_supported"]
    return both[["scenario", "year", "zone_code", "zone_name", *figures]]
