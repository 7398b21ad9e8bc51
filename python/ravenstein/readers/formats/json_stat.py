"""JSON-stat. Version 2 is a dataset or a collection of them, and version 1 a bundle of datasets by name."""

import json
from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, NonNegativeInt, StrictFloat, ValidationError

from ravenstein.arrays import Floats
from ravenstein.errors import InputError, listing
from ravenstein.readers.formats.cubes import Cube, Dimension, cell_count, cube_sheet
from ravenstein.readers.formats.sheet import Sheet

_ROLES = {"time": "year", "geo": "zone", "metric": "measure"}
_AGAIN = "Download it again."
Value = StrictFloat | str | None


class _Part(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True, allow_inf_nan=False)


class _Unit(_Part):
    label: str | None = None
    base: str | None = None
    symbol: str | None = None
    multiplier: Annotated[int, Field(ge=-12, le=12)] | None = None


class _Category(_Part):
    index: list[str] | dict[str, NonNegativeInt] | None = None
    label: dict[str, str | None] = Field(default_factory=dict)
    unit: dict[str, _Unit] | None = None


class _Dimension(_Part):
    label: str | None = None
    category: _Category
    extension: Any = None

    def reference_day(self, member: str) -> str:
        """PxWeb gives one for each thing measured."""
        days = self.extension.get("refperiod") if isinstance(self.extension, dict) else None
        return str(days.get(member) or "") if isinstance(days, dict) else ""


class _Dataset(_Part):
    label: str | None = None
    source: str | None = None
    id: list[str]
    size: list[int]
    role: dict[str, list[str] | None] | None = None
    dimension: dict[str, _Dimension]
    value: list[Value] | dict[NonNegativeInt, Value]
    status: str | list[str | None] | dict[NonNegativeInt, str | None] | None = None


def json_stat_sheets(where: str, name: str, text: str, wanted: str | None) -> Iterator[Sheet]:
    """A sheet for each dataset, or only for the one called `wanted`."""
    try:
        datasets = _datasets(json.loads(text))
    except (ValueError, RecursionError) as error:
        raise InputError.at(where, f"the JSON is damaged or cut short ({error})", _AGAIN) from None
    if not datasets:
        raise InputError.at(where, "it is JSON, but holds no JSON-stat dataset", "Export it as JSON-stat or CSV.")
    if len(datasets) > 1 and wanted is not None and wanted not in datasets:
        raise InputError.at(where, f"it has no dataset '{wanted}'", f"Its datasets are: {listing(list(datasets))}.")
    for key, dataset in datasets.items():
        if len(datasets) == 1:
            yield cube_sheet(where, name, _cube(where, dataset))
        elif wanted in (None, key):
            yield cube_sheet(f"{where}, dataset '{key}'", key, _cube(where, dataset))


def _datasets(document: Any) -> dict[str, dict[str, Any]]:
    if not isinstance(document, dict):
        return {}
    if _is_dataset(document):
        return {"": document}
    link = document.get("link")
    if isinstance(link, dict) and isinstance(link.get("item"), list):
        document = {str(number): item for number, item in enumerate(link["item"], start=1)}
    return {key: dataset for key, dataset in document.items() if _is_dataset(dataset)}


def _is_dataset(part: Any) -> bool:
    return isinstance(part, dict) and isinstance(part.get("dimension"), dict)


def _cube(where: str, written: dict[str, Any]) -> Cube:
    dataset = _validated(where, written if "id" in written else _as_version_2(written))
    size = cell_count(where, dataset.size)
    if len(dataset.id) != len(dataset.size) or not dataset.dimension.keys() >= set(dataset.id):
        raise InputError.at(where, "its `id`, `size` and `dimension` do not list the same dimensions", _AGAIN)
    roles = {code: _ROLES.get(role) for role, codes in (dataset.role or {}).items() for code in codes or []}
    dimensions = [
        _dimension(where, code, dataset.dimension[code], categories, roles.get(code))
        for code, categories in zip(dataset.id, dataset.size, strict=True)
    ]
    titles = [dataset.label or "", f"Source: {dataset.source}" if dataset.source else ""]
    values = _values(where, dataset.value, size)
    # PxWeb writes a zero as a null with this status.
    statuses = dict(enumerate(dataset.status)) if isinstance(dataset.status, list) else dataset.status
    if isinstance(statuses, dict):
        zeros = [cell for cell, status in statuses.items() if status == "-" and cell < size]
        values[zeros] = np.nan_to_num(values[zeros])
    return Cube(dimensions, values, titles)


def _as_version_2(dataset: dict[str, Any]) -> dict[str, Any]:
    """Version 1 keeps these among the dimensions."""
    dimensions = dict(dataset["dimension"])
    lifted = {key: dimensions.pop(key) for key in ("id", "size", "role") if key in dimensions}
    return dataset | lifted | {"dimension": dimensions}


def _validated(where: str, written: dict[str, Any]) -> _Dataset:
    try:
        return _Dataset.model_validate(written)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"][:4]))
        raise InputError.at(where, f"it is not valid JSON-stat at `{place}` ({fault['msg']})", _AGAIN) from None


def _dimension(where: str, code: str, dimension: _Dimension, size: int, role: str | None) -> Dimension:
    category = dimension.category
    codes = _in_order(category)
    if len(set(codes)) != size or len(codes) != size:
        raise InputError.at(where, f"the index of '{code}' does not list its {size:,} categories once each", _AGAIN)
    units = [(category.unit or {}).get(member, _Unit()) for member in codes]
    return Dimension(
        code,
        dimension.label or code,
        codes,
        labels=[category.label.get(member) or member for member in codes],
        role="measure" if category.unit else role,
        units=[unit.label or unit.base or unit.symbol or "" for unit in units],
        powers=["" if unit.multiplier is None else str(unit.multiplier) for unit in units],
        days=list(map(dimension.reference_day, codes)),
    )


def _in_order(category: _Category) -> list[str]:
    """Nothing, if the order is not known."""
    index = category.index
    if index is None:
        return list(category.label) if len(category.label) == 1 else []
    if isinstance(index, list):
        return index
    return sorted(index, key=index.__getitem__) if sorted(index.values()) == list(range(len(index))) else []


def _values(where: str, written: list[Value] | dict[int, Value], size: int) -> Floats:
    """A list has null for a missing cell, and a map leaves it out."""
    if isinstance(written, list):
        if len(written) != size:
            raise InputError.at(where, f"its dimensions have {size:,} cells, but `value` has {len(written):,}", _AGAIN)
        return np.array([_number(where, value) for value in written], dtype=float)
    if max(written, default=0) >= size:
        raise InputError.at(where, f"`value` has a cell past the {size:,} of its dimensions", _AGAIN)
    values = np.full(size, np.nan)
    values[list(written)] = [_number(where, value) for value in written.values()]
    return values


def _number(where: str, value: Value) -> float:
    if not isinstance(value, str):
        return np.nan if value is None else value
    try:
        return float(value) if value.strip(".:") else np.nan
    except ValueError:
        raise InputError.at(where, f"'{value[:40]}' in `value` is not a number", _AGAIN) from None
