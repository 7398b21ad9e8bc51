"""Margins of a product of tables, without forming the product."""

import functools
import math
from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.table import Dims, Table, subscripts

LARGE_CELLS = 200_000


def dims_of(tables: Sequence[Table]) -> Dims:
    return tuple(dict.fromkeys(dim for table in tables for dim in table.dims))


def multiply(tables: Sequence[Table], dims: Dims) -> Floats:
    """The product, as an array that broadcasts over `dims`."""
    if not tables:
        return np.ones((1,) * len(dims))
    views = sorted((table.view(dims) for table in tables), key=lambda view: view.size)
    if len(views) > 1 and math.prod(view.size for view in views) > LARGE_CELLS:
        shape = np.broadcast_shapes(*(view.shape for view in views))
        if math.prod(shape) > LARGE_CELLS:
            return _large_product(views, shape)
    return functools.reduce(np.multiply, views)


def _large_product(views: list[Floats], shape: tuple[int, ...]) -> Floats:
    """Small factors meet first, so that the full table is written once; and the longest axes run fastest."""
    order = np.argsort(shape, kind="stable")
    views = [view.transpose(order) for view in views]
    while len(views) > 1:
        pairs = combinations(range(len(views)), 2)
        first, second = min(pairs, key=lambda pair: math.prod(map(max, *(views[each].shape for each in pair))))
        both = [views.pop(second), views.pop(first)]
        left, right = (each if each.size > LARGE_CELLS * 10 else np.ascontiguousarray(each) for each in both)
        views.append(np.multiply(left, right, order="C"))
    return views[0].transpose(np.argsort(order))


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
    product, shape = np.asarray(multiply(tables, keep)), tuple(sizes[dim] for dim in keep)
    is_fresh = product.shape == shape and not any(np.may_share_memory(product, each.values) for each in factors)
    return product if is_fresh else np.broadcast_to(product, shape)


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
