"""Files that describe areas: lookups, code changes and boundaries."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from ravenstein.errors import InputError
from ravenstein.readers.formats.files import open_sheets, read_bytes
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.formats.text import decode
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.records import HEAD_ROWS, Records, find_records
from ravenstein.readers.meaning.headings import is_count_heading

RECODE_SPELLINGS = {
    "share": "share",
    "proportion": "share",
    "changed from code": "from",
    "changed to code": "to",
    "geogcd p": "from",
    "geogcd": "to",
}
# ONS heads its columns LAD21CD and LAD21NM.
_CODE_HEADING = re.compile(r"(?i)(\w+)CD(_\w+)?")
_ZONE_HEADINGS = {"name", "lon", "lat", "external"}


@dataclass(frozen=True)
class AreaTable:
    """`recodes` have from, to and perhaps share; `areas` have zone, name, and perhaps lon, lat and groupings."""

    kind: Literal["recodes", "areas"]
    frame: pd.DataFrame


def read_areas(path: Path) -> AreaTable | None:
    """None if the file is not one that describes areas."""
    data = read_bytes(path)
    if data[:40].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{"):
        return AreaTable("areas", _boundaries(path, data))
    return next(filter(None, map(_area_table, open_sheets(path))), None)


def _area_table(sheet: Sheet) -> AreaTable | None:
    for kind, required in (("recodes", ["from", "to"]), ("areas", ["zone"])):
        records = find_records(sheet, required, RECODE_SPELLINGS if kind == "recodes" else {})
        if records and not any(_holds_counts(records, heading) for heading in records.columns):
            headings = [each for each in ("from", "to", "share") if each in records.columns]
            frame = pd.DataFrame(
                {each: records.texts(each) for each in (headings if kind == "recodes" else records.columns)}
            )
            return AreaTable("recodes" if kind == "recodes" else "areas", frame)
    records = find_lookup(sheet)
    if records is None:
        return None
    first, *others = code_headings(records)
    columns = {"zone": records.texts(first), "name": records.texts(_name_heading(first))}
    columns |= {
        name: records.texts(heading)
        for name, heading in (("lon", "LONG"), ("lat", "LAT"))
        if heading in records.columns
    }
    columns |= {
        each: records.texts(each) for code in others for each in (code, _name_heading(code)) if each in records.columns
    }
    return AreaTable("areas", pd.DataFrame(columns).drop_duplicates())


def _holds_counts(records: Records, heading: str) -> bool:
    if fold(heading) in {"zone", "from", "to", "share", "year", "date", *_ZONE_HEADINGS}:
        return False
    return is_count_heading(heading) or all(map(looks_numeric, records.texts(heading)[:20]))


def find_lookup(sheet: Sheet) -> Records | None:
    for row in range(min(len(sheet) - 1, HEAD_ROWS)):
        headings = sheet.texts(row)
        if any(_CODE_HEADING.fullmatch(each) for each in headings) and not any(map(is_count_heading, headings)):
            columns = {heading.upper(): column for column, heading in enumerate(headings) if heading}
            return Records(sheet.part(row + 1, len(sheet)), columns)
    return None


def code_headings(records: Records) -> list[str]:
    """A lookup's columns of codes, the finest areas first."""
    codes = [heading for heading in records.columns if _CODE_HEADING.fullmatch(heading)]
    return sorted(codes, key=lambda heading: -len(set(records.texts(heading))))


def _name_heading(code_heading: str) -> str:
    return re.sub(r"CD(?=(_\w+)?$)", "NM", code_heading)


def _boundaries(path: Path, data: bytes) -> pd.DataFrame:
    """Each area's code, name and centre, from GeoJSON or TopoJSON."""
    try:
        content = json.loads(decode(str(path), data)[0])
        is_topology = content["type"] == "Topology"
        features = (
            [each for layer in content["objects"].values() for each in layer["geometries"]]
            if is_topology
            else content["features"]
        )
        rows = []
        for feature in features:
            properties = {key.upper(): value for key, value in feature["properties"].items()}
            code = next(key for key in properties if _CODE_HEADING.fullmatch(key) or key in ("CODE", "ZONE", "ID"))
            centre: tuple[float, float] | None
            if "LAT" in properties:
                centre = (float(properties.get("LONG", properties.get("LON", ""))), float(properties["LAT"]))
            else:
                centre = _centre(_topology_rings(content, feature) if is_topology else _rings(feature["geometry"]))
            name = properties.get(_name_heading(code) if code.endswith("CD") else "NAME", "")
            rows.append(
                (str(properties[code]), str(name), *(f"{each:.5f}" if centre else "" for each in centre or (0, 0)))
            )
    except (ValueError, KeyError, TypeError, StopIteration, AttributeError, IndexError, RecursionError):
        remedy = "Each area needs a property that holds its code, such as LAD21CD or code."
        raise InputError.at(path, "it is not GeoJSON or TopoJSON of coded areas, or is cut short", remedy) from None
    return pd.DataFrame(rows, columns=["zone", "name", "lon", "lat"])


def _rings(geometry: dict[str, Any], key: str = "coordinates") -> list[Any]:
    polygons = geometry[key] if geometry["type"] == "MultiPolygon" else [geometry[key]]
    return [polygon[0] for polygon in polygons] if geometry["type"].endswith("Polygon") else []


def _topology_rings(topology: dict[str, Any], geometry: dict[str, Any]) -> list[Any]:
    def arcs(ring: list[int]) -> Iterator[Any]:
        for index in ring:
            points = np.array(topology["arcs"][index if index >= 0 else ~index], dtype=float)
            if transform := topology.get("transform"):
                points = points.cumsum(axis=0) * transform["scale"] + transform["translate"]
            yield points if index >= 0 else points[::-1]

    return [np.concatenate(list(arcs(ring))) for ring in _rings(geometry, "arcs")]


def _centre(rings: list[Any]) -> tuple[float, float] | None:
    """The centroid by the shoelace formula, or None if the coordinates are not degrees."""
    area, moments = 0.0, np.zeros(2)
    for ring in rings:
        points = np.array(ring, dtype=float)[:, :2]
        cross = points[:-1, 0] * points[1:, 1] - points[1:, 0] * points[:-1, 1]
        area += abs(cross.sum())
        moments += np.sign(cross.sum()) * cross @ (points[:-1] + points[1:]) / 3
    return (moments[0] / area, moments[1] / area) if area and (np.abs(moments / area) <= (360, 90)).all() else None
