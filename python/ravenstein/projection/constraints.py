"""Changes to rates, added people, special populations and national totals, each as a constraint on the loop."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, latest_of, ratio
from ravenstein.errors import InputError, listing
from ravenstein.grid import AGE, SEX
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.projection.components import UNCHANGED, Component, Multipliers, combined
from ravenstein.projection.loop import Advance, Constraint, Outcome, Period
from ravenstein.projection.output import Trajectory
from ravenstein.projection.rates import Rates
from ravenstein.projection.step import Step, aged, take_step

MOST_SWEEPS = 100
# A total that is out by more than the first share is missed. Totals that disagree by the second are more than rounded.
MISSED = 1e-4
IN_CONFLICT = 1e-3
# An addition is solved for until it is met to within so many people.
MOST_TRIES = 30
WITHIN_PEOPLE = 1e-4
TRACE_RATE = 1e-15
# A trace of overseas migration may need any multiplier. Past these, the others cannot give what was asked.
MOST_SIZES = dict.fromkeys(("fertility", "mortality", "internal_migration", "in_migration"), 100.0)


@dataclass(frozen=True, eq=False)
class RateChanges(Constraint):
    """Multipliers on the rates, for each step."""

    by_step: Sequence[Multipliers]

    def prepare(self, period: Period) -> Period:
        return replace(period, changes=combined(period.changes, self.by_step[period.number]))


@dataclass(frozen=True, eq=False)
class ArrivalsFollow(Constraint):
    """Each cohort's arrivals from external zones are in proportion to its size in the `outside`, by year."""

    outside: Mapping[int, Floats]

    def prepare(self, period: Period) -> Period:
        first = self._cohorts(min(self.outside), min(self.outside) + period.last_year - period.first_year)
        change = ratio(self._cohorts(period.first_year, period.last_year), first, otherwise=1.0)
        return replace(period, changes=combined(period.changes, {"arrivals": change}))

    def _cohorts(self, first_year: int, last_year: int) -> Floats:
        return aged(latest_of(self.outside, first_year)) + latest_of(self.outside, last_year)


@dataclass(frozen=True, eq=False)
class HeldApart(Constraint):
    """Special populations, by year. They neither age nor move: each step takes them out, and puts the next ones in."""

    people: Mapping[int, Floats]

    def prepare(self, period: Period) -> Period:
        return replace(period, people=(period.people - latest_of(self.people, period.first_year)).clip(min=0))

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        period = outcome.period
        # The accounts start from everyone, so they count those who were taken out as a year older.
        taken_out = aged(period.everyone - period.people)
        put_in = latest_of(self.people, period.last_year)
        return replace(outcome.corrected("special", put_in - taken_out), end=outcome.end + put_in)


@dataclass(frozen=True, eq=False)
class Addition:
    """So many more `people` in each step, in the cells that `reach` [zone, age, sex, 1] marks, shared as theirs are."""

    component: str
    reach: Floats
    people: Sequence[float]

    def counted(self, step: Step) -> float:
        cells = self.reach > 0
        if self.component == "fertility":
            cells = np.asarray(cells.any(axis=(AGE, SEX), keepdims=True))
        return float((step.events[Component[self.component.upper()].events] * cells).sum())

    def applied(self, changes: Multipliers, size: float) -> Multipliers:
        multiplier = 1 + (size - 1) * self.reach
        # Arrivals from external zones are in-migration, and no zone's out-migration.
        if self.component == "in_migration":
            return combined(changes, {"attraction": multiplier, "arrivals": multiplier})
        return combined(changes, {self.component: multiplier, "arrivals": UNCHANGED})


@dataclass(eq=False)
class AddedPeople(Constraint):
    """Changes that are numbers of people. Each step finds the multipliers that give them."""

    additions: Sequence[Addition]
    ages: Sequence[AgeGroup]
    _rates: Rates | None = None
    _short_from: dict[str, int] = field(default_factory=dict)

    def prepare(self, period: Period) -> Period:
        if period.rates is None:
            return period
        if period.number == 0 or self._rates is None:
            years_lived = membership(self.ages) * standards.survivors()
            by_age = ratio(years_lived @ standards.migration_rates(), years_lived.sum(axis=1))
            self._rates = with_traces(period.rates, self.additions, period.everyone, by_age)
        changes, missed = with_additions(self.additions, period.number, period.people, self._rates, period.changes)
        for addition in missed:
            self._short_from.setdefault(addition.component, period.last_year)
        return replace(period, rates=self._rates, changes=changes)

    def report(self, trajectory: Trajectory) -> Trajectory:
        for component, year in self._short_from.items():
            trajectory = trajectory.warned(
                f"From {year}, the `add` to `{component}` was not met, as there are too few such people or moves."
            )
        return trajectory


def with_traces(rates: Rates, additions: Sequence[Addition], people: Floats, by_age: Floats) -> Rates:
    """Where a study has no overseas migration to multiply, a trace of it, with the standard rates `by_age`."""
    for addition in additions:
        trace = TRACE_RATE * by_age[:, None, None] * (addition.reach > 0)
        if addition.component == "immigration" and not (rates.immigrants * addition.reach).any():
            rates = replace(rates, immigrants=rates.immigrants + trace * people)
        if addition.component == "emigration" and not (rates.emigration * addition.reach).any():
            rates = replace(rates, emigration=rates.emigration + trace)
    return rates


def with_additions(
    additions: Sequence[Addition], number: int, people: Floats, rates: Rates, changes: Multipliers
) -> tuple[Multipliers, list[Addition]]:
    """The `changes` of step `number` with its additions, by the secant method; and any that could not be met."""
    missed = []
    step = None
    for addition in additions:
        if not addition.people[number]:
            continue
        step = step or take_step(people, rates, changes)
        count = addition.counted(step)
        wanted = count + addition.people[number]
        largest = MOST_SIZES.get(addition.component, np.inf)
        size = 1.0
        # At first, take the count to be in proportion to its multiplier.
        slope = count
        tried = changes
        for _ in range(MOST_TRIES):
            new_size = float(np.clip(size + ratio(wanted - count, slope), 0, largest))
            if abs(wanted - count) < WITHIN_PEOPLE or new_size == size:
                break
            tried = addition.applied(changes, new_size)
            step = take_step(people, rates, tried, like=step)
            new_count = addition.counted(step)
            slope = (new_count - count) / (new_size - size)
            size = new_size
            count = new_count
        if abs(wanted - count) > 0.5:
            missed.append(addition)
        changes = tried
    return changes, missed


@dataclass(frozen=True)
class Total:
    """The nation has this many `people` when `share_left` of the step is still to run."""

    people: float
    share_left: float = 0.0


@dataclass(frozen=True, eq=False)
class PartTotal:
    """`people` are in the cells that `reach` [zone, age, sex, 1] marks, counting each by its value there.

    It `is_stated` for this step, or else lies on the way to a total that is, and gives way to any that are.
    """

    reach: Floats
    people: float
    is_stated: bool = True
    label: str = "a part of the nation"


@dataclass(eq=False)
class NationalTotals(Constraint):
    """For each step, the nation's total (None or NaN for none), and those of any `parts` of it. All are met together.

    The nation's is stated for the steps that hold any of `stated_years`, or with None for all.
    """

    totals: Sequence[float | Total | None] = ()
    parts: Sequence[Sequence[PartTotal]] = ()
    stated_years: Collection[int] | None = None
    scenario: str = ""
    _asked: dict[int, list[PartTotal]] = field(default_factory=dict)

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        period = outcome.period
        asked = [*self.parts[period.number]] if period.number < len(self.parts) else []
        total = self.totals[period.number] if period.number < len(self.totals) else None
        scaled = scaled_to(total, period.everyone, outcome.end)
        if scaled is not outcome.end:
            years = range(period.first_year + 1, period.last_year + 1)
            is_stated = self.stated_years is None or any(year in self.stated_years for year in years)
            asked.append(PartTotal(UNCHANGED, float(scaled.sum()), is_stated, "the whole nation"))
        if not asked:
            return outcome
        self._asked[period.number] = asked
        if len(asked) > 1 or scaled is outcome.end:
            scaled = scaled_to_parts(asked, outcome.end)
            conflicts = [part for part in _missed(asked, scaled, IN_CONFLICT) if (outcome.end * part.reach).any()]
            if conflicts:
                totals = listing([_said(part) for part in conflicts], 4)
                what = f"its totals for {period.last_year} cannot all be met: {totals}"
                raise InputError.at(f"Scenario '{self.scenario}'", what, "Make them agree, or leave one out.")
        return outcome.corrected("national_totals", scaled - outcome.end)

    def report(self, trajectory: Trajectory) -> Trajectory:
        for number, asked in self._asked.items():
            people = trajectory.population[number + 1]
            for part in _missed(asked, people, MISSED):
                return trajectory.warned(
                    f"In {trajectory.years[number + 1]}, the total of {_said(part)} was missed: it came to"
                    f" {(people * part.reach).sum():,.0f}."
                )
        return trajectory


def _missed(parts: Sequence[PartTotal], people: Floats, share: float) -> list[PartTotal]:
    return [part for part in parts if part.is_stated and abs((people * part.reach).sum() / part.people - 1) > share]


def _said(part: PartTotal) -> str:
    return f"{part.people:,.0f} for {part.label}"


def scaled_to(total: float | Total | None, start: Floats, end: Floats) -> Floats:
    """A step's `end`, scaled to the total. From a total inside the step, the nation grows at the step's own rate."""
    if total is None:
        return end
    if not isinstance(total, Total):
        total = Total(total)
    if np.isnan(total.people):
        return end
    growth = ratio(end.sum(), start.sum(), otherwise=1.0) ** total.share_left
    return end * ratio(total.people * growth, end.sum())


def scaled_to_parts(parts: Sequence[PartTotal], people: Floats) -> Floats:
    """Multiply each part by a factor of its own, so that all are met at once. Failing that, come as near as can be.

    A cell in two parts takes both factors. Newton's method finds their logs.
    """
    parts = [part for part in parts if (people * part.reach).any()]
    if not parts:
        return people
    # Cells that lie in the same parts are scaled alike, so they are solved for as one.
    marks = np.random.default_rng(0).random(len(parts))
    signatures = sum((mark * part.reach for mark, part in zip(marks, parts, strict=True)), np.zeros(people.shape))
    _, examples, kinds = np.unique(signatures.ravel(), return_index=True, return_inverse=True)
    cells = np.unravel_index(examples, people.shape)
    reaches = np.array([np.broadcast_to(part.reach, people.shape)[cells] for part in parts])
    sizes = np.bincount(kinds, people.ravel())
    wanted = np.log([part.people for part in parts])
    weights = np.array([1.0 if part.is_stated else 1e-4 for part in parts])
    logs = np.zeros(len(parts))
    for _ in range(MOST_SWEEPS):
        scaled = sizes * np.exp(logs @ reaches)
        totals = reaches @ scaled
        slopes = (reaches * scaled) @ reaches.T / totals[:, None]
        leap = np.linalg.lstsq(weights[:, None] * slopes, weights * (wanted - np.log(totals)), rcond=1e-10)[0]
        longest = np.abs(leap @ reaches).max()
        logs += leap / max(longest, 1)
        if longest < 1e-11:
            break
    return np.asarray(people * np.exp(logs @ reaches)[kinds].reshape(people.shape))
