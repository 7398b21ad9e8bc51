"""The best that the sources allow: cohort components, steered part of the way toward simpler projections.

The steering is worked out once, with no change to any rate, and every scenario then gets the same. So a scenario's
effect is not watered down. docs/methods/recommended.md says how the weights were chosen.
"""

from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import GROUP, SEX, WITHIN_ZONE, ZONE
from ravenstein.projection.cohort_component import Multipliers, aged
from ravenstein.projection.cohort_ratio import CohortRatios
from ravenstein.projection.request import Request, Start, Trajectory
from ravenstein.projection.stepping import Stepper

# The weights, in each step, of cohort ratios; of zones' keeping their shares; and of the latest year's growth.
RATIOS, CONSTANT_SHARE, LATEST_GROWTH = 0.4, 0.15, 0.4
# The last of those is multiplied by this every year.
GROWTH_FADES = 0.9
# Death rates go on changing at this share of their past pace, which is multiplied by the second every year.
MORTALITY_TREND, MORTALITY_FADES = 0.5, 0.95
# Students are as many as there are places, however many people are of these ages.
STUDENT_AGES = slice(18, 21)


def project(request: Request) -> Trajectory | None:
    start = request.start
    if start is None or (start.rates is None and start.ratios is None):
        return None
    baseline = _baseline(start, request.to)
    if not request.has_changes:
        return baseline.trajectory
    changes = [_combined(request.changes_in(step), own) for step, own in enumerate(baseline.changes)]
    stepper = _stepper(replace(request, multipliers=changes))
    # Steering mends errors in migration, so without migration there is none.
    if request.has_migration:
        stepper.steer = lambda step, _, __: baseline.steering[step]
    return stepper.run()


def constant_share(totals: Floats, national_total: float) -> Floats:
    """Each zone keeps its share.

    >>> constant_share(np.array([1000.0, 2000.0, 3000.0]), 6300)
    array([1050., 2100., 3150.])
    """
    return totals * ratio(national_total, totals.sum())


@dataclass
class _Baseline:
    """The run with no scenario, and by step the `changes` to rates and the `steering` that it made."""

    start: Start
    changes: list[Multipliers] = field(default_factory=list)
    steering: list[Floats] = field(default_factory=list)
    trajectory: Trajectory | None = None

    def changes_in(self, step: int, people: Floats) -> Multipliers:
        width, changes = self.start.grid.width, {}
        years_in = (step + 1) * width - (width - 1) / 2
        years_at_pace = MORTALITY_TREND * (1 - MORTALITY_FADES**years_in) / (1 - MORTALITY_FADES)
        changes["mortality"] = np.full((1, 1, 1, 1), self.start.trends.mortality**years_at_pace)
        if width == 1:
            first, now = (aged(of_year).sum(axis=(ZONE, SEX, GROUP)) for of_year in (self.start.population, people))
            by_age = np.ones(len(now))
            by_age[STUDENT_AGES] = ratio(first, now, otherwise=1.0)[STUDENT_AGES].clip(0.5, 2)
            changes["internal_migration"], changes["arrivals"] = by_age[None, :, None, None], np.ones((1, 1, 1, 1))
        self.changes.append(changes)
        return changes

    def steer(self, step: int, people: Floats, end: Floats) -> Floats:
        start, before, own = self.start, people.sum(axis=WITHIN_ZONE), end
        blend = own
        if start.rates is not None and start.ratios is not None:
            by_ratios = CohortRatios(start.grid, start.ratios, start.population).advance(step, people, {})
            blend = (1 - RATIOS) * own + RATIOS * by_ratios * ratio(own.sum(axis=ZONE), by_ratios.sum(axis=ZONE))
        totals = blend.sum(axis=WITHIN_ZONE)
        wanted = totals + CONSTANT_SHARE * (constant_share(before, own.sum()) - totals)
        if start.trends.growth is not None:
            grown = constant_share(before * start.trends.growth**start.grid.width, own.sum())
            wanted += LATEST_GROWTH * GROWTH_FADES ** (step * start.grid.width) * (grown - totals)
        self.steering.append(ratio(blend, own, otherwise=1.0) * ratio(wanted, totals)[:, None, None, None])
        return self.steering[-1]


@lru_cache(maxsize=1)
def _baseline(start: Start, to: int | None) -> _Baseline:
    baseline = _Baseline(start)
    stepper = _stepper(Request("baseline", start.year, to, start))
    stepper.own_changes, stepper.steer = baseline.changes_in, baseline.steer
    baseline.trajectory = stepper.run()
    return baseline


def _stepper(request: Request) -> Stepper:
    start = request.start
    assert start is not None
    if start.rates is None and start.ratios is not None:
        return Stepper(request, advance=CohortRatios(start.grid, start.ratios, start.population).advance)
    return Stepper(request, start.rates)


def _combined(planned: Multipliers, own: Multipliers) -> Multipliers:
    # Arrivals from external zones follow internal migration unless they have a multiplier of their own.
    if "arrivals" in own and "internal_migration" in planned:
        planned = {"arrivals": planned["internal_migration"], **planned}
    return {name: planned.get(name, np.ones(1)) * own.get(name, 1.0) for name in {*planned, *own}}
