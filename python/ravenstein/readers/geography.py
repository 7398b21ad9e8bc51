"""Files that describe areas: lookups, code changes and boundaries."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import pandas as pd

from ravenstein.readers.boundaries import read_boundaries
from ravenstein.readers.formats.files import open_sheets, read_bytes
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.headings import is_count_heading
from ravenstein.readers.meaning.lookups import RECODE_SPELLINGS, is_lookup_heading, name_heading
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.records import HEAD_ROWS, Records, find_records

_ZONE_HEADINGS = {"name", "lon", "lat", "external"}


@dataclass(frozen=True)
class AreaTable:
    """`recodes` have from, to and perhaps share; `areas` have zone, name, and perhaps lon, lat and groupings."""

    kind: Literal["recodes", "areas"]
    frame: pd.DataFrame
    # Codes and names that recodes give side by side, old and new.
    names: tuple[tuple[str, str], ...] = ()
    has_outlines: bool = False


def read_areas(path: Path) -> AreaTable | None:
    """None if the file is not one that describes areas."""
    data = read_bytes(path)
    if data[:40].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{"):
        if b'"dimension"' in data and not re.search(rb'"(FeatureCollection|Topology)"', data):
            return None
        return AreaTable("areas", read_boundaries(path, data), has_outlines=True)
    return next(filter(None, map(_area_table, open_sheets(path))), None)


def _area_table(sheet: Sheet) -> AreaTable | None:
    if records := _without_counts(find_records(sheet, ["from", "to"], RECODE_SPELLINGS)):
        headings = [heading for heading in ("from", "to", "share") if heading in records.columns]
        return AreaTable("recodes", _as_frame(records, headings), _names_of_codes(records))
    if records := _without_counts(find_records(sheet, ["zone"], {})):
        return AreaTable("areas", _as_frame(records, records.columns))
    if (lookup := find_lookup(sheet)) is not None:
        return AreaTable("areas", _lookup_frame(lookup))
    return None


def _names_of_codes(records: Records) -> tuple[tuple[str, str], ...]:
    roles = {heading: PUBLISHED.recode_name_headings.get(fold(heading)) for heading in records.columns}
    return tuple(
        pair
        for heading, role in roles.items()
        if role
        for pair in zip(records.texts(role), records.texts(heading), strict=True)
    )


def _without_counts(records: Records | None) -> Records | None:
    """The records, unless they hold counts and so do not merely describe areas."""
    if records is None or any(_holds_counts(records, heading) for heading in records.columns):
        return None
    return records


def _as_frame(records: Records, headings: Iterable[str]) -> pd.DataFrame:
    return pd.DataFrame({heading: records.texts(heading) for heading in headings})


def _lookup_frame(lookup: Records) -> pd.DataFrame:
    """The finest areas as zones, and the larger ones as their groupings."""
    finest, *larger = code_headings(lookup)
    optional = {"lon": "LONG", "lat": "LAT"}
    optional |= {heading: heading for code in larger for heading in (code, name_heading(code))}
    columns = {"zone": lookup.texts(finest), "name": lookup.texts(name_heading(finest))}
    columns |= {name: lookup.texts(heading) for name, heading in optional.items() if heading in lookup.columns}
    return pd.DataFrame(columns).drop_duplicates()


def _holds_counts(records: Records, heading: str) -> bool:
    if fold(heading) in {"zone", "from", "to", "share", "year", "date", *_ZONE_HEADINGS}:
        return False
    return is_count_heading(heading) or all(map(looks_numeric, records.texts(heading)[:20]))


def find_lookup(sheet: Sheet) -> Records | None:
    for row in range(min(len(sheet) - 1, HEAD_ROWS)):
        headings = sheet.texts(row)
        if any(map(is_lookup_heading, headings)) and not any(map(is_count_heading, headings)):
            columns = {heading.upper(): column for column, heading in enumerate(headings) if heading}
            return Records(sheet.part(row + 1, len(sheet)), columns)
    return None


def code_headings(records: Records) -> list[str]:
    """A lookup's columns of codes, the finest areas first."""
    codes = [heading for heading in records.columns if is_lookup_heading(heading)]
    return sorted(codes, key=lambda heading: -len(set(records.texts(heading))))
