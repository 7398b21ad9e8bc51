"""A history of flows whose ages were first counted part of the way through."""

from dataclasses import dataclass, replace

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.forecasting.history import History


@dataclass(frozen=True, eq=False)
class AgedHistory:
    """`bands` are the history's ages. `aged_from` is the first year that had any evidence of them."""

    history: History
    bands: list[AgeGroup]
    aged_from: int

    def as_known_in(self, year: int) -> History:
        """Years before the first evidence of age take its shares; before that year, all ages go together."""
        history = self.history
        if self.aged_from <= history.years[0]:
            return history
        all_ages = history.flows.sum(axis=2, keepdims=True)
        if year < self.aged_from:
            people = None if history.populations is None else history.populations.sum(axis=2, keepdims=True)
            return replace(history, flows=all_ages, populations=people)
        has_ages = np.array(history.years) >= self.aged_from
        first = history.flows[has_ages][0].sum(axis=0)
        return replace(history, flows=np.where(has_ages[:, None, None], history.flows, all_ages * first / first.sum()))
