"""Run plans on one build of a warehouse, and keep only what a zone's page shows of each."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.frames import pivot
from ravenstein.pipeline.projections.stored import in_codes
from ravenstein.pipeline.tables import frame_of
from ravenstein.projection import Scenario, Trajectory
from ravenstein.projection.scenario import built_on
from ravenstein.report.figures import COMPONENTS
from ravenstein.serve.levers import (
    Lever,
    Plan,
    Trends,
    by_calendar_year,
    in_words_of_controls,
    scenario_of,
    usual_weight,
)
from ravenstein.warehouse.contents import area_names, connect, has_table
from ravenstein.warehouse.what_if import open_projection

# Results are kept for this many scenarios and zones, so that moving one plan's slider does not rerun the others.
MOST_KEPT = 32
_FLOWS = {
    "in_migration": "in_flow",
    "internal_migration": "out_flow",
    "immigration": "immigration",
    "emigration": "emigration",
}


@dataclass(frozen=True, eq=False)
class ZoneResult:
    """One scenario in one zone. Arrays are by year, and `people` by age too. `components` are by step."""

    scenario: Scenario
    people: Floats
    households: Floats | None
    dwellings: Floats | None
    jobs: Floats | None
    components: dict[str, Floats]
    derived: dict[str, Floats]
    # Every zone's people in the last year.
    everywhere: Floats
    small_areas: pd.DataFrame
    warnings: list[str]


@dataclass(frozen=True)
class Refusal:
    """Why a plan cannot be run, and the place among its levers of the one that is at fault, if one is."""

    message: str
    lever: int | None


class Live:
    """It opens the warehouse only for moments, and only to read. One thread at a time may use it."""

    def __init__(self, out: Path) -> None:
        self.out = out
        self.projection = open_projection(out)
        projector = self.projection.projector
        self.principal = in_codes(self.projection.principal_scenario, projector)
        with connect(out) as connection:
            self.names = self.projection.zones.names
            self.area_names = area_names(connection)
            self._has_rates = (
                has_table(connection, "fct_derived_rate") and len(connection.table("fct_derived_rate")) > 0
            )
            # Groups change no total, and are slow, so they are run only if some derived forecast differs by group.
            self._by_group = self._has_rates and bool(connection.execute(_RATES_DIFFER_BY_GROUP).fetchall())
            divided = (
                connection.execute("select zone_code from fct_small_area_method").fetchall() if self.area_names else []
            )
        self._divided = {code for (code,) in divided}
        trajectory = projector.run(self.principal, with_groups=self._by_group)
        assert trajectory is not None
        self._trajectory = trajectory
        self.grid = trajectory.grid
        self.years = list(trajectory.years)
        self.calendar_years = range(self.years[0] + 1, self.years[-1] + 1)
        self.principal_in = lru_cache(MOST_KEPT)(self._principal_in)
        self._result = lru_cache(MOST_KEPT)(self._run)

    def place_of(self, zone: str) -> int:
        if zone not in self.grid.zones:
            what = f"'{self.names.get(zone, zone)}' is not a zone that was projected"
            raise InputError.at("Zone", what, "Choose one from the list.")
        return self.grid.zones.index(zone)

    def areas_in(self, zone: str) -> list[str]:
        lookup = self.projection.lookup
        return lookup.of_zone[zone] if lookup and zone in self._divided else []

    def trends(self, zone: str) -> Trends:
        """For each control that the study has anything for."""
        place = self.place_of(zone)
        result = self.principal_in(zone)
        assumed = self._trajectory.assumed
        count = len(self.calendar_years)
        trends = {}
        if result.dwellings is not None:
            needed = by_calendar_year(np.diff(result.dwellings), self.years)
            planned = assumed["homes_planned"][:count, place] if "homes_planned" in assumed else needed
            trends["dwellings"] = np.where(np.isnan(planned), needed, planned)
            trends["housing_weight"] = np.full(count, usual_weight(self.principal))
        if result.jobs is not None:
            trends["jobs"] = by_calendar_year(np.diff(result.jobs), self.years)
        if self.areas_in(zone):
            trends["sites"] = np.zeros(count)
        if "total_fertility" in assumed:
            trends["total_fertility"] = assumed["total_fertility"][:count, place]
            lives = [values[:count, place] for name, values in assumed.items() if name.endswith("life_expectancy")]
            trends["life_expectancy"] = np.mean(lives, axis=0)
        for key, component in _FLOWS.items():
            if result.components and result.components[component].any():
                trends[key] = by_calendar_year(result.components[component], self.years)
        return trends

    def scenario(self, name: str, levers: Sequence[Lever]) -> dict[str, Any]:
        trends = {zone: self.trends(zone) for zone in {lever.zone for lever in levers}}
        return scenario_of(name, levers, self.principal, trends, self.calendar_years)

    def run(self, plan: Plan, zone: str) -> ZoneResult | Refusal:
        try:
            return self._with_levers(plan, len(plan.levers), zone)
        except InputError as error:
            refusal = Refusal(_in_words(error), None)
        # The lever at fault is the first that the plan cannot bear.
        for count in range(len(plan.levers) + 1):
            try:
                self._with_levers(plan, count, zone)
            except InputError as error:
                return Refusal(_in_words(error), count - 1 if count else None)
        return refusal

    def _with_levers(self, plan: Plan, count: int, zone: str) -> ZoneResult:
        return self._result(json.dumps(self.scenario(plan.name, plan.levers[:count])), zone)

    def _run(self, written: str, zone: str) -> ZoneResult:
        keys = json.loads(written)
        areas_of = [zone] if zone in self._divided else []
        result = self.projection.run([keys], by_group=self._by_group, areas_of=areas_of)
        (scenario,) = built_on([Scenario(**keys)], [self.principal])
        small_areas = result.small_areas[result.small_areas["zone_code"] == zone]
        return self._in_zone(scenario, result.trajectories[scenario.name], zone, small_areas, result.warnings)

    def _principal_in(self, zone: str) -> ZoneResult:
        return self._in_zone(self.principal, self._trajectory, zone, pd.DataFrame(), list(self.projection.warnings))

    def _in_zone(
        self, scenario: Scenario, trajectory: Trajectory, zone: str, small_areas: pd.DataFrame, warnings: list[str]
    ) -> ZoneResult:
        place = self.place_of(zone)
        households = self.projection.projector.households(scenario, trajectory)
        labour = self.projection.projector.labour(scenario, trajectory)

        def own(by_zone: Floats | None) -> Floats | None:
            # A copy, since a slice would keep every zone's in memory.
            return None if by_zone is None or np.isnan(by_zone[:, place]).any() else by_zone[:, place].copy()

        events = trajectory.components
        return ZoneResult(
            scenario,
            people=trajectory.population[:, place].sum(axis=(2, 3)),
            households=own(households.households) if households else None,
            dwellings=own(households.dwellings_needed) if households else None,
            jobs=own(labour.jobs_supported) if labour else None,
            components={name: events[name][:, place].sum(axis=(1, 2, 3)) for name in COMPONENTS} if events else {},
            derived=self._derived(trajectory, zone),
            everywhere=trajectory.population[-1].sum(axis=(1, 2, 3)),
            small_areas=small_areas,
            warnings=warnings,
        )

    def _derived(self, trajectory: Trajectory, zone: str) -> dict[str, Floats]:
        """As int_derived_cells works them out."""
        if not self._has_rates:
            return {}
        with connect(self.out) as connection:
            rates = frame_of(connection.sql(_RATES_OF_ZONE, params={"zone": zone}))
        grid = trajectory.grid
        people = trajectory.population[:, self.place_of(zone)]
        if grid.sexes == ["all"]:
            rates = rates.assign(sex="all", rate=rates["rate"] / 2)
        if not self._by_group:
            rates = rates.drop_duplicates(["name", "year", "age_group", "sex", "own_sex"]).assign(ethnic_group="all")
        cells: dict[str, Any] = {"age_group": grid.age_labels, "sex": grid.sexes, "ethnic_group": grid.groups}
        return {
            str(name): (pivot(own, "rate", year=self.years, **cells) * people).sum(axis=(1, 2, 3))
            for name, own in rates.groupby("name")
        }


_RATES_DIFFER_BY_GROUP = """
    select 1 from fct_derived_rate group by name, year, zone_code, age_group, sex
    having min(rate) < max(rate) or count(*) < (select count(distinct ethnic_group) from fct_projection_base) limit 1"""
_RATES_OF_ZONE = """
    select *, sex as own_sex from fct_derived_rate where zone_code = $zone or zone_code is null
    qualify zone_code is not null or count(zone_code) over (partition by name) = 0"""


def _in_words(error: InputError) -> str:
    """The control says where, so only what is wrong is left."""
    problem = error.problems[0]
    what = problem.what.removeprefix("Value error, ")
    return in_words_of_controls(f"{what[0].upper()}{what[1:].rstrip('.')}. {problem.remedy}".strip())
