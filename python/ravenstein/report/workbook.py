"""One zone's workbook: contents and notes, and then a sheet for each subject with the years across."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from ravenstein.report.assumptions import Assumptions
from ravenstein.report.data import about_build
from ravenstein.report.detail.quality import sources_table
from ravenstein.report.figures import Figures
from ravenstein.report.profiles import Profile, profiles
from ravenstein.report.sentences import opening, unit_of
from ravenstein.report.small_areas import SmallAreaFigures
from ravenstein.report.zone_tables import COMPONENT_TITLES, scenario_table
from ravenstein.warehouse.contents import connect, stored_zones
from ravenstein.warehouse.spreadsheets import CELL_CHARACTERS, Book, writing_workbook, years_across
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

_LABEL_WIDTH = 26
_TEXT_WIDTH = 110
_LINE_HEIGHT = 15
_HOUSEHOLD_SIZE = "People per household"
_WITH_DECIMALS = (_HOUSEHOLD_SIZE, "children per woman", "years")
_READING = (
    "Figures are shown as whole numbers and keep their decimals, so parts may not seem to add up. A blank is not known,"
    " and is not zero. Basis says whether a row is observed, estimated, assumed or projected. A year is that in which a"
    " period ends."
)


@dataclass(frozen=True, eq=False)
class _Sheet:
    """`figures` has columns of labels under their headings, and `year`, `value` and `basis`; or is the sheet itself."""

    name: str
    description: str
    figures: pd.DataFrame


def write_zone_workbook(warehouse: Path, target: Path, zone: str) -> None:
    """`zone` is a code."""
    with connect(warehouse) as connection:
        build = about_build(connection)
        names = stored_zones(connection).names
        figures = Figures(connection, zone)
        (profile,) = profiles(figures, {zone: names[zone]})
        small = SmallAreaFigures(connection, zone)
        sheets = [*_sheets(figures, names), *_planning_sheets(figures, profile), *_small_area_sheets(small)]
        sheets = [sheet for sheet in sheets if len(sheet.figures)]
        notes = {
            "Warning": [SYNTHETIC_NOTICE] if build["is_synthetic"] else [],
            "In brief": opening(profile, names),
            "Reading the sheets": [_READING],
            **Assumptions(connection, names).of(profile),
            "Small areas": small.method(profile.name) if len(small.totals) else [],
            "Sources": [
                f"{row['Holds']}, {row['Years']} ({row['Basis']}), from {row['File']}."
                for row in sources_table(connection)
            ],
            "Built": [f"On {build['built']}, by Ravenstein {build['version']}."],
        }
    with writing_workbook(target) as book:
        _write_contents(book, f"{profile.name} ({zone}): {build['title']}", sheets, notes)
        for sheet in sheets:
            if "year" in sheet.figures:
                table = years_across(sheet.figures, build["is_synthetic"])
            else:
                table = sheet.figures.copy()
                table.insert(1, "Basis", "synthetic; projected" if build["is_synthetic"] else "projected")
            table.insert(0, "Zone", profile.name)
            table.insert(0, "Zone code", zone)
            book.add_table(sheet.name, table, list(table.isin(_WITH_DECIMALS).any(axis=1)))


def _write_contents(book: Book, title: str, sheets: list[_Sheet], notes: dict[str, list[str]]) -> None:
    contents = book.add_sheet("Contents and notes")
    contents.hide_gridlines(2)
    contents.set_column(0, 0, _LABEL_WIDTH)
    contents.set_column(1, 1, _TEXT_WIDTH)
    contents.set_landscape()
    contents.fit_to_pages(1, 0)
    contents.write_string(0, 0, title[:CELL_CHARACTERS], book.title)
    opening_notes = {heading: notes.pop(heading) for heading in ("Warning", "In brief")}
    row = _write_notes(book, contents, 2, opening_notes)
    for sheet in sheets:
        contents.write_url(row, 0, f"internal:'{sheet.name}'!A1", string=sheet.name)
        contents.write_string(row, 1, sheet.description)
        row += 1
    _write_notes(book, contents, row + 1, notes)


def _write_notes(book: Book, contents: Any, row: int, notes: dict[str, list[str]]) -> int:
    """Returns the next free row."""
    for heading, sentences in notes.items():
        for line, text in enumerate(sentences):
            contents.set_row(row + line, _LINE_HEIGHT * math.ceil(len(text) / _TEXT_WIDTH))
            contents.write_string(row + line, 0, "" if line else heading, book.bold)
            contents.write_string(row + line, 1, text[:CELL_CHARACTERS], book.wrapped)
        row += len(sentences) + 1 if sentences else 0
    return row


def _long(frame: pd.DataFrame, value: str, labels: dict[str, str], **fixed: str) -> pd.DataFrame:
    """`labels` gives the column under each heading, and `fixed` more columns that are the same in every row."""
    named = {heading: frame[column] for heading, column in labels.items()}
    figures = pd.DataFrame({**named, "year": frame["year"], "value": frame[value], "basis": frame.get("basis")})
    return figures.assign(**fixed).dropna(subset="value")


def _sheets(figures: Figures, names: dict[str, str]) -> Iterator[_Sheet]:
    of_principal = "The past to the base year, and then the principal projection."
    yield _Sheet(
        "Population", "Totals: the past, each scenario, the 80% interval and other projections.", _totals(figures)
    )
    yield _Sheet("Broad ages", of_principal, _long(figures.broad_ages, "population", {"Age": "band"}))
    by_age = figures.people_by("sex, band")
    yield _Sheet("Age and sex", of_principal, _long(by_age, "population", {"Sex": "sex", "Age": "band"}))
    yield _Sheet("Households", "Households, their size and the dwellings that they need.", _households(figures))
    yield _Sheet("Components of change", "Births, deaths and migration in each period.", _components(figures))
    yield _Sheet(
        "Moves by age",
        "Into and out of the zone, within the country.",
        _flows(figures.moves(only_latest=False), {"Age": "band"}),
    )
    partners = figures.partners(only_latest=False)
    labels = {"Other zone code": "partner_code", "Other zone": "partner"}
    partners["partner"] = partners["partner_code"].map(names)
    yield _Sheet("Origins and destinations", "Flows with each other zone, the largest first.", _flows(partners, labels))
    yield _Sheet("Ethnic groups", of_principal, _long(figures.groups, "population", {"Ethnic group": "ethnic_group"}))
    derived = _long(figures.derived, "value", {"Forecast": "name", "Scenario": "scenario"})
    yield _Sheet("Derived forecasts", "Rates applied to the projected people.", derived)


def _planning_sheets(figures: Figures, profile: Profile) -> Iterator[_Sheet]:
    if table := scenario_table(profile):
        yield _Sheet("Scenarios", table["note"], pd.DataFrame(table["rows"], columns=table["columns"]))
    assumed = figures.assumptions.assign(title=figures.assumptions["assumption"].str.replace("_", " ").str.capitalize())
    labels = {"Scenario": "scenario", "Assumption": "title", "Unit": "unit"}
    yield _Sheet(
        "Assumptions",
        "What each scenario assumes or implies, in an average year of each period.",
        _long(assumed, "value", labels),
    )
    need = _long(figures.housing_need, "dwellings_per_year", {"Measure": "measure"})
    yield _Sheet("Housing need", "Homes a year, for each scenario and by England's standard method.", need)
    labels = {"Scenario": "scenario", "Type": "household_type"}
    yield _Sheet(
        "Household types", "They add up to the households.", _long(figures.types_of_household(), "households", labels)
    )
    titles = {
        "labour_force": "Labour force",
        "employed_residents": "Employed residents",
        "jobs_supported": "Jobs supported",
    }
    jobs = [_long(figures.labour, column, {"Scenario": "scenario"}, Figure=title) for column, title in titles.items()]
    yield _Sheet("Jobs", "The jobs that each scenario's people could fill.", pd.concat(jobs))


def _small_area_sheets(small: SmallAreaFigures) -> Iterator[_Sheet]:
    if small.totals.empty:
        return
    area = {"Area code": "area_code", "Small area": "area_name"}
    titles = {
        "population": "People",
        "population_lower": "80% interval, lower",
        "population_upper": "80% interval, upper",
    }
    titles |= {"households": "Households", "dwellings": "Dwellings needed"}
    totals = [
        _long(small.totals, column, area | {"Scenario": "scenario"}, Figure=title, basis="projected")
        for column, title in titles.items()
    ]
    yield _Sheet("Small areas", "People and households in each. They add up to the zone.", pd.concat(totals))
    by_age = _long(small.by_age(is_broad=True), "population", area | {"Age": "band"}, basis="projected")
    yield _Sheet("Small areas by age", "The principal projection.", by_age)
    derived = _long(small.derived, "value", area | {"Forecast": "name", "Scenario": "scenario"}, basis="projected")
    yield _Sheet("Small areas, derived", "The zone's rates, applied to each area's people.", derived)


def _totals(figures: Figures) -> pd.DataFrame:
    projection = figures.projection
    return pd.concat(
        [
            _long(figures.history, "population", {}, Series="Past", Figure="People"),
            _long(projection, "population", {"Series": "scenario"}, Figure="People", basis="projected"),
            _long(projection, "lower", {"Series": "scenario"}, Figure="80% interval, lower", basis="projected"),
            _long(projection, "upper", {"Series": "scenario"}, Figure="80% interval, upper", basis="projected"),
            _long(figures.references, "population", {"Series": "name"}, Figure="People, by others", basis="projected"),
        ]
    )


def _households(figures: Figures) -> pd.DataFrame:
    titles = {"households": "Households", "household_size": _HOUSEHOLD_SIZE, "dwellings_needed": "Dwellings needed"}
    parts = [
        _long(figures.households, column, {"Scenario": "scenario"}, Figure=title) for column, title in titles.items()
    ]
    others = figures.reference_households
    others = others.assign(
        title=others["is_worked_out"].map({False: "Households, by others", True: "Households, at our rates"})
    )
    return pd.concat([*parts, _long(others, "households", {"Scenario": "name", "Figure": "title"})])


def _components(figures: Figures) -> pd.DataFrame:
    past = figures.past_components
    steps = figures.projected_components
    past = past.assign(series="Past", title=past["component"].map(COMPONENT_TITLES), period=_periods(past))
    parts = [_long(past, "people", {"Series": "series", "Component": "title", "Period": "period"})]
    for _, rows in steps.assign(period=_periods(steps)).groupby("scenario", sort=False):
        for component, title in COMPONENT_TITLES.items():
            labels = {"Series": "scenario", "Component": "title", "Period": "period"}
            parts.append(_long(rows.assign(title=title), component, labels, basis="projected"))
    return pd.concat(parts)


def _periods(frame: pd.DataFrame) -> pd.Series:
    return frame["interval_years"].map(lambda years: "1 year" if years == 1 else f"{years} years")


def _flows(flows: pd.DataFrame, labels: dict[str, str]) -> pd.DataFrame:
    flows = flows.assign(
        net_flow=flows["in_flow"] - flows["out_flow"], unit=[unit_of(row) for row in flows.to_dict("records")]
    )
    directions = {"in_flow": "In", "out_flow": "Out", "net_flow": "Net"}
    return pd.concat(
        _long(flows.assign(direction=title), column, {"Direction": "direction", **labels, "Counts": "unit"})
        for column, title in directions.items()
    )
