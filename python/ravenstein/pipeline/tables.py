"""Read a model's refs, and build its results as Arrow tables whose columns are fixed even when they are empty."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.frames import pivot
from ravenstein.readers.labels import NOT_STATED

# What `dbt.ref` gives: a DuckDB relation.
Relation = Any

ArrowTable = Any
# Past accounts and projected components share these.
COHORT_COLUMNS = (
    "year:int interval_years:int zone_code:text age_group:text sex:text initial:float births:float deaths:float "
    "in_flow:float out_flow:float immigration:float emigration:float final:float"
)

# Text is dictionary-encoded, so a label costs four bytes a row however long it is.
_TEXT = pa.dictionary(pa.int32(), pa.string())
_TYPES = {"text": _TEXT, "int": pa.int32(), "float": pa.float64(), "bool": pa.bool_(), "floats": pa.list_(pa.float64())}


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


class Rows:
    """Gathers rows for columns declared as 'year:int zone_code:text flow:float'."""

    def __init__(self, columns: str) -> None:
        self.schema = pa.schema(
            [(name, _TYPES[kind]) for name, _, kind in (column.partition(":") for column in columns.split())]
        )
        self._blocks: list[ArrowTable] = []
        self._singles: list[Mapping[str, object]] = []

    def add(self, /, **values: Any) -> None:
        """Add one row, or a block of rows if any value is an array. A column that is not given is null."""
        if unknown := values.keys() - set(self.schema.names):
            raise KeyError(f"Undeclared columns: {sorted(unknown)}")
        length = next((len(value) for value in values.values() if _is_column(value)), None)
        if length is None:
            self._singles.append({name: _plain(value) for name, value in values.items()})
        else:
            columns = [_column(values.get(field.name), field.type, length) for field in self.schema]
            self._blocks.append(pa.table(columns, schema=self.schema))

    def add_frame(self, frame: pd.DataFrame, /, **constants: Any) -> "Rows":
        self.add(**{str(name): column for name, column in frame.items() if name in self.schema.names} | constants)
        return self

    def with_text_columns(self, names: Iterable[str]) -> "Rows":
        """Declare further columns, whose names may be any text, before any row is added."""
        self.schema = pa.schema([*self.schema, *((name, _TEXT) for name in names)])
        return self

    def table(self) -> ArrowTable:
        return pa.concat_tables([*self._blocks, pa.Table.from_pylist(self._singles, self.schema)])


def labelled(labels: Sequence[object], positions: Any) -> Any:
    """labels[positions] as a column."""
    values = pa.array(list(labels))
    indices = pa.array(np.asarray(positions, dtype=np.int32))
    return pa.DictionaryArray.from_arrays(indices, values) if values.type == pa.string() else values.take(indices)


def decoded(labels: pd.Series) -> Any:
    return labelled(list(labels.cat.categories), labels.cat.codes)


def age_bounds(labels: pd.Series) -> dict[str, Any]:
    groups = [None if label == NOT_STATED else AgeGroup.from_label(label) for label in labels.cat.categories]
    return {
        "age_from": labelled([group.start if group else None for group in groups], labels.cat.codes),
        "age_stop": labelled([group.stop if group else None for group in groups], labels.cat.codes),
        "is_age_not_stated": labels == NOT_STATED,
    }


def cell_labels(**axes: Iterable[object]) -> dict[str, Any]:
    """Columns that label every cell of an array with these axes, in the order of `ravel`."""
    labels = {name: list(members) for name, members in axes.items()}
    shape = [len(members) for members in labels.values()]
    positions = np.indices(shape, dtype=np.int32).reshape(len(shape), -1)
    return {name: labelled(members, positions[axis]) for axis, (name, members) in enumerate(labels.items())}


def _is_column(value: object) -> bool:
    return isinstance(value, list | pd.Series | pd.Index | pa.Array | pa.ChunkedArray) or (
        isinstance(value, np.ndarray) and value.ndim > 0
    )


def _plain(value: Any) -> object:
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    return None if isinstance(value, float) and np.isnan(value) else value


def _column(value: Any, kind: Any, length: int) -> Any:
    if not _is_column(value):
        return _repeated(_plain(value), kind, length)
    column = value if isinstance(value, pa.Array | pa.ChunkedArray) else pa.array(value, from_pandas=True)
    if column.null_count == length:
        return pa.nulls(length, kind)
    return column.cast(pa.string()).dictionary_encode() if kind == _TEXT and column.type != _TEXT else column.cast(kind)


def _repeated(value: object, kind: Any, length: int) -> Any:
    if value is None:
        return pa.nulls(length, kind)
    if kind == _TEXT:
        return labelled([str(value)], np.zeros(length, np.int32))
    return pa.repeat(pa.scalar(value, kind), length)


# Each result, by the name of the model that it is for.
Results = Mapping[str, Rows]


def hand_over(session: Any, fit: Any, results: Results) -> ArrowTable:
    """Store each result beside `fit`, which is `dbt.this`, where the macro `result_of` finds it.

    Gives the fit's own table: a row for each result.
    """
    contents = Rows("model:text row_count:float")
    with session.cursor() as cursor:
        for model, rows in results.items():
            table = rows.table()
            cursor.register("result", table)
            stored = f"{fit.database}.{fit.schema}.{fit.identifier}__{model}"
            cursor.execute(f"create or replace table {stored} as select * from result")
            contents.add(model=model, row_count=len(table))
    return contents.table()
