"""Run a scenario on the stored rates."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ravenstein.accounts.periods import Period
from ravenstein.errors import InputError, listing
from ravenstein.pipeline.accounts import whole_periods
from ravenstein.pipeline.households.stored import StoredHouseholds
from ravenstein.pipeline.projections.effects import scenario_warnings
from ravenstein.pipeline.projections.group_totals import group_totals, group_warnings, with_totals_of_groups
from ravenstein.pipeline.projections.scenarios import additions, multipliers, national_totals
from ravenstein.pipeline.projections.targets import part_totals, zone_targets
from ravenstein.pipeline.rates.stored import StoredRates
from ravenstein.pipeline.tables import Relation
from ravenstein.projection.group_rates import GroupRates
from ravenstein.projection.groups import by_group, weight_of_past
from ravenstein.projection.methods import project_by
from ravenstein.projection.publishing import as_published
from ravenstein.projection.request import Request, Start, Trajectory
from ravenstein.study.projection_spec import Projection, Scenario


@dataclass(frozen=True, eq=False)
class Projector:
    """`accounts` is fct_account, `references` fct_reference_projection, and `homes` are for `StoredHouseholds`."""

    stored: StoredRates
    settings: Projection
    accounts: Relation
    references: Relation
    homes: tuple[Relation, Relation, Relation]
    _starts: dict[int | None, Start | None] = field(default_factory=dict)
    _group_rates: dict[int | None, GroupRates | None] = field(default_factory=dict)

    @classmethod
    def of_marts(cls, mart: Callable[[str], Relation], settings: Projection) -> "Projector":
        """`mart` gives a table by its name."""
        by_zone = mart("fct_projection_rate").union(mart("fct_scenario_rate"))
        by_corridor, special = mart("fct_projection_corridor_rate"), mart("fct_special_population")
        base, rules = mart("fct_projection_base"), mart("fct_group_rule")
        stored = StoredRates(base, by_zone, by_corridor, special, mart("dim_zone"), rules)
        homes = mart("fct_household_rate"), mart("fct_occupancy"), mart("fct_dwelling_stock")
        return cls(stored, settings, mart("fct_account"), mart("fct_reference_projection"), homes)

    @cached_property
    def households(self) -> StoredHouseholds:
        return StoredHouseholds(*self.homes, self.stored.published)

    @property
    def base_year(self) -> int | None:
        return self.settings.base_year or self.stored.base_year

    def request(self, scenario: Scenario) -> Request:
        start, to = self._start(scenario), self.settings.to
        request = Request(
            scenario.name,
            self.base_year,
            to,
            start,
            accounts=self._periods,
            has_changes=scenario != Scenario(name=scenario.name),
            has_migration=not scenario.zero_migration,
        )
        if start is None:
            return request
        step_ends = start.years(to)[1:]
        housing = self.households.targets(scenario, start, start.years(to)) if scenario.dwellings else None
        groups = self._groups(scenario.rates_through) if scenario.group_totals else None
        scenario = with_totals_of_groups(scenario, self.stored.groups)
        return replace(
            request,
            multipliers=multipliers(scenario, start.grid, step_ends, dict(start.grid.zone_names)),
            national_totals=national_totals(scenario, start.population.sum(), start.year, step_ends),
            part_totals=part_totals(scenario, start, step_ends, self.references),
            zone_targets=zone_targets(scenario, start, step_ends, housing),
            additions=additions(scenario, start.grid, step_ends),
            is_housing_led=housing is not None,
            group_totals=group_totals(scenario, groups, start.year, step_ends) if groups else (),
            rates_through=scenario.rates_through,
        )

    def run(self, method: str, request: Request, with_groups: bool = False) -> Trajectory | None:
        """In the study's own age groups and years. None if the study lacks what the method needs."""
        trajectory, start = project_by(method, request), request.start
        if trajectory is None or start is None or trajectory.grid is not start.grid:
            return trajectory
        if request.is_main and request.is_housing_led and trajectory.missed:
            zones = listing([start.grid.name_of(zone) for zone in trajectory.missed])
            what = (
                f"from {min(trajectory.missed.values())}, no migration could give {zones} the people for its dwellings"
            )
            remedy = "Check the plan: `per_year` is for each zone, and a stock must follow on from the base year's."
            raise InputError.at(f"Scenario '{request.scenario}'", what, remedy)
        if not request.is_main:
            trajectory = replace(trajectory, components=None)
        if with_groups and (groups := self._groups(request.rates_through)):
            past = weight_of_past(groups, method, request.has_migration)
            trajectory = by_group(start, groups, trajectory, past, request.group_totals)
        return as_published(trajectory, start.published or start.grid, start.published_years(request.to))

    def warnings(self, scenario: Scenario, trajectory: Trajectory | None) -> list[str]:
        start = self._start(scenario) if trajectory else None
        found = scenario_warnings(scenario, start, self.settings)
        if start is not None and scenario.group_totals:
            found += group_warnings(scenario, self.stored.groups, trajectory)
        if start is not None and scenario.dwellings:
            years = range(start.year + 1, start.years(self.settings.to)[-1] + 1)
            if np.isnan(self.households.additions(scenario, years)).all():
                found.append(f"`dwellings` has no effect, as it says nothing of {years[0]} to {years[-1]}.")
        return [
            f"Scenario '{scenario.name}': {text}" for text in (*found, *(trajectory.warnings if trajectory else ()))
        ]

    def _groups(self, rates_through: int | None) -> GroupRates | None:
        if rates_through not in self._group_rates:
            self._group_rates[rates_through] = self.stored.group_rates(rates_through)
        return self._group_rates[rates_through]

    def _start(self, scenario: Scenario) -> Start | None:
        if scenario.rates_through not in self._starts:
            self._starts[scenario.rates_through] = self.stored.start(scenario.rates_through, self.settings.step)
        return self._starts[scenario.rates_through]

    @cached_property
    def _periods(self) -> list[Period]:
        return whole_periods(self.accounts.df(), self.stored.zones.order("zone_order").df())
