"""Draft what a study file should say of one file of counts."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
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


@dataclass
class Entry:
    """One source of the draft. `comments` say what was assumed; one that is not usable is commented out."""

    table: CountTable
    keys: dict[str, Any]
    comments: list[str] = field(default_factory=list)
    is_usable: bool = True

    def areas(self, *dims: str) -> list[str]:
        found = (
            label for dim in dims or AREA_COLUMNS if dim in self.table.frame for label in members(self.table.frame[dim])
        )
        return [label for label in dict.fromkeys(found) if label not in (NO_AREA, NOT_STATED)]

    @property
    def ages(self) -> list[str]:
        return members(self.table.frame["age"]) if "age" in self.table.frame else []

    @property
    def years(self) -> set[int]:
        return {self.keys["year"]} if "year" in self.keys else set(map(int, members(self.table.frame["year"])))

    @property
    def is_by_corridor(self) -> bool:
        frame = self.table.frame
        return (
            "origin" in frame
            and "destination" in frame
            and bool(((frame["origin"] != NO_AREA) & (frame["destination"] != NO_AREA)).any())
        )


def relative_path(folder: Path, path: Path) -> str:
    return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()


def entries_for(folder: Path, path: Path, table: CountTable, year: int | None) -> list[Entry]:
    """One entry for the file, and more if its family holds several kinds of count."""
    family = family_of(table.wording)
    entry = Entry(table, {"file": relative_path(folder, path)})
    known: Mapping[str, object] = {}
    if family:
        known = family.keys
        entry.comments.append(f"{family.name}.")
    _set_kind(entry, path, known)
    if entry.keys["kind"] == "flows":
        _set_flow_keys(entry, known)
    if "year" not in table.frame:
        _assume_year(entry, path, family, year)
    other_kinds = family.other_kinds if family else ()
    return [entry, *(_of_other_kind(entry, path, kind) for kind in other_kinds)]


def _set_kind(entry: Entry, path: Path, known: Mapping[str, object]) -> None:
    kind = entry.table.kind or known.get("kind")
    if kind is None:
        kind = _kind_in_name(path) or "population"
        entry.comments.append(f"CHECK: the file does not say what it counts; {kind} was assumed.")
    entry.keys["kind"] = kind


def _kind_in_name(path: Path) -> str | None:
    """Never flows, which a table would show by its origins or destinations."""
    kinds: tuple[str, ...] = get_args(Kind)
    return next((kind for kind in kinds if kind != "flows" and kind.rstrip("s") in path.name.lower()), None)


def _set_flow_keys(entry: Entry, known: Mapping[str, object]) -> None:
    entry.keys |= {"use": "control", "measure": "moves"}
    entry.keys |= {key: value for key, value in known.items() if key != "kind"}
    if "measure" not in known:
        entry.comments.append("CHECK: moves were assumed. For a census, write `measure: transitions`.")


def _assume_year(entry: Entry, path: Path, family: Family | None, given_year: int | None) -> None:
    family_year = family.year if family else None
    year = family_year or given_year or _year_in_name(path)
    if year is None:
        raise InputError.at(path, "it does not say which year it covers", "Pass --year.")
    entry.keys["year"] = year
    entry.comments.append(f"CHECK: the file does not give its year; {year} was assumed.")


def _year_in_name(path: Path) -> int | None:
    years = set(reference_years(path.name) or years_in(path.name))
    return years.pop() if len(years) == 1 else None


def _of_other_kind(entry: Entry, path: Path, kind: Kind) -> Entry:
    return Entry(read_counts(path, ReadOptions(kind)), entry.keys | {"kind": kind}, list(entry.comments))
