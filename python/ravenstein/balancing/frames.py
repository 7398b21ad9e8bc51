"""Balancing for long pandas frames."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ravenstein.balancing.table import Table


def from_frames(frames: Sequence[pd.DataFrame], value: str = "count") -> list[Table]:
    """Long frames as tables with common labels. Every column but `value` is a dimension; an absent cell is zero.

    >>> rows = pd.DataFrame({"origin": ["a", "b"], "count": [3, 1]})
    >>> from_frames([rows])[0].labels
    {'origin': ['a', 'b']}
    """
    labels = _common_labels(frames, value)
    return [_as_table(frame, value, labels) for frame in frames]


def _common_labels(frames: Sequence[pd.DataFrame], value: str) -> dict[str, list[object]]:
    """Each dimension's labels, in order of first use."""
    labels: dict[str, list[object]] = {}
    for frame in frames:
        if value not in frame:
            raise ValueError(f"A frame with the columns {list(frame)} has no column {value!r}.")
        for dim in frame.columns.drop(value):
            if frame[dim].isna().any():
                raise ValueError(f"The column {dim!r} has a missing label.")
            labels[dim] = list(dict.fromkeys([*labels.get(dim, []), *frame[dim].unique()]))
    return labels


def _as_table(frame: pd.DataFrame, value: str, labels: dict[str, list[object]]) -> Table:
    dims = list(frame.columns.drop(value))
    # A frame with no dimensions is a grand total, so every row after its first is a repeat.
    is_repeated = frame.duplicated(dims).to_numpy() if dims else np.arange(len(frame)) > 0
    if is_repeated.any():
        raise ValueError(f"The cell {frame[dims][is_repeated].iloc[0].to_dict()} is given twice.")
    cells = tuple(pd.Index(labels[dim]).get_indexer(pd.Index(frame[dim])) for dim in dims)
    values = np.zeros([len(labels[dim]) for dim in dims])
    values[cells] = frame[value] if dims else frame[value].sum()
    return Table(dims, values, {dim: labels[dim] for dim in dims})


def to_frame(table: Table, value: str = "count") -> pd.DataFrame:
    axes = [list(table.labels.get(dim, range(size))) for dim, size in zip(table.dims, table.values.shape, strict=True)]
    return pd.DataFrame(
        {value: table.values.ravel()}, index=pd.MultiIndex.from_product(axes, names=table.dims)
    ).reset_index()
