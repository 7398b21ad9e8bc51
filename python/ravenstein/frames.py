"""Turn long data frames into arrays."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints

_MORE_THAN_ANY_AGE = 10_000
# Up to this many, a dict is quicker to make than an index.
_FEW_LABELS = 500


def age_groups(frame: pd.DataFrame) -> list[AgeGroup]:
    """The distinct groups of a frame with age_from and age_stop, youngest first."""
    starts, stops = (frame[name].to_numpy(dtype=float, na_value=np.nan) for name in ("age_from", "age_stop"))
    # As one number, since pandas takes ten times as long over pairs.
    bounds = pd.unique(starts * _MORE_THAN_ANY_AGE + stops)
    return sorted(AgeGroup(*divmod(int(both), _MORE_THAN_ANY_AGE)) for both in bounds[~np.isnan(bounds)])


def labelled_age_groups(frame: pd.DataFrame) -> list[AgeGroup]:
    """The distinct groups of a frame with age_group, youngest first."""
    return sorted(map(AgeGroup.from_label, frame["age_group"].unique()))


def positions(values: pd.Series, labels: Sequence[Any]) -> Ints:
    """Where each value stands among `labels`. As in pandas' `get_indexer`, it is -1 for any other value."""
    codes, distinct = pd.factorize(values, use_na_sentinel=False)
    if len(labels) <= _FEW_LABELS:
        place = {label: position for position, label in enumerate(labels)}
        return np.array([place.get(value, -1) for value in distinct.tolist()], dtype=np.int64)[codes]
    return np.asarray(pd.Index(labels).get_indexer(distinct)[codes], dtype=np.int64)


def pivot(frame: pd.DataFrame, value: str, **axes: Sequence[Any]) -> Floats:
    """Sum `value` into an array with one axis per keyword. Rows with other labels are left out."""
    return sums_on_axes(frame, [frame[value].to_numpy(dtype=float)], axes)[0]


def sums_on_axes(frame: pd.DataFrame, columns: Sequence[ArrayLike], axes: Mapping[str, Sequence[Any]]) -> list[Floats]:
    """As `pivot`, for several `columns` that each have a value for every row."""
    index = [positions(frame[name], labels) for name, labels in axes.items()]
    is_on_axes = np.all([along_axis >= 0 for along_axis in index], axis=0)
    shape = tuple(len(labels) for labels in axes.values())
    cells = np.ravel_multi_index([along_axis[is_on_axes] for along_axis in index], shape)
    sums = (np.bincount(cells, np.asarray(column)[is_on_axes], int(np.prod(shape))) for column in columns)
    return [totals.astype(float).reshape(shape) for totals in sums]
