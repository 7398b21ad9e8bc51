"""Margins of a product of tables, without forming the product."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.table import Dims, Table, subscripts


def dims_of(tables: Sequence[Table]) -> Dims:
    return tuple(dict.fromkeys(dim for table in tables for dim in table.dims))


def multiply(tables: Sequence[Table], dims: Dims) -> Floats:
    """The product, as an array that broadcasts over `dims`."""
    if not tables:
        return np.ones((1,) * len(dims))
    smallest, *others = sorted(tables, key=lambda table: table.values.size)
    product = smallest.view(dims)
    for table in others:
        product = product * table.view(dims)
    return product


def contract(factors: Sequence[Table], keep: Dims, sizes: Mapping[str, int]) -> Floats:
    """Sum the product of `factors` over every dimension of `sizes` that is not in `keep`.

    Dimensions go one at a time, cheapest first, so for origin-destination, origin-age and
    destination-age factors each margin costs one matrix product.
    """
    tables = list(factors)
    present = dims_of(tables)
    repeats = math.prod(size for dim, size in sizes.items() if dim not in present and dim not in keep)
    while pending := [dim for dim in dims_of(tables) if dim not in keep]:
        dim = min(pending, key=lambda each: _work(tables, each, sizes))
        touched = [table for table in tables if dim in table.dims]
        tables = [table for table in tables if dim not in table.dims]
        tables.append(_sum_product(touched, (*keep, *dims_of(tables)), sizes))
    if repeats != 1:
        tables.append(Table((), repeats))
    return np.broadcast_to(multiply(tables, keep), [sizes[dim] for dim in keep])


def _work(tables: Sequence[Table], dim: str, sizes: Mapping[str, int]) -> int:
    return math.prod(sizes[each] for each in dims_of([table for table in tables if dim in table.dims]))


def _sum_product(tables: list[Table], needed: Dims, sizes: Mapping[str, int]) -> Table:
    while len(tables) > 2:
        pairs = [(a, b) for position, a in enumerate(tables) for b in tables[position + 1 :]]
        pair = min(pairs, key=lambda two: math.prod(sizes[dim] for dim in dims_of(two)))
        tables = [table for table in tables if table not in pair]
        tables.append(Table(dims_of(pair), multiply(pair, dims_of(pair))))
    if len(tables) == 1:
        return tables[0].summed_to(needed)
    left = tables[0].summed_to((*needed, *tables[1].dims))
    right = tables[1].summed_to((*needed, *left.dims))
    return _matrix_product(left, right, needed, sizes)


def _matrix_product(left: Table, right: Table, needed: Dims, sizes: Mapping[str, int]) -> Table:
    both = [dim for dim in left.dims if dim in right.dims]
    batch = tuple(dim for dim in both if dim in needed)
    inner = tuple(dim for dim in both if dim not in needed)
    rows = tuple(dim for dim in left.dims if dim not in both)
    columns = tuple(dim for dim in right.dims if dim not in both)
    dims = batch + rows + columns
    if not (rows and columns):
        # One table lies inside the other: einsum needs no transposed copy of the larger.
        return Table(dims, np.einsum(subscripts([left.dims, right.dims], dims), left.values, right.values))

    def stacked(table: Table, *groups: Dims) -> Floats:
        shape = [math.prod(sizes[dim] for dim in group) for group in groups]
        return np.ascontiguousarray(table.view(sum(groups, ()))).reshape(shape)

    product = stacked(left, batch, rows, inner) @ stacked(right, batch, inner, columns)
    return Table(dims, product.reshape([sizes[dim] for dim in dims]))
