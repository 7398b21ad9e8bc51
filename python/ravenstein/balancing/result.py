"""What a fit returns."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing.space import Space
from ravenstein.balancing.table import Table


class BalancingError(ValueError):
    """The margins contradict each other, or a table was asked of a fit that did not converge."""


class Status(StrEnum):
    CONVERGED = "converged"
    INFEASIBLE = "infeasible"
    NOT_CONVERGED = "not_converged"


def describe(cell: Mapping[str, Hashable]) -> str:
    return ", ".join(f"{dim} {label}" for dim, label in cell.items()) or "the total"


@dataclass(frozen=True)
class MarginCell:
    """One cell of one margin, as asked for and as fitted."""

    margin: str
    cell: Mapping[str, Hashable]
    target: float
    fitted: float

    @property
    def error(self) -> float:
        return abs(self.fitted - self.target)

    def __str__(self) -> str:
        return f"{self.margin} asks for {self.target:.10g} at {describe(self.cell)}, and gets {self.fitted:.10g}"


@dataclass(frozen=True, eq=False)
class BalanceResult:
    """A fitted table, held as the product of `seeds` and one of `scalings` per margin."""

    status: Status
    iterations: int
    worst: MarginCell
    message: str
    space: Space
    seeds: tuple[Table, ...]
    scalings: tuple[Table, ...]
    rescaled: tuple[MarginCell, ...] = ()

    @property
    def converged(self) -> bool:
        return self.status is Status.CONVERGED

    @property
    def factors(self) -> tuple[Table, ...]:
        return self.seeds + self.scalings

    def margin(self, dims: str | Sequence[str]) -> Table:
        """The fitted table summed to `dims`, computed from the factors."""
        self.raise_for_status()
        names = (dims,) if isinstance(dims, str) else tuple(dims)
        if unknown := [dim for dim in names if dim not in self.space.sizes]:
            raise ValueError(f"The table has no dimension {unknown[0]!r}.")
        ordered = self.space.ordered(names)
        table = Table(ordered, np.require(self.space.margin(self.factors, ordered), requirements="W"))
        order = names if set(names) == set(ordered) else ordered
        labels = {dim: self.space.labels[dim] for dim in order if dim in self.space.labels}
        return Table(order, table.view(order), labels)

    def table(self) -> Table:
        """The full table. This is the only step that takes its memory."""
        return self.margin(self.space.dims)

    @property
    def values(self) -> Floats:
        return self.table().values

    def raise_for_status(self) -> None:
        if not self.converged:
            raise BalancingError(self.message)
