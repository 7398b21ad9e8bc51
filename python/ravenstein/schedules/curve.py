"""The Rogers-Castro curve and its derivatives.

m(x) = c + a1 exp(-alpha1 x) + sum over peaks of a exp(-alpha (x - mu) - exp(-lambda (x - mu))) + a4 exp(lambda4 x)

The peaks are the labour force (2), retirement (3) and students (5; Wilson 2010). In that form a and mu
trade off against the rates over many orders of magnitude, so each peak is fitted by its height, its
modal age, log alpha and log lambda instead. These are the *working* parameters.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ravenstein.arrays import Floats, Ints

NAMES = (
    *("c", "a1", "alpha1"),
    *("a2", "mu2", "alpha2", "lambda2"),
    *("a3", "mu3", "alpha3", "lambda3"),
    *("a4", "lambda4"),
    *("a5", "mu5", "alpha5", "lambda5"),
)
LABOUR = 3
RETIREMENT = 7
LATE_LIFE = 11
STUDENT = 13
HEIGHTS = [0, 1, LABOUR, RETIREMENT, LATE_LIFE, STUDENT]
LATE_AGE = 85.0
_INNER_LIMIT = 30.0
# This floor keeps clear of subnormal numbers, which are a hundred times slower.
_LEAST_EXPONENT = -60

# Lowest, starting and highest values, with heights as multiples of the schedule's mean rate.
_RANGES = np.array(
    [
        (1e-6, 0.3, 20), (0, 1.0, 50), (0.01, 0.1, 1.5),
        (0, 2.0, 100), (12, 23, 45), (0.01, 0.11, 1.2), (0.03, 0.4, 4),
        (0, 0.15, 50), (52, 64, 78), (0.05, 0.3, 3), (0.02, 0.2, 1.5),
        (0, 0.1, 50), (0.02, 0.09, 0.4),
        (0, 1.0, 200), (16, 19.3, 24), (0.3, 1.2, 5), (0.3, 1.8, 6),
    ]
)  # fmt: skip
_IS_LOG = np.array([name.startswith(("alpha", "lambda")) for name in NAMES])
_RANGES[_IS_LOG] = np.log(_RANGES[_IS_LOG])
LOWER, START, UPPER = _RANGES.T


@dataclass(frozen=True)
class Form:
    """Which terms the curve has beyond the basic seven parameters."""

    retirement: bool = False
    late_life: bool = False
    student: bool = False

    @classmethod
    def named(cls, name: "int | str | Form") -> "Form":
        """7, 9, 11 or 13, or one of them as '11+student'."""
        if isinstance(name, Form):
            return name
        count, _, extra = str(name).partition("+")
        if count not in ("7", "9", "11", "13") or extra not in ("", "student"):
            raise ValueError(f"The form {name!r} is not 7, 9, 11 or 13, with or without '+student'.")
        return cls(count in ("11", "13"), count in ("9", "13"), bool(extra))

    @property
    def name(self) -> str:
        count = 7
        if self.retirement:
            count += 4
        if self.late_life:
            count += 2
        return f"{count}+student" if self.student else str(count)

    @cached_property
    def free(self) -> Ints:
        """Which of the parameters it has."""
        return np.flatnonzero([True] * 7 + [self.retirement] * 4 + [self.late_life] * 2 + [self.student] * 4)


FULL = Form(True, True, True)


def evaluate(working: Floats, ages: Floats, form: Form = FULL, with_slopes: bool = False) -> tuple[Floats, Floats]:
    """Rates [schedule, age], and if asked their derivatives [schedule, free parameter, age]."""
    column = working.T[:, :, None]
    slopes = np.empty((len(working), len(form.free) if with_slopes else 0, len(ages)))
    constant, child_height, log_decay = column[:LABOUR]
    decay = np.exp(log_decay)
    child = np.exp(-decay * ages)
    rates = constant + child_height * child
    if with_slopes:
        slopes[:, 0] = 1
        slopes[:, 1] = child
        slopes[:, 2] = child * (-child_height * decay) * ages
    for first in (LABOUR, RETIREMENT, LATE_LIFE, STUDENT):
        if first not in form.free:
            continue
        term, count = (_late_life_rise, 2) if first == LATE_LIFE else (_peak, 4)
        row = np.searchsorted(form.free, first)
        rates += term(column[first : first + count], ages, slopes[:, row : row + count] if with_slopes else None)
    return rates, slopes


def _peak(parameters: Floats, ages: Floats, slopes: Floats | None) -> Floats:
    """The rates of one peak. Their derivatives by its four parameters are written into `slopes`, if given."""
    height, modal_age, log_alpha, log_lambda = parameters
    alpha = np.exp(log_alpha)
    rise = np.exp(log_lambda)
    since = ages - modal_age
    inner = np.exp(np.minimum(-rise * since, _INNER_LIMIT))
    bend = (inner - 1) / rise
    exponent = np.maximum(-alpha * (since + bend), _LEAST_EXPONENT)
    shape = np.exp(exponent)
    rates: Floats = height * shape
    if slopes is not None:
        by_height, by_modal_age, by_log_alpha, by_log_lambda = slopes.swapaxes(0, 1)
        # On the floor, a peak's shape does not change with its parameters.
        above_floor = np.where(exponent > _LEAST_EXPONENT, rates, 0.0)
        by_height[:] = shape
        by_log_alpha[:] = above_floor * exponent
        above_floor *= alpha
        by_modal_age[:] = above_floor * (1 - inner)
        by_log_lambda[:] = above_floor * (bend + since * inner)
    return rates


def _late_life_rise(parameters: Floats, ages: Floats, slopes: Floats | None) -> Floats:
    """As `_peak`, for the term a4 exp(lambda4 x). Its height is that at LATE_AGE."""
    height, log_lambda = parameters
    exponent = np.exp(log_lambda) * (ages - LATE_AGE)
    shape = np.exp(exponent)
    rates: Floats = height * shape
    if slopes is not None:
        slopes[:, 0] = shape
        slopes[:, 1] = rates * exponent
    return rates


def conventional(working: Floats) -> Floats:
    """Working parameters as those of the usual formula, in the order of NAMES."""
    values = np.where(_IS_LOG, np.exp(np.where(_IS_LOG, working, 0.0)), working)
    for first in (LABOUR, RETIREMENT, STUDENT):
        balance = values[..., first + 2] / values[..., first + 3]
        values[..., first] *= np.exp(balance * (1 - np.log(balance)))
        values[..., first + 1] += np.log(balance) / values[..., first + 3]
    values[..., LATE_LIFE] *= np.exp(-LATE_AGE * values[..., LATE_LIFE + 1])
    return values


def rogers_castro(ages: ArrayLike, parameters: Mapping[str, float]) -> Floats:
    """The curve for parameters named as in NAMES. A term whose `a` is not given is left out.

    >>> rogers_castro([0], {"c": 0.003, "a1": 0.02, "alpha1": 0.1})
    array([0.023])
    """
    if unknown := parameters.keys() - set(NAMES):
        raise ValueError(f"The curve has no parameter {min(unknown)!r}.")
    x = np.asarray(ages, dtype=float)
    get = parameters.get
    rates = get("c", 0) + get("a1", 0) * np.exp(-get("alpha1", 0) * x) + get("a4", 0) * np.exp(get("lambda4", 0) * x)
    for peak in (number for number in "235" if get(f"a{number}")):
        since = x - parameters[f"mu{peak}"]
        inner = np.exp(np.minimum(-parameters[f"lambda{peak}"] * since, _INNER_LIMIT))
        rates = rates + parameters[f"a{peak}"] * np.exp(-parameters[f"alpha{peak}"] * since - inner)
    return np.asarray(rates)
