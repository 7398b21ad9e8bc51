"""What a study file should say of each file, and the choices that a demographer would make: controls, ages, years."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, get_args

import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import InputError, listing, year_runs
from ravenstein.readers.counts import CountTable, read_counts
from ravenstein.readers.labels import NO_AREA, NOT_STATED
from ravenstein.readers.meaning.spellings import reference_years, years_in
from ravenstein.readers.meaning.titles import family_of
from ravenstein.readers.options import AREA_COLUMNS, KINDS_OF_HOMES, KINDS_OF_RATES, KINDS_OF_STOCK, Kind, ReadOptions
from ravenstein.readers.publisher import Family
from ravenstein.readers.tidy.tidier import members
from ravenstein.study.sources import has_ages_at_end
from ravenstein.study.spec import EVENT_KINDS, FLOW_KEYS

# A register of fewer years is one more snapshot.
LEAST_REGISTER_YEARS = 3
PANDEMIC_YEARS = (2020, 2021)
# Rates look back no further than this. In it, a year this far from those around it is unusual.
RECENT_YEARS = 10
UNUSUAL_SHARE = 0.2
_MOVE_THE_ANSWER = ("total_taken", "new_year", "kind")


@dataclass
class Entry:
    """One source of the draft. One that is not usable is commented out.

    `comments` are harmless, and stand beside it. `doubts` could move the answer, and open the draft.
    """

    table: CountTable
    keys: dict[str, Any]
    comments: list[str] = field(default_factory=list)
    is_usable: bool = True
    doubts: list[str] = field(default_factory=list)
    # It has none of the study's zones, and is there for its pattern by age.
    only_lends: bool = False

    def areas(self, *dims: str) -> list[str]:
        found = (
            label for dim in dims or AREA_COLUMNS if dim in self.table.frame for label in members(self.table.frame[dim])
        )
        if "zone" in self.keys:
            return [self.keys["zone"]]
        return [label for label in dict.fromkeys(found) if label not in (NO_AREA, NOT_STATED)]

    @property
    def ages(self) -> list[str]:
        return members(self.table.frame["age"]) if "age" in self.table.frame else []

    @property
    def years(self) -> set[int]:
        return {self.keys["year"]} if "year" in self.keys else set(map(int, members(self.table.frame["year"])))

    @property
    def is_by_corridor(self) -> bool:
        return self.table.is_by_corridor

    @property
    def kind(self) -> str:
        return str(self.keys["kind"])

    @property
    def file_name(self) -> str:
        return Path(self.keys["file"]).name

    def leave_out(self, reason: str) -> None:
        self.is_usable = False
        self.comments.append(f"Left out: {reason}")


def relative_path(folder: Path, path: Path) -> str:
    return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()


def entries_for(
    folder: Path, path: Path, table: CountTable, year: int | None, options: ReadOptions | None = None
) -> list[Entry]:
    """An entry for each kind of count in the file."""
    options = options or ReadOptions()
    family = family_of(table.wording)
    entry = Entry(table, {"file": relative_path(folder, path)} | _given(options, table))
    known: Mapping[str, object] = {}
    if family:
        known = family.keys
        entry.comments.append(f"{family.name}.")
    _set_kind(entry, path, known)
    if entry.kind in KINDS_OF_HOMES and not options.kind:
        # A build will ask the file for evidence of that kind, and may choose another of its tables.
        entry.table = table = read_counts(path, replace(options, kind=entry.keys["kind"]))
    if entry.keys["kind"] == "flows":
        _set_flow_keys(entry, known)
    if "year" not in table.frame:
        _assume_year(entry, path, family, year)
    _settle_oddities(entry)
    # A table of births or deaths may print the people that its rates rest on, which are no source of population.
    has_components = {"births", "deaths"} <= {entry.kind, *table.other_kinds}
    others = [kind for kind in get_args(Kind) if kind in table.other_kinds and not options.kind]
    others = [kind for kind in others if has_components or kind in KINDS_OF_HOMES]
    return [entry, *(_of_other_kind(entry, path, replace(options, kind=kind), known) for kind in others)]


def _given(options: ReadOptions, table: CountTable) -> dict[str, Any]:
    """The options that the file was read with, so that a build reads it in the same way."""
    given = {
        "sheet": options.sheet,
        "rows": options.rows if table.kind == "flows" else None,
        "columns": dict(options.columns),
        "decimal": options.decimal,
        "scale": options.scale,
        "missing": list(options.missing),
        "where": {
            heading: {"not": list(wanted.labels)} if wanted.is_excluded else list(wanted.labels)
            for heading, wanted in options.where.items()
        },
    }
    return {key: value for key, value in given.items() if value}


def _settle_oddities(entry: Entry) -> None:
    table = entry.table
    entry.doubts += [note.detail for note in table.notes if note.is_warning and note.step in _MOVE_THE_ANSWER]
    if table.is_net_change:
        entry.leave_out("it holds net additions, and not the stock.")
    elif table.is_at_new_year and entry.kind in KINDS_OF_STOCK and "year" in table.frame:
        entry.keys["lag_months"] = 12
        entry.doubts.append("its counts are at 1 January, so `lag_months` dates each to the year just ended.")
    if has_ages_at_end(table, entry.kind):
        entry.keys["age_at"] = "end"


def _set_kind(entry: Entry, path: Path, known: Mapping[str, object]) -> None:
    kind = entry.table.kind or known.get("kind")
    if kind is None:
        kind = _kind_in_name(path) or "population"
        entry.doubts.append(f"it does not say what it counts; {kind} was assumed.")
    entry.keys["kind"] = kind


def _kind_in_name(path: Path) -> str | None:
    """Never flows, which a table would show by its origins or destinations, nor rates, which are no counts."""
    kinds = [kind for kind in get_args(Kind) if kind not in ("flows", *KINDS_OF_RATES)]
    return next((kind for kind in kinds if kind.rstrip("s") in path.name.lower()), None)


def _set_flow_keys(entry: Entry, known: Mapping[str, object]) -> None:
    entry.keys |= {"use": "control", "measure": "moves"}
    entry.keys |= {key: value for key, value in known.items() if key != "kind"}
    if "measure" not in known:
        entry.doubts.append("moves were assumed. For a census, write `measure: transitions`.")


def _assume_year(entry: Entry, path: Path, family: Family | None, given_year: int | None) -> None:
    family_year = family.year if family else None
    year = family_year or given_year or _year_in_name(path)
    if year is None:
        raise InputError.at(path, "it does not say which year it covers", "Pass --year.")
    entry.keys["year"] = year
    # A family that was published for one year only leaves no doubt.
    (entry.comments if family_year else entry.doubts).append(f"it does not give its year; {year} was assumed.")


def _year_in_name(path: Path) -> int | None:
    years = set(reference_years(path.name) or years_in(path.name))
    return years.pop() if len(years) == 1 else None


def _of_other_kind(entry: Entry, path: Path, options: ReadOptions, known: Mapping[str, object]) -> Entry:
    keys = {key: value for key, value in entry.keys.items() if key not in (*FLOW_KEYS, "age_at", "lag_months")}
    other = Entry(read_counts(path, options), keys | {"kind": options.kind})
    if options.kind == "flows":
        # Beside births and deaths, flows are a register's.
        _set_flow_keys(other, {"measure": "moves", **known})
    _settle_oddities(other)
    return other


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
