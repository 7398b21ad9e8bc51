"""The cheapest order in which to sum a product of tables.

A fit takes the same few margins again and again, and for all but large tables choosing the order costs more
than the arithmetic. So a plan depends on dimensions alone, and is kept.
"""

import functools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from operator import itemgetter

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.products import broadcast_product
from ravenstein.balancing.table import Dims, subscripts


@dataclass(frozen=True, eq=False)
class Term:
    """A table to come: its dimensions, and how to get its values from those of the factors."""

    dims: Dims
    evaluate: Callable[[Sequence[Floats]], Floats]

    def view(self, dims: Dims) -> "Term":
        """As `Table.view`."""
        if dims == self.dims:
            return self
        order = [self.dims.index(dim) for dim in dims if dim in self.dims]
        index = tuple(slice(None) if dim in self.dims else None for dim in dims)
        return Term(dims, lambda factors: self.evaluate(factors).transpose(order)[index])

    def summed_to(self, dims: Dims) -> "Term":
        kept = tuple(dim for dim in self.dims if dim in dims)
        return self if kept == self.dims else _einsum([self], kept)


@functools.lru_cache(maxsize=1024)
def plan(factors: tuple[Dims, ...], keep: Dims, extents: tuple[tuple[str, int], ...]) -> tuple[tuple[Term, ...], int]:
    """Terms that broadcast over `keep`, and a count, whose product is the margin.

    Dimensions go one at a time, cheapest first, so for origin-destination, origin-age and
    destination-age factors each margin costs one matrix product.
    """
    sizes = dict(extents)
    terms = [Term(dims, itemgetter(position)) for position, dims in enumerate(factors)]
    repeats = math.prod(size for dim, size in extents if dim not in (*_dims(terms), *keep))
    while pending := [dim for dim in _dims(terms) if dim not in keep]:
        terms = _with_cheapest_summed(terms, pending, keep, sizes)
    return tuple(term.view(keep) for term in terms), repeats


def _with_cheapest_summed(terms: list[Term], pending: list[str], keep: Dims, sizes: Mapping[str, int]) -> list[Term]:
    """Sum over the pending dimension whose terms span the fewest cells. Those terms become one."""

    def terms_with(dim: str) -> list[Term]:
        return [term for term in terms if dim in term.dims]

    cheapest = min(pending, key=lambda dim: _cells(terms_with(dim), sizes))
    untouched = [term for term in terms if cheapest not in term.dims]
    return [*untouched, _sum_product(terms_with(cheapest), (*keep, *_dims(untouched)), sizes)]


def _dims(terms: Sequence[Term]) -> Dims:
    return tuple(dict.fromkeys(dim for term in terms for dim in term.dims))


def _cells(terms: Sequence[Term], sizes: Mapping[str, int]) -> int:
    return math.prod(sizes[dim] for dim in _dims(terms))


def _einsum(terms: Sequence[Term], dims: Dims) -> Term:
    formula = subscripts([term.dims for term in terms], dims)
    return Term(dims, lambda factors: np.asarray(np.einsum(formula, *(term.evaluate(factors) for term in terms))))


def _product(terms: Sequence[Term]) -> Term:
    dims = _dims(terms)
    views = [term.view(dims) for term in terms]
    return Term(dims, lambda factors: broadcast_product([view.evaluate(factors) for view in views], len(dims)))


def _sum_product(terms: list[Term], needed: Dims, sizes: Mapping[str, int]) -> Term:
    while len(terms) > 2:
        pair = min(combinations(terms, 2), key=lambda two: _cells(two, sizes))
        terms = [*(term for term in terms if term not in pair), _product(pair)]
    if len(terms) == 1:
        return terms[0].summed_to(needed)
    left = terms[0].summed_to((*needed, *terms[1].dims))
    right = terms[1].summed_to((*needed, *left.dims))
    return _matrix_product(left, right, needed, sizes)


def _matrix_product(left: Term, right: Term, needed: Dims, sizes: Mapping[str, int]) -> Term:
    both, rows = _split(left.dims, right.dims)
    _, columns = _split(right.dims, left.dims)
    batch, inner = _split(both, needed)
    dims = batch + rows + columns
    if not (rows and columns):
        # One table lies inside the other: einsum needs no transposed copy of the larger.
        return _einsum([left, right], dims)

    def stacked(term: Term, *groups: Dims) -> Callable[[Sequence[Floats]], Floats]:
        view = term.view(sum(groups, ()))
        shape = [math.prod(sizes[dim] for dim in group) for group in groups]
        return lambda factors: np.ascontiguousarray(view.evaluate(factors)).reshape(shape)

    first = stacked(left, batch, rows, inner)
    second = stacked(right, batch, inner, columns)
    shape = [sizes[dim] for dim in dims]
    return Term(dims, lambda factors: (first(factors) @ second(factors)).reshape(shape))


def _split(dims: Dims, among: Dims) -> tuple[Dims, Dims]:
    """Those of `dims` that are `among` the others, and those that are not."""
    return tuple(dim for dim in dims if dim in among), tuple(dim for dim in dims if dim not in among)
