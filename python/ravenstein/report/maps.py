"""Zones as a page draws them: outlines and centres on one flat grid, with north up."""

import json
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection

from ravenstein.arrays import Floats
from ravenstein.warehouse.contents import has_table

# The longer side of the study, in the units of the drawing.
SIDE = 8000


def map_of(connection: DuckDBPyConnection) -> dict[str, Any] | None:
    """`centres` by zone and, where the study has boundaries, SVG `outlines`. None if it places no zone."""
    outlines = []
    if has_table(connection, "dim_zone_boundary"):
        outlines = connection.execute("select zone_code, geojson from dim_zone_boundary order by all").fetchall()
    return _map(
        outlines, connection.execute("select zone_code, lon, lat from dim_zone where lon is not null").fetchall()
    )


def small_area_map(connection: DuckDBPyConnection, zone: str) -> dict[str, Any] | None:
    """Likewise, of one zone's small areas."""
    query = "select area_code, geojson, lon, lat from dim_small_area where zone_code = ? order by all"
    rows = connection.execute(query, [zone]).fetchall()
    outlines = [(code, outline) for code, outline, _, _ in rows if outline]
    return _map(outlines, [(code, lon, lat) for code, _, lon, lat in rows if lon is not None and lat is not None])


def _map(outlines: list[tuple[Any, ...]], located: list[tuple[Any, ...]]) -> dict[str, Any] | None:
    rings = {
        code: [np.array(ring) for polygon in json.loads(outline)["coordinates"] for ring in polygon]
        for code, outline in outlines
    }
    centres = {code: np.array([lon, lat]) for code, lon, lat in located}
    is_in_degrees = all((np.abs(ring) <= (360, 90)).all() for own in rings.values() for ring in own)
    # Longitudes have no place on a national grid.
    centres = (centres if is_in_degrees else {}) | {code: _middle(own) for code, own in rings.items()}
    if not centres:
        return None
    points = np.vstack([*centres.values(), *(ring for own in rings.values() for ring in own)])
    stretch = np.array([np.cos(np.radians(points[:, 1].mean())) if is_in_degrees else 1, -1])
    corner = (points * stretch).min(axis=0)
    scale = SIDE / (np.ptp(points * stretch, axis=0).max() or 1)

    def placed(coordinates: Floats) -> Any:
        return np.round((coordinates * stretch - corner) * scale).astype(int)

    return {
        "centres": {code: placed(centre).tolist() for code, centre in centres.items()},
        "outlines": {code: "".join(_path(placed(ring)) for ring in own) for code, own in rings.items()},
        "boxes": {code: _box(placed(np.vstack(own))) for code, own in rings.items()},
    }


def _middle(rings: list[Floats]) -> Floats:
    largest = max(rings, key=lambda ring: np.ptp(ring, axis=0).prod())
    return np.asarray((largest.min(axis=0) + largest.max(axis=0)) / 2)


def _path(points: Any) -> str:
    steps = " ".join(map(str, np.diff(points, axis=0).ravel().tolist())).replace(" -", "-")
    return f"M{points[0, 0]} {points[0, 1]}l{steps or '0 0'}z"


def _box(points: Any) -> list[int]:
    return [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()]
