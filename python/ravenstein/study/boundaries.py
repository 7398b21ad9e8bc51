"""The zones' outlines, made light enough to keep in the warehouse and draw in a page."""

import json
from pathlib import Path

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.errors import InputError, listing
from ravenstein.readers.boundaries import Polygon, read_shapes
from ravenstein.readers.formats.files import read_bytes
from ravenstein.study.recodes import Geography

# Points are moved onto a grid with this many lines across the study, or fewer if they would still be too many.
GRID_LINES = 8000
MOST_POINTS = 150_000


def read_outlines(path: Path, geography: Geography) -> dict[str, str]:
    """A GeoJSON MultiPolygon for each zone that has one. An area that recodes split among zones outlines none."""
    shapes = read_shapes(path, read_bytes(path))
    own: dict[str, list[Polygon]] = {}
    parts: dict[str, list[Polygon]] = {}
    for shape in shapes:
        if zone := geography.zones.find(shape.code):
            own.setdefault(zone, []).extend(shape.polygons)
        elif zone := _zone_holding(shape.code, geography) or _zone_holding(shape.name, geography):
            parts.setdefault(zone, []).extend(shape.polygons)
    polygons = {zone: found for zone, found in (parts | own).items() if found}
    if not polygons:
        what = f"none of its areas ({listing([shape.code for shape in shapes], 3)}) outlines a zone"
        raise InputError.at(path, what, "Give the boundaries of the study's zones, or remove `boundaries`.")
    return {
        zone: json.dumps({"type": "MultiPolygon", "coordinates": rings}, separators=(",", ":"))
        for zone, rings in _simplified(polygons).items()
    }


def _zone_holding(label: str, geography: Geography) -> str | None:
    zone, *others = geography.shares(label)
    return zone if not others and zone in geography.zones.names else None


def _simplified(polygons: dict[str, list[Polygon]]) -> dict[str, list[list[list[list[float]]]]]:
    """Neighbours share their points, so on one grid they still meet."""
    points = np.concatenate([outer for own in polygons.values() for outer, *_ in own])
    step = float(f"{np.ptp(points, axis=0).max() / GRID_LINES or 1:.1g}")
    most = max(MOST_POINTS, 30 * len(polygons))
    for _ in range(8):
        snapped = {zone: _on_grid(own, step) for zone, own in polygons.items()}
        if sum(len(ring) for own in snapped.values() for polygon in own for ring in polygon) <= most:
            break
        step *= 2
    return {zone: [[ring.tolist() for ring in polygon] for polygon in own] for zone, own in snapped.items()}


def _on_grid(polygons: list[Polygon], step: float) -> list[Polygon]:
    """Islets and holes smaller than the grid vanish, but a zone never does."""
    snapped = [[_ring_on_grid(ring, step) for ring in polygon] for polygon in polygons]
    kept = [[ring for ring in polygon if len(ring) > 3] for polygon in snapped if len(polygon[0]) > 3]
    return kept or [max(polygons, key=lambda polygon: np.ptp(polygon[0], axis=0).max())[:1]]


def _ring_on_grid(ring: Floats, step: float) -> Floats:
    points = np.round(np.round(ring / step) * step, 8)
    return np.asarray(points[np.concatenate([[True], np.diff(points, axis=0).any(axis=1)])])
