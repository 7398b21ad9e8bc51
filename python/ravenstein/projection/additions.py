"""Changes that are numbers of people: find the multipliers that give them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import AGE, SEX
from ravenstein.projection.cohort_component import Multipliers, Rates, Step, take_step

# The events that each component counts.
EVENTS = {
    "fertility": "births",
    "mortality": "deaths",
    "internal_migration": "out_flow",
    "in_migration": "in_flow",
    "immigration": "immigration",
    "emigration": "emigration",
}
MOST_TRIES, WITHIN_PEOPLE = 30, 1e-4
TRACE_RATE = 1e-15
# A trace of overseas migration may need any multiplier. Past these, the others cannot give what was asked.
MOST_SIZES = dict.fromkeys(("fertility", "mortality", "internal_migration", "in_migration"), 100.0)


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
        return float((step.events[EVENTS[self.component]] * cells).sum())

    def applied(self, changes: Multipliers, size: float) -> Multipliers:
        multiplier = 1 + (size - 1) * self.reach
        # Arrivals from external zones are in-migration, and no zone's out-migration.
        changes = {"arrivals": changes.get("internal_migration", np.ones(1)), **changes}
        names = ("attraction", "arrivals") if self.component == "in_migration" else (self.component,)
        return {**changes, **{name: changes.get(name, 1.0) * multiplier for name in names}}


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
    for addition in (addition for addition in additions if addition.people[number]):
        step = take_step(people, rates, changes)
        without = addition.counted(step)
        wanted = without + addition.people[number]
        size, count, slope, tried = 1.0, without, without, changes
        for _ in range(MOST_TRIES):
            new_size = float(
                np.clip(size + ratio(wanted - count, slope), 0, MOST_SIZES.get(addition.component, np.inf))
            )
            if abs(wanted - count) < WITHIN_PEOPLE or new_size == size:
                break
            tried = addition.applied(changes, new_size)
            step = take_step(people, rates, tried, like=step)
            slope, size, count = (addition.counted(step) - count) / (new_size - size), new_size, addition.counted(step)
        if abs(wanted - count) > 0.5:
            missed.append(addition)
        changes = tried
    return changes, missed
