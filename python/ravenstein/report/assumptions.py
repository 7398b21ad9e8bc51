"""What a projection assumes and how well it has done, in plain words."""

import re
from collections.abc import Iterator
from pathlib import PureWindowsPath

from duckdb import DuckDBPyConnection

from ravenstein.report.profiles import Profile
from ravenstein.report.scenario_words import ScenarioWords
from ravenstein.report.sentences import borrowed, certainty, joined, marked, whole
from ravenstein.warehouse.contents import area_names, has_table, stored_study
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
        projection = stored_study(connection).projection
        self.scenarios = projection.scenarios if projection else []
        self.words = ScenarioWords(area_names(connection) | names)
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
            "Households": list(map(self.plain, borrowed(profile))),
            "Jobs": [
                f"They rest on assumed activity rates, and on {row['rests_on']}." for row in profile.labour_markets
            ],
            "Standard method": [f"It rests on {row['rests_on']}." for row in profile.standard_method],
            "Scenarios": [f"{name}: {text}" for name, text in self.of_scenarios().items() if profile.principal],
            "Track record": self._record(profile),
            "To check": [self.plain(row["message"]) for row in profile.doubts[:MOST_DOUBTS]],
        }
        return {heading: sentences for heading, sentences in sections.items() if sentences}

    def of_scenarios(self) -> dict[str, str]:
        """What each assumes, with the user's own description."""
        return {each.name: f"{self.words(each)}. {each.description or ''}".strip() for each in self.scenarios}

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
        if profile.principal[-1]["lower"] is not None:
            sentences.append("The outcome should fall within an 80% interval four times in five.")
            sentences += certainty(profile)
        return sentences


def _vital(profile: Profile) -> Iterator[str]:
    for row in profile.vital_measures:
        if row["measure_name"] == "total_fertility" and row["sex"] != "male":
            yield f"In {row['year']}, total fertility in {profile.name} was {row['value']:.2f}{marked(row['basis'])}."
    lives = [row for row in profile.vital_measures if row["measure_name"] == "life_expectancy"]
    if lives:
        years = [f"{row['value']:.1f} years" + ("" if row["sex"] == "all" else f" for {row['sex']}s") for row in lives]
        yield f"In {lives[0]['year']}, life expectancy was {joined(years)}{marked(lives[0]['basis'])}."
