"""Draft a study from files as they were downloaded."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_args

import pandas as pd

from ravenstein.errors import InputError, Problems, listing
from ravenstein.readers import CountTable, ReadOptions, read_counts
from ravenstein.readers.anything import read_anything
from ravenstein.readers.geography import AreaTable
from ravenstein.readers.labels import NOT_STATED
from ravenstein.readers.meaning.area_labels import AREA_CODE, has_district_prefix, name_key
from ravenstein.readers.meaning.families import family_of
from ravenstein.readers.meaning.lookups import has_code_ending
from ravenstein.readers.meaning.years import reference_years, years_in
from ravenstein.readers.options import AREA_COLUMNS, Kind
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.tidy.categories import members
from ravenstein.study.areas import AreaMatch
from ravenstein.study.recodes import Geography, read_recodes
from ravenstein.study.spec import Source
from ravenstein.study.zones import Zones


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
        return [label for label in dict.fromkeys(found) if label not in ("", NOT_STATED)]

    @property
    def years(self) -> set[int]:
        return {self.keys["year"]} if "year" in self.keys else set(map(int, members(self.table.frame["year"])))

    @property
    def is_by_corridor(self) -> bool:
        frame = self.table.frame
        return (
            "origin" in frame
            and "destination" in frame
            and bool(((frame["origin"] != "") & (frame["destination"] != "")).any())
        )


@dataclass(frozen=True)
class Draft:
    zones: pd.DataFrame
    recodes: str | None
    entries: list[Entry]


def draft_study(folder: Path, files: Sequence[Path], options: ReadOptions, year: int | None) -> Draft:
    problems, entries, area_tables = Problems(), list[Entry](), dict[Path, AreaTable]()
    for path in files:
        with problems.gathering():
            match read_anything(path, options):
                case AreaTable() as areas:
                    area_tables[path] = areas
                case CountTable() as table:
                    entries += _entries(folder, path, table, year)
    problems.raise_any()
    if not entries:
        raise InputError.at(folder, "none of the files holds counts", "Give at least one table of flows or population.")
    zones = _choose_zones(entries, area_tables)
    changes = next((path for path, table in area_tables.items() if table.kind == "recodes"), None)
    for entry in entries:
        _match_areas(
            folder, entry, zones, changes, [path for path, table in area_tables.items() if table.kind == "areas"]
        )
    _choose_controls([entry for entry in entries if entry.is_usable and entry.keys["kind"] == "flows"])
    with_people = {
        zones.find(area) for entry in entries if entry.keys["kind"] == "population" for area in entry.areas()
    }
    frame = zones.frame.rename(columns={"zone_code": "zone", "zone_name": "name"}).drop(columns="is_external")
    if with_people - {None} and not any(entry.keys.get("recodes") for entry in entries) and not changes:
        frame["external"] = [str(zone not in with_people).lower() for zone in frame["zone"]]
    recodes = _relative(folder, changes) if changes else None
    return Draft(frame.dropna(axis=1, how="all").join(zones.groupings), recodes, entries)


def _relative(folder: Path, path: Path) -> str:
    return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()


def _entries(folder: Path, path: Path, table: CountTable, year: int | None) -> list[Entry]:
    family = family_of(table.wording)
    known = dict(family.keys) if family else {}
    comments = [f"{family.name}."] if family else []
    kind = table.kind or known.pop("kind", None)
    if kind is None:
        kind = next(
            (each for each in get_args(Kind) if each.rstrip("s") in path.name.lower() and each != "flows"), "population"
        )
        comments.append(f"CHECK: the file does not say what it counts; {kind} was assumed.")
    keys: dict[str, Any] = {"file": _relative(folder, path), "kind": kind}
    if kind == "flows":
        keys |= {"use": "control", "measure": "moves"} | {key: value for key, value in known.items() if key != "kind"}
        if "measure" not in known:
            comments.append("CHECK: moves were assumed. For a census, write `measure: transitions`.")
    if "year" not in table.frame:
        named = set(reference_years(path.name) or years_in(path.name))
        guesses = [family.year if family else None, year, named.pop() if len(named) == 1 else None]
        if not any(guesses):
            raise InputError.at(path, "it does not say which year it covers", "Pass --year.")
        keys["year"] = next(filter(None, guesses))
        comments.append(f"CHECK: the file does not give its year; {keys['year']} was assumed.")
    entries = [Entry(table, keys, comments)]
    if family:
        for other in family.other_kinds:
            entries.append(Entry(read_counts(path, ReadOptions(other)), keys | {"kind": other}, list(comments)))
    return entries


def _choose_zones(entries: Sequence[Entry], area_tables: dict[Path, AreaTable]) -> Zones:
    """The areas of the latest table by corridor, or else the finest level of the first table."""
    leading = max(
        entries,
        key=lambda entry: (
            entry.is_by_corridor,
            entry.keys["kind"] == "flows",
            entry.is_by_corridor and max(entry.years),
        ),
    )
    codes = leading.areas()
    if leading.is_by_corridor and any(code in PUBLISHED.abroad_codes for code in codes):
        # A census lists origins abroad and in other countries, but only its own destinations.
        codes = leading.areas("destination")
    districts = [code for code in codes if AREA_CODE.fullmatch(code) and has_district_prefix(code)]
    if len(districts) * 2 > len(codes):
        codes = [code for code in codes if code in districts or leading.is_by_corridor]
    elif not leading.is_by_corridor:
        is_mixed_case = any(not code.isupper() for code in codes)
        finest = [
            code
            for code in codes
            if name_key(code) not in PUBLISHED.nations and not (is_mixed_case and code.isupper() and len(code) > 3)
        ]
        codes = finest or codes
    if not codes:
        raise InputError.at(
            leading.table.wheres[0], "no file names any zone", "Give a table by zone, origin or destination."
        )
    names = {code: name for entry in reversed(entries) for code, name in entry.table.area_names.items()}
    described = pd.DataFrame(index=pd.Index(codes, name="zone"))
    for table in (table for table in area_tables.values() if table.kind == "areas"):
        more = table.frame.drop_duplicates("zone").set_index("zone").reindex(codes).replace("", None)
        described = described.combine_first(
            more.drop(columns=[each for each in more if has_code_ending(str(each)) or each == "external"])
        )
    described = described.reindex(codes)
    listed = described.reindex(columns=["name", "lon", "lat"]).reset_index(drop=True)
    frame = pd.DataFrame(
        {
            "zone_code": codes,
            "zone_name": [
                names.get(code) or (name if isinstance(name, str) else code)
                for code, name in zip(codes, listed["name"], strict=True)
            ],
            "is_external": False,
        }
    )
    groupings = (
        described.drop(columns=["name", "lon", "lat"], errors="ignore").dropna(axis=1, how="all").reset_index(drop=True)
    )
    return Zones(frame.join(listed[["lon", "lat"]]), groupings)


def _match_areas(folder: Path, entry: Entry, zones: Zones, changes: Path | None, lookups: Sequence[Path]) -> None:
    recodes = [read_recodes(changes, zones)] if changes else []

    def known(geography: Geography) -> list[str]:
        return [area for area in entry.areas() if geography.shares(area).keys() <= zones.names.keys()]

    geography = Geography(zones, recodes)
    for lookup in lookups if len(known(geography)) < len(zones.names) else []:
        with Problems().gathering():
            through = Geography(zones, [read_recodes(lookup, zones), *recodes])
            if len(known(through)) > len(known(geography)):
                geography, entry.keys["recodes"] = through, _relative(folder, lookup)
    if entry.areas() and not known(geography):
        entry.is_usable = False
        entry.comments.append(
            f"Left out: none of its areas ({listing(entry.areas(), 3)}) is a zone. Add `recodes` to use it."
        )
        return
    problems = Problems()
    AreaMatch(entry.table, Source.model_validate(entry.keys), geography, problems)
    if problems.found:
        others = sorted(set(entry.areas()) - set(known(geography)))
        entry.keys["other_zones"] = "ignore"
        entry.comments.append(
            f"CHECK: {len(others)} of its areas are not zones, and are ignored: {listing(others, 5)}."
        )
    if "recodes" in entry.keys and entry.keys["kind"] == "flows" and not entry.is_by_corridor:
        entry.keys["includes_within"] = True


def _choose_controls(flows: Sequence[Entry]) -> None:
    """One control a year, by corridor where there is one. The rest lend their proportions."""
    has_corridors = any(entry.is_by_corridor for entry in flows)
    controls: list[Entry] = []
    for entry in sorted(flows, key=lambda each: not each.is_by_corridor):
        ages = members(entry.table.frame["age"]) if "age" in entry.table.frame else []
        is_taken = any(entry.years & each.years and not _are_parts(entry, each) for each in controls)
        if len(ages) == 1 and len(flows) > 1:
            entry.is_usable = False
            entry.comments.append(f"Left out: it holds only age {ages[0]}.")
        elif is_taken or (has_corridors and not entry.is_by_corridor) or "includes_within" in entry.keys:
            entry.keys["use"] = "pattern"
        else:
            controls.append(entry)


def _are_parts(one: Entry, other: Entry) -> bool:
    """ONS splits a year's detailed flows over two files, with the same headings and areas but no cell in common."""
    dims = one.table.dims
    is_alike = (dims, one.table.wording) == (other.table.dims, other.table.wording)
    if not (is_alike and set(one.areas()) & set(other.areas())):
        return False
    return one.table.frame[dims].merge(other.table.frame[dims]).empty
