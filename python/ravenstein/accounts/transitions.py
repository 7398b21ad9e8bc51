"""Everyone who existed or was born in a zone, by the zone in which they survived or died."""

from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats, Ints, ratio
from ravenstein.labelling import first_labels, in_order

EXIST = 0
BORN = 1
SURVIVE = 0
DIE = 1
MAX_ITERATIONS = 100
# The axes of `Accounts.persons`.
_INITIAL_STATE, _ORIGIN, _FINAL_STATE, _DESTINATION = range(4)


@dataclass(frozen=True, eq=False)
class Accounts:
    """`persons` is [exist or born, origin, survive or die, destination]. Zones outside have no stayers."""

    persons: Floats
    is_inside: Bools

    @property
    def initial_population(self) -> Floats:
        return np.asarray(self.persons[EXIST].sum(axis=(1, 2))[self.is_inside])

    def project(self, steps: int) -> Floats:
        """[step, inside zone] from the initial population, by K <- G K + immigrants (Rees's Table 38)."""
        survivors = self.persons[:, :, SURVIVE].sum(axis=_INITIAL_STATE)[:, self.is_inside]
        growth = ratio(survivors[self.is_inside].T, self.initial_population)
        immigrants = survivors[~self.is_inside].sum(axis=0)
        path = [self.initial_population]
        for _ in range(steps):
            path.append(growth @ path[-1] + immigrants)
        return np.array(path)


def estimate_accounts(
    initial: Floats, births: Floats, deaths: Floats, migrants: Floats, is_inside: Bools, infants: Floats | None = None
) -> Accounts:
    """Estimate the minor flows and the stayers from what is known, by zone and as [origin, destination].

    A migrant is at risk for half the period in each zone. Death rates depend on the people at risk,
    and those on the flows, so the two are iterated. Without `infants`, infant migrants are half the
    birth rate times the surviving migrants. Zones outside take the rates of the other end of the move.
    """
    zones = first_labels(initial, births, deaths, migrants)
    by_zone = {"initial": initial, "births": births, "deaths": deaths, "is_inside": is_inside}
    initial, births, deaths, inside_flags = (in_order(values, name, zones) for name, values in by_zone.items())
    migrants = in_order(migrants, "migrants", zones, zones)
    is_inside = inside_flags > 0
    infants = None if infants is None else in_order(infants, "infants", zones, zones)
    between_zones = 1 - np.eye(len(initial))
    persons = np.zeros((2, len(initial), 2, len(initial)))
    persons[EXIST, :, SURVIVE] = migrants * between_zones
    at_risk = initial.astype(float)
    inside = np.flatnonzero(is_inside)
    for _ in range(MAX_ITERATIONS):
        death_rate = ratio(deaths, at_risk)
        birth_rate = ratio(births, at_risk)
        bearing = np.where(is_inside[:, None], birth_rate[:, None], birth_rate)
        persons[BORN, :, SURVIVE] = (0.5 * bearing * migrants if infants is None else infants) * between_zones
        _set_migrant_deaths(persons, np.where(is_inside, death_rate, death_rate[:, None]) * between_zones)
        _set_stayers(persons, np.array([initial, births]), deaths, death_rate, inside)
        previous = at_risk
        at_risk = _at_risk(persons)
        if np.allclose(at_risk[inside], previous[inside], rtol=1e-12):
            break
    if persons.min() < 0:
        raise ValueError("More people leave or die in some zone than were in it.")
    return Accounts(persons, is_inside)


def _set_migrant_deaths(persons: Floats, death_rate: Floats) -> None:
    """Migrants who died after moving, from those who survived and the death rate [origin, destination]."""
    persons[EXIST, :, DIE] = 0.5 * death_rate * persons[EXIST, :, SURVIVE] / (1 - 0.25 * death_rate)
    persons[BORN, :, DIE] = 0.25 * death_rate * persons[BORN, :, SURVIVE] / (1 - 0.125 * death_rate)


def _set_stayers(persons: Floats, entrants: Floats, deaths: Floats, death_rate: Floats, inside: Ints) -> None:
    """Stayers are the `entrants` [exist or born, zone] who did not migrate. They take the zone's other deaths."""
    persons[:, inside, :, inside] = 0
    stayers = entrants - persons.sum(axis=(_FINAL_STATE, _DESTINATION))
    migrant_deaths = persons[:, :, DIE].sum(axis=(_INITIAL_STATE, _ORIGIN))
    infant_deaths = stayers[BORN] * 0.5 * death_rate / (1 + 0.25 * death_rate)
    stayer_deaths = np.array([deaths - migrant_deaths - infant_deaths, infant_deaths])
    persons[:, inside, DIE, inside] = stayer_deaths[:, inside]
    persons[:, inside, SURVIVE, inside] = (stayers - stayer_deaths)[:, inside]


def _at_risk(persons: Floats) -> Floats:
    """Time lived in each zone, in periods. A migrant's is shared equally between origin and destination."""
    # Time in the system: all of the period, a half for the born and the dying, a quarter for both.
    lived = np.einsum("iofd,if->od", persons, [[1, 0.5], [0.5, 0.25]])
    as_destination = lived.sum(axis=0)
    as_origin = lived.sum(axis=1)
    return np.asarray((as_destination + as_origin) / 2)
