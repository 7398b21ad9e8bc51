"""Standard shapes by single year of age, for when a study has nothing finer of its own."""

import numpy as np

from ravenstein.arrays import Floats

YEARS = 131
_MIDPOINTS = np.arange(YEARS) + 0.5


def migration_rates() -> Floats:
    """Rogers and Castro's (1981) basic standard schedule."""
    labour = _MIDPOINTS - 20
    return np.asarray(0.02 * np.exp(-0.1 * _MIDPOINTS) + 0.06 * np.exp(-0.1 * labour - np.exp(-0.4 * labour)) + 0.003)


def death_rates() -> Floats:
    """A Siler curve for a population that lives about 80 years."""
    return np.asarray(np.minimum(0.012 * np.exp(-2 * _MIDPOINTS) + 0.0002 + 1.5e-5 * np.exp(0.103 * _MIDPOINTS), 0.7))


def survivors() -> Floats:
    rates = death_rates()
    return np.asarray(np.exp(rates / 2 - rates.cumsum()))


def fertility_rates() -> Floats:
    """A smooth hump from 15 to 49 that peaks near 29."""
    span = ((_MIDPOINTS - 15) / 35).clip(0, 1)
    return np.asarray(span**2 * (1 - span) ** 3)
