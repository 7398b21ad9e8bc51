"""Recognise, among a draft's files, a lookup of small areas and the tables that count them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.geography import AreaTable
from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.area_labels import has_district_prefix
from ravenstein.readers.meaning.lookups import has_code_ending, name_heading
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.records import Records
from ravenstein.readers.tidy.tidier import relabelled
from ravenstein.study.drafting.entries import Entry
from ravenstein.study.spec import SMALL_AREA_KINDS

LOOKUP_COLUMNS = ["area", "name", "zone", "zone_name"]


def find_small_areas(
    folder: Path, entries: Sequence[Entry], area_tables: Mapping[Path, AreaTable]
) -> tuple[pd.DataFrame | None, list[Entry]]:
    """The lookup, and the entries of its areas. One of them must be a population.

    Its zones must be the areas of the other files, if there are any.
    """
    for entry in (entry for entry in entries if entry.kind == "population" and "zone" in entry.table.frame):
        if any(other.kind == "flows" and _is_mostly(other.areas(), set(entry.areas())) for other in entries):
            continue
        for lookup in _lookups(folder, entry, area_tables):
            areas = set(lookup["area"])
            small = [each for each in entries if _is_mostly(each.areas(), areas)]
            larger = {area for each in entries if not _is_among(each, small) for area in each.areas()}
            has_parents = not larger or not larger.isdisjoint(lookup["zone"])
            is_finer = lookup["zone"].nunique() < len(lookup) == len(areas)
            are_usable = all(each.kind in SMALL_AREA_KINDS for each in small)
            if _is_among(entry, small) and has_parents and is_finer and are_usable:
                return lookup, small
    return None, []


def _is_among(entry: Entry, entries: Sequence[Entry]) -> bool:
    return any(entry is other for other in entries)


def _is_mostly(labels: Sequence[str], among: set[str]) -> bool:
    return 2 * len(among.intersection(labels)) > len(labels)


def _lookups(folder: Path, entry: Entry, area_tables: Mapping[Path, AreaTable]) -> Iterator[pd.DataFrame]:
    """Our own kind of file says that its areas are small. A publisher's may as well group districts into regions."""
    published = []
    for table in (table for table in area_tables.values() if table.kind == "areas"):
        frame = table.frame.rename(columns=lambda heading: "area" if fold(heading) == "area" else heading)
        if "area" in frame:
            yield frame.reindex(columns=[*LOOKUP_COLUMNS, *frame.columns.intersection(["lon", "lat"])])
        elif _are_small(frame["zone"]):
            for code in filter(has_code_ending, frame.columns):
                headings = {"zone": "area", code: "zone", name_heading(code): "zone_name"}
                published.append(frame.rename(columns=headings).reindex(columns=LOOKUP_COLUMNS).drop_duplicates())
    of_districts = [lookup for lookup in published if lookup["zone"].map(has_district_prefix).mean() > 0.5]
    yield from sorted(of_districts, key=lambda lookup: -lookup["zone"].nunique())
    if _are_small(pd.Series(entry.areas())):
        yield from _in_own_columns((folder / entry.keys["file"]).resolve(), entry)


def _are_small(codes: pd.Series) -> bool:
    return bool(codes.str.startswith(PUBLISHED.small_area_prefixes).mean() > 0.5)


def _in_own_columns(path: Path, entry: Entry) -> Iterator[pd.DataFrame]:
    """The ONS prints each area's district beside it, a code and then a name."""
    areas = set(entry.areas())
    for sheet in reversed(open_sheets(path)):
        body = Records(sheet, {str(column): column for column in range(min(sheet.cells.shape[1], 8))})
        cells = pd.DataFrame({column: body.texts(column) for column in body.columns})
        own = cells.isin(areas).sum().idxmax()
        cells = cells[cells[own].isin(areas)]
        districts = [column for column in cells if len(cells) and cells[column].map(has_district_prefix).all()]
        if districts:
            names = cells.get(str(int(str(districts[-1])) + 1))
            columns = [cells[own], cells[own].map(entry.table.area_names), cells[districts[-1]], names]
            yield pd.DataFrame(dict(zip(LOOKUP_COLUMNS, columns, strict=True))).drop_duplicates("area")
            return


def as_zones(entry: Entry, lookup: pd.DataFrame) -> Entry:
    """The entry as it would be if it were of the lookup's zones, to choose the zones by."""
    zones = lookup.drop_duplicates("zone")
    frame = entry.table.frame[entry.table.frame["zone"].isin(lookup["area"])]
    frame = frame.assign(zone=relabelled(frame["zone"], dict(zip(lookup["area"], lookup["zone"], strict=True))))
    names = {zone: name for zone, name in zip(zones["zone"], zones["zone_name"], strict=True) if isinstance(name, str)}
    return Entry(replace(entry.table, frame=frame, area_names=names), dict(entry.keys))


def in_zones(lookup: pd.DataFrame, small: Sequence[Entry], zones: Sequence[str]) -> pd.DataFrame:
    """The file to write. The entries are given their level."""
    kept = lookup[lookup["zone"].isin(zones)].drop(columns="zone_name")
    for entry in small:
        entry.keys["level"] = "small_area"
        if not set(entry.areas()) <= set(kept["area"]):
            entry.keys["other_zones"] = "ignore"
    return kept
