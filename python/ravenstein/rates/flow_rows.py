"""Which flows are kept apart when rates are made, and where each starts and ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats, Ints, total_by
from ravenstein.balancing import Pairs, Space, Table
from ravenstein.estimation.evidence import CORRIDOR, DESTINATION, ORIGIN
from ravenstein.frames import positions
from ravenstein.grid import ZONE


class Sum(NamedTuple):
    """Some `rows` of the estimate's margin `by` one dimension, counting only the cells `among` these masks."""

    by: str
    rows: Ints
    among: tuple[Table, ...] = ()


@dataclass(frozen=True, eq=False)
class Migration:
    """By zone, the flows to and from other zones, and to and from outside. `moves` is by corridor, if rows are."""

    moved_out: Floats
    moved_in: Floats
    departures: Floats
    arrivals: Floats
    moves: Floats | None


class FlowRows:
    """A row runs between two places: the zones, then `outside` for all external zones, then `pool`.

    A small system has a row for each corridor. A large one `is_pooled`: each zone has one row of all its moves to
    the others, which ends in the pool, and one of all its moves from them. `sums` make the rows from an estimate.
    """

    def __init__(self, space: Space | None, zones: list[str], is_pooled: bool) -> None:
        self.outside, self.pool, self.place_count = len(zones), len(zones) + 1, len(zones) + 2
        self.is_pooled = is_pooled and space is not None
        self.zone_positions = positions(pd.Series(zones), space.labels[ORIGIN] if space else zones)
        places = np.full(space.sizes[ORIGIN] if space else len(zones), self.outside)
        places[self.zone_positions] = np.arange(len(zones))
        first, second = (places[space.pairs.first], places[space.pairs.second]) if space and space.pairs else _NONE
        is_between_zones = (first != self.outside) & (second != self.outside)
        self.corridor_positions = np.flatnonzero(is_between_zones)
        self.corridors = Pairs(
            CORRIDOR, (ORIGIN, DESTINATION), first[is_between_zones], second[is_between_zones], (len(zones), len(zones))
        )
        if self.is_pooled:
            self.sums, self.origins, self.destinations = self._through_pool(places)
        else:
            kept = np.flatnonzero((first != self.outside) | (second != self.outside))
            self.sums, self.origins, self.destinations = [Sum(CORRIDOR, kept)], first[kept], second[kept]
        self.is_inside = (self.origins != self.outside) & (self.destinations != self.outside)

    def _through_pool(self, places: Ints) -> tuple[Sequence[Sum], Ints, Ints]:
        zones, is_zone = np.arange(self.outside), places != self.outside
        sums, origins, destinations = [], [], []
        for far_end, is_there in ((self.pool, is_zone), (self.outside, ~is_zone)):
            if is_there.any():
                sums.append(Sum(ORIGIN, self.zone_positions, (Table(DESTINATION, is_there),)))
                sums.append(Sum(DESTINATION, self.zone_positions, (Table(ORIGIN, is_there),)))
                origins += [zones, np.full(len(zones), far_end)]
                destinations += [np.full(len(zones), far_end), zones]
        return sums, np.concatenate(origins), np.concatenate(destinations)

    def at_risk(self, by_zone: Floats, fixed: Floats) -> Floats:
        """By place. Those at risk outside are unknown: against a `fixed` nation, their rate is a mean of numbers."""
        return np.concatenate([by_zone, fixed.sum(axis=ZONE, keepdims=True), by_zone.sum(axis=ZONE, keepdims=True)])

    def by_zone(self, places: Ints, flows: Floats) -> Floats:
        return total_by(places, flows, self.place_count)[: self.outside]

    def split(self, flows: Floats) -> Migration:
        inside, crossing = self.is_inside, ~self.is_inside
        moves = flows if inside.all() else flows[inside]
        return Migration(
            moved_out=self.by_zone(self.origins[inside], moves),
            moved_in=self.by_zone(self.destinations[inside], moves),
            departures=self.by_zone(self.origins[crossing], flows[crossing]),
            arrivals=self.by_zone(self.destinations[crossing], flows[crossing]),
            moves=None if self.is_pooled else moves,
        )


_NONE = np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64)
