"""Plans for homes and for jobs, and the targets that they set each zone."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from ravenstein.arrays import Floats
from ravenstein.errors import InputError, listing
from ravenstein.grid import Grid
from ravenstein.keys import Section, Year
from ravenstein.labour import JobTargets
from ravenstein.projection.inputs import Start
from ravenstein.projection.levers import is_in_force

# Gives the people [year, zone, age, sex, 1] of a scenario without its plans, in the published ages at every step.
Trend = Callable[[], Floats | None]
# A plan may not demolish more than this share of a zone's dwellings. Real ones stay under a third.
MOST_DEMOLISHED = 0.9

Amount = Annotated[float, Field(ge=-1e8, le=1e8)]


class Building(Section):
    """Net new dwellings or jobs in each of the `zones`: so many `per_year`, or a `path` of each year's number.

    A `file` is turned into paths as the study is read. A plan `above_trend` is on top of what there would be anyway.
    """

    per_year: Amount | None = None
    zones: Annotated[list[str], Field(min_length=1)] | None = None
    from_year: Year | None = None
    to_year: Year | None = None
    path: Annotated[dict[Year, Amount], Field(min_length=1)] | None = None
    file: Annotated[str, Field(min_length=1)] | None = None
    above_trend: bool = False

    @model_validator(mode="after")
    def _can_be_followed(self) -> Self:
        if [self.per_year, self.path, self.file].count(None) != 2:
            raise ValueError("give one of `per_year`, `path` and `file`")
        if self.from_year and self.to_year and self.to_year < self.from_year:
            raise ValueError("`to_year` cannot be before `from_year`")
        return self

    def in_year(self, year: int) -> float:
        """NaN outside the plan. A path runs from its first year to its last, on a line between those that it gives."""
        if not is_in_force(self, year):
            return np.nan
        if self.per_year is not None:
            return self.per_year
        if self.path is None:
            raise InputError.at(self.file, "it has not been read", "Run the scenario through `build` or `what_if`.")
        years = sorted(self.path)
        return float(np.interp(year, years, [self.path[each] for each in years], left=np.nan, right=np.nan))


def as_plans(written: Any) -> Any:
    return [written] if isinstance(written, dict | Building) else written


class Site(Building):
    """New homes in one small `area`. A `file` names its own areas."""

    area: Annotated[str, Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _is_a_site(self) -> Self:
        if (self.area is None) == (self.file is None):
            raise ValueError("a site needs its `area`, or else a `file` of area, year and count")
        if self.zones or self.above_trend:
            raise ValueError(
                "a site has no `zones` or `above_trend`. To add its homes to the zone's, use `dwellings` too"
            )
        if min([self.per_year or 0, *(self.path or {}).values()]) < 0:
            raise ValueError("a site's homes cannot be negative. Put demolitions in a source of small areas' dwellings")
        return self


def _as_sites(written: Any) -> Any:
    return as_plans({"file": written} if isinstance(written, str) else written)


Sites = Annotated[list[Site], BeforeValidator(_as_sites)]
Plans = Annotated[list[Building], BeforeValidator(as_plans)]


def planned(plans: Sequence[Building], grid: Grid, years: range, scenario: str, trend: Floats | float = 0.0) -> Floats:
    """[year, zone], NaN where there is no plan. Plans for the same zone and year add up.

    Those `above_trend` are added to the others, or where there are none to the `trend`'s yearly change.
    """
    own, extra = np.full((2, len(years), len(grid.zones)), np.nan)
    for plan in plans:
        places = sorted({place_of(label, grid, scenario, "has a plan for") for label in plan.zones or grid.zones})
        amounts = np.array([plan.in_year(year) for year in years])
        in_force = np.flatnonzero(~np.isnan(amounts))
        total = extra if plan.above_trend else own
        cells = np.ix_(in_force, np.array(places))
        total[cells] = np.nan_to_num(total[cells]) + amounts[in_force, None]
    return np.where(np.isnan(extra), own, extra + np.where(np.isnan(own), trend, own))


def yearly_change(at_steps: Floats, years: range) -> Floats:
    """[calendar year after the base, zone], from a stock in each of `years`."""
    return np.repeat(np.diff(at_steps, axis=0) / years.step, years.step, axis=0)


def job_targets(
    plans: Sequence[Building], start: Start, years: range, trend: Trend, scenario: str
) -> JobTargets | None:
    """In a year with no plan a zone adds the trend's jobs, so it keeps what the plan has gained or lost."""
    rates = start.labour
    if rates is None:
        remedy = "Add a source of kind `rates` named `labour_force`, with the share of each age who are in it."
        raise InputError.at(f"Scenario '{scenario}'", "it has `jobs`, but there are no activity rates", remedy)
    path = trend()
    if path is None:
        return None
    supported = np.array([rates.jobs(people, year) for people, year in zip(path, years, strict=True)])
    of_trend = yearly_change(supported, years)
    new_jobs = planned(plans, start.grid, range(years[0] + 1, years[-1] + 1), scenario, np.nan_to_num(of_trend))
    has_begun = np.maximum.accumulate(~np.isnan(new_jobs))
    if (lacking := has_begun[-1] & np.isnan(supported[0])).any():
        zones = listing([start.grid.name_of(start.grid.zones[place]) for place in np.flatnonzero(lacking)])
        what = f"it has `jobs` for {zones}, which no activity rates cover"
        raise InputError.at(f"Scenario '{scenario}'", what, "Add their rates to `labour_force`.")
    gained = np.where(has_begun, np.nancumsum(new_jobs - of_trend, axis=0), np.nan)
    return JobTargets(rates, years[1:], supported[1:] + gained[years.step - 1 :: years.step], start.summed)


def too_much_demolished(built: Floats, stock: Floats, years: range, names: Sequence[str]) -> tuple[str, str] | None:
    """What is wrong and its remedy, if the dwellings `built` [year, zone] take away too much of a zone's `stock`."""
    demolished = -np.nancumsum(built, axis=0)
    for row, zone in np.argwhere(demolished > MOST_DEMOLISHED * stock)[:1]:
        what = (
            f"by {years[row]} it demolishes {demolished[row, zone]:,.0f} of {names[zone]}'s {stock[zone]:,.0f}"
            f" dwellings, and no migration could give {names[zone]} the people for what is left"
        )
        return what, f"The limit is {MOST_DEMOLISHED:.0%} of them. `per_year` is for each zone and each year."
    return None


def place_of(label: str, grid: Grid, scenario: str, verb: str) -> int:
    code = grid.code_of(label)
    if code not in grid.zones:
        what = f"it {verb} '{grid.name_of(code)}', which has no population to project"
        raise InputError.at(f"Scenario '{scenario}'", what, "Name a zone that is not external.")
    return grid.zones.index(code)
