"""The tables behind a zone's page, as its reader sees and downloads them: headings, and rows of whole numbers."""

from collections.abc import Iterable, Mapping

import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.report.figures import Row
from ravenstein.report.profiles import Profile, of_principal
from ravenstein.report.sentences import borrowed, unit_of
from ravenstein.report.tables import (
    BASES,
    Figure,
    Table,
    between,
    comparison_table,
    difference,
    least_certain,
    projected_series,
    series_table,
    table_of,
)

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


# Each bar of the chart of change, with the components that it gains and loses.
_NET_CHANGES = {
    "Births less deaths": ("births", "deaths"),
    "Net moves within the country": ("in_flow", "out_flow"),
    "Net international migration": ("immigration", "emigration"),
}
DWELLINGS_NEEDED = (
    "Dwellings needed are one for each household, and more for the share of homes that stand empty or are second homes."
    " They follow from the projected people, and are no measure of unmet need."
)


def zone_tables(
    profile: Profile, pyramids: Table | None, names: dict[str, str], assumed: Mapping[str, str] | None = None
) -> dict[str, Table]:
    """`assumed` has what each scenario assumes, in words."""
    tables = {
        "totals": _totals(profile),
        "pyramids": pyramids,
        "ages": _compared(profile, profile.broad_ages, "band", "Age"),
        "scenarios": _scenarios(profile, assumed or {}),
        "plans": scenario_table(profile, with_people=False),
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


def past_series(history: list[Row]) -> dict[tuple[str, str], dict[int, object]]:
    return {("past", "Published"): {row["year"]: Figure(row["population"], row["basis"]) for row in history}}


def _totals(profile: Profile) -> Table:
    series = past_series(profile.history)
    series |= projected_series(profile.projection if profile.principal else [], "population")
    for row in profile.references:
        series.setdefault(("reference", row["name"]), {})[row["year"]] = row["population"]
    return series_table(series)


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
    bases = [least_certain(row["basis"] for row in shown if row["year"] == year) for year in years]
    has_change = len(years) > 1
    lines = []
    for member, counts in rows.items():
        changes = [Figure(each, least_certain(bases)) for each in _change(counts)] if has_change else []
        lines.append([member, *map(Figure, counts, bases), *changes])
    headings = [f"Change from {years[0]}", "Change, %"] if has_change else []
    return table_of([title, *years, *headings], lines, years=[*years, years[-1], years[-1]])


def _change(counts: list[float | None]) -> list[float | str | None]:
    change = difference(counts[-1], counts[0])
    return [change, f"{100 * change / counts[0]:+.1f}%" if change is not None and counts[0] else None]


def _households(profile: Profile) -> Table | None:
    rows = of_principal(profile.households)
    years = _years_to_compare(profile, [row["year"] for row in rows]) if rows else []
    others: dict[str, dict[int, float]] = {}
    for row in profile.reference_households:
        name = f"{row['name']}'s people, at our rates" if row["is_worked_out"] else row["name"]
        others.setdefault(name, {})[row["year"]] = row["households"]
    intervals = {
        row["year"]: between(row["households_lower"], row["households_upper"])
        for row in profile.household_intervals[1:]
    }
    lines = []
    for row in (row for row in rows if row["year"] in years):
        basis = "estimated" if row is rows[0] else "projected"
        size = row["household_size"] and f"{row['household_size']:.2f}"
        own = [row["households"], *([intervals.get(row["year"])] if intervals else []), size, row["dwellings_needed"]]
        of_others = [by_year.get(row["year"]) for by_year in others.values()]
        lines.append([row["year"], *(Figure(value, basis) for value in own), *of_others])
    headings = ["Year", "Households", *(["80% interval"] if intervals else []), "People in each", "Dwellings needed"]
    notes = [DWELLINGS_NEEDED, *borrowed(profile)]
    if intervals:
        notes.append("The interval allows only for the uncertainty of the people.")
    return table_of([*headings, *others], lines, note=" ".join(notes))


def _scenarios(profile: Profile, assumed: Mapping[str, str]) -> Table | None:
    if not profile.principal:
        return None
    year = profile.principal[-1]["year"]
    households = {row["scenario"]: row["households"] for row in profile.households if row["year"] == year}
    rows = [
        row | {"households": households.get(row["scenario"]), "assumes": assumed.get(row["scenario"], "recent trends.")}
        for row in profile.projection
        if row["year"] == year
    ]
    return comparison_table(rows, year) if len(rows) > 1 else None


def scenario_table(profile: Profile, with_people: bool = True) -> Table | None:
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
    rows = [
        *profile.scenarios,
        *(row | {"scenario": "Standard method", "basis": "estimated"} for row in profile.standard_method),
    ]
    shown = [column for column in headings if any(row.get(column) is not None for row in rows)]
    if not with_people:
        shown = [column for column in shown if column not in ("population", "population_change", "households")]
        if set(shown) <= {"net_migration_per_year"}:
            return None
    note = f"From {first} to {last}."
    if "plan_filled_pct" in shown:
        note += (
            " A plan draws people only part of the way toward what its homes would hold, so under 100% some stand"
            " empty, and over it there are too few. A housing weight of 1 fills them all."
        )
    lines = [
        [row["scenario"], *(Figure(row.get(column), row.get("basis", "projected")) for column in shown)] for row in rows
    ]
    return table_of(["Scenario", *(headings[column] for column in shown)], lines, year=last, note=note)


def _components(profile: Profile) -> Table:
    """A year's worth, so that periods of different lengths compare. The past stops where the projection starts.

    The first `bar_count` columns add up to the change, and the components that they are made of follow.
    """
    steps = of_principal(profile.projected_components)
    last_past = profile.principal[0]["year"] if steps else None
    past = [row for row in profile.past_components if last_past is None or row["year"] <= last_past]
    people: dict[int, dict[str, float]] = {}
    bases: dict[int, dict[str, str]] = {}
    for row in past:
        people.setdefault(row["year"], {})[row["component"]] = row["people"] / row["interval_years"]
        bases.setdefault(row["year"], {})[row["component"]] = row["basis"]
    lengths = {row["year"]: row["interval_years"] for row in past}
    for step in steps:
        people[step["year"]] = {component: step[component] / step["interval_years"] for component in COMPONENT_TITLES}
        bases[step["year"]] = dict.fromkeys(COMPONENT_TITLES, "projected")

    counted = {row["year"]: row["population"] for row in profile.history}
    by_year: dict[int, dict[str, Figure]] = {}
    for year, known in people.items():
        figures = by_year[year] = {COMPONENT_TITLES[name]: Figure(known[name], bases[year][name]) for name in known}
        explained = 0.0
        for title, (gain, loss) in _NET_CHANGES.items():
            if gain in known and loss in known:
                explained += known[gain] - known[loss]
                figures[title] = Figure(
                    known[gain] - known[loss], least_certain([bases[year][gain], bases[year][loss]])
                )
        if year in lengths:
            change = difference(counted.get(year), counted.get(year - lengths[year]))
            if change is not None:
                figures["Other change"] = Figure(change / lengths[year] - explained, "estimated")

    def with_figures(titles: Iterable[str]) -> list[str]:
        values = ((title, figures[title].value) for title in titles for figures in by_year.values() if title in figures)
        return list(dict.fromkeys(title for title, value in values if isinstance(value, float) and round(value)))

    bars = with_figures([*_NET_CHANGES, "Adjustment", "Other change"])
    shown = with_figures([*bars, *COMPONENT_TITLES.values()])
    rows = [[year, *map(figures.get, shown)] for year, figures in sorted(by_year.items())] if bars else []
    return table_of(["Year", *shown], rows, bar_count=len(bars), last_past=last_past)


def _flow_table(title: list[str], flows: list[Row], labels: Iterable[list[str]]) -> Table | None:
    if not flows:
        return None
    rows = []
    for label, row in zip(labels, flows, strict=True):
        moves = row["in_flow"], row["out_flow"], difference(row["in_flow"], row["out_flow"])
        rows.append([*label, *(Figure(count, row["basis"]) for count in moves)])
    return table_of([*title, "In", "Out", "Net"], rows, len(title), year=flows[0]["year"], unit=unit_of(flows[0]))


def _moves(profile: Profile) -> Table | None:
    flows = [row for row in profile.latest_moves if row["band"] != "All ages"]
    return _flow_table(["Age"], flows, ([row["band"]] for row in flows))


def _partners(profile: Profile, names: dict[str, str]) -> Table | None:
    labels = ([row["partner_code"], names[row["partner_code"]]] for row in profile.partners)
    return _flow_table(["Code", "Zone"], profile.partners, labels)


def pyramid_tables(people: pd.DataFrame) -> dict[str, Table]:
    """By zone: a row for each year and sex, with the ages across. A year may have both estimates and a projection."""
    if len(people) > MOST_PYRAMID_CELLS:
        years = people["year"]
        people = people[(years % 5 == 0) | (years == years.max()) | (people["basis"] != "projected")]
    bands = sorted(people["band"].unique(), key=AgeGroup.from_label)
    people = people.assign(is_projected=people["basis"] == "projected")
    keys = ["zone_code", "year", "is_projected", "sex"]
    counts = people.pivot(index=keys, columns="band", values="population")[bands].round().astype("Int64")
    basis = people.sort_values("basis", key=lambda bases: bases.map(BASES.index)).groupby(keys)["basis"].first()
    tables: dict[str, Table] = {}
    cells = counts.astype(object).where(counts.notna(), None).to_numpy().tolist()
    for (code, year, _, sex), marked, row in zip(counts.index, basis.reindex(counts.index), cells, strict=True):
        table = tables.setdefault(code, table_of(["Year", "Sex", *bands], [], labels=2))
        table["rows"].append([int(year), sex, *row])
        # One initial stands for the whole row.
        table["bases"].append(marked[0])
    return tables if len(bands) > 1 else {}
