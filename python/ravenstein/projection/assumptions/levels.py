"""Levers that set a level, such as 1.5 children per woman, where a `Change` would multiply one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, NonNegativeFloat, model_validator

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.grid import GROUP, TRACE, ZONE, Grid, mothers
from ravenstein.keys import Section, Year
from ravenstein.projection.components import combined
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Constraint, Period
from ravenstein.projection.rates import life_expectancy, total_fertility
from ravenstein.projection.step import aged

# Death rates are multiplied or divided by at most e to this power.
_WIDEST_LOG = 7.0
_HALVINGS = 45


class Level(Section):
    """A `value` from the first projected year, or a `path` that starts from the base's own and stays at its last."""

    value: NonNegativeFloat | None = None
    path: Annotated[dict[Year, NonNegativeFloat], Field(min_length=1)] | None = None
    zones: Annotated[list[str], Field(min_length=1)] | None = None
    sex: Literal["female", "male"] | None = None

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if (self.value is None) == (self.path is None):
            raise ValueError("give either `value` or `path`")
        return self

    @property
    def values(self) -> list[float]:
        return [self.value] if self.value is not None else list((self.path or {}).values())

    def in_year(self, year: int, base_year: int, own: float) -> float:
        if year <= base_year:
            return own
        if self.value is not None:
            return self.value
        path = dict(sorted(({base_year: own} | (self.path or {})).items()))
        return float(np.interp(year, list(path), list(path.values())))

    def has_zone(self, grid: Grid) -> Bools:
        return np.isin(grid.zones, [grid.code_of(label) for label in self.zones or grid.zones])


def _as_levels(written: Any) -> Any:
    """1.5 is short for {value: 1.5}, and {2035: 1.5} for {path: {2035: 1.5}}."""
    levels = []
    for each in written if isinstance(written, list) else [written]:
        if isinstance(each, int | float):
            each = {"value": each}
        elif isinstance(each, dict) and each and all(str(key).isdigit() for key in each):
            each = {"path": each}
        levels.append(each)
    return levels


Levels = Annotated[list[Level], BeforeValidator(_as_levels)]


@dataclass(frozen=True, eq=False)
class VitalLevels(Constraint):
    """Scales birth and death rates to these levels. Each is of its zones together, which keep their differences."""

    start: Start
    fertility: Sequence[Level]
    life_expectancy: Sequence[Level]

    def prepare(self, period: Period) -> Period:
        if self.start.rates is None:
            return period
        for level in self.fertility:
            period = replace(period, changes=combined(period.changes, {"fertility": self._births(level, period)}))
        for level in self.life_expectancy:
            period = replace(period, changes=combined(period.changes, {"mortality": self._deaths(level, period)}))
        return period

    def _births(self, level: Level, period: Period) -> Floats:
        start = self.start
        assert start.rates is not None
        has_zone = level.has_zone(start.grid)
        if not has_zone.any():
            return np.ones((1, 1, 1, 1))

        def measured(rates: Floats, people: Floats) -> float:
            return float(total_fertility(_pooled(rates, mothers(people), has_zone, start.grid), start.grid)[0])

        wanted = _mean_over(period, level, start.year, own=measured(start.rates.fertility, start.population))
        found = measured(start.rates.fertility * period.changes.get("fertility", 1.0), period.people)
        return np.where(has_zone, ratio(wanted, found, otherwise=1.0), 1.0)[:, None, None, None]

    def _deaths(self, level: Level, period: Period) -> Floats:
        start = self.start
        grid = start.grid
        assert start.rates is not None
        has_zone = level.has_zone(grid)
        has_sex = np.array([level.sex in (None, sex) for sex in grid.sexes])
        if not (has_zone.any() and has_sex.any()):
            return np.ones((1, 1, 1, 1))

        def measured(rates: Floats) -> float:
            return float(life_expectancy(rates, grid.width)[0, has_sex].mean())

        own = measured(_pooled(start.rates.mortality, aged(start.population), has_zone, grid))
        wanted = _mean_over(period, level, start.year, own)
        changed = start.rates.mortality * period.changes.get("mortality", 1.0)
        rates = _pooled(changed, aged(period.people), has_zone, grid)
        lowest = -_WIDEST_LOG
        highest = _WIDEST_LOG
        for _ in range(_HALVINGS):
            middle = (lowest + highest) / 2
            if measured(rates * np.exp(middle)) > wanted:
                lowest = middle
            else:
                highest = middle
        return np.where(np.outer(has_zone, has_sex), np.exp(middle), 1.0)[:, None, :, None]


def _pooled(rates: Floats, people: Floats, has_zone: Bools, grid: Grid) -> Floats:
    shape = (*grid.shape[:GROUP], 1)
    weights = np.broadcast_to(people + TRACE, shape)[has_zone]
    return np.asarray(np.average(np.broadcast_to(rates, shape)[has_zone], axis=ZONE, weights=weights, keepdims=True))


def _mean_over(period: Period, level: Level, base_year: int, own: float) -> float:
    years = range(period.first_year + 1, period.last_year + 1)
    return float(np.mean([level.in_year(year, base_year, own) for year in years]))
