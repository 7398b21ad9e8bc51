"""The page's controls: what each shows of the trend, and the scenario that a set of them stands for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.households.housing import DEFAULT_WEIGHT
from ravenstein.keys import Section, Year
from ravenstein.projection.scenario import LEVELS, Scenario

MOST_PLANS = 4
MOST_LEVERS = 60
Label = Annotated[str, Field(min_length=1, max_length=200)]
# By a control's key, its value in each calendar year after the base.
Trends = Mapping[str, Floats]


@dataclass(frozen=True)
class Control:
    """Its `key` is the scenario's. A `plan` sets a number a year, a `level` is reached by a year, and a `flow` adds."""

    key: str
    title: str
    unit: str
    kind: Literal["plan", "level", "flow", "site", "weight"]
    step: float = 1
    note: str = ""
    limits: tuple[float, float] | None = None


CONTROLS = {
    control.key: control
    for control in (
        Control("dwellings", "New homes", "homes a year", "plan"),
        Control(
            "housing_weight",
            "How fast people follow the homes",
            "%",
            "weight",
            note="Each year, people move to close this much of the gap between homes and households. It holds for every"
            " zone in the plan.",
            limits=(0, 100),
        ),
        Control("jobs", "New jobs", "jobs a year", "plan"),
        Control(
            "sites",
            "Homes on a site",
            "homes a year",
            "site",
            note="A site says where the zone's homes go. To add to them, raise the new homes too.",
        ),
        Control(
            "total_fertility", "Fertility", "children per woman", "level", step=0.01, limits=LEVELS["total_fertility"]
        ),
        Control("life_expectancy", "Life expectancy", "years", "level", step=0.1, limits=LEVELS["life_expectancy"]),
        Control("in_migration", "Moves in", "people a year", "flow"),
        Control("internal_migration", "Moves out", "people a year", "flow"),
        Control("immigration", "Immigration", "people a year", "flow"),
        Control("emigration", "Emigration", "people a year", "flow"),
    )
}


class Lever(Section):
    """One control's setting for one zone. With no `value`, only its years have been chosen, and it does nothing.

    Homes, jobs and flows keep the trend's ups and downs, about an average of `value`. Homes or jobs that are `is_even`
    are the same in every year.
    """

    key: Literal[tuple(CONTROLS)]  # type: ignore[valid-type]
    zone: Label
    area: Label | None = None
    value: float | None = None
    from_year: Year | None = None
    to_year: Year | None = None
    is_even: bool = False

    def span(self, years: range) -> range:
        """Its part of the projected `years`."""
        first = self.from_year or years[0]
        last = self.to_year or years[-1]
        if not years[0] <= first <= last <= years[-1]:
            remedy = f"Give a first and a last year from {years[0]} to {years[-1]}, in that order."
            raise InputError.at(CONTROLS[self.key].title, f"{first} to {last} is not within the projection", remedy)
        return range(first, last + 1)

    def trend(self, trends: Trends, years: range) -> float:
        """A level in its last year, and anything else in an average one."""
        control = CONTROLS[self.key]
        if self.key not in trends:
            raise InputError.at(control.title, "the study has nothing for it to change", "Reset it.")
        span = self.span(years)
        values = trends[self.key][span[0] - years[0] : span[-1] - years[0] + 1]
        return float(values[-1] if control.kind == "level" else values.mean())


class Plan(Section):
    name: Annotated[str, Field(min_length=1, max_length=80)]
    levers: Annotated[list[Lever], Field(max_length=MOST_LEVERS, default_factory=list)]


def usual_weight(principal: Scenario) -> float:
    return 100 * (DEFAULT_WEIGHT if principal.housing_weight is None else principal.housing_weight)


def scenario_of(
    name: str, levers: Sequence[Lever], principal: Scenario, trends: Mapping[str, Trends], years: range
) -> dict[str, Any]:
    """As a study file has it. `trends` are by zone. The levers are on top of what the principal scenario changes."""
    inherited = principal.model_dump(mode="json", exclude_defaults=True)
    keys: dict[str, Any] = {}
    for lever in (lever for lever in levers if lever.value is not None):
        assert lever.value is not None
        control = CONTROLS[lever.key]
        trend = lever.trend(trends[lever.zone], years)
        span = lever.span(years)
        if control.limits and not control.limits[0] <= lever.value <= control.limits[1]:
            raise InputError.at(control.title, "it must be from {:g} to {:g}".format(*control.limits))
        if control.kind == "weight":
            keys[lever.key] = lever.value / 100
            continue
        own = inherited.get(lever.key)
        earlier = own if isinstance(own, list) else []
        part: dict[str, Any] = {"zones": [lever.zone], "from_year": span[0], "to_year": span[-1]}
        if control.kind == "site":
            part = {"area": lever.area, "per_year": lever.value, "from_year": span[0], "to_year": span[-1]}
        elif control.kind == "flow":
            part["add"] = round(lever.value - round(trend), 2)
        elif control.kind == "level":
            before = zip(range(years[0], span[0]), trends[lever.zone][lever.key], strict=False)
            path = {year: round(float(value), 3) for year, value in before} | {span[-1]: lever.value}
            part = {"zones": [lever.zone], "path": path}
        elif not lever.is_even:
            part |= {"per_year": round(lever.value - round(trend), 2), "above_trend": True}
        elif any(lever.zone in plan.get("zones", [lever.zone]) for plan in earlier):
            # Plans for one zone add up, so this one is what it has over the principal's.
            planned = dict(zip(years, trends[lever.zone][lever.key].tolist(), strict=True))
            path = {year: round(lever.value - planned[year], 2) for year in span}
            part = {"zones": [lever.zone], "path": path, "above_trend": True}
        else:
            part["per_year"] = lever.value
        keys.setdefault(lever.key, [*earlier]).append(part)
    if not (keys.get("dwellings") or principal.dwellings):
        keys.pop("housing_weight", None)
    return {"name": name, "based_on": "principal", **keys}


def by_calendar_year(of_steps: Floats, years: Sequence[int]) -> Floats:
    """From totals over the steps that end in each of `years` after the first."""
    lengths = np.diff(years)
    return np.repeat(of_steps / lengths, lengths)


def in_words_of_controls(text: str) -> str:
    """A message about a scenario, with its keys named as the page names them."""
    for key, control in CONTROLS.items():
        text = text.replace(f"`{key}`", f"'{control.title}'")
    return text.replace("`per_year`", "the number a year").replace("`", "")
