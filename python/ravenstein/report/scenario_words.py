"""What a scenario assumes, in plain words."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ravenstein.errors import listing
from ravenstein.projection.assumptions.formation import Return
from ravenstein.projection.assumptions.levels import Level
from ravenstein.projection.assumptions.plans import Building
from ravenstein.projection.levers import Change
from ravenstein.projection.scenario import Scenario
from ravenstein.report.sentences import joined, whole

_COMPONENTS = {
    "fertility": "birth rates",
    "mortality": "death rates",
    "internal_migration": "moves out",
    "in_migration": "moves in",
    "immigration": "immigration",
    "emigration": "emigration",
}
_LEVELS = {
    "total_fertility": ("{} children per woman", 1),
    "life_expectancy": ("a life expectancy of {}", 1),
    "share_empty": ("{}% of homes empty", 100),
}
_TOTALS = {
    "national_totals": "held to given national totals",
    "national_totals_by_age": "held to given national totals by age",
    "national_totals_from": "held to another projection's national totals",
    "zone_totals": "some zones held to given totals",
    "group_totals": "ethnic groups held to given totals",
}


@dataclass(frozen=True)
class ScenarioWords:
    """Gives a phrase such as 'birth rates at 90% of recent levels'. `names` are of zones and small areas, by code."""

    names: Mapping[str, str]

    def __call__(self, scenario: Scenario) -> str:
        parts = [self._change(what, change) for key, what in _COMPONENTS.items() for change in getattr(scenario, key)]
        parts += [words for key, words in _TOTALS.items() if getattr(scenario, key)]
        if scenario.dwellings == "stock":
            parts.append("people follow the planned stock of homes")
        else:
            parts += [self._plan(plan, "homes") for plan in scenario.dwellings or []]
        if scenario.housing_weight is not None:
            parts.append(f"a housing weight of {scenario.housing_weight:g}")
        parts += [self._plan(plan, "jobs") for plan in scenario.jobs]
        parts += [
            f"{self._plan(site, 'homes')} on a site in {self.names.get(site.area or '', site.area)}"
            for site in scenario.sites
        ]
        parts += [self._formation(change) for change in scenario.formation]
        parts += [self._level(level, *words) for key, words in _LEVELS.items() for level in getattr(scenario, key)]
        for component, years in scenario.rate_years.model_dump(exclude_none=True).items():
            parts.append(f"{_COMPONENTS[component].removesuffix(' out')} from the last {years} years")
        if scenario.zero_migration:
            parts.append("no migration")
        if scenario.rates_through:
            parts.append(f"rates from the years to {scenario.rates_through}")
        return joined(parts) if parts else "recent trends"

    def _change(self, what: str, change: Change) -> str:
        if change.add is not None:
            size = f"{'up' if change.add >= 0 else 'down'} by {whole(abs(change.add))} people a year"
        elif change.path:
            size = f"at {100 * change.path[max(change.path)]:.4g}% of recent levels by {max(change.path)}"
        else:
            size = f"at {100 * (1 if change.multiplier is None else change.multiplier):.4g}% of recent levels"
        who = (f" at ages {change.ages}" if change.ages else "") + (f" for {change.sex}s" if change.sex else "")
        return f"{what} {size}{who}{self._where_and_when(change)}"

    def _plan(self, plan: Building, things: str) -> str:
        new = "more" if plan.above_trend else "new"
        if plan.path:
            amounts = [plan.in_year(year) for year in range(min(plan.path), max(plan.path) + 1)]
            size = f"{whole(np.nansum(amounts))} {new} {things} over {min(plan.path)} to {max(plan.path)}"
        elif plan.above_trend and (plan.per_year or 0) < 0:
            size = f"{whole(-(plan.per_year or 0))} fewer {things} a year"
        else:
            size = f"{whole(plan.per_year or 0)} {new} {things} a year"
        return size + (" than the trend" if plan.above_trend else "") + self._where_and_when(plan)

    def _formation(self, change: Change | Return) -> str:
        if isinstance(change, Change):
            return self._change("household formation", change)
        who = (f" at ages {change.ages}" if change.ages else "") + (f" for {change.sex}s" if change.sex else "")
        return (
            f"household formation{who}{self._where(change.zones)} back at its {change.return_to} level by {change.by}"
        )

    def _level(self, level: Level, words: str, scale: float) -> str:
        last = level.value if level.path is None else level.path[max(level.path)]
        when = f" by {max(level.path)}" if level.path else ""
        who = f" for {level.sex}s" if level.sex else ""
        return words.format(f"{scale * (last or 0):.4g}") + who + self._where(level.zones) + when

    def _where(self, zones: list[str] | None) -> str:
        return f" in {listing([self.names.get(zone, zone) for zone in zones], 4)}" if zones else ""

    def _where_and_when(self, limits: Change | Building) -> str:
        if limits.from_year and limits.from_year == limits.to_year:
            return f"{self._where(limits.zones)} in {limits.from_year}"
        return (
            self._where(limits.zones)
            + (f" from {limits.from_year}" if limits.from_year else "")
            + (f" to {limits.to_year}" if limits.to_year else "")
        )
