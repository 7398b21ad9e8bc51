"""Each area's code, name, centre and outline, from GeoJSON or TopoJSON."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.readers.formats.text import decode
from ravenstein.readers.meaning.lookups import is_lookup_heading, name_heading
from ravenstein.readers.publishers import PUBLISHED

# Rings of points: the outer one, and then any holes.
Polygon = list[Floats]


@dataclass(frozen=True, eq=False)
class Shape:
    """`centre` is in degrees, if it can be had. `polygons` are in the file's own coordinates."""

    code: str
    name: str
    centre: tuple[float, float] | None
    polygons: list[Polygon]


def read_shapes(path: Path, data: bytes) -> list[Shape]:
    try:
        content = json.loads(decode(str(path), data)[0])
        return [_shape(content, feature) for feature in _features(content)]
    except (ValueError, KeyError, TypeError, StopIteration, AttributeError, IndexError, RecursionError):
        remedy = "Each area needs a property that holds its code, such as LAD21CD or code."
        raise InputError.at(path, "it is not GeoJSON or TopoJSON of coded areas, or is cut short", remedy) from None


def read_boundaries(path: Path, data: bytes) -> pd.DataFrame:
    """zone, name, lon and lat as text. The centre is blank if the coordinates are not degrees."""
    rows = [
        (shape.code, shape.name, *((f"{degrees:.5f}" for degrees in shape.centre) if shape.centre else ("", "")))
        for shape in read_shapes(path, data)
    ]
    return pd.DataFrame(rows, columns=["zone", "name", "lon", "lat"])


def _features(content: dict[str, Any]) -> list[Any]:
    if content["type"] == "Topology":
        return [geometry for layer in content["objects"].values() for geometry in layer["geometries"]]
    return list(content["features"])


def _shape(content: dict[str, Any], feature: dict[str, Any]) -> Shape:
    properties = {key.upper(): value for key, value in feature["properties"].items()}
    code_key = next(key for key in properties if is_lookup_heading(key) or key in ("CODE", "ZONE", "ID"))
    name_key = name_heading(code_key) if code_key.endswith(tuple(PUBLISHED.lookup_endings)) else "NAME"
    polygons = _polygons(content, feature)
    centre = _stated_centre(properties) or _centre([outer for outer, *_ in polygons])
    return Shape(str(properties[code_key]), str(properties.get(name_key, "")), centre, polygons)


def _stated_centre(properties: dict[str, Any]) -> tuple[float, float] | None:
    if "LAT" not in properties:
        return None
    return float(properties["LONG" if "LONG" in properties else "LON"]), float(properties["LAT"])


def _polygons(content: dict[str, Any], feature: dict[str, Any]) -> list[Polygon]:
    is_topology = content["type"] == "Topology"
    geometry, key = (feature, "arcs") if is_topology else (feature["geometry"], "coordinates")
    if not geometry or not str(geometry["type"]).endswith("Polygon"):
        return []
    written = geometry[key] if geometry["type"] == "MultiPolygon" else [geometry[key]]
    return [
        [_points(np.concatenate(list(_arcs(content, ring))) if is_topology else ring) for ring in polygon]
        for polygon in written
        if polygon
    ]


def _points(ring: Any) -> Floats:
    points = np.array(ring, dtype=float)[:, [0, 1]]
    if not np.isfinite(points).all():
        raise ValueError("a coordinate is not a number")
    return points


def _arcs(topology: dict[str, Any], ring: list[int]) -> Iterator[Floats]:
    for index in ring:
        points = np.array(topology["arcs"][index if index >= 0 else ~index], dtype=float)
        if transform := topology.get("transform"):
            points = points.cumsum(axis=0) * transform["scale"] + transform["translate"]
        yield points if index >= 0 else points[::-1]


def _centre(rings: list[Floats]) -> tuple[float, float] | None:
    """The centroid by the shoelace formula, or None if the coordinates are not degrees."""
    area = 0.0
    moments = np.zeros(2)
    for points in rings:
        cross = points[:-1, 0] * points[1:, 1] - points[1:, 0] * points[:-1, 1]
        area += abs(cross.sum())
        moments += np.sign(cross.sum()) * cross @ (points[:-1] + points[1:]) / 3
    return (moments[0] / area, moments[1] / area) if area and (np.abs(moments / area) <= (360, 90)).all() else None
