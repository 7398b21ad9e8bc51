"""A scenario's own rates of households: how readily people form them, and how many homes stand empty."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from ravenstein.arrays import Floats, latest_of
from ravenstein.errors import InputError, listing
from ravenstein.grid import Grid
from ravenstein.households import HouseholdRates
from ravenstein.keys import AgeLabel, Section, Year
from ravenstein.projection.assumptions.levels import Level
from ravenstein.projection.levers import Change, as_changes, reach, size_in


class Return(Section):
    """Representative rates go in a straight line to their level in the year `return_to`, where that is higher."""

    return_to: Year
    by: Year
    zones: Annotated[list[str], Field(min_length=1)] | None = None
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.by <= self.return_to:
            raise ValueError("`by` must be after `return_to`")
        return self


def _form_of(written: Any) -> str:
    is_return = isinstance(written, Return) or (isinstance(written, dict) and {"return_to", "by"} & written.keys())
    return "[return]" if is_return else "[change]"


_Either = Annotated[Annotated[Change, Tag("[change]")] | Annotated[Return, Tag("[return]")], Discriminator(_form_of)]
Formation = Annotated[list[_Either], BeforeValidator(as_changes)]


def with_formation(
    rates: HouseholdRates, changes: Sequence[Change | Return], grid: Grid, years: range, scenario: str
) -> HouseholdRates:
    """`years` are every calendar year from the base. The base year's rates never change, and none goes over 1."""
    by_year = {year: latest_of(rates.representative, year) for year in years}
    for change in changes:
        shares = reach(Change.model_construct(zones=change.zones, ages=change.ages, sex=change.sex), grid)
        if isinstance(change, Return):
            changed = _returning(by_year, _counted_in(rates, change, shares, grid, scenario), change.by)
        else:
            changed = {year: by_year[year] * size_in(change, year, years[0]) for year in years}
        for year in years[1:]:
            by_year[year] = by_year[year] + shares * (changed[year].clip(max=1) - by_year[year])
    return replace(rates, representative=by_year)


def _returning(by_year: dict[int, Floats], earlier: Floats, by: int) -> dict[int, Floats]:
    """
    >>> flat = dict.fromkeys(range(2025, 2041), np.array([0.40]))
    >>> _returning(flat, np.array([0.46]), by=2035)[2030].round(6)
    array([0.43])
    """
    base = min(by_year)
    is_higher = earlier > latest_of(by_year, max(by, base))
    returning = {}
    for year, rates in by_year.items():
        on_line = by_year[base] + (earlier - by_year[base]) * min((year - base) / max(by - base, 1), 1)
        returning[year] = np.where(is_higher, np.maximum(on_line, rates), rates)
    return returning


def _counted_in(rates: HouseholdRates, change: Return, shares: Floats, grid: Grid, scenario: str) -> Floats:
    counted = rates.counted.get(change.return_to)
    if counted is None:
        what = f"`formation` returns to {change.return_to}, but the study has no rates of households for that year"
        years = f"It has those of {listing(sorted(rates.counted))}. " if rates.counted else ""
        remedy = f"{years}Add that year's households, and its population by age."
        raise InputError.at(f"Scenario '{scenario}'", what, remedy)
    lacking = (np.isnan(counted) & (shares > 0)).any(axis=(1, 2, 3))
    if lacking.any():
        zones = listing([grid.name_of(grid.zones[place]) for place in np.flatnonzero(lacking)])
        what = f"`formation` returns to {change.return_to}, when no source counts the households of {zones}"
        raise InputError.at(f"Scenario '{scenario}'", what, "Add them, or name the other zones under `zones`.")
    return np.nan_to_num(counted)


def with_share_empty(rates: HouseholdRates, levels: Sequence[Level], grid: Grid, years: range) -> HouseholdRates:
    """Each zone's path starts from its own share."""
    occupancy = np.tile(rates.households_per_dwelling, (len(years), 1))
    for level in levels:
        for place in np.flatnonzero(level.has_zone(grid)):
            own = 1 - rates.households_per_dwelling[place]
            occupancy[:, place] = [1 - level.in_year(year, years[0], own) for year in years]
    return replace(rates, occupancy=dict(zip(years, occupancy, strict=True)))
