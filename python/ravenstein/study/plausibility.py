"""What cannot be true of a study's counts of mothers, households, communal people and dwellings, before any build."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import scheme
from ravenstein.errors import Problems
from ravenstein.grid import Grid
from ravenstein.projection.assumptions.plans import too_much_demolished
from ravenstein.projection.inputs import projected_years
from ravenstein.projection.scenario import new_dwellings
from ravenstein.readers.options import Note
from ravenstein.study.sources import LoadedSource
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones

# A count is compared with a population at most this many years away, which may have changed by this much a year.
FURTHEST_YEARS = 5
FASTEST_CHANGE = 0.05
# For each kind: what it counts, and the least and the most that there can be of them for each person.
_BOUNDS = {
    "households": ("households", 1 / 20, 1.0),
    "communal": ("communal people", 0.0, 1.0),
    "dwellings": ("dwellings", 1 / 20, 20.0),
}
# A smaller zone may be one barracks or one camp site.
FEWEST_PEOPLE = 2_000
MOST_NAMED = 3
_REMEDY = "Check its `kind`, its unit and its zones, and leave out any count that is not known."

YOUNGEST_MOTHER = 10
# A register may have a few such births, mostly by mistake.
FEW_BIRTHS = 0.001


def check_mothers(study: Study, sources: Sequence[LoadedSource], problems: Problems) -> None:
    for source in (source for source in sources if source.spec.kind == "births" and source.age_groups):
        frame = source.table.frame
        too_young = [group.label for group in source.age_groups if group.stop <= YOUNGEST_MOTHER]
        births = frame["count"][frame["age"].isin(too_young)].sum()
        what = f"{births:,.0f} of its births are to mothers under {YOUNGEST_MOTHER}"
        remedy = "Its ages must be the mothers'. If they are not, leave that column out."
        if births > FEW_BIRTHS * frame["count"].sum() and not study.allow_impossible:
            problems.add(source.table.first_at("age", too_young[0]), what, remedy)
        elif births > 0:
            source.notes.append(Note("implausible", f"{what}. {remedy}", is_warning=True))


def check_homes(path: Path, study: Study, zones: Zones, sources: Sequence[LoadedSource], problems: Problems) -> None:
    if not any(source.spec.kind in _BOUNDS for source in sources):
        return
    people = _totals_of("population", [source for source in sources if _is_whole(source)])
    judged = [source for source in sources if source.spec.kind in _BOUNDS and len(people) and _is_whole(source)]
    found = [(source, *finding) for source in judged for finding in _implausible(source, people, zones)]
    # What is only unlikely is a warning; but a refusal prints no warnings, so it lists those too.
    is_refused = any(is_impossible for _, _, is_impossible in found) and not study.allow_impossible
    for source, what, _ in found:
        if is_refused:
            problems.add(source.path, what, _REMEDY)
        else:
            source.notes.append(Note("implausible", f"{what[0].upper()}{what[1:]}. {_REMEDY}", is_warning=True))
    if study.projection and len(people):
        _check_demolition(path, study, zones, _totals_of("dwellings", sources), int(people["year"].max()), problems)


def _is_whole(source: LoadedSource) -> bool:
    """Communal people may be of any ages. Any other table of some ages or one sex is too few to judge by."""
    ages = source.age_groups
    youngest = 0 if source.spec.kind == "population" else 25
    has_all_ages = not ages or (ages[0].start <= youngest and ages[-1].stop >= 75)
    return source.spec.kind == "communal" or (has_all_ages and len(source.labels("sex")) != 1)


def _totals_of(kind: str, sources: Sequence[LoadedSource]) -> pd.DataFrame:
    """By year and zone. A table may be split over several sources or repeated in them, so both bounds are given."""
    tables = [_totals(source) for source in sources if source.spec.kind == kind]
    if not tables:
        return pd.DataFrame(columns=["year", "zone_code", "least", "most"])
    return pd.concat(tables).groupby(["year", "zone_code"])["count"].agg(least="max", most="sum").reset_index()


def _totals(source: LoadedSource) -> pd.DataFrame:
    by_area = (
        source.table.frame.groupby(["year", "zone"], observed=True)["count"].sum(min_count=1).dropna().reset_index()
    )
    by_area = by_area.astype({"year": int, "zone": str}).merge(source.area_shares, left_on="zone", right_on="area")
    by_area["count"] *= by_area["share"]
    return by_area.groupby(["year", "zone_code"], as_index=False)[["count"]].sum()


def _implausible(source: LoadedSource, people: pd.DataFrame, zones: Zones) -> list[tuple[str, bool]]:
    """For the worst few zones, a sentence about the year nearest to a population, and whether that is impossible."""
    things, fewest, most = _BOUNDS[source.spec.kind]
    both = _totals(source).merge(people, on="zone_code", suffixes=("", "_of_people"))
    both["years_apart"] = (both["year"] - both["year_of_people"]).abs()
    both = both[both["years_apart"] <= FURTHEST_YEARS].sort_values(["years_apart", "year"])
    both = both.drop_duplicates(["zone_code", "year"])
    slack = (1 + FASTEST_CHANGE) ** both["years_apart"]
    is_too_many = both["count"] > most * both["most"] * slack + 1
    is_too_few = (both["count"] * slack < fewest * both["least"]) & (both["least"] > FEWEST_PEOPLE)
    both["is_impossible"] = is_too_many & (source.spec.kind != "dwellings")
    worst = both[is_too_many | is_too_few].sort_values("is_impossible", ascending=False, kind="stable")
    found = []
    for row in worst.drop_duplicates("zone_code").head(MOST_NAMED).to_dict("records"):
        counts = f"{row['count']:,.0f} {things}, but there are {row['least']:,.0f} people"
        found.append((f"in {row['year']} it gives {zones.names[row['zone_code']]} {counts}", row["is_impossible"]))
    return found


def _check_demolition(
    path: Path, study: Study, zones: Zones, dwellings: pd.DataFrame, latest_year: int, problems: Problems
) -> None:
    """Against the most dwellings that any year has. A build checks again, against those of its base."""
    assert study.projection is not None
    grid = Grid(list(zones.names), list(scheme([0])), ["all"], ["all"])
    stock = dwellings.groupby("zone_code")["most"].max().reindex(grid.zones).to_numpy(dtype=float)
    years = projected_years(study.projection.base_year or latest_year, study.projection.to, 1)[1:]
    for scenario in study.projection.scenarios:
        if isinstance(scenario.dwellings, list) and all(map(zones.find, scenario.zones_named)):
            built = new_dwellings(scenario.respelled(lambda label: zones.find(label) or label, str), grid, {}, years)
            if fault := too_much_demolished(built, np.nan_to_num(stock, nan=np.inf), years, [*zones.names.values()]):
                problems.add(path, f"in scenario '{scenario.name}', {fault[0]}", fault[1])
