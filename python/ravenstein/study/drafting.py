"""Draft a study from files as they were downloaded."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ravenstein.errors import InputError, Problems, listing
from ravenstein.readers import CountTable, ReadOptions
from ravenstein.readers.anything import read_anything
from ravenstein.readers.geography import AreaTable
from ravenstein.study.areas import AreaMatch
from ravenstein.study.draft_entries import Entry, entries_for, relative_path
from ravenstein.study.draft_zones import choose_zones
from ravenstein.study.recodes import Geography, read_recodes
from ravenstein.study.spec import Source
from ravenstein.study.zones import Zones


@dataclass(frozen=True)
class Draft:
    zones: pd.DataFrame
    recodes: str | None
    entries: list[Entry]


def draft_study(folder: Path, files: Sequence[Path], options: ReadOptions, year: int | None) -> Draft:
    entries, area_tables = _read_files(folder, files, options, year)
    lookups = {path: table for path, table in area_tables.items() if table.kind == "areas"}
    changes = next((path for path, table in area_tables.items() if table.kind == "recodes"), None)
    zones = choose_zones(entries, list(lookups.values()))
    for entry in entries:
        _match_areas(folder, entry, zones, changes, list(lookups))
    _choose_controls(entries)
    recodes = relative_path(folder, changes) if changes else None
    return Draft(_zones_file(zones, entries, has_changes=changes is not None), recodes, entries)


def _read_files(
    folder: Path, files: Sequence[Path], options: ReadOptions, year: int | None
) -> tuple[list[Entry], dict[Path, AreaTable]]:
    problems, entries, area_tables = Problems(), list[Entry](), dict[Path, AreaTable]()
    for path in files:
        with problems.gathering():
            match read_anything(path, options):
                case AreaTable() as areas:
                    area_tables[path] = areas
                case CountTable() as table:
                    entries += entries_for(folder, path, table, year)
    problems.raise_any()
    if not entries:
        raise InputError.at(folder, "none of the files holds counts", "Give at least one table of flows or population.")
    return entries, area_tables


def _zones_file(zones: Zones, entries: Sequence[Entry], has_changes: bool) -> pd.DataFrame:
    """A zone without a population is external, unless recodes might yet bring it one."""
    frame = zones.frame.rename(columns={"zone_code": "zone", "zone_name": "name"}).drop(columns="is_external")
    has_recodes = has_changes or any("recodes" in entry.keys for entry in entries)
    if not has_recodes and (with_people := _zones_with_people(zones, entries)):
        frame["external"] = ["false" if zone in with_people else "true" for zone in frame["zone"]]
    return frame.dropna(axis=1, how="all").join(zones.groupings)


def _zones_with_people(zones: Zones, entries: Sequence[Entry]) -> set[str]:
    areas = [area for entry in entries if entry.keys["kind"] == "population" for area in entry.areas()]
    return set(filter(None, map(zones.find, areas)))


def _match_areas(folder: Path, entry: Entry, zones: Zones, changes: Path | None, lookups: Sequence[Path]) -> None:
    geography, lookup = _best_geography(entry, zones, changes, lookups)
    if lookup:
        entry.keys["recodes"] = relative_path(folder, lookup)
    areas, matched = entry.areas(), _matched_areas(entry, geography)
    if areas and not matched:
        entry.is_usable = False
        entry.comments.append(f"Left out: none of its areas ({listing(areas, 3)}) is a zone. Add `recodes` to use it.")
        return
    problems = Problems()
    AreaMatch(entry.table, Source.model_validate(entry.keys), geography, problems)
    if problems.found:
        others = sorted(set(areas) - set(matched))
        entry.keys["other_zones"] = "ignore"
        entry.comments.append(
            f"CHECK: {len(others)} of its areas are not zones, and are ignored: {listing(others, 5)}."
        )
    # In- and out-totals of smaller areas count the moves between them inside a zone.
    if lookup and entry.keys["kind"] == "flows" and not entry.is_by_corridor:
        entry.keys["includes_within"] = True


def _best_geography(
    entry: Entry, zones: Zones, changes: Path | None, lookups: Sequence[Path]
) -> tuple[Geography, Path | None]:
    """The geography that takes most of the entry's areas to zones, and the lookup that it needs, if any."""
    recodes = [read_recodes(changes, zones)] if changes else []
    best, best_lookup = Geography(zones, recodes), None
    if len(_matched_areas(entry, best)) >= len(zones.names):
        return best, None
    for lookup in lookups:
        # A file of boundaries, for one, cannot serve as recodes.
        with suppress(InputError):
            through_lookup = Geography(zones, [read_recodes(lookup, zones), *recodes])
            if len(_matched_areas(entry, through_lookup)) > len(_matched_areas(entry, best)):
                best, best_lookup = through_lookup, lookup
    return best, best_lookup


def _matched_areas(entry: Entry, geography: Geography) -> list[str]:
    return [area for area in entry.areas() if geography.shares(area).keys() <= geography.zones.names.keys()]


def _choose_controls(entries: Sequence[Entry]) -> None:
    """One control a year, by corridor where there is one. The other flows lend their proportions."""
    flows = [entry for entry in entries if entry.is_usable and entry.keys["kind"] == "flows"]
    has_corridors = any(entry.is_by_corridor for entry in flows)
    controls: list[Entry] = []
    for entry in sorted(flows, key=lambda entry: not entry.is_by_corridor):
        if len(entry.ages) == 1 and len(flows) > 1:
            entry.is_usable = False
            entry.comments.append(f"Left out: it holds only age {entry.ages[0]}.")
        elif _may_be_control(entry, controls, has_corridors):
            controls.append(entry)
        else:
            entry.keys["use"] = "pattern"


def _may_be_control(entry: Entry, controls: Sequence[Entry], has_corridors: bool) -> bool:
    if "includes_within" in entry.keys or (has_corridors and not entry.is_by_corridor):
        return False
    return not any(entry.years & control.years and not _are_parts(entry, control) for control in controls)


def _are_parts(one: Entry, other: Entry) -> bool:
    """A year's flows may be split over two files, with the same headings and areas but no cell in common."""
    dims = one.table.dims
    is_alike = (dims, one.table.wording) == (other.table.dims, other.table.wording)
    if not (is_alike and set(one.areas()) & set(other.areas())):
        return False
    return one.table.frame[dims].merge(other.table.frame[dims]).empty
