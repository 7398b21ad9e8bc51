"""A sparse pair of dimensions, such as the corridors in use among all origins and destinations."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from typing import Any

import numpy as np
import scipy

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.balancing.contraction import dims_of, multiply
from ravenstein.balancing.table import Dims, Table, subscripts

# Above this share of possible pairs, dense matrix products beat sparse ones.
DENSE_SHARE = 0.1
CHUNK_CELLS = 100_000
SMALL_CELLS = 20_000


@dataclass(frozen=True, eq=False)
class Pairs:
    """Dimension `name` lists the pairs (first[k], second[k]) of positions along two `ends`.

    Every pair that is not listed is a structural zero and takes no memory.
    """

    name: str
    ends: tuple[str, str]
    first: Ints
    second: Ints
    shape: tuple[int, int]

    def __len__(self) -> int:
        return len(self.first)

    def positions(self, end: str) -> Ints:
        return self.first if end == self.ends[0] else self.second

    def total_by(self, end: str, values: Floats) -> Floats:
        """Sum the leading axis, which runs over pairs, to one end."""
        incidence = self._incidence[self.ends.index(end)]
        totals = incidence @ values.reshape(len(self), math.prod(values.shape[1:]))
        return np.asarray(totals).reshape(incidence.shape[0], *values.shape[1:])

    def find(self, first: Ints, second: Ints) -> Ints:
        """The position of each given pair, or -1 where it is not listed."""
        positions, is_listed = self._search(first, second)
        return np.where(is_listed, positions, -1)

    def reversed(self, values: Floats) -> Floats:
        """For each pair (i, j), the value at (j, i), or zero if that is not listed."""
        positions, is_listed = self._search(self.second, self.first)
        return np.where(is_listed, values[positions], 0.0)

    def linked_sets(self, is_used: Bools) -> list[Ints]:
        """The positions at either end, in sets that no used pair joins to each other."""
        first = self.first[is_used]
        second = self.second[is_used]
        lowest = np.arange(self.shape[0])
        while (lowest[first] != lowest[second]).any():
            # Each set joins the lowest that it touches, and then its members point to where that one does.
            np.minimum.at(lowest, np.maximum(lowest[first], lowest[second]), np.minimum(lowest[first], lowest[second]))
            while (lowest[lowest] != lowest).any():
                lowest = lowest[lowest]
        return [np.flatnonzero(lowest == label) for label in np.unique(lowest)]

    def matrix(self, values: Floats) -> Any:
        """One value per pair as a matrix over the two ends, dense or sparse as suits."""
        if self._is_dense:
            dense = np.zeros(self.shape[0] * self.shape[1])
            dense[self._flat] = values
            return dense.reshape(self.shape)
        return scipy.sparse.coo_array((values, (self.first, self.second)), shape=self.shape)

    def matrices(self, values: Floats) -> Callable[[Floats, bool], Floats]:
        """For values [pair, k]: a function to multiply vectors [end, k, ...] by each k's matrix or its transpose."""
        if not self._is_dense:
            pattern = self.matrix(np.ones(len(self))).tocsr()
            columns = (np.take(column, self._order) for column in values.T)
            matrices = [
                scipy.sparse.csr_array((column, pattern.indices, pattern.indptr), self.shape) for column in columns
            ]
            return partial(_sparse_products, matrices)
        stack = np.zeros((values.shape[1], *self.shape))
        stack.reshape(len(stack), -1)[:, self._flat] = values.T
        return partial(_dense_products, stack)

    def inner(self, left: Floats, right: Floats) -> Floats:
        """left[first] . right[second] for each pair."""
        if self._is_dense:
            return np.asarray((left @ right.T).ravel()[self._flat])
        return np.concatenate([np.einsum("pk,pk->p", near, far) for _, near, far in self._gathered(left, right)])

    def contract(self, factors: Sequence[Table], keep: Dims, sizes: Mapping[str, int]) -> Floats:
        """As `contraction.contract`. `keep` holds the pairs, one end or neither, and that comes first."""
        paired_dims = (self.name, *self.ends)
        other_dims = _without(tuple(sizes), paired_dims)
        if len(self) * _cell_count(other_dims, sizes) <= SMALL_CELLS:
            return self._by_every_cell(factors, keep, (self.name, *other_dims), sizes)
        kept = _without(keep, paired_dims)
        parts = self._three_parts(factors, kept)
        if self.name in keep:
            summed = self._summed_to_pairs(parts, kept, sizes)
        else:
            end = keep[0] if keep and keep[0] in self.ends else self.ends[0]
            summed = self._summed_to_end(end, parts, kept, sizes)
        result = summed.summed_to(keep).view(keep)
        # A dimension that no factor has counts once for each of its members.
        absent = _without(other_dims, (*kept, *dims_of(factors)))
        return result * _cell_count(absent, sizes) if absent else result

    def _summed_to_pairs(self, parts: list[Table], kept: Dims, sizes: Mapping[str, int]) -> Table:
        """The product of the three parts, over the pairs and `kept`."""
        on_pairs, *on_ends = parts
        beside_pairs = on_pairs.dims[1:]
        summed = _without(beside_pairs, kept)
        shared = _without(beside_pairs, summed)
        spread = _without(kept, shared)
        free = _without(dims_of(parts), (self.name, *self.ends, *beside_pairs, *kept))
        left, right = (_blocks(part, sizes, summed, shared, spread, free) for part in on_ends)
        values = self._by_pair(_blocks(on_pairs, sizes, summed, shared), left, right)
        return _unblocked(values, (self.name, *shared, *spread), sizes)

    def _summed_to_end(self, end: str, parts: list[Table], kept: Dims, sizes: Mapping[str, int]) -> Table:
        """The product of the three parts, summed over the other end alone."""
        on_pairs, *on_ends = parts
        beside_pairs = on_pairs.dims[1:]
        free = _without(dims_of(parts) + kept, (self.name, *self.ends, *beside_pairs))
        left, right = (_blocks(part, sizes, beside_pairs, free) for part in on_ends)
        values = self._by_end(end, _blocks(on_pairs, sizes, beside_pairs), left, right)
        return _unblocked(values, (end, *beside_pairs, *free), sizes)

    def _search(self, first: Ints, second: Ints) -> tuple[Ints, Bools]:
        """The position of the listed pair nearest to each given one, and whether it is that pair."""
        sought = first * self.shape[1] + second
        positions = self._order[np.searchsorted(self._flat, sought, sorter=self._order).clip(max=len(self) - 1)]
        return positions, self._flat[positions] == sought

    def _by_every_cell(self, factors: Sequence[Table], keep: Dims, dims: Dims, sizes: Mapping[str, int]) -> Floats:
        """For a small table, planning costs more than multiplying it out."""
        views = []
        for factor in factors:
            if factor.dims and factor.dims[0] in self.ends:
                end = factor.dims[0]
                views.append(factor.view((end, *dims[1:]))[self.positions(end)])
            else:
                views.append(factor.view(dims))
        # The pairs run fastest, since loops over sexes or groups are too short to be quick.
        product = np.ones([sizes[dim] for dim in dims], order="F")
        for view in views:
            np.multiply(product, view, out=product, order="F")
        if keep and keep[0] in self.ends:
            return self.total_by(keep[0], np.einsum(subscripts([dims], (self.name, *keep[1:])), product))
        return np.asarray(np.einsum(subscripts([dims], keep), product))

    def _three_parts(self, factors: Sequence[Table], kept: Dims) -> list[Table]:
        """The factors as one table on the pairs and one on each end, less dimensions private to one."""
        leads = (self.name, *self.ends)
        groups: dict[str, list[Table]] = {lead: [] for lead in leads}
        for factor in factors:
            groups[next((lead for lead in leads if lead in factor.dims), self.ends[0])].append(factor)
        parts = []
        for lead, length in zip(leads, (len(self), *self.shape), strict=True):
            group = groups[lead] if lead in dims_of(groups[lead]) else [*groups[lead], Table(lead, np.ones(length))]
            dims = (lead, *_without(dims_of(group), (lead,)))
            elsewhere = dims_of([factor for other in leads if other != lead for factor in groups[other]])
            parts.append(Table(dims, multiply(group, dims)).summed_to((lead, *kept, *elsewhere)))
        return parts

    def _by_pair(self, paired: Floats, left: Floats, right: Floats) -> Floats:
        """The sum over s and f of paired[pair, s, j] x left[first, s, j, k, f] x right[second, s, j, k, f]."""
        if left.shape[4] == 1 or len(self) * left[0].size < CHUNK_CELLS:
            result = np.empty((len(self), *left.shape[2:4]))
            for rows, near, far in self._gathered(left, right):
                result[rows] = np.einsum("psj,psjk->pjk", paired[rows], np.einsum("psjkf,psjkf->psjk", near, far))
            return result
        by_block = np.zeros((*left.shape[2:4], len(self)))
        for s, j, k in np.ndindex(left.shape[1:4]):
            by_block[j, k] += paired[:, s, j] * self.inner(left[:, s, j, k], right[:, s, j, k])
        return np.ascontiguousarray(np.moveaxis(by_block, 2, 0))

    def _gathered(self, left: Floats, right: Floats) -> Iterator[tuple[slice, Floats, Floats]]:
        """left[first] and right[second], for few enough pairs at a time to stay in the processor's cache."""
        left, right, step = np.ascontiguousarray(left), np.ascontiguousarray(right), CHUNK_CELLS // left[0].size + 1
        for start in range(0, len(self), step):
            rows = slice(start, start + step)
            yield rows, left.take(self.first[rows], axis=0), right.take(self.second[rows], axis=0)

    def _by_end(self, end: str, paired: Floats, left: Floats, right: Floats) -> Floats:
        is_first = end == self.ends[0]
        near, far = (left, right) if is_first else (right, left)
        if left.shape[2] == 1 or len(self) * left[0].size < CHUNK_CELLS:
            reached = paired[:, :, None] * far[self.second if is_first else self.first]
            return near * self.total_by(end, reached)
        matrices = (self.matrix(paired[:, block]) for block in range(left.shape[1]))
        reach = [(matrix if is_first else matrix.T) @ far[:, block] for block, matrix in enumerate(matrices)]
        return np.asarray(near * np.stack(reach, axis=1))

    @cached_property
    def _is_dense(self) -> bool:
        return len(self) >= DENSE_SHARE * self.shape[0] * self.shape[1]

    @cached_property
    def _flat(self) -> Ints:
        return self.first * self.shape[1] + self.second

    @cached_property
    def _order(self) -> Ints:
        return np.argsort(self._flat)

    @cached_property
    def _incidence(self) -> list[Any]:
        columns = np.arange(len(self))
        return [
            scipy.sparse.csr_array((np.ones(len(self)), (rows, columns)), shape=(size, len(self)))
            for rows, size in zip((self.first, self.second), self.shape, strict=True)
        ]


def _without(dims: Dims, dropped: Dims) -> Dims:
    """The rest of `dims`, each once and in order."""
    return tuple(dict.fromkeys(dim for dim in dims if dim not in dropped))


def _cell_count(dims: Dims, sizes: Mapping[str, int]) -> int:
    return math.prod(sizes[dim] for dim in dims)


def _blocks(table: Table, sizes: Mapping[str, int], *groups: Dims) -> Floats:
    """The table with its leading axis, and then one axis for each group of dimensions."""
    dims = (table.dims[0], *chain(*groups))
    full = np.broadcast_to(table.view(dims), [sizes[dim] for dim in dims])
    return full.reshape(len(full), *(_cell_count(group, sizes) for group in groups))


def _unblocked(values: Floats, dims: Dims, sizes: Mapping[str, int]) -> Table:
    return Table(dims, values.reshape([sizes[dim] for dim in dims]))


def _sparse_products(matrices: list[Any], vectors: Floats, is_turned: bool) -> Floats:
    return np.stack([(matrix.T if is_turned else matrix) @ vectors[:, k] for k, matrix in enumerate(matrices)], axis=1)


def _dense_products(stack: Floats, vectors: Floats, is_turned: bool) -> Floats:
    columns = np.ascontiguousarray(vectors.reshape(len(vectors), len(stack), -1).transpose(1, 0, 2))
    products = np.asarray((stack.transpose(0, 2, 1) if is_turned else stack) @ columns)
    return products.transpose(1, 0, 2).reshape(-1, *vectors.shape[1:])
