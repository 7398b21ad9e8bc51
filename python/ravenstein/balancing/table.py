"""An array whose axes have names."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_letters

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ravenstein.arrays import Floats
from ravenstein.labelling import in_order, labels_of

Dims = tuple[str, ...]


@dataclass(frozen=True, init=False, eq=False)
class Table:
    """Values over named dimensions, optionally with a label for each position.

    A pandas Series or DataFrame brings its own labels. In a margin, NaN marks a cell that is left free.
    """

    dims: Dims
    values: Floats
    labels: Mapping[str, Sequence[Hashable]]
    name: str

    def __init__(
        self,
        dims: str | Sequence[str],
        values: ArrayLike,
        labels: Mapping[str, Sequence[Hashable]] | None = None,
        name: str = "",
    ) -> None:
        names = (dims,) if isinstance(dims, str) else tuple(dims)
        array = np.asarray(values, dtype=float)
        if array.ndim != len(names) or len(set(names)) != len(names):
            raise ValueError(f"An array of {array.ndim} axes needs as many distinct names, not {names}.")
        labels = dict(labels or {})
        if isinstance(values, pd.Series | pd.DataFrame):
            array = _with_pandas_labels(names, values, labels)
        object.__setattr__(self, "dims", names)
        object.__setattr__(self, "values", array)
        object.__setattr__(self, "labels", labels)
        object.__setattr__(self, "name", name or " x ".join(names) or "total")

    def with_values(self, values: ArrayLike) -> "Table":
        return Table(self.dims, values, self.labels, self.name)

    def view(self, dims: Dims) -> Floats:
        """The values with their axes in the order of `dims`, ready to broadcast."""
        if dims == self.dims:
            return self.values
        ordered = self.values.transpose([self.dims.index(dim) for dim in dims if dim in self.dims])
        return ordered[tuple(slice(None) if dim in self.dims else None for dim in dims)]

    def summed_to(self, dims: Dims) -> "Table":
        """The sum over every dimension that is not in `dims`."""
        kept = tuple(dim for dim in self.dims if dim in dims)
        if kept == self.dims:
            return self
        # einsum sums short trailing axes several times faster than ndarray.sum.
        return Table(kept, np.einsum(subscripts([self.dims], kept), self.values))


def _with_pandas_labels(
    dims: Dims, values: "pd.Series | pd.DataFrame", labels: dict[str, Sequence[Hashable]]
) -> Floats:
    """Add the object's own to `labels`. Any that are there already set its order, or if they are others, rename it."""
    orders = []
    for axis, dim in enumerate(dims):
        own = labels_of(values, axis)
        if own is not None and len(set(own)) < len(own):
            raise ValueError(f"A label of {dim} is repeated.")
        if own is not None:
            labels.setdefault(dim, own)
        orders.append(labels[dim] if own is not None and not set(own).isdisjoint(labels[dim]) else None)
    return in_order(values, "values", *orders)


def subscripts(operands: Sequence[Dims], result: Dims) -> str:
    """The einsum formula for tables over these dimensions."""
    letters = dict(zip(dict.fromkeys(dim for dims in operands for dim in dims), ascii_letters, strict=False))
    words = ["".join(letters[dim] for dim in dims) for dims in (*operands, result)]
    return f"{','.join(words[:-1])}->{words[-1]}"
