"""The rates of a multiregional life table, by corridor."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing import Pairs
from ravenstein.lifetables.multiregional import LifeTable, from_rates, from_transitions

# Mortality is never scaled below this, since the open age group must die some time.
LEAST_MORTALITY = 1e-6


@dataclass(frozen=True, eq=False)
class LifeTableRates:
    """Annual `deaths` [zone, age, sex] and `moves` [corridor, age, sex], in age groups `width` years wide.

    If they `are_transitions`, `moves` times `width` is the chance that a survivor of that age at the end has moved.
    """

    width: int
    corridors: Pairs
    deaths: Floats
    moves: Floats
    are_transitions: bool = False

    def table(
        self,
        sex: int,
        mortality: Floats | float = 1.0,
        migration: Floats | float = 1.0,
        form: Literal["linear", "exponential"] = "linear",
    ) -> LifeTable:
        """One sex's life table. `mortality` and `migration` are multipliers [zone, age]."""
        zone_count, age_count, _ = self.deaths.shape
        moves = np.zeros((age_count, zone_count, zone_count))
        moves[:, self.corridors.second, self.corridors.first] = self.moves[:, :, sex].T
        moves *= np.broadcast_to(migration, (zone_count, age_count)).T[:, None, :]
        deaths = (self.deaths[:, :, sex] * np.maximum(mortality, LEAST_MORTALITY)).T
        if self.are_transitions:
            return from_transitions(deaths, moves * self.width, self.width)
        return from_rates(deaths, moves, np.full(age_count, float(self.width)), form)
