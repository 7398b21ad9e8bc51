"""The best that the sources allow: cohort components, steered part of the way toward simpler projections.

The steering is worked out once, with no change to any rate, and every scenario then gets the same. So a scenario's
effect is not watered down. docs/methods/recommended.md says how the weights were chosen.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

import numpy as np

from ravenstein.arrays import Floats, Ints, ratio
from ravenstein.grid import WITHIN_ZONE, ZONE
from ravenstein.projection.cohort_ratio import CohortRatios
from ravenstein.projection.components import UNCHANGED, Multipliers, combined, on_arrivals
from ravenstein.projection.constraints import RateChanges
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Advance, Constraint, Outcome, Period, by_components
from ravenstein.projection.methods.cohort_ratio import by_ratios
from ravenstein.projection.methods.run import Run, project_steps
from ravenstein.projection.output import Trajectory
from ravenstein.projection.step import Step, aged

# The weight of the latest year's growth is multiplied by this every year. So is the growth that ratios from only one
# pair of populations give, for every span as long as theirs.
GROWTH_FADES = 0.9
# Death rates go on changing at this share of their past pace, which is multiplied by the second every year.
MORTALITY_TREND = 0.5
MORTALITY_FADES = 0.95
# An open system whose nation is unknown takes it to grow as it does itself, but by no more than this a year.
FASTEST_NATION = 0.005
# Students are as many as there are places, however many people are of these ages.
ENTRY_AGES = slice(18, 21)


def project(request: Run) -> Trajectory | None:
    start = request.start
    if start is None or (start.rates is None and start.ratios is None):
        return None
    baseline, trajectory = _baseline_of(start, request.to)
    if not (request.has_changes or request.with_components):
        return trajectory
    own: list[Constraint] = [RateChanges(baseline.changes)]
    if request.has_migration:
        strengths = [_migration_left(request, number) for number in range(len(baseline.steering))]
        own.append(Steering(baseline.steering, baseline.unsteered, _closed_sets(start), strengths))
    return project_steps(request, _advance_of(start), own, like=baseline.solutions)


def sensitivities(start: Start, to: int | None) -> tuple[Trajectory, Floats]:
    """The run with no scenario, and [year, zone, weight]: about how much each log total grows with each `Weights`."""
    baseline, trajectory = _baseline_of(start, to)
    return trajectory, np.cumsum([0 * baseline.pulls[0], *baseline.pulls], axis=0)


def _advance_of(start: Start) -> Advance:
    return by_components if start.rates is not None else by_ratios(_without_odd_years(start))


def _baseline_of(start: Start, to: int | None) -> tuple["_Baseline", Trajectory]:
    key = (__name__, to)
    if key not in start.kept:
        baseline = _Baseline(start)
        own = [_FollowTrends(start), baseline, Steering(baseline.steering, baseline.unsteered, _closed_sets(start))]
        run = Run("", start.year, to, start, with_components=False)
        start.kept[key] = baseline, project_steps(run, _advance_of(start), own)
    return cast(tuple[_Baseline, Trajectory], start.kept[key])


def constant_share(totals: Floats, national_total: float) -> Floats:
    """Each zone keeps its share.

    >>> constant_share(np.array([1000.0, 2000.0, 3000.0]), 6300)
    array([1050., 2100., 3150.])
    """
    return totals * ratio(national_total, totals.sum())


@dataclass(frozen=True, eq=False)
class Steering(Constraint):
    """For each step, the people whom the baseline's steering `moved` to or from its `unsteered` end.

    A cell with fewer people than that has fewer moved, and so has one whose `strengths` are under 1. Within each of the
    `closed_sets` of zones, steering adds no one.
    """

    moved: list[Floats]
    unsteered: list[Floats]
    closed_sets: list[Ints]
    strengths: list[Floats] | None = None

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        number = outcome.period.number
        strength = UNCHANGED if self.strengths is None else self.strengths[number]
        moved = self.moved[number] * strength * ratio(outcome.end, self.unsteered[number], otherwise=1.0).clip(max=1)
        steered = (outcome.end + moved) * strength
        for zones in self.closed_sets:
            moved[zones] -= steered[zones] * ratio(moved[zones].sum(axis=ZONE), steered[zones].sum(axis=ZONE))
        return outcome.corrected("steering", np.maximum(moved, -outcome.end))


def _closed_sets(start: Start) -> list[Ints]:
    """The sets of zones that are known to exchange people only, or mostly, among themselves."""
    if start.rates is None or not start.rates.out_rates.any():
        return []
    return [zones for zones in start.linked_sets if not start.is_open(zones)]


def _migration_left(request: Run, number: int) -> Floats:
    """Steering mends errors in migration, so a scenario that cuts a zone's moves cuts its steering alike."""
    changes: Multipliers = {}
    for constraint in request.constraints:
        if isinstance(constraint, RateChanges):
            changes = combined(changes, constraint.by_step[number])
    start = request.start
    assert start is not None
    if start.rates is None or changes.keys().isdisjoint({"internal_migration", "attraction", "arrivals"}):
        return UNCHANGED
    rates = start.rates
    people = aged(start.population) + 1
    at_origin = changes.get("internal_migration", UNCHANGED)
    pull = changes.get("attraction", UNCHANGED) * np.ones(people.shape)
    usual = people * (rates.out_rates + rates.departures) + rates.carried(people, forward=True) + rates.arrivals
    moves_out = people * at_origin * (rates.carried(pull, forward=False) + rates.departures)
    moves_in = pull * rates.carried(people * at_origin, forward=True) + rates.arrivals * on_arrivals(changes)
    # Where the sources have no moves, steering stands in for them.
    return np.where(usual > 0, ratio(moves_out + moves_in, usual), at_origin).clip(max=1)


def _without_odd_years(start: Start) -> Start:
    if start.ratios is None or start.trends.ratio_level is None:
        return start
    ratios = start.ratios.copy()
    # Children are a ratio to the women of the same year, which an odd year does not alter.
    ratios[:, 1:] *= start.trends.ratio_level[:, None, None, None]
    return replace(start, ratios=ratios)


@dataclass(frozen=True, eq=False)
class _FollowTrends(Constraint):
    """Death rates follow their trend, and as many move at the ages of going to university as did at first."""

    start: Start

    def prepare(self, period: Period) -> Period:
        start = self.start
        width = start.grid.width
        years_in = (period.number + 1) * width - (width - 1) / 2
        years_at_pace = MORTALITY_TREND * (1 - MORTALITY_FADES**years_in) / (1 - MORTALITY_FADES)
        changes = {"mortality": UNCHANGED * start.trends.mortality**years_at_pace}
        if width == 1:
            changes["internal_migration"] = _as_many_entrants(start.population, period.everyone)
            changes["arrivals"] = UNCHANGED
            if start.outside:
                changes["arrivals"] = _as_many_entrants(
                    start.outside_in(start.year), start.outside_in(period.first_year)
                )
        return replace(period, changes=changes)


def _as_many_entrants(at_first: Floats, now: Floats) -> Floats:
    """The multiplier on moves by cohort that undoes the change in the size of those of the ages of entry."""
    sizes = [aged(people.sum(axis=ZONE, keepdims=True))[0].sum(axis=(1, 2)) for people in (at_first, now)]
    by_age = np.ones(len(sizes[0]))
    by_age[ENTRY_AGES] = ratio(sizes[0], sizes[1], otherwise=1.0)[ENTRY_AGES].clip(0.5, 2)
    return by_age[None, :, None, None]


@dataclass(frozen=True, eq=False)
class _Baseline(Constraint):
    """In the run with no scenario, works out each step's `steering`, and keeps its `changes` and its solution.

    Its `pulls` [zone, weight] are how far a whole unit of each weight would move each total, as a share of it.
    """

    start: Start
    steering: list[Floats] = field(default_factory=list)
    unsteered: list[Floats] = field(default_factory=list)
    changes: list[Multipliers] = field(default_factory=list)
    solutions: list[Step | None] = field(default_factory=list)
    pulls: list[Floats] = field(default_factory=list)

    def prepare(self, period: Period) -> Period:
        self.changes.append(period.changes)
        return period

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        period = outcome.period
        steered = np.empty(outcome.end.shape)
        pulls = np.empty((len(steered), len(self.start.weights)))
        for zones, ratios in zip(self.start.linked_sets, self._ratios, strict=True):
            steered[zones], pulls[zones] = self._steered(zones, ratios, period, outcome.end[zones])
        self.pulls.append(pulls)
        self.steering.append(steered - outcome.end)
        self.unsteered.append(outcome.end)
        self.solutions.append(outcome.step.without_events() if outcome.step else None)
        return outcome

    def _steered(self, zones: Ints, ratios: CohortRatios | None, period: Period, own: Floats) -> tuple[Floats, Floats]:
        """A closed set of zones only shares out its `own` people. An open one may draw on the outside."""
        start = self.start
        is_open = start.is_open(zones)
        width = start.grid.width
        weights = start.weights
        years_in = period.number * width + np.arange(width)

        def shared_out(people: Floats, model: Floats) -> Floats:
            return people if is_open else people * ratio(model.sum(axis=ZONE), people.sum(axis=ZONE))

        # By age and sex, toward cohort ratios.
        to_ratios = np.zeros(own.shape)
        if ratios is not None:
            to_ratios = shared_out(ratios.advance(period.number, period.people[zones], {}), own) - own
        blend = own + weights.ratios * to_ratios

        # In all, toward each zone's share and its latest growth.
        before = period.people[zones].sum(axis=WITHIN_ZONE)
        totals = blend.sum(axis=WITHIN_ZONE)
        growth = float(ratio(totals.sum(), before.sum(), otherwise=1.0))
        if is_open and start.outside:
            outside_before, outside = (start.outside_in(year).sum() for year in (period.first_year, period.last_year))
            growth = (totals.sum() + outside) / (before.sum() + outside_before)
        elif is_open:
            growth = np.clip(growth, (1 - FASTEST_NATION) ** width, (1 + FASTEST_NATION) ** width)
        to_share = constant_share(before, growth * before.sum()) - totals
        share_weight = weights.constant_share
        if start.trends.only_pair:
            # One pair of years may have been a boom, which would compound. So the growth that it gives fades.
            faded = 1 - float(np.mean(GROWTH_FADES ** (years_in / start.trends.only_pair)))
            share_weight += (1 - share_weight) * faded * (1 if start.rates is None else weights.ratios)
        to_growth = np.zeros(totals.shape)
        kept = np.mean(GROWTH_FADES**years_in)
        if start.trends.growth is not None:
            to_growth = kept * (shared_out(before * start.trends.growth[zones] ** width, totals) - totals)
        wanted = totals + share_weight * to_share + weights.latest_growth * to_growth

        # The two later draws undo part of what the ratios did.
        undone = share_weight + weights.latest_growth * kept * (start.trends.growth is not None)
        pulls = np.column_stack([(1 - undone) * to_ratios.sum(axis=WITHIN_ZONE), to_share, to_growth])
        steered = shared_out(np.where(own > 0, blend, 0) * ratio(wanted, totals)[:, None, None, None], own)
        return steered, ratio(pulls, totals[:, None])

    @cached_property
    def _ratios(self) -> list[CohortRatios | None]:
        """For each linked set. None unless there are components too, for them to steer."""
        start = _without_odd_years(self.start)
        if start.rates is None or start.ratios is None:
            return [None] * len(self.start.linked_sets)
        return [
            CohortRatios(start.grid, start.ratios[zones], start.population[zones]) for zones in self.start.linked_sets
        ]
