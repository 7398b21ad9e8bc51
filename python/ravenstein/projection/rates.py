"""The rates of a cohort-component projection. Arrays are [zone, age, sex, group]."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Pairs
from ravenstein.grid import AGE, GROUP, WITHIN_ZONE, Grid


@dataclass(frozen=True, eq=False)
class MoveFactors:
    """rate(i, j) = out_rates(i) w(i, j) attraction(j) / the sum over k of w(i, k) attraction(k), in each cohort."""

    out_rates: Floats
    attraction: Floats


@dataclass(frozen=True, eq=False)
class Rates:
    """Annual rates, and annual counts of `immigrants` and `arrivals`, by cohort: by age at the end of a step.

    `moves` is by corridor. `departures` and `arrivals` are with external zones. `fertility` is by the
    mother's present age and the child's sex; mothers are the first sex. Axes of length 1 broadcast.

    With `factors`, `moves` is only a weight for each corridor, [corridor, 1, 1, group]. `mixing` [zone, mother's
    group, child's] divides births, and `group_change` [zone, age, sex, from, to] has the rates of changing group.
    """

    step_years: int
    corridors: Pairs
    moves: Floats
    mortality: Floats
    fertility: Floats
    emigration: Floats
    immigrants: Floats
    departures: Floats
    arrivals: Floats
    factors: MoveFactors | None = None
    mixing: Floats | None = None
    group_change: Floats | None = None

    @classmethod
    def of_separate_zones(cls, step_years: int, zone_count: int, **given: Any) -> "Rates":
        """With no corridors, as for one region and the world outside it. Any rates that are not `given` are zero."""
        none = np.zeros(0, dtype=np.int64)
        corridors = Pairs("corridor", ("origin", "destination"), none, none, (zone_count, zone_count))
        names = ("mortality", "fertility", "emigration", "immigrants", "departures", "arrivals")
        zeros: dict[str, Any] = dict.fromkeys(names, np.zeros((1, 1, 1, 1)))
        return cls(step_years, corridors, np.zeros((0, 1, 1, 1)), **(zeros | given))

    @cached_property
    def _operator(self) -> Callable[[Floats, bool], Floats]:
        return self.corridors.matrices(self.moves.reshape(len(self.moves), int(np.prod(self.moves.shape[1:]))))

    def carried(self, by_zone: Floats, forward: bool) -> Floats:
        """Forward, the moves into each zone from these person-years; backward, each origin's rate to these weights."""
        if self.factors is None:
            return self._by_corridor(by_zone, forward)
        if forward:
            return self.factors.attraction * self._by_weight(self._push * by_zone, forward)
        return self._push * self._by_weight(self.factors.attraction * by_zone, forward)

    def between_zones(self, person_years: Floats, pull: Floats | float = 1.0) -> Floats:
        """By corridor, the moves that these person-years make, with destinations' attraction multiplied by `pull`."""
        first = self.corridors.first
        second = self.corridors.second
        pull = np.broadcast_to(pull, person_years.shape)
        if self.factors is None:
            return np.asarray((self.moves * person_years[first] * pull[second]).sum(axis=WITHIN_ZONE))
        ends = (self._push * person_years, self.factors.attraction * pull)
        moves = np.zeros(len(first))
        for groups, weights in self._groups_and_weights(person_years.shape[GROUP]):
            moves += weights * self.corridors.inner(*(end[..., groups].reshape(len(end), -1) for end in ends))
        return moves

    def _groups_and_weights(self, group_count: int) -> list[tuple[slice, Floats]]:
        if self.moves.shape[GROUP] == 1:
            return [(slice(None), self.moves.ravel())]
        return [(slice(group, group + 1), self.moves[:, 0, 0, group]) for group in range(group_count)]

    @cached_property
    def _matrices(self) -> list[tuple[slice, Any]]:
        by_group = self._groups_and_weights(self.moves.shape[GROUP])
        return [(groups, self.corridors.matrix(weights)) for groups, weights in by_group]

    @cached_property
    def _push(self) -> Floats:
        assert self.factors is not None
        return ratio(self.factors.out_rates, self._by_weight(self.factors.attraction, forward=False))

    def _by_weight(self, by_zone: Floats, forward: bool) -> Floats:
        parts = []
        for groups, matrix in self._matrices:
            part = by_zone[..., groups]
            product = (matrix.T if forward else matrix) @ part.reshape(len(part), -1)
            parts.append(product.reshape(part.shape))
        return np.asarray(parts[0]) if len(parts) == 1 else np.concatenate(parts, axis=GROUP)

    def _by_corridor(self, by_zone: Floats, forward: bool) -> Floats:
        shape = np.broadcast_shapes(by_zone.shape, (self.corridors.shape[0], *self.moves.shape[1:]))
        if not len(self.corridors):
            return np.zeros(shape)
        # Groups that share one set of rates go through it together.
        vectors = np.broadcast_to(by_zone, shape).reshape(shape[0], -1, shape[3] // self.moves.shape[3])
        return self._operator(vectors, forward).reshape(shape)

    def without_moves(self, arrivals: Floats) -> "Rates":
        no_corridors = replace(self.corridors, first=self.corridors.first[:0], second=self.corridors.second[:0])
        no_moves = np.zeros((0, *arrivals.shape[1:GROUP], 1))
        return replace(self, corridors=no_corridors, moves=no_moves, arrivals=arrivals, factors=None)

    @cached_property
    def out_rates(self) -> Floats:
        return self.carried(np.ones((self.corridors.shape[0], 1, 1, 1)), forward=False)


def total_fertility(fertility: Floats, grid: Grid) -> Floats:
    """Children per woman, by zone. Without sexes the rates are per person, and with only women they are of girls."""
    children = {"all": 2.0, "female": 2.05}.get(" ".join(grid.sexes), 1.0)
    return np.asarray(children * grid.width * fertility.sum(axis=WITHIN_ZONE))


def life_expectancy(mortality: Floats, width: int) -> Floats:
    """At birth, by [zone, sex]: the people that a projection at these rates by cohort settles on, for a birth a year.

    >>> life_expectancy(np.full((1, 19, 1, 1), 0.0125), width=5).round(6)
    array([[80.]])
    """
    hazard = np.maximum(width * mortality[..., 0], 1e-12)
    surviving = np.exp(-hazard)
    # The first cohort is born evenly through the step, and the last gathers every later one.
    surviving[:, 0] = -np.expm1(-hazard[:, 0]) / hazard[:, 0]
    surviving[:, -1] /= -np.expm1(-hazard[:, -1])
    return np.asarray(width * surviving.cumprod(axis=AGE).sum(axis=AGE))
