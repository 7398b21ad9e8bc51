"""Run a scenario on the stored rates."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from ravenstein.accounts.periods import Period
from ravenstein.pipeline.accounts.transitions import whole_periods
from ravenstein.pipeline.projections.effects import scenario_warnings
from ravenstein.pipeline.projections.scenarios import multipliers, national_totals
from ravenstein.pipeline.projections.targets import part_totals, zone_targets
from ravenstein.pipeline.rates.stored import StoredRates
from ravenstein.pipeline.relations import Relation
from ravenstein.projection.methods import project_by
from ravenstein.projection.publishing import as_published
from ravenstein.projection.request import Request, Start, Trajectory
from ravenstein.study.projection_spec import Projection, Scenario


@dataclass(frozen=True, eq=False)
class Projector:
    """`accounts` is fct_account, and `references` fct_reference_projection."""

    stored: StoredRates
    settings: Projection
    accounts: Relation
    references: Relation
    _starts: dict[int | None, Start | None] = field(default_factory=dict)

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
        return replace(
            request,
            multipliers=multipliers(scenario, start.grid, step_ends, dict(start.grid.zone_names)),
            national_totals=national_totals(scenario, start.population.sum(), start.year, step_ends),
            part_totals=part_totals(scenario, start, step_ends, self.references),
            zone_targets=zone_targets(scenario, start, step_ends),
        )

    def run(self, method: str, request: Request) -> Trajectory | None:
        """In the study's own age groups and years. None if the study lacks what the method needs."""
        trajectory, start = project_by(method, request), request.start
        if trajectory is None or start is None or trajectory.grid is not start.grid:
            return trajectory
        if not request.is_main:
            trajectory = replace(trajectory, components=None)
        return as_published(trajectory, start.published or start.grid, start.published_years(request.to))

    def warnings(self, scenario: Scenario, trajectory: Trajectory | None) -> list[str]:
        found = scenario_warnings(scenario, self._start(scenario) if trajectory else None, self.settings)
        return [
            f"Scenario '{scenario.name}': {text}" for text in (*found, *(trajectory.warnings if trajectory else ()))
        ]

    def _start(self, scenario: Scenario) -> Start | None:
        if scenario.rates_through not in self._starts:
            self._starts[scenario.rates_through] = self.stored.start(scenario.rates_through, self.settings.step)
        return self._starts[scenario.rates_through]

    @cached_property
    def _periods(self) -> list[Period]:
        return whole_periods(self.accounts.df(), self.stored.zones.order("zone_order").df())
