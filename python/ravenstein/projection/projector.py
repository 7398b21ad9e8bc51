"""Run scenarios. Builds, back-tests, what-ifs and `project_cohorts` all come this way to the loop."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import cast

import numpy as np

from ravenstein.accounts.periods import Period
from ravenstein.arrays import Floats
from ravenstein.errors import InputError, listing
from ravenstein.households.rates import Households
from ravenstein.labour.jobs import Labour
from ravenstein.projection.components import Multipliers
from ravenstein.projection.constraints import NationalTotals, RateChanges, Total
from ravenstein.projection.effects import group_warnings, scenario_warnings
from ravenstein.projection.groups import Drift, by_group, group_totals, weight_of_past
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Advance, Constraint, by_components, components_of, run_steps
from ravenstein.projection.methods import project_by
from ravenstein.projection.methods.net_migration import WithNetMigrants
from ravenstein.projection.methods.run import Run
from ravenstein.projection.output import Trajectory, as_published
from ravenstein.projection.rates import Rates
from ravenstein.projection.scenario import OWN_WINDOW, PRINCIPAL, Scenario
from ravenstein.projection.step import TOLERANCE

# No projection of real people comes near this.
RUNAWAY_PEOPLE = 1e15


@dataclass(frozen=True, eq=False)
class Projector:
    """Projects a `start` up to the year `to`. It is plain data, and keeps what one scenario can lend the next.

    There is no start where a study has no population by age, and then only a growth matrix of its `accounts` can be
    run. `other_starts` have the rates of scenarios with `rates_through`, by that year, and of those with `rate_years`,
    by the year and their `window`.
    """

    start: Start | None
    to: int | None = None
    method: str = "cohort_component"
    other_starts: Mapping[int | tuple[int | None, str], Start] = field(default_factory=dict)
    accounts: Sequence[Period] = ()
    base_year: int | None = None

    def start_of(self, scenario: Scenario) -> Start | None:
        if scenario.window != OWN_WINDOW:
            return self.other_starts.get((scenario.rates_through or self.base_year, scenario.window))
        if scenario.rates_through is None or (self.start and scenario.rates_through == self.start.year):
            return self.start
        return self.other_starts.get(scenario.rates_through)

    def run(
        self,
        scenario: Scenario = PRINCIPAL,
        further: Sequence[Constraint] = (),
        *,
        with_groups: bool = True,
        with_components: bool = True,
        every_step: bool = False,
    ) -> Trajectory | None:
        """A scenario, under any `further` constraints. None if the method lacks what it needs.

        It is in the published ages, and in the published years or else at `every_step`.
        """
        run = self._run_of(self.method, scenario, further)
        totals = None
        if with_groups and run.start and run.start.groups:
            totals = group_totals(scenario, run.start.groups, run.start.year, run.start.years(self.to)[1:])
        # The groups are made from the components.
        run = replace(run, with_components=with_components or totals is not None)
        return self.finish(self.method, run, scenario.has_plans, totals, every_step)

    def compare(self, method: str, scenario: Scenario = PRINCIPAL, every_step: bool = False) -> Trajectory | None:
        """The populations by another method, with no components or groups."""
        run = replace(self._run_of(method, scenario), is_main=False, with_components=False)
        return self.finish(method, run, every_step=every_step)

    @staticmethod
    def finish(
        method: str,
        run: Run,
        is_housing_led: bool = False,
        totals_by_group: Sequence[Floats] | None = None,
        every_step: bool = False,
    ) -> Trajectory | None:
        """Project a run, divide it among the groups unless their totals are None, and add it up for publishing."""
        trajectory = project_by(method, run)
        start = run.start
        # A growth matrix has its own zones and years, and no ages.
        if trajectory is None or start is None or trajectory.grid is not start.grid:
            return trajectory
        if not trajectory.population[-1].sum() < RUNAWAY_PEOPLE:
            what = f"by {trajectory.years[-1]} it has more than {RUNAWAY_PEOPLE:g} people"
            raise InputError.at(f"Scenario '{run.scenario}'", what, "Check its changes, and the units of the sources.")
        if run.is_main and is_housing_led and trajectory.missed:
            zones = listing([start.grid.name_of(zone) for zone in trajectory.missed])
            first_year = min(trajectory.missed.values())
            planned = "dwellings" if "homes_planned" in trajectory.assumed else "jobs"
            what = f"from {first_year}, no migration could give {zones} the people for its {planned}"
            remedy = "Check the plan: `per_year` is for each zone, and a stock must follow on from the base year's."
            raise InputError.at(f"Scenario '{run.scenario}'", what, remedy)
        if start.groups and totals_by_group is not None:
            past = weight_of_past(start.groups, method, run.has_migration)
            drift = _drift(method, run, past) if run.has_changes and past > 0 else None
            trajectory = by_group(start, start.groups, trajectory, past, totals_by_group, drift)
        years = start.years(run.to) if every_step else start.published_years(run.to)
        return as_published(trajectory, start.published or start.grid, years)

    def households(self, scenario: Scenario, trajectory: Trajectory) -> Households | None:
        """Those of a run, by [year, zone]. None without ages, or without rates of households."""
        start = self.start_of(scenario)
        if start is None or len(trajectory.grid.ages) == 1:
            return None
        rates = scenario.household_rates(start, trajectory.years[-1])
        return rates.of_years(trajectory.population, trajectory.years) if rates else None

    def labour(self, scenario: Scenario, trajectory: Trajectory) -> Labour | None:
        """Likewise, its labour force and jobs."""
        start = self.start_of(scenario)
        if start is None or start.labour is None or len(trajectory.grid.ages) == 1:
            return None
        return start.labour.of_years(trajectory.population, trajectory.years)

    def warnings(self, scenario: Scenario, trajectory: Trajectory | None) -> list[str]:
        """Where a scenario does not do what it seems to, and what its run could not meet."""
        start = self.start_of(scenario) if trajectory else None
        found = scenario_warnings(scenario, start, self)
        if start is not None and scenario.group_totals:
            found += group_warnings(scenario, start.groups.labels if start.groups else [], trajectory)
        if trajectory is not None:
            found += trajectory.warnings
        return [f"Scenario '{scenario.name}': {text}" for text in found]

    def trend(self, method: str, scenario: Scenario) -> Floats | None:
        """The people that a scenario would have without its plans for homes and jobs."""
        without = scenario.model_copy(update={"dwellings": None, "housing_weight": None, "jobs": []})
        trajectory = self.compare(method, without, every_step=True)
        # The method may be one that cannot be run by age.
        return trajectory.population if trajectory and len(trajectory.grid.ages) > 1 else None

    def _run_of(self, method: str, scenario: Scenario, further: Sequence[Constraint] = ()) -> Run:
        start = self.start_of(scenario)
        constraints = []
        if start is not None:
            trend = cache(partial(self.trend, method, scenario))
            constraints = scenario.constraints(start, start.years(self.to), trend, by_cohort=method != "life_table")
        return Run(
            scenario.name,
            self.base_year or (self.start.year if self.start else None),
            self.to,
            start,
            [*constraints, *further],
            self.accounts,
            has_changes=scenario.has_changes or bool(further),
            has_migration=not scenario.zero_migration,
        )


def _drift(method: str, run: Run, past: float) -> Drift:
    """That of the method's run with no scenario, which is kept for the next."""
    start = run.start
    assert start is not None and start.groups is not None
    key = (Drift, method, run.to)
    if key not in start.kept:
        baseline = project_by(method, Run("", run.base_year, run.to, start))
        assert baseline is not None
        start.kept[key] = Drift.of(start, start.groups, baseline, past)
    return cast(Drift, start.kept[key])


@dataclass(frozen=True, eq=False)
class Projected:
    """`population` is [step + 1, ...]. Each of `components` is [step, ...], by cohort, and they close exactly."""

    population: Floats
    components: Mapping[str, Floats]


def project_cohorts(
    base: Floats,
    rates: Rates,
    multipliers: Sequence[Multipliers],
    totals: Sequence[float | Total | None] = (),
    net_migration: bool = False,
    tolerance: float = TOLERANCE,
) -> Projected:
    """Project `base` [zone, age, sex, group] one step for each of `multipliers`, with no labels or years.

    `totals` scales each step to a national figure (None or NaN for none). With `net_migration`, each zone instead
    keeps its first step's net migrants, as counts.
    """
    base = base.astype(float)
    advance: Advance = WithNetMigrants() if net_migration else partial(by_components, tolerance=tolerance)
    constraints = [RateChanges(multipliers), NationalTotals(totals)]
    outcomes = list(run_steps(base, range(len(multipliers) + 1), rates, constraints, advance))
    population = np.array([base, *(outcome.end for outcome in outcomes)])
    return Projected(population, components_of(outcomes) if outcomes else {})
