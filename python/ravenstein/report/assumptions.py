"""What a projection assumes and how well it has done, in plain words."""

import re
from collections.abc import Iterator
from pathlib import PureWindowsPath

import numpy as np
from duckdb import DuckDBPyConnection

from ravenstein.errors import listing
from ravenstein.projection.assumptions.formation import Return
from ravenstein.projection.assumptions.levels import Level
from ravenstein.projection.assumptions.plans import Building
from ravenstein.projection.levers import Change
from ravenstein.projection.scenario import Scenario
from ravenstein.report.profiles import Profile
from ravenstein.report.sentences import joined, marked, whole
from ravenstein.warehouse.contents import has_table, stored_study
from ravenstein.warehouse.summary import track_record

MOST_DOUBTS = 3
_SPLIT = re.compile(r"Broad age groups of (\w+) were split by a standard schedule")
_AGEING = "People are aged on step by step, with births, deaths and migration"
_METHODS = {
    "recommended": "The projection mixes the methods that the sources allow, as their errors are of different kinds.",
    "cohort_component": f"{_AGEING} at their recent rates.",
    "cohort_ratio": "Each age group grows or shrinks as it has between past populations.",
    "life_table": f"{_AGEING} as a multiregional life table gives them.",
    "growth_matrix": "Each zone's total follows its recent births, deaths and moves.",
}
_STEERED = (
    f"{_AGEING} at their recent rates. Each zone is then steered part of the way toward its own past growth. That"
    " corrects its migration, and shows as an adjustment."
)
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


class PlainWords:
    """Rewrites the warehouse's own messages without its folders and table names."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        files = [file for (file,) in connection.execute("select distinct file_name from dim_source").fetchall()]
        self.names = {file: PureWindowsPath(file).name for file in sorted(files, key=len, reverse=True)}

    def __call__(self, text: str) -> str:
        for file, name in self.names.items():
            text = text.replace(file, name)
        tables = re.sub(
            r"\b(?:fct|dim|audit)_(\w+)\b(?!\.\w)", lambda found: f"the {found[1].replace('_', ' ')} table", text
        )
        return tables.replace("`", "'")


class Assumptions:
    """What holds for every zone is read once."""

    def __init__(self, connection: DuckDBPyConnection, names: dict[str, str]) -> None:
        self.plain = PlainWords(connection)
        self.names = names
        projection = stored_study(connection).projection
        self.scenarios = projection.scenarios if projection else []
        found = connection.execute("select method, min(year) from fct_population_projection group by all").fetchall()
        self.method, base_year = found[0] if found else ("", None)
        is_recorded = bool(found) and has_table(connection, "fct_projection_backtest")
        self.record = track_record(connection, self.method) if is_recorded else ""
        notes = connection.execute(
            "select distinct detail from audit_adjustment where step = 'projection_rates' and year = ?"
            " and (is_warning or starts_with(detail, 'Rates for') or contains(detail, 'standard schedule'))"
            " order by not starts_with(detail, 'Rates for'), detail",
            [base_year],
        ).fetchall()
        split = [kinds[1] for (note,) in notes if (kinds := _SPLIT.match(note))]
        self.rates = [self.plain(note) for (note,) in notes if not _SPLIT.match(note)]
        if split:
            self.rates.append(
                f"Where the sources do not give the ages of {joined(split)}, standard patterns are assumed."
            )

    def of(self, profile: Profile) -> dict[str, list[str]]:
        """Sentences under their headings."""
        sections = {
            "Method": self._method(profile),
            "Rates": [*_vital(profile), *(self.rates if profile.principal else [])],
            "Households": [
                f"Those of {profile.name} rest on {self.plain(row['rests_on'])}."
                for row in profile.households[:1]
                if row["rests_on"]
            ],
            "Jobs": [
                f"They rest on assumed activity rates, and on {row['rests_on']}." for row in profile.labour_markets
            ],
            "Standard method": [f"It rests on {row['rests_on']}." for row in profile.standard_method],
            "Scenarios": [self._scenario(scenario) for scenario in self.scenarios if profile.principal],
            "Track record": self._record(profile),
            "To check": [self.plain(row["message"]) for row in profile.doubts[:MOST_DOUBTS]],
        }
        return {heading: sentences for heading, sentences in sections.items() if sentences}

    def _method(self, profile: Profile) -> list[str]:
        if not profile.principal:
            return []
        is_steered = self.method == "recommended" and bool(profile.drivers)
        return [
            _STEERED if is_steered else _METHODS.get(self.method, f"The method is {self.method}."),
            "It shows what would follow if recent trends went on. It knows nothing of policy or plans, unless a"
            " scenario says so.",
        ]

    def _record(self, profile: Profile) -> list[str]:
        if not profile.principal:
            return []
        sentences = [self.record] if self.record else []
        projected = {row["year"]: row["population"] for row in profile.principal[1:]}
        for row in [row for row in profile.history if row["year"] in projected and row["population"]][-1:]:
            error = 100 * (projected[row["year"]] / row["population"] - 1)
            sentences.append(
                f"For {profile.name} in {row['year']} it gave {whole(projected[row['year']])}, against a published"
                f" {whole(row['population'])} ({error:+.1f}%)."
            )
        if basis := profile.principal[-1]["interval_basis"]:
            sentences.append(f"The outcome should fall within an 80% interval four times in five. Its basis: {basis}.")
        return sentences

    def _scenario(self, scenario: Scenario) -> str:
        parts = [self._change(what, change) for key, what in _COMPONENTS.items() for change in getattr(scenario, key)]
        parts += [words for key, words in _TOTALS.items() if getattr(scenario, key)]
        if scenario.dwellings == "stock":
            parts.append("people follow the planned stock of homes")
        else:
            parts += [self._plan(plan, "homes") for plan in scenario.dwellings or []]
        if scenario.housing_weight is not None:
            parts.append(f"a housing weight of {scenario.housing_weight:g}")
        parts += [self._plan(plan, "jobs") for plan in scenario.jobs]
        parts += [f"{self._plan(site, 'homes')} on a site in {site.area}" for site in scenario.sites]
        parts += [self._formation(change) for change in scenario.formation]
        parts += [self._level(level, *words) for key, words in _LEVELS.items() for level in getattr(scenario, key)]
        for component, years in scenario.rate_years.model_dump(exclude_none=True).items():
            parts.append(f"{_COMPONENTS[component].removesuffix(' out')} from the last {years} years")
        if scenario.zero_migration:
            parts.append("no migration")
        if scenario.rates_through:
            parts.append(f"rates from the years to {scenario.rates_through}")
        return f"{scenario.name}: {joined(parts) if parts else 'recent trends'}. {scenario.description or ''}".strip()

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
        if plan.path:
            amounts = [plan.in_year(year) for year in range(min(plan.path), max(plan.path) + 1)]
            size = f"{whole(np.nansum(amounts))} more {things} over {min(plan.path)} to {max(plan.path)}"
        else:
            size = f"{whole(plan.per_year or 0)} more {things} a year"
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
        return (
            self._where(limits.zones)
            + (f" from {limits.from_year}" if limits.from_year else "")
            + (f" to {limits.to_year}" if limits.to_year else "")
        )


def _vital(profile: Profile) -> Iterator[str]:
    for row in profile.vital_measures:
        if row["measure_name"] == "total_fertility" and row["sex"] != "male":
            yield f"In {row['year']}, total fertility in {profile.name} was {row['value']:.2f}{marked(row['basis'])}."
    lives = [row for row in profile.vital_measures if row["measure_name"] == "life_expectancy"]
    if lives:
        years = [f"{row['value']:.1f} years" + ("" if row["sex"] == "all" else f" for {row['sex']}s") for row in lives]
        yield f"In {lives[0]['year']}, life expectancy was {joined(years)}{marked(lives[0]['basis'])}."
