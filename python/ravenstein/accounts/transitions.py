"""Everyone who existed or was born in a zone, by the zone in which they survived or died."""

from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio

EXIST, BORN = SURVIVE, DIE = 0, 1
MAX_ITERATIONS = 100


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
        survivors = self.persons[:, :, SURVIVE].sum(axis=0)[:, self.is_inside]
        growth, immigrants = (
            ratio(survivors[self.is_inside].T, self.initial_population),
            survivors[~self.is_inside].sum(axis=0),
        )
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
    between = 1 - np.eye(len(initial))
    persons = np.zeros((2, len(initial), 2, len(initial)))
    persons[EXIST, :, SURVIVE] = migrants * between
    at_risk, own = initial.astype(float), np.flatnonzero(is_inside)
    for _ in range(MAX_ITERATIONS):
        death_rate, birth_rate = ratio(deaths, at_risk), ratio(births, at_risk)
        dying = np.where(is_inside, death_rate, death_rate[:, None]) * between
        bearing = np.where(is_inside[:, None], birth_rate[:, None], birth_rate)
        persons[BORN, :, SURVIVE] = (0.5 * bearing * migrants if infants is None else infants) * between
        persons[EXIST, :, DIE] = 0.5 * dying * persons[EXIST, :, SURVIVE] / (1 - 0.25 * dying)
        persons[BORN, :, DIE] = 0.25 * dying * persons[BORN, :, SURVIVE] / (1 - 0.125 * dying)
        persons[:, own, :, own] = 0
        left = np.array([initial, births]) - persons.sum(axis=(2, 3))
        infant_deaths = left[BORN] * 0.5 * death_rate / (1 + 0.25 * death_rate)
        stayer_deaths = np.array([deaths - persons[:, :, DIE].sum(axis=(0, 1)) - infant_deaths, infant_deaths])
        persons[:, own, DIE, own], persons[:, own, SURVIVE, own] = stayer_deaths[:, own], (left - stayer_deaths)[:, own]
        # Time in the system: all of the period, a half for the born and the dying, a quarter for both.
        lived = np.einsum("iofd,if->od", persons, [[1, 0.5], [0.5, 0.25]])
        previous, at_risk = at_risk, (lived.sum(axis=0) + lived.sum(axis=1)) / 2
        if np.allclose(at_risk[own], previous[own], rtol=1e-12):
            break
    if persons.min() < 0:
        raise ValueError("More people leave or die in some zone than were in it.")
    return Accounts(persons, is_inside)
