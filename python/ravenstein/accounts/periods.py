"""One period's accounts with their labels, and the moves overseas that a register adds to them."""

from collections.abc import Callable
from dataclasses import dataclass

from ravenstein.accounts.transitions import Accounts
from ravenstein.arrays import Floats, ratio

OVERSEAS_ROUNDS = 12


@dataclass(frozen=True)
class Period:
    """The accounts of the `interval` years that end in `year`."""

    year: int
    interval: int
    accounts: Accounts
    zones: list[str]

    @property
    def inside_zones(self) -> list[str]:
        return [zone for zone, is_inside in zip(self.zones, self.accounts.is_inside, strict=True) if is_inside]


def with_overseas_moves(
    estimate: Callable[[Floats], Accounts], migrants: Floats, arrivals: Floats, departures: Floats
) -> Accounts:
    """Moves overseas already count infants and those who then died, so the survivors among them are solved for.

    `estimate` makes accounts of surviving `migrants` [origin, destination], whose last zone is overseas.
    """
    survivors = migrants.copy()
    survivors[-1] = arrivals
    survivors[:, -1] = departures
    for _ in range(OVERSEAS_ROUNDS):
        accounts = estimate(survivors)
        moved = accounts.persons.sum(axis=(0, 2))
        survivors[-1] *= ratio(arrivals, moved[-1])
        survivors[:, -1] *= ratio(departures, moved[:, -1])
    return accounts
