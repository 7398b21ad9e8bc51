"""Where on the age axis each observed rate is compared with the curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats

# An open group counts as this many years, thinning linearly.
OPEN_YEARS = 10


@dataclass(frozen=True, eq=False)
class AgeDesign:
    """Rate g is the curve at `nodes`, averaged with the weights `averaging[:, g]`; without those, at node g."""

    nodes: Floats
    averaging: Floats | None
    middles: Floats
    widths: Floats

    @classmethod
    def at(cls, ages: ArrayLike) -> "AgeDesign":
        """Rates at exact ages."""
        nodes = np.asarray(ages, dtype=float)
        if nodes.ndim != 1 or len(nodes) < 2 or not (np.diff(nodes) > 0).all():
            raise ValueError("Give two or more ages, in rising order.")
        return cls(nodes, None, nodes, np.gradient(nodes))

    @classmethod
    def of_groups(cls, groups: Sequence[AgeGroup | str]) -> "AgeDesign":
        """Rates for groups such as '7', '20-24' and '90+': the curve's mean over the middles of their years."""
        parsed = [AgeGroup.from_label(group) if isinstance(group, str) else group for group in groups]
        if parsed != sorted(set(parsed)):
            raise ValueError("Give the age groups youngest first, each once.")
        years = [_year_middles(group) for group in parsed]
        nodes = np.concatenate(years)
        averaging = np.zeros((len(nodes), len(parsed)))
        for column, (group, middles) in enumerate(zip(parsed, years, strict=True)):
            weights = middles[-1] + 0.5 - middles if group.is_open else np.ones(len(middles))
            averaging[np.searchsorted(nodes, middles), column] = weights / weights.sum()
        widths = np.array([_width(group) for group in parsed], dtype=float)
        return cls(nodes, None if len(nodes) == len(parsed) else averaging, nodes @ averaging, widths)

    def __len__(self) -> int:
        return len(self.middles)

    def average(self, at_nodes: Floats) -> Floats:
        if self.averaging is None:
            return at_nodes
        by_row = at_nodes.reshape(-1, len(self.nodes))
        singles = self._single_years
        averaged = np.empty((len(by_row), len(self)))
        averaged[:, :singles] = by_row[:, :singles]
        averaged[:, singles:] = by_row[:, singles:] @ self.averaging[singles:, singles:]
        return averaged.reshape(*at_nodes.shape[:-1], len(self))

    @cached_property
    def _single_years(self) -> int:
        """How many of the first groups have one node each, and so need no averaging."""
        assert self.averaging is not None
        return int(np.cumprod(np.diag(self.averaging) == 1).sum())


def _year_middles(group: AgeGroup) -> Floats:
    stop = group.start + OPEN_YEARS if group.is_open else group.stop
    return np.asarray(np.arange(group.start, stop) + 0.5)


def _width(group: AgeGroup) -> float:
    return OPEN_YEARS / 2 if group.is_open else group.stop - group.start


def exposure_shares(groups: Sequence[AgeGroup], interval: float) -> Floats:
    """With age measured at the end of the period, those born in it were at risk for half of it."""
    return np.array([1 - 0.5 * max(0, min(interval, stop) - start) / (stop - start) for start, stop in groups])
