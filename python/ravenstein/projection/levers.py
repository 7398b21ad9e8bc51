"""Changes to rates, as a user writes them, and the multipliers and additions that they come to in each step.

A change is by calendar year and by age at the event. Changes are multiplied together by single years of both, and only
then averaged over a step and a cohort, so that neither the step nor the age width alters what they mean.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal, Protocol, Self

import numpy as np
from pydantic import Field, NonNegativeFloat, model_validator

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.errors import InputError
from ravenstein.grid import AGE, GROUP, SEX, ZONE, Grid, mothers
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.keys import AgeLabel, Section, Year
from ravenstein.projection.components import UNCHANGED, Multipliers
from ravenstein.projection.constraints import Addition
from ravenstein.projection.rates import Rates
from ravenstein.projection.step import take_step

# The most that all of a scenario's changes together may multiply any rate by. Real ones are rarely past 3.
MOST_MULTIPLIER = 100.0
MOST_FERTILITY_MULTIPLIER = 10.0
_SEXES = ("female", "male")
# The events that each multiplier acts on.
_EVENTS = {
    "mortality": "deaths",
    "internal_migration": "out_flow",
    "in_migration": "in_flow",
    "attraction": "in_flow",
    "arrivals": "in_flow",
    "immigration": "immigration",
    "emigration": "emigration",
}
_FITTING_ROUNDS = 30


class Change(Section):
    """A multiplier on some rates or counts, a path of {year: multiplier}, or people to `add` each year."""

    multiplier: NonNegativeFloat | None = None
    path: Annotated[dict[Year, NonNegativeFloat], Field(min_length=1)] | None = None
    zones: list[str] | None = None
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None
    from_year: Year | None = None
    to_year: Year | None = None
    add: Annotated[float, Field(ge=-1e9, le=1e9)] | None = None

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if [self.multiplier, self.path, self.add].count(None) != 2:
            raise ValueError("give either `multiplier` or `path`, or `add`")
        return self


def as_changes(written: Any) -> Any:
    """One change need not be in a list, and a number is a multiplier."""
    listed = written if isinstance(written, list) else [written]
    return [{"multiplier": each} if isinstance(each, int | float) else each for each in listed]


class InYears(Protocol):
    @property
    def from_year(self) -> int | None: ...

    @property
    def to_year(self) -> int | None: ...


def is_in_force(change: InYears, year: int) -> bool:
    return (change.from_year or year) <= year <= (change.to_year or year)


def size_in(change: Change, year: int, base_year: int) -> float:
    if not is_in_force(change, year):
        return 1.0
    if change.multiplier is not None:
        return change.multiplier
    # A path starts from 1 in the base year, and stays at its last value.
    path = dict(sorted(({base_year: 1.0} | (change.path or {})).items()))
    return float(np.interp(year, list(path), list(path.values())))


def most_multiplier(component: str) -> float:
    return MOST_FERTILITY_MULTIPLIER if component == "fertility" else MOST_MULTIPLIER


def reach(change: Change, grid: Grid) -> Floats:
    """[zone, age, sex, 1]: how much of each cell's people are of the change's zones, ages and sex."""
    single_years = membership(grid.ages)
    return _on_grid(_cells_of(change, grid), single_years / single_years.sum(axis=AGE, keepdims=True), grid)


def _cells_of(change: Change, grid: Grid) -> Floats:
    """[zone, single year of age, female and male, 1]: 1 where it applies. Axes of length 1 broadcast."""
    cells = UNCHANGED
    if change.zones is not None:
        cells = cells * np.isin(grid.zones, [grid.code_of(label) for label in change.zones])[:, None, None, None]
    if change.ages is not None:
        cells = cells * membership([AgeGroup.from_label(change.ages)])[0][:, None, None]
    if change.sex is not None:
        cells = cells * np.isin(_SEXES, change.sex)[:, None]
    return cells


def _on_grid(values: Floats, age_shares: Floats, grid: Grid) -> Floats:
    """The means of `values` by single year of age and sex over the grid's cells. `age_shares` is [age, single year]."""
    if values.shape[AGE] > 1:
        values = np.einsum("zysg,ay->zasg", values, age_shares, optimize=True)
    if values.shape[SEX] > 1 and grid.sexes == ["all"]:
        return np.asarray(values.mean(axis=SEX, keepdims=True))
    if values.shape[SEX] > 1:
        return values[:, :, [_SEXES.index(sex) for sex in grid.sexes]]
    return values


@dataclass(frozen=True, eq=False)
class Levers:
    """Turns changes into numbers, for the steps that end in `step_ends`.

    Rates are `by_cohort`, and so by age at a step's end, but for fertility and in a life table. The `people` and their
    `rates` say at what ages a cohort's events happen; without them, standard schedules do.
    """

    scenario: str
    grid: Grid
    step_ends: range
    people: Floats | None = None
    rates: Rates | None = None
    by_cohort: bool = True

    def multipliers(self, changes: Mapping[str, Sequence[Change]]) -> list[Multipliers]:
        """For each step, from the changes to each component."""
        by_name = {name: [change for change in listed if change.add is None] for name, listed in changes.items()}
        at_origin = by_name.get("internal_migration", [])
        at_destination = by_name["attraction"] = by_name.pop("in_migration", [])
        by_name = {name: listed for name, listed in by_name.items() if listed}
        if at_destination or any(change.zones for change in at_origin):
            # Moves from external zones have no origin among the zones, so only a change that names none reaches them.
            by_name["arrivals"] = [*(change for change in at_origin if not change.zones), *at_destination]
        by_step = {name: self._by_step(name, listed) for name, listed in by_name.items()}
        return [{name: steps[number] for name, steps in by_step.items()} for number in range(len(self.step_ends))]

    def additions(self, changes: Mapping[str, Sequence[Change]]) -> list[Addition]:
        """The changes that `add` people."""
        found = []
        for component, listed in changes.items():
            for change in (change for change in listed if change.add is not None):
                cells = self._averaged(component, _cells_of(change, self.grid))
                years = [sum(is_in_force(change, year) for year in self._years_of(end)) for end in self.step_ends]
                people = [count * (change.add or 0) for count in years]
                found.append(Addition(component, np.broadcast_to(cells, (*self.grid.shape[:GROUP], 1)), people))
        return found

    def _years_of(self, end: int) -> range:
        return range(end - self.step_ends.step + 1, end + 1)

    def _by_step(self, name: str, changes: Sequence[Change]) -> list[Floats]:
        base_year = self.step_ends.start - self.step_ends.step
        cells = [_cells_of(change, self.grid) for change in changes]
        # Most years have the same sizes as the last.
        by_sizes: dict[tuple[float, ...], Floats] = {}
        steps = []
        for end in self.step_ends:
            in_step = [tuple(size_in(change, year, base_year) for change in changes) for year in self._years_of(end)]
            for sizes in set(in_step) - by_sizes.keys():
                product = UNCHANGED
                for size, applies in zip(sizes, cells, strict=True):
                    product = product * np.where(applies > 0, size, 1.0)
                self._require_within_limit(name, float(product.max()))
                # As a departure from 1, so that cells with no change stay exactly as they are.
                by_sizes[sizes] = (1 + self._averaged(name, product - 1)).clip(min=0)
            steps.append(np.mean([by_sizes[sizes] for sizes in in_step], axis=0))
        return steps

    def _require_within_limit(self, name: str, largest: float) -> None:
        if largest > most_multiplier(name):
            key = "in_migration" if name in ("attraction", "arrivals") else name
            what = f"its changes together multiply `{key}` by {largest:g}, and the limit is {most_multiplier(name):g}"
            raise InputError.at(f"Scenario '{self.scenario}'", what, "Changes that overlap are multiplied: check them.")

    def _averaged(self, name: str, values: Floats) -> Floats:
        """Over each cell of the grid, with each single year of age weighted by its events."""
        if values.shape[AGE] == 1:
            return _on_grid(values, np.ones(0), self.grid)
        lived = membership(self.grid.ages)
        if self.by_cohort and name != "fertility" and len(self.grid.ages) > 1:
            lived = _lived_by_cohorts(self.grid)
        shape = {"fertility": standards.fertility_rates, "mortality": standards.death_rates}
        by_age = shape.get(name, standards.migration_rates)() * standards.survivors() + 1e-12
        counted = self._events.get(name) if self.by_cohort else None
        if counted is not None and counted.any():
            # Bend the standard schedule until it gives each cohort's events (Richardson and Lucy's iteration).
            for _ in range(_FITTING_ROUNDS):
                by_age = by_age * ratio(ratio(counted, lived @ by_age) @ lived, lived.sum(axis=0)) + 1e-12
        events = lived * by_age
        return _on_grid(values, events / events.sum(axis=AGE, keepdims=True), self.grid)

    @cached_property
    def _events(self) -> dict[str, Floats]:
        """For each multiplier, all the first step's events by cohort; or for fertility, by the mother's age."""
        if self.people is None or self.rates is None:
            return {}
        events = take_step(self.people, self.rates, {}, tolerance=1e-3).events
        counts = {name: events[kind] for name, kind in _EVENTS.items()}
        counts["fertility"] = self.rates.fertility * mothers(self.people)
        return {name: values.sum(axis=(ZONE, SEX, GROUP)) for name, values in counts.items()}


def _lived_by_cohorts(grid: Grid) -> Floats:
    """[cohort, single year of age]: the share of the years lived at that age in a step that are each cohort's.

    Those who end a five-year step aged 20-24 began it aged 15-19. They pass through 20 all, and through 15 or 24 few.
    """
    ages = np.arange(standards.YEARS) + 0.5
    peaks = np.array([age.start for age in grid.ages])[:, None]
    shares = (1 - np.abs(ages - peaks) / grid.width).clip(min=0)
    shares[-1, ages > peaks[-1]] = 1
    return np.asarray(shares)
