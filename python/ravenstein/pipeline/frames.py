"""Turn the warehouse's long tables into arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.pipeline.rows import Relation
from ravenstein.study import Study


def study_of(settings: Relation) -> Study:
    return Study.model_validate_json(settings.project("study_json").fetchall()[0][0])


def frame_of(relation: Relation) -> pd.DataFrame:
    """For large tables: `df()` makes a Python object of every label, at three times the time and memory."""
    frame: pd.DataFrame = relation.to_arrow_table().to_pandas()
    return frame


def column(relation: Relation, name: str, order: str | None = None) -> list[Any]:
    return [row[0] for row in relation.order(order or name).project(name).fetchall()]


def age_groups(frame: pd.DataFrame) -> list[AgeGroup]:
    """The distinct groups of a frame with age_from and age_stop, youngest first."""
    bounds = frame[["age_from", "age_stop"]].dropna().drop_duplicates().to_numpy(dtype=int)
    return sorted(AgeGroup(start, stop) for start, stop in bounds.tolist())


def positions(values: pd.Series, labels: Sequence[Any]) -> Ints:
    """Where each value stands among `labels`; -1 if it is not one."""
    codes, distinct = pd.factorize(values, use_na_sentinel=False)
    return np.asarray(pd.Index(labels).get_indexer(distinct)[codes], dtype=np.int64)


def pivot(frame: pd.DataFrame, value: str, **axes: Sequence[Any]) -> Floats:
    """Sum `value` into an array with one axis per keyword. Rows with other labels are left out."""
    index = [positions(frame[name], labels) for name, labels in axes.items()]
    kept = np.all([each >= 0 for each in index], axis=0)
    shape = tuple(len(labels) for labels in axes.values())
    flat = np.ravel_multi_index([each[kept] for each in index], shape)
    return np.bincount(flat, frame[value].to_numpy(dtype=float)[kept], int(np.prod(shape))).astype(float).reshape(shape)


def distance_matrix(distances: Relation, zones: Sequence[Any]) -> Floats:
    """NaN on the diagonal, and where a distance is unknown or zero."""
    km = pivot(frame_of(distances.filter("distance_km > 0")), "distance_km", origin_code=zones, destination_code=zones)
    return np.where(km > 0, km, np.nan)
