"""Draft a study from files as they were downloaded, and write it as a commented study file and a zones file."""

import json
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ravenstein.errors import InputError, Problems, listing
from ravenstein.readers import CountTable, ReadOptions
from ravenstein.readers.anything import read_anything
from ravenstein.readers.geography import AreaTable
from ravenstein.study.drafting.council import chosen_zones, naming, of_same_country, of_use
from ravenstein.study.drafting.entries import (
    Entry,
    choices_made,
    choose_controls,
    entries_for,
    only_divides_people,
    populations_by_age,
    relative_path,
    single_years_to,
    years_to_skip,
)
from ravenstein.study.drafting.small_areas import as_zones, find_small_areas, in_zones
from ravenstein.study.drafting.zones import AreaMatcher, choose_zones
from ravenstein.study.zones import Zones

WHOLE_AREA = "Whole area"

_TEMPLATE = """\
# Paths are relative to this file. Run `ravenstein check` after any edit, and then `ravenstein build`.
{choices}name: {name}
title: {name}

# zone and name; optionally lon, lat, external, and any groupings.
zones: {zones}
{small_areas}
# Boundary changes and other spellings: from, to and optionally share.
{recodes}
{other_zones}
# GeoJSON or TopoJSON of the zones, for the report's maps.
{boundaries}

# Without this, the age groups are the finest that the flows and populations share.
{age_groups}

estimation:
  smoothing: auto        # or none
  extrapolation: damped  # or geometric, or hold
  # sex_adjustment: [15-19, 20-24, 25-29]
{projection}
# A control's counts are matched; a pattern lends its proportions. Where sources disagree, the earlier wins.
sources:
"""
_PROJECTION = """
projection:
  method: recommended  # The best that the sources allow. fct_projection_backtest shows how the others compare.
  step: 1              # A result for every year.
  {skip_years}  # No rate rests on these years.
  # base_year: 2021    # The default is the latest population by age,
  # to: 2046           # and 25 years on from it.
  # rate_years: {{internal_migration: 10}}
  # scenarios:
  #   more_immigration: {{immigration: 1.2}}
"""
_OTHER_ZONES = """
# Everywhere else is one zone outside the study. Its rates by age are borrowed where these zones' own are thin.
other_zones: external
"""
_PLANNING = """\
  # For jobs, and for England's standard method:
  # - {file: activity.csv, kind: rates, name: labour_force}
  # - {file: affordability.csv, kind: affordability}
"""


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
    # For a study of some zones: sentences about the files that were of no use to it.
    is_part_of_country: bool = False
    unused: list[str] = field(default_factory=list)
    small_areas: str | None = None


def draft_study(
    folder: Path, files: Sequence[Path], options: ReadOptions, year: int | None, only_zones: Sequence[str] = ()
) -> Draft:
    """With `only_zones`, everywhere else is outside the study, and a file that is of no use to it is passed over."""
    unused: list[str] = []
    entries, area_tables = _read_files(folder, files, options, year, unused if only_zones else None)
    entries.sort(key=only_divides_people)
    small_areas, small = find_small_areas(folder, entries, area_tables)
    sums = []
    if small_areas is not None:
        entries = [entry for entry in entries if not any(entry is each for each in small)]
        sums = [
            as_zones(entry, small_areas)
            for entry in small
            if entry.kind == "population" and not populations_by_age(entries)
        ]
        entries += sums
    _place_tables_without_areas(entries)
    lookups = [table for table in area_tables.values() if table.kind == "areas" and "area" not in table.frame]
    every_file = [entry.file_name for entry in entries]
    named = naming(only_zones, entries, lookups) if only_zones else entries
    zones = choose_zones(named, lookups)
    chosen = chosen_zones(only_zones, zones, entries, lookups)
    if chosen:
        entries = of_same_country(entries, named)
    matcher = AreaMatcher(folder, zones, entries, area_tables, unused_name(folder, "matched_areas"), chosen)
    for entry in entries:
        matcher.match(entry)
    choose_controls(entries)
    zones_file = _zones_file(zones, matcher.with_people)
    if chosen:
        entries = of_use(entries)
        used = {entry.file_name for entry in entries}
        if of_no_use := [name for name in dict.fromkeys(every_file) if name not in used]:
            unused.append(f"These add nothing about the zones: {listing(of_no_use, len(of_no_use))}.")
        zones_file = zones_file[zones_file["zone"].isin(chosen)].filter(["zone", "name", "lon", "lat"])
    skipped = years_to_skip(entries)
    own_files = {matcher.own_file: matcher.recodes_file()} if matcher.recodes else {}
    written = [entry for entry in entries if not any(entry is each for each in sums)]
    small_areas_file = None
    if small_areas is not None and len(kept := in_zones(small_areas, small, list(zones_file["zone"]))):
        small_areas_file = unused_name(folder, "small_areas")
        own_files[small_areas_file] = kept
        written += small
    elif small:
        unused.append(f"The small areas of {small[0].file_name} are in none of the zones.")
    return Draft(
        zones_file,
        relative_path(folder, matcher.changes) if matcher.changes else None,
        written,
        own_recodes=own_files,
        single_years_to=single_years_to(entries),
        can_project=bool(populations_by_age(entries)),
        skip_years=skipped,
        choices=list(dict.fromkeys(choices_made(entries, skipped))),
        boundaries=_boundaries(folder, zones, area_tables) if len(chosen) != 1 else None,
        is_part_of_country=bool(chosen),
        unused=unused,
        small_areas=small_areas_file,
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
    folder: Path, files: Sequence[Path], options: ReadOptions, year: int | None, unread: list[str] | None
) -> tuple[list[Entry], dict[Path, AreaTable]]:
    """A file that cannot be read is an error, or is noted in `unread` if that is given."""
    problems = Problems()
    entries: list[Entry] = []
    area_tables: dict[Path, AreaTable] = {}
    for path in files:
        try:
            match read_anything(path, options):
                case AreaTable() as areas:
                    area_tables[path] = areas
                case CountTable() as table:
                    entries += entries_for(folder, path, table, year, options)
        except InputError as error:
            problems.found += error.problems
            if unread is not None:
                unread.append(f"{path.name} could not be read: {error.problems[0].what}.")
    if unread is None or not entries:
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


def write_draft(folder: Path, draft: Draft) -> Path:
    path = folder / "study.yml"
    _refuse_to_replace(path)
    folder.mkdir(parents=True, exist_ok=True)
    zones = unused_name(folder, "zones")
    for name, frame in {zones: draft.zones, **draft.own_recodes}.items():
        frame.to_csv(folder / name, index=False)
    lines = [_head(folder, zones, draft).rstrip()]
    for entry in draft.entries:
        lines += [_one_line(entry)] if draft.is_part_of_country else [*_entry_lines(entry), ""]
    if draft.is_part_of_country:
        lines += [_PLANNING, *(_comment("Not used: ", sentence) for sentence in draft.unused), ""]
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def _comment(label: str, text: str) -> str:
    indent = "# " + " " * len(label)
    return textwrap.fill(" ".join(text.split()), 118, initial_indent=f"# {label}", subsequent_indent=indent)


def _head(folder: Path, zones: str, draft: Draft) -> str:
    choices = [_comment("CHECK: ", choice) for choice in draft.choices]
    ages = f"age_groups: {{width: 1, open_from: {draft.single_years_to}}}"
    skip_years = f"skip_years: {draft.skip_years}" if draft.skip_years else "# skip_years: [2020, 2021]"
    return _TEMPLATE.format(
        choices="\n".join(
            ["#", "# These choices move the answer. The other comments are only notes.", *choices, "", ""]
        )
        if choices
        else "",
        name=_scalar(folder.resolve().name),
        zones=zones,
        small_areas=f"small_areas: {draft.small_areas}\n" if draft.small_areas else "",
        recodes=f"recodes: {_scalar(draft.recodes)}" if draft.recodes else "# recodes: recodes.csv",
        other_zones=_OTHER_ZONES if draft.is_part_of_country else "",
        boundaries=f"boundaries: {_scalar(draft.boundaries)}" if draft.boundaries else "# boundaries: zones.geojson",
        age_groups=ages if draft.single_years_to else "# age_groups: {width: 5, open_from: 90}",
        projection=_PROJECTION.format(skip_years=skip_years) if draft.can_project else "",
    )


def _one_line(entry: Entry) -> str:
    return f"  - {{{', '.join(f'{key}: {_scalar(value)}' for key, value in entry.keys.items())}}}"


def _entry_lines(entry: Entry) -> Iterator[str]:
    for comment in entry.comments:
        yield from textwrap.wrap(comment[0].upper() + comment[1:], 110, initial_indent="  # ", subsequent_indent="  # ")
    margin = "  " if entry.is_usable else "  # "
    for position, (key, value) in enumerate(entry.keys.items()):
        bullet = "- " if position == 0 else "  "
        yield f"{margin}{bullet}{key}: {_scalar(value)}"


def write_example(folder: Path) -> Path:
    """With no files to go by, a tiny study to edit."""
    _refuse_to_replace(folder / "study.yml")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "zones.csv").write_text("zone,name\nA,First zone\nB,Second zone\n", encoding="utf-8")
    (folder / "moves.csv").write_text("year,origin,destination,count\n2020,A,B,10\n2020,B,A,20\n", encoding="utf-8")
    text = _head(folder, "zones.csv", Draft(pd.DataFrame(), None, []))
    text += "  - {file: moves.csv, kind: flows, use: control, measure: moves}\n"
    (folder / "study.yml").write_text(
        f"{text}\n# Delete this once the made-up files are replaced.\nsynthetic: true\n", encoding="utf-8"
    )
    return folder / "study.yml"


def _refuse_to_replace(path: Path) -> None:
    if path.exists():
        raise InputError.at(path, "it exists already", "Delete it, or choose another folder.")


def _scalar(value: object) -> str:
    is_plain = (
        isinstance(value, str)
        and re.fullmatch(r"[A-Za-z_.][\w./-]*", value)
        and value.lower() not in ("true", "false", "null")
    )
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)
