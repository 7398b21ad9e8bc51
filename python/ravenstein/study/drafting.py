"""Draft a study from files as they were downloaded."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ravenstein.errors import InputError, Problems
from ravenstein.readers import CountTable, ReadOptions
from ravenstein.readers.anything import read_anything
from ravenstein.readers.geography import AreaTable
from ravenstein.study import draft_choices
from ravenstein.study.draft_areas import AreaMatcher
from ravenstein.study.draft_entries import Entry, entries_for, relative_path
from ravenstein.study.draft_zones import choose_zones
from ravenstein.study.zones import Zones

WHOLE_AREA = "Whole area"


@dataclass(frozen=True)
class Draft:
    """`own_recodes` are files to write beside it. `choices` say what was decided that moves the answer."""

    zones: pd.DataFrame
    recodes: str | None
    entries: list[Entry]
    own_recodes: dict[str, pd.DataFrame] = field(default_factory=dict)
    single_years_to: int | None = None
    can_project: bool = False
    skip_years: list[int] = field(default_factory=list)
    choices: list[str] = field(default_factory=list)
    boundaries: str | None = None


def draft_study(folder: Path, files: Sequence[Path], options: ReadOptions, year: int | None) -> Draft:
    entries, area_tables = _read_files(folder, files, options, year)
    entries.sort(key=draft_choices.only_divides_people)
    _place_tables_without_areas(entries)
    zones = choose_zones(entries, [table for table in area_tables.values() if table.kind == "areas"])
    matcher = AreaMatcher(folder, zones, entries, area_tables, unused_name(folder, "matched_areas"))
    for entry in entries:
        matcher.match(entry)
    draft_choices.choose_controls(entries)
    skipped = draft_choices.years_to_skip(entries)
    return Draft(
        _zones_file(zones, matcher.with_people),
        relative_path(folder, matcher.changes) if matcher.changes else None,
        entries,
        own_recodes={matcher.own_file: matcher.recodes_file()} if matcher.recodes else {},
        single_years_to=draft_choices.single_years_to(entries),
        can_project=bool(draft_choices.populations_by_age(entries)),
        skip_years=skipped,
        choices=list(dict.fromkeys(draft_choices.choices_made(entries, skipped))),
        boundaries=_boundaries(folder, zones, area_tables),
    )


def _boundaries(folder: Path, zones: Zones, area_tables: dict[Path, AreaTable]) -> str | None:
    """The file that outlines the most zones, if that is at least half of them."""
    outlined = {
        path: len(
            {zones.find(code) or zones.find(name) for code, name in table.frame[["zone", "name"]].to_numpy()} - {None}
        )
        for path, table in area_tables.items()
        if table.has_outlines
    }
    best = max(outlined, key=outlined.__getitem__, default=None)
    return relative_path(folder, best) if best and 2 * outlined[best] >= len(zones.names) else None


def _place_tables_without_areas(entries: list[Entry]) -> None:
    """Alone they make a study of one zone. Beside other areas, only the user knows which they are of."""
    unplaced = [entry for entry in entries if not entry.areas() and entry.kind != "flows"]
    areas = {area for entry in entries for area in entry.areas()}
    for entry in unplaced:
        if len(areas) > 1:
            entry.leave_out("it names no area. If it is of one zone, add `zone`.")
        else:
            entry.keys["zone"] = min(areas, default=WHOLE_AREA)
            entry.doubts.append(f"it names no area, and was taken to be of '{entry.keys['zone']}'.")


def unused_name(folder: Path, stem: str) -> str:
    names = [f"{stem}.csv", *(f"{stem}_{number}.csv" for number in range(2, 1000))]
    return next(name for name in names if not (folder / name).exists())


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
                    entries += entries_for(folder, path, table, year, options)
    problems.raise_any()
    if not entries:
        raise InputError.at(folder, "none of the files holds counts", "Give at least one table of flows or population.")
    return entries, area_tables


def _zones_file(zones: Zones, with_people: set[str]) -> pd.DataFrame:
    """In a study with populations, a zone without one is external."""
    frame = zones.frame.rename(columns={"zone_code": "zone", "zone_name": "name"}).drop(columns="is_external")
    if with_people:
        frame["external"] = ["false" if zone in with_people else "true" for zone in frame["zone"]]
    return frame.dropna(axis=1, how="all").join(zones.groupings)
