"""The multiregional life table (Rogers 1975; Rees 1979, section 3). Matrices are [to, from] or [lives in, born in]."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import scipy

from ravenstein.arrays import Floats, Ints, ratio

Form = Literal["linear", "exponential", "transitions"]


@dataclass(frozen=True, eq=False)
class LifeTable:
    """For each age: `survival` P to the next, `survivors` l of one birth in each zone, and `years` L lived."""

    form: Form
    survival: Floats
    survivors: Floats
    years: Floats
    years_per_entrant: Floats

    @property
    def years_remaining(self) -> Floats:
        return self.years[::-1].cumsum(axis=0)[::-1]

    @property
    def expectation_by_birth(self) -> Floats:
        """[age, lives in, born in]: years still to be lived by each survivor."""
        return ratio(self.years_remaining, self.survivors.sum(axis=1, keepdims=True))

    @property
    def expectation_by_residence(self) -> Floats:
        """[age, will live in, lives in at that age]: T(x) l(x)^-1, by a recursion that needs no inverse of l."""
        expectation = self.years_per_entrant.copy()
        for age in range(len(expectation) - 2, -1, -1):
            expectation[age] += expectation[age + 1] @ self.survival[age]
        return expectation

    @property
    def deaths(self) -> Floats:
        """[age, zone at the start of that age, born in]."""
        return np.asarray((1 - self.survival.sum(axis=1))[:, :, None] * self.survivors)

    @property
    def transfers(self) -> Floats:
        """[age, to, from]: those of all the zones' births who are elsewhere at the next age."""
        return np.asarray(self.survival * self.survivors.sum(axis=2)[:, None, :] * (1 - np.eye(self.survival.shape[1])))

    @property
    def survivorship(self) -> Floats:
        """S(x) = L(x + h) L(x)^-1, for every age but the last."""
        own = self.years_per_entrant
        return np.asarray(own[1:] @ self.survival[:-1] @ np.linalg.pinv(own[:-1]))

    def abridged(self, starts: Ints) -> "LifeTable":
        """The same table in broader age groups, which start at these positions."""
        if len(starts) == len(self.survival):
            return self
        survival = []
        per_entrant = []
        for start, stop in pairwise([*starts, len(self.survival)]):
            reached = np.eye(self.survival.shape[1])
            lived = np.zeros(self.survival.shape[1:])
            for age in range(start, stop):
                lived = lived + self.years_per_entrant[age] @ reached
                reached = self.survival[age] @ reached
            survival.append(reached)
            per_entrant.append(lived)
        years = np.add.reduceat(self.years, starts)
        return LifeTable(self.form, np.array(survival), self.survivors[starts], years, np.array(per_entrant))

    def lifetime(self, rates: Floats) -> Floats:
        """[zone of event, born in]: events in a life at `rates` [age, zone], such as births or moves."""
        return np.asarray(np.einsum("az,azb->zb", rates, self.years))


def from_rates(
    deaths: Floats, moves: Floats, widths: Floats, form: Literal["linear", "exponential"] = "linear"
) -> LifeTable:
    """From annual `deaths` [age, zone] and `moves` [age, to, from]. The last age is open.

    Linear: P = (I + h/2 M)^-1 (I - h/2 M) and L = h/2 (l(x) + l(x + h)), as in the published tables.
    Exponential: P = exp(-hM). Where the linear form would go negative the exponential is used, and
    the result's `form` says so.

    >>> from_rates(np.array([[0.0], [0.1]]), np.zeros((2, 1, 1)), np.array([5, 5])).expectation_by_birth[0]
    array([[15.]])
    """
    _check(deaths, moves)
    survival = np.zeros(moves.shape)
    years_per_entrant = np.zeros(moves.shape)
    for age, width in enumerate(widths[:-1]):
        step = width * _losses(deaths[age], moves[age])
        surviving, lived = _linear(step) if form == "linear" else _exponential(step)
        if (surviving < -1e-12).any():
            return from_rates(deaths, moves, widths, "exponential")
        survival[age] = surviving.clip(min=0)
        years_per_entrant[age] = width * lived
    return _assembled(form, survival, years_per_entrant, _losses(deaths[-1], moves[-1]))


def _linear(step: Floats) -> tuple[Floats, Floats]:
    """From hM: survival, and the share of the age's years that an entrant lives. That is (I + P) / 2."""
    identity = np.eye(len(step))
    lived = np.asarray(np.linalg.inv(identity + step / 2), dtype=float)
    return 2 * lived - identity, lived


def _exponential(step: Floats) -> tuple[Floats, Floats]:
    """As `_linear`. One exponential gives P and its integral, even where M is singular."""
    blocks = np.block([[-step, np.eye(len(step))], [np.zeros((len(step), 2 * len(step)))]])
    survival, lived = np.split(scipy.linalg.expm(blocks)[: len(step)].clip(min=0), 2, axis=1)
    return survival, lived


def from_transitions(deaths: Floats, relocation: Floats, width: float) -> LifeTable:
    """From `relocation` [age at the end, to, from]: the chances that survivors of one period of `width` years moved.

    P(x) is the mean of the two cohorts that pass through age x, (H(x - h) + H(x)) / 2, times survival.
    """
    identity = np.eye(deaths.shape[1])
    moved = relocation * (1 - identity)
    moved = moved / np.maximum(moved.sum(axis=1, keepdims=True), 1)
    cohorts = moved + identity * (1 - moved.sum(axis=1, keepdims=True))
    surviving = ((1 - width / 2 * deaths) / (1 + width / 2 * deaths)).clip(min=0)[:-1, None, :]
    survival = np.zeros(moved.shape)
    survival[:-1] = (cohorts[:-1] + cohorts[1:]) / 2 * surviving
    _check(deaths, moved)
    return _assembled(
        "transitions", survival, width * (identity + survival) / 2, _losses(deaths[-1], moved[-1] / width)
    )


def corrected_for_return_moves(results: Floats, five_year_rates: Floats, one_year_rates: Floats) -> Floats:
    """Rees's Table 23: results [zone, born in] from one-year data, with those away from home scaled down.

    The factor for each birthplace is its five-year out-rate over five times its one-year rate. Stayers take the rest.
    """
    away = results * (1 - np.eye(len(results))) * ratio(five_year_rates, 5 * one_year_rates, otherwise=1.0).clip(max=1)
    return np.asarray(away + np.diag(results.sum(axis=0) - away.sum(axis=0)))


def _check(deaths: Floats, moves: Floats) -> None:
    if not ((deaths >= 0).all() and (moves >= 0).all() and np.isfinite(deaths.sum() + moves.sum())):
        raise ValueError("Rates must be finite, and zero or more.")
    if not (deaths[-1] > 0).all():
        raise ValueError("The open age group needs a death rate above zero in every zone.")


def _losses(deaths: Floats, moves: Floats) -> Floats:
    """Rogers's M, for one age."""
    between = moves * (1 - np.eye(len(deaths)))
    return np.asarray(np.diag(deaths + between.sum(axis=0)) - between)


def _assembled(form: Form, survival: Floats, years_per_entrant: Floats, open_losses: Floats) -> LifeTable:
    """The arrays have a place for the open age, which no one survives. Its years are filled in here."""
    years_per_entrant[-1] = np.linalg.inv(open_losses).clip(min=0)
    survivors = np.empty(survival.shape)
    survivors[0] = np.eye(len(open_losses))
    for age, matrix in enumerate(survival[:-1]):
        survivors[age + 1] = matrix @ survivors[age]
    return LifeTable(form, survival, survivors, years_per_entrant @ survivors, years_per_entrant)
