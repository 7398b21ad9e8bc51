"""The dimensions that a set of tables share, and sums and broadcasts between those tables."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.contraction import contract, multiply
from ravenstein.balancing.pairs import Pairs
from ravenstein.balancing.table import Dims, Table


@dataclass(frozen=True, eq=False)
class Space:
    """Labelled dimensions in a fixed order, two of which may be joined as sparse `pairs`."""

    labels: Mapping[str, Sequence[Hashable]]
    pairs: Pairs | None = None

    @classmethod
    def spanning(cls, tables: Sequence[Table]) -> "Space":
        """Every dimension of `tables`, in order of first use, with the first labels given for it."""
        labels: dict[str, Sequence[Hashable]] = {}
        labelled: set[str] = set()
        for table in tables:
            for dim, size in zip(table.dims, table.values.shape, strict=True):
                labels.setdefault(dim, range(size))
                if dim in table.labels and dim not in labelled:
                    labels[dim] = list(table.labels[dim])
                    labelled.add(dim)
        return cls(labels)

    @cached_property
    def sizes(self) -> dict[str, int]:
        sizes = {dim: len(labels) for dim, labels in self.labels.items()}
        if self.pairs is None:
            return sizes
        return {self.pairs.name: len(self.pairs), **{end: sizes[end] for end in self.pairs.ends}, **sizes}

    @property
    def dims(self) -> Dims:
        """The axes of the full table."""
        return self.ordered(self.labels)

    def shape(self, dims: Dims) -> tuple[int, ...]:
        return tuple(self.sizes[dim] for dim in dims)

    def plain(self, dims: Iterable[str]) -> frozenset[str]:
        """The labelled dimensions that `dims` stand for: the pairs stand for both their ends."""
        names = frozenset(dims)
        if self.pairs is not None and self.pairs.name in names:
            return names - {self.pairs.name} | set(self.pairs.ends)
        return names

    def ordered(self, dims: Iterable[str]) -> Dims:
        """`dims` as the axes of a table in this space."""
        names = self.plain(dims)
        if self.pairs is not None and names >= set(self.pairs.ends):
            names = names - set(self.pairs.ends) | {self.pairs.name}
        return tuple(dim for dim in self.sizes if dim in names)

    def shared(self, first: Iterable[str], second: Iterable[str]) -> Dims:
        return self.ordered(self.plain(first) & self.plain(second))

    def within(self, dims: Dims) -> "Space":
        """The space of a table over `dims` alone."""
        names = self.plain(dims)
        has_pairs = self.pairs is not None and self.pairs.name in dims
        return Space(
            {dim: labels for dim, labels in self.labels.items() if dim in names}, self.pairs if has_pairs else None
        )

    def conform(self, table: Table) -> Table:
        """The table with its axes and labels in this space's order."""
        dims = tuple(dim for dim in self.sizes if dim in table.dims)
        values = Table(table.dims, self._in_label_order(table)).view(dims)
        if self.pairs is not None and dims[:2] == self.pairs.ends:
            dims = self.ordered(dims)
            values = values[self.pairs.first, self.pairs.second]
        return Table(dims, values, name=table.name)

    def _in_label_order(self, table: Table) -> Floats:
        values = table.values
        for axis, dim in enumerate(table.dims):
            if dim not in self.sizes or values.shape[axis] != self.sizes[dim]:
                raise ValueError(
                    f"'{table.name}' has {values.shape[axis]} values along {dim}, "
                    f"where {self.sizes.get(dim, 0)} are expected."
                )
            if dim in table.labels and list(table.labels[dim]) != list(self.labels[dim]):
                values = values.take(self._label_positions(table, dim), axis=axis)
        return values

    def _label_positions(self, table: Table, dim: str) -> list[int]:
        """Where the table has each of this space's labels."""
        position = {label: index for index, label in enumerate(table.labels[dim])}
        if missing := [label for label in self.labels[dim] if label not in position]:
            raise ValueError(f"'{table.name}' lacks {dim} {missing[0]!r}, which another table has.")
        return [position[label] for label in self.labels[dim]]

    def total(self, table: Table, dims: Dims) -> Table:
        """The table summed to `dims`. A sum over a free (NaN) cell is free."""
        if self.pairs is not None and self.pairs.name in table.dims and dims and dims[0] in self.pairs.ends:
            summed = table.summed_to((self.pairs.name, *dims))
            return Table(dims, self.pairs.total_by(dims[0], summed.values), name=table.name)
        return Table(dims, table.summed_to(dims).view(dims), name=table.name)

    def spread(self, table: Table, dims: Dims) -> Floats:
        """The table's values, ready to broadcast over the finer `dims`."""
        if self.pairs is not None and self.pairs.name in dims and table.dims and table.dims[0] in self.pairs.ends:
            by_pair = table.values[self.pairs.positions(table.dims[0])]
            table = Table((self.pairs.name, *table.dims[1:]), by_pair)
        return table.view(dims)

    def product(self, factors: Sequence[Table], dims: Dims) -> Floats:
        """The product of factors that all lie within `dims`."""
        spread = [Table(dims, self.spread(factor, dims)) for factor in factors]
        return np.broadcast_to(multiply(spread, dims), self.shape(dims))

    def margin(self, factors: Sequence[Table], dims: Dims) -> Floats:
        """The product of `factors` over the whole space, summed to `dims`."""
        if self.pairs is None:
            return contract(factors, dims, self.sizes)
        return self.pairs.contract(factors, dims, self.sizes)

    def cell(self, dims: Dims, flat_index: int) -> dict[str, Hashable]:
        """The labels of one cell of a table over `dims`."""
        cell: dict[str, Hashable] = {}
        for dim, position in zip(dims, np.unravel_index(flat_index, self.shape(dims)), strict=True):
            if self.pairs is not None and dim == self.pairs.name:
                for end in self.pairs.ends:
                    cell[end] = self.labels[end][int(self.pairs.positions(end)[position])]
            else:
                cell[dim] = self.labels[dim][int(position)]
        return cell
