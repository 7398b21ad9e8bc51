"""Newton's method for a table whose row totals are fixed: flow(i, j) = total(i) x softmax over j of a linear score."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg

from ravenstein.arrays import Bools, Floats, ratio

MAX_ITERATIONS = 60
# Keeps a coefficient that the data cannot fix from running away; too small to move one that they can.
RIDGE = 1e-7
SHORT_STEP = 0.03
SECANT_STEPS, SCALING_SWEEPS = 8, 8
# Sums and maxima run along one axis of [row, column].
_DOWN_COLUMNS, _ALONG_ROWS = 0, 1


@dataclass(frozen=True)
class Solution:
    """`variances` are Poisson, and infinite for a coefficient that the data do not fix."""

    fitted: Floats
    coefficients: Floats
    variances: Floats
    iterations: int
    converged: bool


def solve(flows: Floats, is_open: Bools, variables: list[Floats], with_columns: bool, by_row: bool = False) -> Solution:
    """Maximise the Poisson likelihood. With `by_row` the first variable has a coefficient for each row.

    Column effects are solved for together with the coefficients, so few steps are needed even when
    most flows are short, which makes alternate row and column scaling crawl.
    """
    model = _Model(flows, is_open, variables, with_columns, by_row)
    point = model.starting_point()
    fitted, likelihood = model.fit(point)
    factorised, stride = None, 0.0
    for iteration in range(1, MAX_ITERATIONS + 1):
        gradient = model.gradient(fitted) - RIDGE * point
        # Close to the answer the curvature hardly changes, and it is most of the cost.
        if factorised is None or stride > SHORT_STEP or iteration % 5 == 0:
            factorised = model.factorised_curvature(fitted)
        step = linalg.lu_solve(factorised, gradient, check_finite=False)
        stride = float(np.abs(step).max())
        is_done = float(step @ gradient) < 1e-12 * model.totals.sum()
        step /= max(1.0, stride / 5)
        if is_done:
            point = point + step
            fitted, _ = model.fit(point)
            break
        point, fitted, likelihood = _climb(model, point, step, likelihood)
    count = len(model.scales)
    variances = np.diag(linalg.lu_solve(factorised, np.eye(len(point), count)))
    variances = np.where((variances > 0) & (variances < 1e3), variances, np.inf)
    return Solution(fitted, point[:count] / model.scales, variances / model.scales**2, iteration, is_done)


class _Model:
    """The likelihood and its derivatives, with each variable divided by its spread.

    A *point* lists the first variable's coefficients, one for each other variable, and then any column effects.
    """

    def __init__(
        self, flows: Floats, is_open: Bools, variables: list[Floats], with_columns: bool, by_row: bool
    ) -> None:
        self.flows, self.with_columns, self.by_row = flows, with_columns, by_row
        self.totals, self.column_totals = flows.sum(axis=_ALONG_ROWS), flows.sum(axis=_DOWN_COLUMNS)
        self.is_open = is_open & (self.column_totals > 0 if with_columns else True)
        self.closed_penalty = np.where(self.is_open, 0, -300.0)
        spreads = [float(np.broadcast_to(variable, flows.shape)[self.is_open].std()) or 1.0 for variable in variables]
        self.variables = [
            np.broadcast_to(variable / spread, flows.shape) for variable, spread in zip(variables, spreads, strict=True)
        ]
        self.first_count = len(flows) if by_row else 1
        self.scales = np.repeat(spreads, [self.first_count] + [1] * (len(variables) - 1))

    def starting_point(self) -> Floats:
        coefficients = np.zeros(len(self.scales))
        if not self.with_columns:
            return coefficients
        if len(self.variables) == 1:
            coefficients[:], column_effects = _by_scaling(self.flows, self.is_open, self.variables[0])
        else:
            column_effects = np.log(self.column_totals / self.column_totals.mean() + 1e-12)
        return np.concatenate([coefficients, column_effects])

    def fit(self, point: Floats) -> tuple[Floats, float]:
        """The fitted flows at a point, and their log likelihood. The arithmetic is in place, as tables are large."""
        coefficients, column_effects = point[: len(self.scales)], point[len(self.scales) :]
        first, others = coefficients[: self.first_count], coefficients[self.first_count :]
        scores = first[:, None] * self.variables[0]
        scores += self.closed_penalty
        if self.with_columns:
            scores += column_effects
        for coefficient, variable in zip(others, self.variables[1:], strict=True):
            scores += coefficient * variable
        scores -= scores.max(axis=_ALONG_ROWS, keepdims=True)
        likelihood = np.vdot(self.flows, scores)
        weights = np.exp(scores, out=scores)
        weights *= self.is_open
        sums = np.maximum(weights.sum(axis=_ALONG_ROWS), 1e-300)
        likelihood -= self.totals @ np.log(sums)
        weights *= (self.totals / sums)[:, None]
        return weights, float(likelihood - RIDGE / 2 * point @ point)

    def gradient(self, fitted: Floats) -> Floats:
        residuals = self.flows - fitted
        first, *others = [np.einsum("ij,ij->i", residuals, variable) for variable in self.variables]
        slopes = [first if self.by_row else [first.sum()], [slope.sum() for slope in others]]
        if self.with_columns:
            slopes.append(residuals.sum(axis=_DOWN_COLUMNS))
        return np.concatenate(slopes)

    def factorised_curvature(self, fitted: Floats) -> Any:
        curvature = _curvature(fitted, self.totals, self.variables, self.with_columns, self.by_row)
        curvature[np.diag_indices(len(curvature))] = np.diag(curvature) * (1 + 1e-12) + RIDGE
        return linalg.lu_factor(curvature, overwrite_a=True, check_finite=False)


def _climb(model: _Model, point: Floats, step: Floats, likelihood: float) -> tuple[Floats, Floats, float]:
    """Halve the step until the likelihood does not fall. Returns the new point, its flows and its likelihood."""
    for _ in range(30):
        fitted, new_likelihood = model.fit(point + step)
        if new_likelihood >= likelihood:
            break
        step = step / 2
    return point + step, fitted, new_likelihood


def _by_scaling(flows: Floats, is_open: Bools, variable: Floats) -> tuple[float, Floats]:
    """A common coefficient and column effects, by the secant method around row and column scaling.

    It is cheap and usually all but exact, which leaves one dense solve to confirm it.
    """
    totals, column_totals = flows.sum(axis=_ALONG_ROWS), flows.sum(axis=_DOWN_COLUMNS)
    observed_mean = float(np.vdot(flows, variable)) / totals.sum()
    centred = np.where(is_open, variable - observed_mean, 0.0)
    coefficient, columns = 0.0, column_totals
    previous: tuple[float, float] | None = None
    kernel = np.empty(flows.shape)
    for attempt in range(SECANT_STEPS):
        np.exp(np.multiply(centred, coefficient, out=kernel), out=kernel)
        kernel *= is_open
        for _ in range(SCALING_SWEEPS):
            rows = totals / (kernel @ columns + 1e-300)
            columns = column_totals / (rows @ kernel + 1e-300)
        kernel *= centred
        gap = float(rows @ kernel @ columns) / totals.sum()
        slope = 1.0
        if previous is not None:
            previous_coefficient, previous_gap = previous
            slope = (gap - previous_gap) / (coefficient - previous_coefficient)
        is_solved = abs(gap) < 1e-8
        is_astray = not slope > 1e-3 or abs(coefficient) > 8
        if is_solved or is_astray or attempt == SECANT_STEPS - 1:
            break
        previous = coefficient, gap
        coefficient -= float(np.clip(gap / slope, -1.5, 1.5))
    return coefficient, np.log(columns / columns.mean() + 1e-12)


def _curvature(fitted: Floats, totals: Floats, variables: list[Floats], with_columns: bool, by_row: bool) -> Floats:
    centred = [variable - ratio(np.einsum("ij,ij->i", fitted, variable), totals)[:, None] for variable in variables]
    weighted = [fitted * variable for variable in centred]
    curvature = _between_coefficients(weighted, centred, by_row)
    if not with_columns:
        return curvature
    first, *others = weighted
    crossed = np.concatenate(
        [
            first if by_row else first.sum(axis=_DOWN_COLUMNS, keepdims=True),
            *(variable.sum(axis=_DOWN_COLUMNS, keepdims=True) for variable in others),
        ]
    )
    columns = _between_columns(fitted, totals)
    split, size = len(curvature), len(curvature) + len(columns)
    # In LAPACK's own order, so that it is factorised in place.
    whole = np.empty((size, size), order="F")
    whole[:split, :split], whole[:split, split:] = curvature, crossed
    whole[split:, :split], whole[split:, split:] = crossed.T, columns.T
    return whole


def _between_coefficients(weighted: list[Floats], centred: list[Floats], by_row: bool) -> Floats:
    def block(first: int, second: int) -> Floats:
        products: Floats = np.einsum("ij,ij->i", weighted[first], centred[second])
        first_is_by_row, second_is_by_row = by_row and first == 0, by_row and second == 0
        if first_is_by_row and second_is_by_row:
            return np.diag(products)
        if first_is_by_row:
            return products[:, None]
        if second_is_by_row:
            return products[None]
        return np.array([[products.sum()]])

    positions = range(len(centred))
    return np.block([[block(first, second) for second in positions] for first in positions])


def _between_columns(fitted: Floats, totals: Floats) -> Floats:
    halved = fitted * np.sqrt(ratio(1, totals))[:, None]
    columns: Floats = halved.T @ halved
    columns *= -1
    columns[np.diag_indices(len(columns))] += fitted.sum(axis=_DOWN_COLUMNS)
    return columns
