"""Build Arrow tables with fixed column types, so that an empty result still has its columns."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

# A dbt ref: a DuckDB relation.
Relation = Any
Table = Any

# Text is dictionary-encoded, so a label costs four bytes a row however long it is.
_TEXT = pa.dictionary(pa.int32(), pa.string())
_TYPES = {"text": _TEXT, "int": pa.int32(), "float": pa.float64(), "bool": pa.bool_()}


class Rows:
    """Gathers rows for columns declared as 'year:int zone_code:text flow:float'."""

    def __init__(self, columns: str) -> None:
        self.schema = pa.schema(
            [(name, _TYPES[kind]) for name, _, kind in (each.partition(":") for each in columns.split())]
        )
        self._blocks: list[Table] = []
        self._singles: list[Mapping[str, object]] = []

    def add(self, **values: Any) -> None:
        """Add one row, or a block of rows if any value is an array. A column that is not given is null."""
        if unknown := values.keys() - set(self.schema.names):
            raise KeyError(f"Undeclared columns: {sorted(unknown)}")
        length = next((len(value) for value in values.values() if _is_column(value)), None)
        if length is None:
            self._singles.append({name: _plain(value) for name, value in values.items()})
        else:
            columns = [_column(values.get(field.name), field.type, length) for field in self.schema]
            self._blocks.append(pa.table(columns, schema=self.schema))

    def add_frame(self, frame: pd.DataFrame, **constants: Any) -> "Rows":
        self.add(**{str(name): column for name, column in frame.items() if name in self.schema.names} | constants)
        return self

    def table(self) -> Table:
        return pa.concat_tables([*self._blocks, pa.Table.from_pylist(self._singles, self.schema)])


def stacked(parts: Mapping[str, Rows]) -> Table:
    """Several results as one table, told apart by `part`, since a dbt model returns only one."""
    tables = [rows.table() for rows in parts.values()]
    named = [
        table.add_column(0, "part", _column(name, _TEXT, len(table))) for name, table in zip(parts, tables, strict=True)
    ]
    return pa.concat_tables(named, promote_options="default")


def labelled(labels: Sequence[object], positions: Any) -> Any:
    """labels[positions] as a column."""
    values, indices = pa.array(list(labels)), pa.array(np.asarray(positions, dtype=np.int32))
    return pa.DictionaryArray.from_arrays(indices, values) if values.type == pa.string() else values.take(indices)


def grid(**axes: Iterable[object]) -> dict[str, Any]:
    """Columns that label every cell of an array with these axes, in the order of `ravel`."""
    labels = {name: list(each) for name, each in axes.items()}
    shape = [len(each) for each in labels.values()]
    positions = np.indices(shape, dtype=np.int32).reshape(len(shape), -1)
    return {name: labelled(each, positions[axis]) for axis, (name, each) in enumerate(labels.items())}


def _is_column(value: object) -> bool:
    return isinstance(value, list | pd.Series | pd.Index | pa.Array | pa.ChunkedArray) or (
        isinstance(value, np.ndarray) and value.ndim > 0
    )


def _plain(value: Any) -> object:
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    return None if value != value else value


def _column(value: Any, kind: Any, length: int) -> Any:
    if not _is_column(value):
        if _plain(value) is None:
            return pa.nulls(length, kind)
        return (
            labelled([str(value)], np.zeros(length, np.int32))
            if kind == _TEXT
            else pa.repeat(pa.scalar(_plain(value), kind), length)
        )
    column = value if isinstance(value, pa.Array | pa.ChunkedArray) else pa.array(value, from_pandas=True)
    if column.null_count == length:
        return pa.nulls(length, kind)
    return column.cast(pa.string()).dictionary_encode() if kind == _TEXT and column.type != _TEXT else column.cast(kind)
