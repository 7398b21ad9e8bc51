"""The multiregional life table (Rogers 1975; Rees 1979, section 3). Matrices are [to, from] or [lives in, born in]."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy import linalg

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

    @cached_property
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
        survival, per_entrant = [], []
        for start, stop in pairwise([*starts, len(self.survival)]):
            reached, lived = np.eye(self.survival.shape[1]), np.zeros(self.survival.shape[1:])
            for age in range(start, stop):
                lived, reached = lived + self.years_per_entrant[age] @ reached, self.survival[age] @ reached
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
    losses, identity = _loss_matrices(deaths, moves), np.eye(deaths.shape[1])
    steps = losses[:-1] * widths[:-1, None, None]
    if form == "linear":
        survival: Floats = np.asarray(np.linalg.solve(identity + steps / 2, identity - steps / 2), dtype=float)
        if (survival >= -1e-12).all():
            return _assembled(
                form, survival.clip(min=0), widths[:-1, None, None] * (identity + survival) / 2, losses[-1]
            )
    # One exponential gives P and its integral, even where M is singular.
    blocks = np.zeros((len(steps), 2 * len(identity), 2 * len(identity)))
    blocks[:, : len(identity)] = np.concatenate([-steps, np.broadcast_to(identity, steps.shape)], axis=2)
    survival, integral = np.split(linalg.expm(blocks)[:, : len(identity)].clip(min=0), 2, axis=2)
    return _assembled("exponential", survival, widths[:-1, None, None] * integral, losses[-1])


def from_transitions(deaths: Floats, relocation: Floats, width: float) -> LifeTable:
    """From `relocation` [age at the end, to, from]: the chances that survivors of one period of `width` years moved.

    P(x) is the mean of the two cohorts that pass through age x, (H(x - h) + H(x)) / 2, times survival.
    """
    identity = np.eye(deaths.shape[1])
    moved = relocation * (1 - identity)
    moved = moved / np.maximum(moved.sum(axis=1, keepdims=True), 1)
    cohorts = moved + identity * (1 - moved.sum(axis=1, keepdims=True))
    surviving = ((1 - width / 2 * deaths) / (1 + width / 2 * deaths)).clip(min=0)[:-1, None, :]
    survival = (cohorts[:-1] + cohorts[1:]) / 2 * surviving
    return _assembled(
        "transitions", survival, width * (identity + survival) / 2, _loss_matrices(deaths, moved / width)[-1]
    )


def corrected_for_return_moves(results: Floats, five_year_rates: Floats, one_year_rates: Floats) -> Floats:
    """Rees's Table 23: results [zone, born in] from one-year data, with those away from home scaled down.

    The factor for each birthplace is its five-year out-rate over five times its one-year rate. Stayers take the rest.
    """
    away = results * (1 - np.eye(len(results))) * ratio(five_year_rates, 5 * one_year_rates, otherwise=1.0).clip(max=1)
    return np.asarray(away + np.diag(results.sum(axis=0) - away.sum(axis=0)))


def _loss_matrices(deaths: Floats, moves: Floats) -> Floats:
    if not ((deaths >= 0).all() and (moves >= 0).all() and np.isfinite(deaths.sum() + moves.sum())):
        raise ValueError("Rates must be finite, and zero or more.")
    if not (deaths[-1] > 0).all():
        raise ValueError("The open age group needs a death rate above zero in every zone.")
    identity = np.eye(deaths.shape[1])
    between = moves * (1 - identity)
    return np.asarray(identity * (deaths + between.sum(axis=1))[:, None, :] - between)


def _assembled(form: Form, survival: Floats, years_per_entrant: Floats, open_losses: Floats) -> LifeTable:
    survivors = np.empty((len(survival) + 1, *open_losses.shape))
    survivors[0] = np.eye(len(open_losses))
    for age, matrix in enumerate(survival):
        survivors[age + 1] = matrix @ survivors[age]
    per_entrant = np.concatenate([years_per_entrant, np.linalg.inv(open_losses).clip(min=0)[None]])
    return LifeTable(
        form,
        np.concatenate([survival, np.zeros_like(open_losses)[None]]),
        survivors,
        per_entrant @ survivors,
        per_entrant,
    )
