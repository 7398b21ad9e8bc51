"""Plans for homes and jobs that are kept in spreadsheets."""

from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from ravenstein.errors import InputError, Problems, listing
from ravenstein.projection.assumptions.plans import Building, Site
from ravenstein.projection.scenario import Scenario
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.spellings import parse_year
from ravenstein.readers.records import Records, find_records, read_records

_MOST = 1e8
_HEADINGS = ("scenario", "zone", "year", "count", "from year", "to year", "homes", "jobs", "above trend", "based on")
_SPELLINGS = {heading: heading for heading in (*_HEADINGS, "housing weight", "description", "notes")}
_SPELLINGS |= {"name": "scenario", "zone code": "zone", "dwellings": "homes", "from": "from year", "to": "to year"}
_FLAGS = {"": False, "no": False, "false": False, "0": False, "yes": True, "true": True, "1": True}


def with_plan_files(scenario: Scenario, folder: Path) -> Scenario:
    """With each plan that names a `file` as a path for each of its zones."""
    update: dict[str, Any] = {}
    if any(site.file for site in scenario.sites):
        update["sites"] = [part for site in scenario.sites for part in (_sites(site, folder) if site.file else [site])]
    for key, heading in (("dwellings", "homes"), ("jobs", "jobs")):
        plans = getattr(scenario, key)
        if isinstance(plans, list) and any(plan.file for plan in plans):
            update[key] = [part for plan in plans for part in (_paths(plan, folder, heading) if plan.file else [plan])]
    return scenario.model_copy(update=update) if update else scenario


def _paths(plan: Building, folder: Path, counted: str) -> list[Building]:
    """From `year`, `count` and perhaps `zone`. Rows of one zone and year add up, as a list of sites would."""
    path = folder / str(plan.file)
    records = read_records(
        path, ["year", "count"], {"zone": "zone", "zone code": "zone", counted: "count", "dwellings": "count"}
    )
    problems = Problems()
    by_zone: dict[str, dict[int, float]] = {}
    counts = records.numbers("count", -_MOST, _MOST, problems)
    for row, (zone, year) in enumerate(zip(records.texts("zone"), years_in(records, "year", problems), strict=True)):
        if year is None or np.isnan(counts[row]) or ("zone" in records.columns and not zone):
            problems.add(records.sheet.at(row), "the row lacks its year, its zone or its count", "Write 0 for none.")
        else:
            by_year = by_zone.setdefault(zone, {})
            by_year[year] = by_year.get(year, 0) + float(counts[row])
    if plan.zones and "zone" in records.columns:
        problems.add(path, "it names its own zones, and so does its plan", "Remove `zones`.")
    problems.raise_any()
    for zone, by_year in by_zone.items():
        if gaps := sorted(set(range(min(by_year), max(by_year))) - by_year.keys()):
            problems.add(path, f"it has no row for {zone} in {listing(gaps)}".replace("for  ", ""), "Write 0 for none.")
    problems.raise_any()
    return [
        plan.model_copy(update={"file": None, "path": by_year, "zones": [zone] if zone else plan.zones})
        for zone, by_year in by_zone.items()
    ]


def _sites(site: Site, folder: Path) -> list[Site]:
    """From `area`, `year` and `count`. A year with no row has no homes."""
    spellings = {"area code": "area", "homes": "count", "dwellings": "count"}
    records = read_records(folder / str(site.file), ["area", "year", "count"], spellings)
    problems = Problems()
    by_area: dict[str, dict[int, float]] = {}
    counts = records.numbers("count", 0, _MOST, problems)
    for row, (area, year) in enumerate(zip(records.texts("area"), years_in(records, "year", problems), strict=True)):
        if year is None or np.isnan(counts[row]) or not area:
            problems.add(records.sheet.at(row), "the row lacks its area, its year or its count", "Write 0 for none.")
        else:
            by_year = by_area.setdefault(area, {})
            by_year[year] = by_year.get(year, 0) + float(counts[row])
    problems.raise_any()
    paths = {area: dict.fromkeys(range(min(given), max(given)), 0.0) | given for area, given in by_area.items()}
    return [site.model_copy(update={"file": None, "area": area, "path": path}) for area, path in paths.items()]


def years_in(records: Records, heading: str, problems: Problems) -> list[int | None]:
    """None where it is blank. 2026/27 is the year that ends in 2027."""
    years = []
    for row, text in enumerate(records.texts(heading)):
        label = parse_year(text) if text else None
        if text and not (label and label.isdigit()):
            problems.add(records.sheet.at(row), f"'{text}' is not a year", "Correct it.")
        years.append(int(label) if label and label.isdigit() else None)
    return years


def read_scenario_table(path: Path) -> list[Scenario]:
    """A row for each `scenario` and `zone`, with its `homes` or `jobs` a year, in one `year` or a run of them.

    A file of sites is one scenario, named after it.
    """
    if any(find_records(sheet, ["area", "year"], {"area code": "area"}) for sheet in open_sheets(path)):
        sites = Scenario(name=path.stem, based_on="principal", sites=[Site(file=path.name)])
        return [with_plan_files(sites, path.parent)]
    records = read_records(path, ["scenario"], _SPELLINGS)
    problems = Problems()
    if unknown := [heading for heading in records.columns if heading not in _SPELLINGS.values() or heading == "count"]:
        known = listing([heading for heading in dict.fromkeys(_SPELLINGS.values()) if heading != "count"], 20)
        raise InputError.at(path, f"the column '{unknown[0]}' is not known", f"Remove it, or head it one of: {known}.")
    amounts = {"dwellings": records.numbers("homes", -_MOST, _MOST, problems)}
    amounts["jobs"] = records.numbers("jobs", -_MOST, _MOST, problems)
    weights = records.numbers("housing weight", 0, 1, problems)
    year, first, last = (years_in(records, heading, problems) for heading in ("year", "from year", "to year"))
    texts = {heading: records.texts(heading) for heading in _SPELLINGS.values()}
    written: dict[str, dict[str, Any]] = {}
    for row, name in enumerate(texts["scenario"]):
        where = records.sheet.at(row)
        given = [key for key, values in amounts.items() if not np.isnan(values[row])]
        if not name or not given:
            problems.add(where, "the row lacks its scenario, or has neither homes nor jobs", "Write 0 for none.")
        if "zone" in records.columns and not texts["zone"][row]:
            problems.add(where, "the row has no zone", "Name one in every row.")
        if fold(texts["above trend"][row]) not in _FLAGS:
            problems.add(where, f"`above trend` is '{texts['above trend'][row]}'", "Write yes or no.")
        keys = written.setdefault(name, {"name": name})
        plan = {
            "zones": [texts["zone"][row]] if texts["zone"][row] else None,
            "from_year": year[row] or first[row],
            "to_year": year[row] or last[row],
            "above_trend": _FLAGS.get(fold(texts["above trend"][row]), False),
        }
        for key in given:
            keys.setdefault(key, []).append(plan | {"per_year": float(amounts[key][row])})
        of_whole = {"based_on": texts["based on"][row], "description": texts["description"][row]}
        of_whole["housing_weight"] = "" if np.isnan(weights[row]) else str(weights[row])
        for key, value in of_whole.items():
            if value and keys.setdefault(key, value) != value:
                problems.add(where, f"'{name}' has another `{key}` in an earlier row", "Give it once.")
    problems.raise_any()
    scenarios = []
    for name, keys in written.items():
        try:
            scenarios.append(Scenario.model_validate(keys))
        except ValidationError as error:
            problems.add(path, f"in '{name}', {error.errors()[0]['msg'].removeprefix('Value error, ')}", "Correct it.")
    problems.raise_any()
    return scenarios
