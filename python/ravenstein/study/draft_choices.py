"""The choices that a demographer would make for a draft: its controls, its ages, and the years to trust."""

from collections.abc import Iterator, Sequence

import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import listing, year_runs
from ravenstein.study.draft_entries import Entry
from ravenstein.study.spec import EVENT_KINDS

# A register of fewer years is one more snapshot.
LEAST_REGISTER_YEARS = 3
PANDEMIC_YEARS = (2020, 2021)
# Rates look back no further than this. In it, a year this far from those around it is unusual.
RECENT_YEARS, UNUSUAL_SHARE = 10, 0.2


def choose_controls(entries: Sequence[Entry]) -> None:
    """One control a year: a yearly register if there is one, and else a table by corridor. The rest are patterns."""
    flows = [entry for entry in entries if entry.is_usable and entry.kind == "flows"]
    for entry in flows:
        if len(entry.ages) == 1 and len(flows) > 1:
            entry.leave_out(f"it holds only age {entry.ages[0]}.")
    candidates = [entry for entry in flows if entry.is_usable and "includes_within" not in entry.keys]
    moves = [entry for entry in candidates if entry.keys["measure"] == "moves"]
    if len({year for entry in moves for year in entry.years}) >= LEAST_REGISTER_YEARS:
        candidates = moves
    elif any(entry.is_by_corridor for entry in candidates):
        candidates = [entry for entry in candidates if entry.is_by_corridor]
    controls: list[Entry] = []
    # One series is kept whole, since a join between two would pass for a change.
    for entry in sorted(candidates, key=lambda entry: (-len(entry.years), not entry.is_by_corridor)):
        if not any(entry.years & control.years and not _are_parts(entry, control) for control in controls):
            controls.append(entry)
    for entry in flows:
        entry.keys["use"] = "control" if any(entry is control for control in controls) else "pattern"


def _are_parts(one: Entry, other: Entry) -> bool:
    """A year's flows may be split over two files, with the same headings and areas but no cell in common."""
    dims = one.table.dims
    is_alike = (dims, one.table.wording) == (other.table.dims, other.table.wording)
    if not (is_alike and set(one.areas()) & set(other.areas())):
        return False
    return one.table.frame[dims].merge(other.table.frame[dims]).empty


def only_divides_people(entry: Entry) -> bool:
    """The earlier of two sources wins, so a census by ethnic group goes after any estimate of all people."""
    return entry.kind == "population" and "ethnicity" in entry.table.frame


def populations_by_age(entries: Sequence[Entry]) -> list[Entry]:
    """The latest last."""
    found = [entry for entry in entries if entry.is_usable and entry.kind == "population" and len(entry.ages) > 2]
    return sorted(found, key=lambda entry: (max(entry.years), len(entry.ages)))


def single_years_to(entries: Sequence[Entry]) -> int | None:
    """The open age of the latest population, if it is by single years from 0."""
    populations = populations_by_age(entries)
    ages = sorted(map(AgeGroup.from_label, populations[-1].ages)) if populations else []
    is_single = bool(ages) and [age.start for age in ages] == list(range(len(ages)))
    return ages[-1].start if is_single else None


def years_to_skip(entries: Sequence[Entry]) -> list[int]:
    """The pandemic's, if the study reaches them and every component that it has is known for other years too."""
    by_kind: dict[str, set[int]] = {}
    for entry in filter(_sets_rates, entries):
        by_kind.setdefault(entry.kind, set()).update(entry.years)
    has_others = all(years - set(PANDEMIC_YEARS) for years in by_kind.values())
    years = {year for entry in entries if entry.is_usable for year in entry.years}
    reaches_them = bool(years) and min(years) < PANDEMIC_YEARS[0] <= max(years) <= PANDEMIC_YEARS[-1] + RECENT_YEARS
    return list(PANDEMIC_YEARS) if has_others and reaches_them else []


def _sets_rates(entry: Entry) -> bool:
    return entry.is_usable and (entry.kind in EVENT_KINDS or entry.keys.get("use") == "control")


def choices_made(entries: Sequence[Entry], skipped: Sequence[int]) -> Iterator[str]:
    """In sentences, those that move the answer."""
    controls = [entry for entry in entries if entry.is_usable and entry.keys.get("use") == "control"]
    if controls:
        years = {year for entry in controls for year in entry.years}
        yield (
            f"The level of migration is that of {listing([entry.file_name for entry in controls], 3)}, for"
            f" {year_runs(years)}. Any other flows only lend their proportions. To change that, change `use`."
        )
        if years <= set(PANDEMIC_YEARS):
            yield "Those are years of the pandemic, when migration was unusual. Add a yearly register if you can."
    if populations := populations_by_age(entries):
        latest = populations[-1]
        yield f"The projection starts from the people of {max(latest.years)}, in {latest.file_name}. See `base_year`."
    if skipped:
        yield f"{year_runs(skipped)} were unusual, with the pandemic, so no rate rests on them. See `skip_years`."
    for entry in filter(_sets_rates, entries):
        if unusual := {year: gap for year, gap in _unusual_years(entry).items() if year not in skipped}:
            gaps = listing([f"{year} ({gap:+.0%})" for year, gap in unusual.items()])
            yield f"Against the years around, {entry.kind} in {entry.file_name} stand out in {gaps}. See `skip_years`."
    for entry in entries:
        yield from (f"{entry.file_name}: {doubt}" for doubt in entry.doubts if entry.is_usable)


def _unusual_years(entry: Entry) -> dict[int, float]:
    """By how much of it each such year's total differs from the median of the five years around it."""
    if len(entry.years) < 5:
        return {}
    totals = entry.table.frame.groupby("year", observed=True)["count"].sum()
    totals = pd.Series(totals.to_numpy(), totals.index.astype(int)).sort_index()
    gaps = (totals / totals.rolling(5, center=True, min_periods=3).median() - 1).tail(RECENT_YEARS)
    return {int(str(year)): gap for year, gap in gaps.items() if abs(gap) > UNUSUAL_SHARE}
