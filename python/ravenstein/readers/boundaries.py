"""Each area's code, name and centre, from GeoJSON or TopoJSON."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.errors import InputError
from ravenstein.readers.formats.text import decode
from ravenstein.readers.meaning.lookups import is_lookup_heading, name_heading
from ravenstein.readers.publishers import PUBLISHED


def read_boundaries(path: Path, data: bytes) -> pd.DataFrame:
    """zone, name, lon and lat as text. The centre is blank if the coordinates are not degrees."""
    try:
        content = json.loads(decode(str(path), data)[0])
        rows = [_area(content, feature) for feature in _features(content)]
    except (ValueError, KeyError, TypeError, StopIteration, AttributeError, IndexError, RecursionError):
        remedy = "Each area needs a property that holds its code, such as LAD21CD or code."
        raise InputError.at(path, "it is not GeoJSON or TopoJSON of coded areas, or is cut short", remedy) from None
    return pd.DataFrame(rows, columns=["zone", "name", "lon", "lat"])


def _features(content: dict[str, Any]) -> list[Any]:
    if content["type"] == "Topology":
        return [geometry for layer in content["objects"].values() for geometry in layer["geometries"]]
    return list(content["features"])


def _area(content: dict[str, Any], feature: dict[str, Any]) -> tuple[str, str, str, str]:
    properties = {key.upper(): value for key, value in feature["properties"].items()}
    code_key = next(key for key in properties if is_lookup_heading(key) or key in ("CODE", "ZONE", "ID"))
    name_key = name_heading(code_key) if code_key.endswith(tuple(PUBLISHED.lookup_endings)) else "NAME"
    centre = _stated_centre(properties) or _centre(_outlines(content, feature))
    lon, lat = (f"{centre[0]:.5f}", f"{centre[1]:.5f}") if centre else ("", "")
    return str(properties[code_key]), str(properties.get(name_key, "")), lon, lat


def _stated_centre(properties: dict[str, Any]) -> tuple[float, float] | None:
    if "LAT" not in properties:
        return None
    return float(properties["LONG" if "LONG" in properties else "LON"]), float(properties["LAT"])


def _outlines(content: dict[str, Any], feature: dict[str, Any]) -> list[Any]:
    return _topology_rings(content, feature) if content["type"] == "Topology" else _rings(feature["geometry"])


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
