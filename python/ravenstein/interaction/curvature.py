"""The curvature of the likelihood that `newton` climbs, held so that it can be solved quickly.

    | own      crossed |    The first variable's coefficients, of which there may be one for each row,
    | crossed' others  |    and then the other variables' coefficients and any column effects.

Rows share no flows, so `own` is diagonal. It is eliminated first, which leaves one smaller dense system.
"""

import numpy as np
from scipy import linalg

from ravenstein.arrays import Floats, ratio

# Keeps a coefficient that the data cannot fix from running away; too small to move one that they can.
RIDGE = 1e-7
_DOWN_COLUMNS = 0


class Curvature:
    def __init__(
        self, fitted: Floats, totals: Floats, variables: list[Floats], with_columns: bool, by_row: bool
    ) -> None:
        first, *others = (
            variable - ratio(np.einsum("ij,ij->i", fitted, variable), totals)[:, None] for variable in variables
        )
        weighted = fitted * first
        own = np.einsum("ij,ij->i", weighted, first)
        if with_columns:
            # A model with column effects has both ends constrained, and so no other variables.
            crossed, rest = weighted, _between_columns(fitted, totals)
        else:
            crossed = np.array([np.einsum("ij,ij->i", weighted, other) for other in others]).reshape(-1, len(own)).T
            rest = np.array([np.vdot(fitted * one, other) for one in others for other in others])
            rest = rest.reshape(len(others), len(others))
        if not by_row:
            own, crossed = own.sum(keepdims=True), crossed.sum(axis=_DOWN_COLUMNS, keepdims=True)
        self.own, self.other_count = _ridged(own), len(others)
        self.carried = crossed / self.own[:, None]
        np.fill_diagonal(rest, _ridged(np.diag(rest)))
        rest -= crossed.T @ self.carried
        self.root = _cholesky(rest)

    def solve(self, gradient: Floats) -> Floats:
        """The Newton step."""
        first, rest = np.split(gradient, [len(self.own)])
        rest = linalg.cho_solve((self.root.T, False), rest - first @ self.carried, check_finite=False)
        return np.concatenate([first / self.own - self.carried @ rest, rest])

    def variances(self) -> Floats:
        """The diagonal of the inverse, for the coefficients."""
        directions = np.concatenate([self.carried.T, np.eye(len(self.root), self.other_count)], axis=1)
        through_rest = linalg.solve_triangular(self.root, directions, lower=True, check_finite=False)
        return np.asarray(np.concatenate([1 / self.own, np.zeros(self.other_count)]) + (through_rest**2).sum(axis=0))


def _ridged(diagonal: Floats) -> Floats:
    return diagonal * (1 + 1e-12) + RIDGE


def _cholesky(matrix: Floats) -> Floats:
    """Where the data leave a direction open, rounding can outweigh the ridge, which is then raised until it holds."""
    for power in range(-15, 0):
        try:
            return np.asarray(np.linalg.cholesky(matrix), dtype=float)
        except np.linalg.LinAlgError:
            matrix = matrix + np.eye(len(matrix)) * 10.0**power * max(np.abs(matrix).max(), 1)
    raise ValueError("The flows and distances give the model no curvature to follow.")


def _between_columns(fitted: Floats, totals: Floats) -> Floats:
    halved = fitted * np.sqrt(ratio(1, totals))[:, None]
    columns: Floats = halved.T @ halved
    columns *= -1
    columns[np.diag_indices(len(columns))] += fitted.sum(axis=_DOWN_COLUMNS)
    return columns
