"""Draft what a study file should say of one file of counts."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, get_args

from ravenstein.errors import InputError
from ravenstein.readers.counts import CountTable, read_counts
from ravenstein.readers.labels import NO_AREA, NOT_STATED
from ravenstein.readers.meaning.families import family_of
from ravenstein.readers.meaning.years import reference_years, years_in
from ravenstein.readers.options import AREA_COLUMNS, Kind, ReadOptions
from ravenstein.readers.publishers.publisher import Family
from ravenstein.readers.tidy.categories import members
from ravenstein.study.spec import FLOW_KEYS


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
    if entry.keys["kind"] == "flows":
        _set_flow_keys(entry, known)
    if "year" not in table.frame:
        _assume_year(entry, path, family, year)
    _settle_oddities(entry)
    # A table of births or deaths may print the people that its rates rest on, which are no source of population.
    has_components = {"births", "deaths"} <= {entry.kind, *table.other_kinds}
    others = [kind for kind in get_args(Kind) if has_components and kind in table.other_kinds and not options.kind]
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
    entry.doubts += [note.detail for note in table.notes if note.step == "total_taken"]
    if table.is_net_change:
        entry.leave_out("it holds net additions, and not the stock.")
    elif table.is_at_new_year and entry.kind == "population" and "year" in table.frame:
        entry.keys["lag_months"] = 12
        entry.doubts.append("its populations are at 1 January, so `lag_months` dates each to the year just ended.")


def _set_kind(entry: Entry, path: Path, known: Mapping[str, object]) -> None:
    kind = entry.table.kind or known.get("kind")
    if kind is None:
        kind = _kind_in_name(path) or "population"
        entry.doubts.append(f"it does not say what it counts; {kind} was assumed.")
    entry.keys["kind"] = kind


def _kind_in_name(path: Path) -> str | None:
    """Never flows, which a table would show by its origins or destinations, nor rates, which are no counts."""
    kinds: tuple[str, ...] = get_args(Kind)
    return next(
        (kind for kind in kinds if kind not in ("flows", "rates") and kind.rstrip("s") in path.name.lower()), None
    )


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
    keys = {key: value for key, value in entry.keys.items() if key not in (*FLOW_KEYS, "age_at")}
    other = Entry(read_counts(path, options), keys | {"kind": options.kind})
    if options.kind == "flows":
        # Beside births and deaths, flows are a register's.
        _set_flow_keys(other, {"measure": "moves", **known})
    return other
