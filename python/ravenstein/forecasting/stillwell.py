"""Stillwell's (1983, section 4) four methods and their variants, each applied to every age group."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.forecasting.history import AGE_AXIS, PLACE_AXIS, History
from ravenstein.interaction import calibrate

# The paper's multipliers are ratios of single periods, which for a small count can be anything.
MULTIPLIER_LIMITS = (0.25, 4.0)


class Stillwell:
    """`attractiveness` [zone], such as employment, is for the singly constrained model; the default is in-moves."""

    def __init__(self, history: History, attractiveness: Floats | None = None) -> None:
        self.history = history
        self.last = history.flows[-1]
        self.outward, self.inward = history.totals(self.last)
        self.attractiveness = self.inward.sum(axis=AGE_AXIS) if attractiveness is None else attractiveness

    def forecasts(self, year: int, truth: Floats | None = None) -> Iterator[tuple[str, Floats]]:
        """Each method that the history allows, with its flows [corridor, age].

        Given `truth`, each uses the true level or totals in place of those that it would forecast,
        which leaves only the error of its distribution.
        """
        history = self.history
        pairs = self.history.corridors
        growth = history.population_growth(year)
        if truth is None:
            level, outward, inward = self._trended_totals(year)
            # Out-migration and admission rates on the new populations, where there are any.
            ends = (outward, inward) if growth is None else (self.outward * growth, self.inward * growth)
        else:
            ends = outward, inward = history.totals(truth)
            level = outward.sum(axis=PLACE_AXIS)
        if growth is not None:
            yield "rates", self.last * ratio(ends[0], self.outward)[pairs.first]
        yield "components", self.last * ratio(level, self.outward.sum(axis=PLACE_AXIS))
        yield "components_trended", self.last * ratio(outward, self.outward)[pairs.first]
        yield "destination_first", self.last * ratio(inward, self.inward)[pairs.second]
        yield "growth_factor", history.scaled_to(self.last, *ends)
        pooled = history.scaled_to(
            self.last.sum(axis=AGE_AXIS, keepdims=True), *(totals.sum(axis=AGE_AXIS, keepdims=True) for totals in ends)
        )
        yield (
            "all_ages_then_split",
            pooled * ratio(self.outward, self.outward.sum(axis=AGE_AXIS, keepdims=True))[pairs.first],
        )
        if history.distances is not None and self.last.any():
            doubly, singly = self._modelled
            yield "interaction", history.scaled_to(doubly, *ends)
            yield "singly_constrained", singly * ratio(ends[0], history.totals(singly)[0])[pairs.first]

    def _trended_totals(self, year: int) -> tuple[Floats, Floats, Floats]:
        """The level [age], and out- and in-totals [zone, age] that add to it, each carrying on its last change."""
        history = self.history
        out_before, in_before = history.totals(history.flows[-2]) if history.has_trend else (self.outward, self.inward)
        level = self._carried(self.outward.sum(axis=PLACE_AXIS), out_before.sum(axis=PLACE_AXIS), year)
        trended = self._carried(self.outward, out_before, year), self._carried(self.inward, in_before, year)
        outward, inward = (totals * ratio(level, totals.sum(axis=PLACE_AXIS)) for totals in trended)
        return level, outward, inward

    def _carried(self, later: Floats, earlier: Floats, year: int) -> Floats:
        return np.asarray(
            later * ratio(later, earlier, otherwise=1.0).clip(*MULTIPLIER_LIMITS) ** self.history.steps_to(year)
        )

    @cached_property
    def _modelled(self) -> tuple[Floats, Floats]:
        """Last period's flows as the doubly and the singly constrained model have them, with a beta for each origin."""
        pairs = self.history.corridors
        distances = self.history.distances
        assert distances is not None
        doubly = np.zeros_like(self.last)
        singly = np.zeros_like(self.last)
        for age in np.flatnonzero(self.last.any(axis=PLACE_AXIS)):
            matrix = np.zeros(pairs.shape)
            matrix[pairs.first, pairs.second] = self.last[:, age]
            doubly[:, age] = calibrate(matrix, distances, scope="origin").fitted[pairs.first, pairs.second]
            fit = calibrate(
                matrix, distances, "production", scope="origin", masses={"destination": self.attractiveness}
            )
            singly[:, age] = fit.fitted[pairs.first, pairs.second]
        return doubly, singly
