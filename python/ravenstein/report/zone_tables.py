"""The tables behind a zone's page, as its reader sees and downloads them: headings, and rows of whole numbers."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.report.figures import Row
from ravenstein.report.profiles import Profile, of_principal
from ravenstein.report.sentences import unit_of

# {"columns": [...], "rows": [[...], ...]}, and anything else that its panel needs.
Table = dict[str, Any]
# Past this many figures, pyramids are kept for every fifth year.
MOST_PYRAMID_CELLS = 1_000_000
COMPONENT_TITLES = {
    "births": "Births",
    "deaths": "Deaths",
    "in_flow": "Moves in",
    "out_flow": "Moves out",
    "immigration": "Immigration",
    "emigration": "Emigration",
    "correction": "Adjustment",
}


def zone_tables(profile: Profile, pyramids: Table | None, names: dict[str, str]) -> dict[str, Table]:
    tables = {
        "totals": _totals(profile),
        "pyramids": pyramids,
        "ages": _compared(profile, profile.broad_ages, "band", "Age"),
        "scenarios": scenario_table(profile),
        "households": _households(profile),
        "types": _compared(
            profile,
            [row | {"population": row["households"]} for row in profile.household_types],
            "household_type",
            "Type",
        ),
        "components": _components(profile),
        "moves": _moves(profile),
        "partners": _partners(profile, names),
        "groups": _compared(profile, profile.groups, "ethnic_group", "Ethnic group"),
    }
    return {name: table for name, table in tables.items() if table and table["rows"]}


def table_of(columns: Sequence[object], rows: Iterable[Sequence[object]], **more: object) -> Table:
    rounded = [[round(cell) if isinstance(cell, float) else cell for cell in row] for row in rows]
    return {"columns": list(map(str, columns)), "rows": rounded, **more}


def _difference(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one - other


def _least_certain(rows: Iterable[Row]) -> list[str]:
    return sorted({row["basis"] for row in rows} - {"observed"})


def _totals(profile: Profile) -> Table:
    """`roles` says what each column after the year is."""
    series: dict[tuple[str, str], dict[int, float]] = {}
    for row in profile.history:
        series.setdefault(("past", "Past"), {})[row["year"]] = row["population"]
    for row in profile.projection if profile.principal else []:
        is_principal = row["scenario"] == "principal"
        key = ("principal", "Projection") if is_principal else ("scenario", row["scenario"])
        series.setdefault(key, {})[row["year"]] = row["population"]
        for end in ("lower", "upper") if row["lower"] is not None else ():
            series.setdefault((end, f"80% interval, {end}"), {})[row["year"]] = row[end]
    for row in profile.references:
        series.setdefault(("reference", row["name"]), {})[row["year"]] = row["population"]
    years = sorted({year for figures in series.values() for year in figures})
    rows = [[year, *(figures.get(year) for figures in series.values())] for year in years]
    basis = _least_certain(profile.history) + (["projected"] if profile.principal else [])
    return table_of(["Year", *(name for _, name in series)], rows, roles=[role for role, _ in series], basis=basis)


def _years_to_compare(profile: Profile, years: list[int]) -> list[int]:
    """The start, about ten years on, and the end."""
    if profile.principal and profile.principal[-1]["year"] in years:
        years = [year for year in years if year >= profile.principal[0]["year"]]
    return sorted({years[0], min(years, key=lambda year: abs(year - years[0] - 10)), years[-1]})


def _compared(profile: Profile, figures: list[Row], key: str, title: str) -> Table | None:
    if not figures:
        return None
    years = _years_to_compare(profile, sorted({row["year"] for row in figures}))
    shown = [row for row in figures if row["year"] in years]
    people = {(row[key], row["year"]): row["population"] for row in shown}
    rows = {member: [people.get((member, year)) for year in years] for member, _ in people}
    rows["All"] = [None if None in column else sum(column) for column in zip(*rows.values(), strict=True)]
    changes = ["Change", "Change, %"] if len(years) > 1 else []
    lines = [[member, *counts, *(_change(counts) if changes else [])] for member, counts in rows.items()]
    return table_of([title, *years, *changes], lines, basis=_least_certain(shown))


def _change(counts: list[float | None]) -> list[object]:
    change = _difference(counts[-1], counts[0])
    return [change, f"{100 * change / counts[0]:+.1f}%" if change is not None and counts[0] else None]


def _households(profile: Profile) -> Table | None:
    rows = of_principal(profile.households)
    years = _years_to_compare(profile, [row["year"] for row in rows]) if rows else []
    others: dict[str, dict[int, float]] = {}
    for row in profile.reference_households:
        name = f"{row['name']}'s people, at our rates" if row["is_worked_out"] else row["name"]
        others.setdefault(name, {})[row["year"]] = row["households"]
    lines = []
    for row in (row for row in rows if row["year"] in years):
        size = row["household_size"] and f"{row['household_size']:.2f}"
        of_others = [by_year.get(row["year"]) for by_year in others.values()]
        lines.append([row["year"], row["households"], size, row["dwellings_needed"], *of_others])
    return table_of(["Year", "Households", "People in each", "Dwellings needed", *others], lines, basis=["projected"])


def scenario_table(profile: Profile) -> Table | None:
    """The scenarios side by side over the plan period, without the columns that none has."""
    if not profile.scenarios:
        return None
    first = profile.scenarios[0]["from_year"]
    last = profile.scenarios[0]["to_year"]
    headings = {
        "population": f"People, {last}",
        "population_change": f"Change from {first}",
        "households": f"Households, {last}",
        "dwellings_per_year": "Homes needed a year",
        "planned_per_year": "Homes planned a year",
        "plan_filled_pct": "Plan filled, %",
        "jobs_supported": f"Jobs, {last}",
        "jobs_per_year": "Jobs a year",
        "net_migration_per_year": "Net migration a year",
    }
    rows = [*profile.scenarios, *(row | {"scenario": "Standard method"} for row in profile.standard_method)]
    shown = [column for column in headings if any(row.get(column) is not None for row in rows)]
    note = f"From {first} to {last}."
    if "plan_filled_pct" in shown:
        note += (
            " A plan draws people only part of the way toward what its homes would hold, so under 100% some stand"
            " empty, and over it there are too few. A housing weight of 1 fills them all."
        )
    lines = [[row["scenario"], *map(row.get, shown)] for row in rows]
    return table_of(["Scenario", *(headings[column] for column in shown)], lines, basis=["projected"], note=note)


def _components(profile: Profile) -> Table:
    """A year's worth, so that periods of different lengths compare. The past stops where the projection starts."""
    steps = of_principal(profile.projected_components)
    last_past = profile.principal[0]["year"] if steps else None
    past = [row for row in profile.past_components if last_past is None or row["year"] <= last_past]
    by_year: dict[int, dict[str, float]] = {}
    for row in past:
        by_year.setdefault(row["year"], {})[row["component"]] = row["people"] / row["interval_years"]
    for step in steps:
        by_year[step["year"]] = {component: step[component] / step["interval_years"] for component in COMPONENT_TITLES}
    shown = [
        component for component in COMPONENT_TITLES if any(round(known.get(component, 0)) for known in by_year.values())
    ]
    rows = [[year, *map(known.get, shown)] for year, known in sorted(by_year.items())] if shown else []
    basis = _least_certain(past) + (["projected"] if steps else [])
    return table_of(
        ["Year", *(COMPONENT_TITLES[component] for component in shown)], rows, basis=basis, last_past=last_past
    )


def _flow_table(title: list[str], flows: list[Row], labels: Iterable[list[str]]) -> Table | None:
    if not flows:
        return None
    rows = [
        [*label, row["in_flow"], row["out_flow"], _difference(row["in_flow"], row["out_flow"])]
        for label, row in zip(labels, flows, strict=True)
    ]
    about = {"year": flows[0]["year"], "unit": unit_of(flows[0]), "basis": _least_certain(flows)}
    return table_of([*title, "In", "Out", "Net"], rows, **about)


def _moves(profile: Profile) -> Table | None:
    flows = [row for row in profile.latest_moves if row["band"] != "All ages"]
    return _flow_table(["Age"], flows, ([row["band"]] for row in flows))


def _partners(profile: Profile, names: dict[str, str]) -> Table | None:
    labels = ([row["partner_code"], names[row["partner_code"]]] for row in profile.partners)
    return _flow_table(["Code", "Zone"], profile.partners, labels)


def pyramid_tables(people: pd.DataFrame) -> dict[str, Table]:
    """By zone: a row for each year and sex, with the ages across."""
    if len(people) > MOST_PYRAMID_CELLS:
        years = people["year"]
        people = people[(years % 5 == 0) | (years == years.max()) | (people["basis"] != "projected")]
    bands = sorted(people["band"].unique(), key=AgeGroup.from_label)
    keys = ["zone_code", "year", "sex"]
    counts = people.pivot(index=keys, columns="band", values="population")[bands].round().astype("Int64")
    basis = people.sort_values("basis").groupby(keys)["basis"].first().reindex(counts.index)
    tables: dict[str, Table] = {}
    cells = counts.astype(object).where(counts.notna(), None).to_numpy().tolist()
    for (code, year, sex), marked, row in zip(counts.index, basis, cells, strict=True):
        table = tables.setdefault(code, {"columns": ["Year", "Sex", "Basis", *bands], "rows": []})
        table["rows"].append([int(year), sex, marked, *row])
    return tables if len(bands) > 1 else {}
