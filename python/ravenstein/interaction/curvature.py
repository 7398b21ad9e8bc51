"""The curvature of the likelihood that `newton` climbs, held so that it can be solved quickly.

    | own      crossed |    The first variable's coefficients, of which there may be one for each row,
    | crossed' others  |    and then the other variables' coefficients and any column effects.

Rows share no flows, so `own` is diagonal. It is eliminated first, which leaves one smaller dense system.
"""

import numpy as np
from scipy import linalg
from scipy.sparse import linalg as sparse_linalg

from ravenstein.arrays import Floats, ratio

# Keeps a coefficient that the data cannot fix from running away; too small to move one that they can.
RIDGE = 1e-7
# With fewer zones or more steps than these, the dense solve is quicker.
FEWEST_CONJUGATE_ZONES = 150
MOST_CONJUGATE_STEPS = 30
_DOWN_COLUMNS = 0


class Curvature:
    """Any model's."""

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
            crossed = weighted
            rest = _between_columns(fitted, totals)
        else:
            crossed = np.array([np.einsum("ij,ij->i", weighted, other) for other in others]).reshape(-1, len(own)).T
            rest = np.array([np.vdot(fitted * one, other) for one in others for other in others])
            rest = rest.reshape(len(others), len(others))
        if not by_row:
            own = own.sum(keepdims=True)
            crossed = crossed.sum(axis=_DOWN_COLUMNS, keepdims=True)
        self.own = _ridged(own)
        self.other_count = len(others)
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


class OneBetaCurvature:
    """That of the doubly constrained model with one beta, solved by conjugate gradients with no matrix formed.

    Where most flows are short they crawl, and then `is_usable` is false.
    """

    def __init__(self, fitted: Floats, totals: Floats, variable: Floats) -> None:
        self.fitted = fitted
        self.per_mover = ratio(1, totals)
        self.column_totals = fitted.sum(axis=_DOWN_COLUMNS)
        weighted = fitted * variable
        row_sums = weighted.sum(axis=1)
        row_means = row_sums * self.per_mover
        crossed = weighted.sum(axis=_DOWN_COLUMNS) - row_means @ fitted
        self.carried, self.is_usable = self._through_columns(crossed)
        squares = np.vdot(weighted, variable)
        self.own = squares - row_sums @ row_means - crossed @ self.carried
        # Where distance adds next to nothing to the column effects, that difference is mostly rounding.
        self.is_usable &= self.own > 1e-5 * squares

    def solve(self, gradient: Floats) -> Floats:
        beta = (gradient[0] - gradient[1:] @ self.carried) / self.own
        columns, _ = self._through_columns(gradient[1:], tolerance=1e-4)
        return np.concatenate([[beta], columns - beta * self.carried])

    def variances(self) -> Floats:
        return np.array([1 / self.own])

    def _through_columns(self, vector: Floats, tolerance: float = 1e-6) -> tuple[Floats, bool]:
        def times(effects: Floats) -> Floats:
            return diagonal * effects - (self.fitted @ effects * self.per_mover) @ self.fitted

        diagonal = _ridged(self.column_totals)
        shape = (len(vector), len(vector))
        # Adding one number to every column's effect changes nothing, so that direction is left out.
        vector = vector - self.column_totals * vector.sum() / self.column_totals.sum()
        solved, failure = sparse_linalg.cg(
            sparse_linalg.LinearOperator(shape, times, dtype=float),
            vector,
            rtol=tolerance,
            maxiter=MOST_CONJUGATE_STEPS,
            M=sparse_linalg.LinearOperator(shape, lambda residual: residual / diagonal, dtype=float),
        )
        return solved, not failure


def curvature_at(
    fitted: Floats, totals: Floats, variables: list[Floats], with_columns: bool, by_row: bool
) -> Curvature | OneBetaCurvature:
    if with_columns and not by_row and len(fitted) >= FEWEST_CONJUGATE_ZONES:
        quick = OneBetaCurvature(fitted, totals, variables[0])
        if quick.is_usable:
            return quick
    return Curvature(fitted, totals, variables, with_columns, by_row)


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
