"""Read a model's refs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.frames import pivot

# What `dbt.ref` gives: a DuckDB relation.
Relation = Any


def frame_of(relation: Relation) -> pd.DataFrame:
    """For large tables: `df()` makes a Python object of every label, at three times the time and memory."""
    frame: pd.DataFrame = relation.to_arrow_table().to_pandas()
    return frame


def column(relation: Relation, name: str, order: str | None = None) -> list[Any]:
    return [row[0] for row in relation.order(order or name).project(name).fetchall()]


def only_row(relation: Relation) -> dict[str, Any]:
    (row,) = relation.fetchall()
    return dict(zip(relation.columns, row, strict=True))


def distance_matrix(distances: Relation, zones: Sequence[Any]) -> Floats:
    """NaN on the diagonal, and where a distance is unknown or zero."""
    km = pivot(frame_of(distances.filter("distance_km > 0")), "distance_km", origin_code=zones, destination_code=zones)
    return np.where(km > 0, km, np.nan)
