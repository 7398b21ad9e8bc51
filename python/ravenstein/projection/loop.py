"""The one loop that every projection by age runs: a method takes each step, under an ordered list of constraints."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import GROUP, Grid
from ravenstein.projection.components import Multipliers
from ravenstein.projection.inputs import Start
from ravenstein.projection.output import Trajectory
from ravenstein.projection.rates import Rates, life_expectancy, total_fertility
from ravenstein.projection.step import TOLERANCE, Step, accounted_for, aged, take_step


@dataclass(frozen=True, eq=False)
class Period:
    """What a step starts from. Of `everyone`, it carries `people` forward, by `rates` times `changes`.

    Steps are numbered from 0. There are no rates where the method has no components.
    """

    number: int
    first_year: int
    last_year: int
    everyone: Floats
    people: Floats
    rates: Rates | None
    changes: Multipliers = field(default_factory=dict)
    like: Step | None = None


@dataclass(frozen=True, eq=False)
class Outcome:
    """The people at the `end` of a period: those that its `step` accounts for, plus its `corrections` by reason."""

    period: Period
    end: Floats
    step: Step | None = None
    corrections: Mapping[str, Floats] = field(default_factory=dict)

    def corrected(self, reason: str, people: Floats) -> "Outcome":
        """With these `people` added, under this reason."""
        booked = self.corrections[reason] + people if reason in self.corrections else people
        return replace(self, end=self.end + people, corrections={**self.corrections, reason: booked})


Advance = Callable[[Period], Outcome]


class Constraint:
    """Something that a projection must do besides following its rates. Override any of the three methods.

    One object serves one run at a time, so it may keep what it finds, to report at the end.
    """

    def prepare(self, period: Period) -> Period:
        """Change what a step starts from: its people, its rates or their multipliers."""
        return period

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        """Correct a step's end; or take the step `again` with other changes, under the constraints before this one."""
        return outcome

    def report(self, trajectory: Trajectory) -> Trajectory:
        """Add any warnings to the finished run."""
        return trajectory


def by_components(period: Period, tolerance: float = TOLERANCE) -> Outcome:
    """The cohort-component method."""
    assert period.rates is not None
    step = take_step(period.people, period.rates, period.changes, tolerance, period.like)
    # Only rounding can take a cohort below zero.
    return Outcome(period, accounted_for(step.events).clip(min=0), step)


def run_steps(
    people: Floats,
    years: Sequence[int],
    rates: Rates | None,
    constraints: Sequence[Constraint] = (),
    advance: Advance = by_components,
    like: Sequence[Step | None] = (),
) -> Iterator[Outcome]:
    """Carry `people` from the first of `years` to each of the others. The caller keeps what it wants of each step.

    Each step is solved from that of a run that this one is `like`, or else from the step before.
    """
    last_step = None
    for number, (first_year, last_year) in enumerate(pairwise(years)):
        period = Period(number, first_year, last_year, people, people, rates, like=like[number] if like else last_step)
        for constraint in constraints:
            period = constraint.prepare(period)
        outcome = _constrained(advance, constraints, period)
        yield outcome
        people = outcome.end
        last_step = outcome.step


def _constrained(advance: Advance, constraints: Sequence[Constraint], period: Period) -> Outcome:
    outcome = advance(period)
    for place, constraint in enumerate(constraints):
        outcome = constraint.apply(outcome, partial(_constrained, advance, constraints[:place]))
    return outcome


def trajectory_of(
    start: Start, outcomes: Iterable[Outcome], constraints: Sequence[Constraint] = (), with_components: bool = True
) -> Trajectory:
    """A whole run, with whatever its constraints have to report. Components take ten times the memory of people."""
    people = [start.population]
    kept = []
    for outcome in outcomes:
        people.append(outcome.end)
        if with_components and outcome.step is not None:
            kept.append(outcome)
    years = range(start.year, start.year + len(people) * start.grid.width, start.grid.width)
    trajectory = Trajectory(start.grid, years, np.array(people))
    if kept:
        trajectory = replace(trajectory, components=components_of(kept), corrections=_corrections_of(kept))
        trajectory = replace(trajectory, assumed=_vital_measures(start.grid, kept))
    for constraint in constraints:
        trajectory = constraint.report(trajectory)
    return trajectory


def _vital_measures(grid: Grid, outcomes: Sequence[Outcome]) -> dict[str, Floats]:
    by_step: dict[str, list[Floats]] = {}
    for period in (outcome.period for outcome in outcomes):
        assert period.rates is not None
        everywhere = np.ones((*grid.shape[:GROUP], 1))
        fertility = period.rates.fertility * period.changes.get("fertility", 1.0) * everywhere
        mortality = period.rates.mortality * period.changes.get("mortality", 1.0) * everywhere
        by_step.setdefault("total_fertility", []).append(total_fertility(fertility, grid))
        for sex, years in zip(grid.sexes, life_expectancy(mortality, grid.width).T, strict=True):
            by_step.setdefault("life_expectancy" if sex == "all" else f"{sex}_life_expectancy", []).append(years)
    return {name: np.repeat(values, grid.width, axis=0) for name, values in by_step.items()}


class _ByStep(Mapping[str, Floats]):
    """Arrays [step, ...] that are stacked when they are first asked for, since most callers want only populations."""

    def __init__(self, outcomes: Sequence[Outcome], names: Sequence[str], of: Callable[[Outcome, str], Floats]) -> None:
        self._outcomes = outcomes
        self._names = names
        self._of = of
        self._stacked: dict[str, Floats] = {}

    def __getitem__(self, name: str) -> Floats:
        if name not in self._names:
            raise KeyError(name)
        if name not in self._stacked:
            self._stacked[name] = np.array([self._of(outcome, name) for outcome in self._outcomes])
        return self._stacked[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def components_of(outcomes: Sequence[Outcome]) -> Mapping[str, Floats]:
    """Each kind of event by step, and the 'correction': the sum of what the constraints booked, never a residual."""
    assert outcomes[0].step is not None
    return _ByStep(outcomes, [*outcomes[0].step.events, "correction"], _component)


def _component(outcome: Outcome, name: str) -> Floats:
    assert outcome.step is not None
    if name == "initial":
        return aged(outcome.period.everyone)
    if name == "correction":
        return sum(outcome.corrections.values(), np.zeros(outcome.end.shape))
    return outcome.step.events[name]


def _corrections_of(outcomes: Sequence[Outcome]) -> Mapping[str, Floats]:
    reasons = dict.fromkeys(reason for outcome in outcomes for reason in outcome.corrections)
    return _ByStep(outcomes, list(reasons), _correction)


def _correction(outcome: Outcome, reason: str) -> Floats:
    return outcome.corrections.get(reason, np.zeros(outcome.end.shape))
