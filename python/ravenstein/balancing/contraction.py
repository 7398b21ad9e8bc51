"""Margins of a product of tables, without forming the product."""

from collections.abc import Mapping, Sequence

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.plans import plan
from ravenstein.balancing.products import broadcast_product
from ravenstein.balancing.table import Dims, Table


def dims_of(tables: Sequence[Table]) -> Dims:
    return tuple(dict.fromkeys(dim for table in tables for dim in table.dims))


def multiply(tables: Sequence[Table], dims: Dims) -> Floats:
    """The product, as an array that broadcasts over `dims`."""
    return broadcast_product([table.view(dims) for table in tables], len(dims))


def contract(factors: Sequence[Table], keep: Dims, sizes: Mapping[str, int]) -> Floats:
    """Sum the product of `factors` over every dimension of `sizes` that is not in `keep`."""
    arrays = [factor.values for factor in factors]
    terms, repeats = plan(tuple(factor.dims for factor in factors), keep, tuple(sizes.items()))
    views = [term.evaluate(arrays) for term in terms]
    if repeats != 1:
        views.append(np.full((1,) * len(keep), float(repeats)))
    product = np.asarray(broadcast_product(views, len(keep)))
    shape = tuple(sizes[dim] for dim in keep)
    is_fresh = product.shape == shape and not any(np.may_share_memory(product, array) for array in arrays)
    return product if is_fresh else np.broadcast_to(product, shape)
