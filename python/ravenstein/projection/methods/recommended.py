"""The best that the sources allow: cohort components, steered part of the way toward simpler projections.

The steering is worked out once, with no change to any rate, and every scenario then gets the same. So a scenario's
effect is not watered down. docs/methods/recommended.md says how the weights were chosen.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import GROUP, SEX, WITHIN_ZONE, ZONE
from ravenstein.projection.cohort_ratio import CohortRatios
from ravenstein.projection.components import UNCHANGED, Multipliers
from ravenstein.projection.constraints import RateChanges
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Advance, Constraint, Outcome, Period, by_components
from ravenstein.projection.methods.cohort_ratio import by_ratios
from ravenstein.projection.methods.run import Run, project_steps
from ravenstein.projection.output import Trajectory
from ravenstein.projection.step import Step, aged

# The weights, in each step, of cohort ratios; of zones' keeping their shares; and of the latest year's growth.
RATIOS = 0.4
CONSTANT_SHARE = 0.15
LATEST_GROWTH = 0.4
# The last of those is multiplied by this every year.
GROWTH_FADES = 0.9
# Death rates go on changing at this share of their past pace, which is multiplied by the second every year.
MORTALITY_TREND = 0.5
MORTALITY_FADES = 0.95
# Students are as many as there are places, however many people are of these ages.
ENTRY_AGES = slice(18, 21)


def project(request: Run) -> Trajectory | None:
    start = request.start
    if start is None or (start.rates is None and start.ratios is None):
        return None
    advance = by_components if start.rates is not None else by_ratios(start)
    key = (__name__, request.to)
    if key not in start.kept:
        start.kept[key] = _baseline(start, request.to, advance)
    baseline, trajectory = start.kept[key]
    if not (request.has_changes or request.with_components):
        return cast(Trajectory, trajectory)
    own: list[Constraint] = [RateChanges(baseline.changes)]
    # Steering mends errors in migration, so without migration there is none.
    if request.has_migration:
        own.append(Steering(baseline.steering))
    return project_steps(request, advance, own, like=baseline.solutions)


def constant_share(totals: Floats, national_total: float) -> Floats:
    """Each zone keeps its share.

    >>> constant_share(np.array([1000.0, 2000.0, 3000.0]), 6300)
    array([1050., 2100., 3150.])
    """
    return totals * ratio(national_total, totals.sum())


@dataclass(frozen=True, eq=False)
class Steering(Constraint):
    """For each step, a multiplier on the people at its end. It moves people between zones, and adds none."""

    by_step: list[Floats]

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        steered = outcome.end * self.by_step[outcome.period.number]
        steered *= ratio(outcome.end.sum(axis=ZONE), steered.sum(axis=ZONE))
        return outcome.corrected("steering", steered - outcome.end)


def _baseline(start: Start, to: int | None, advance: Advance) -> "tuple[_Baseline, Trajectory]":
    baseline = _Baseline(start)
    run = Run("baseline", start.year, to, start, with_components=False)
    return baseline, project_steps(run, advance, [_FollowTrends(start), baseline, Steering(baseline.steering)])


@dataclass(frozen=True, eq=False)
class _FollowTrends(Constraint):
    """Death rates follow their trend, and as many move at the ages of going to university as did at first."""

    start: Start

    def prepare(self, period: Period) -> Period:
        width = self.start.grid.width
        years_in = (period.number + 1) * width - (width - 1) / 2
        years_at_pace = MORTALITY_TREND * (1 - MORTALITY_FADES**years_in) / (1 - MORTALITY_FADES)
        changes = {"mortality": UNCHANGED * self.start.trends.mortality**years_at_pace}
        if width == 1:
            at_first = aged(self.start.population.sum(axis=(ZONE, SEX, GROUP))[None])[0]
            now = aged(period.everyone.sum(axis=(ZONE, SEX, GROUP))[None])[0]
            by_age = np.ones(len(now))
            by_age[ENTRY_AGES] = ratio(at_first, now, otherwise=1.0)[ENTRY_AGES].clip(0.5, 2)
            changes["internal_migration"] = by_age[None, :, None, None]
            changes["arrivals"] = UNCHANGED
        return replace(period, changes=changes)


@dataclass(frozen=True, eq=False)
class _Baseline(Constraint):
    """In the run with no scenario, works out each step's `steering`, and keeps its `changes` and its solution."""

    start: Start
    steering: list[Floats] = field(default_factory=list)
    changes: list[Multipliers] = field(default_factory=list)
    solutions: list[Step | None] = field(default_factory=list)

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        start = self.start
        period = outcome.period
        own = outcome.end

        # By age and sex, toward cohort ratios.
        blend = own
        if self._ratios is not None:
            by_cohort_ratios = self._ratios.advance(period.number, period.people, {})
            by_cohort_ratios *= ratio(own.sum(axis=ZONE), by_cohort_ratios.sum(axis=ZONE))
            blend = (1 - RATIOS) * own + RATIOS * by_cohort_ratios

        # In all, toward each zone's share and its latest growth.
        before = period.people.sum(axis=WITHIN_ZONE)
        totals = blend.sum(axis=WITHIN_ZONE)
        wanted = totals + CONSTANT_SHARE * (constant_share(before, own.sum()) - totals)
        if start.trends.growth is not None:
            grown = constant_share(before * start.trends.growth**start.grid.width, own.sum())
            wanted += LATEST_GROWTH * GROWTH_FADES ** (period.number * start.grid.width) * (grown - totals)
        self.changes.append(period.changes)
        self.solutions.append(outcome.step.without_events() if outcome.step else None)
        self.steering.append(ratio(blend, own, otherwise=1.0) * ratio(wanted, totals)[:, None, None, None])
        return outcome

    @cached_property
    def _ratios(self) -> CohortRatios | None:
        """None unless there are components too, for them to steer."""
        if self.start.rates is None or self.start.ratios is None:
            return None
        return CohortRatios(self.start.grid, self.start.ratios, self.start.population)
