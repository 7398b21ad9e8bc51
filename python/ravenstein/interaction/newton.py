"""Newton's method for a table whose row totals are fixed: flow(i, j) = total(i) x softmax over j of a linear score."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from ravenstein.arrays import Bools, Floats, ratio

MAX_ITERATIONS = 60
# Keeps a coefficient that the data cannot fix from running away; too small to move one that they can.
RIDGE = 1e-7
SHORT_STEP = 0.03
SECANT_STEPS, SCALING_SWEEPS = 8, 8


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
    totals, column_totals = flows.sum(axis=1), flows.sum(axis=0)
    is_open = is_open & (column_totals > 0 if with_columns else True)
    spreads = [float(np.broadcast_to(each, flows.shape)[is_open].std()) or 1.0 for each in variables]
    variables = [np.broadcast_to(each / spread, flows.shape) for each, spread in zip(variables, spreads, strict=True)]
    first_count = len(flows) if by_row else 1
    scales = np.repeat(spreads, [first_count] + [1] * (len(variables) - 1))
    closed = np.where(is_open, 0, -300.0)

    def fit(point: Floats) -> tuple[Floats, float]:
        scores = point[:first_count, None] * variables[0]
        scores += closed
        scores += point[len(scales) :] if with_columns else 0
        for coefficient, variable in zip(point[first_count : len(scales)], variables[1:], strict=True):
            scores += coefficient * variable
        scores -= scores.max(axis=1, keepdims=True)
        likelihood = np.vdot(flows, scores)
        weights = np.exp(scores, out=scores)
        weights *= is_open
        sums = np.maximum(weights.sum(axis=1), 1e-300)
        likelihood -= totals @ np.log(sums)
        weights *= (totals / sums)[:, None]
        return weights, float(likelihood - RIDGE / 2 * point @ point)

    point = np.concatenate(
        [np.zeros(len(scales)), np.log(column_totals / column_totals.mean() + 1e-12) if with_columns else []]
    )
    if with_columns and len(variables) == 1:
        point[:first_count], point[first_count:] = _by_scaling(flows, is_open, variables[0])
    fitted, likelihood = fit(point)
    factor, stride = None, np.inf
    for iteration in range(1, MAX_ITERATIONS + 1):
        residuals = flows - fitted
        slopes = [np.einsum("ij,ij->i", residuals, each) for each in variables]
        gradient = np.concatenate(
            [
                slopes[0] if by_row else [slopes[0].sum()],
                [each.sum() for each in slopes[1:]],
                residuals.sum(axis=0) if with_columns else [],
            ]
        )
        # Close to the answer the curvature hardly changes, and it is most of the cost.
        if factor is None or stride > SHORT_STEP or iteration % 5 == 0:
            curvature = _curvature(fitted, totals, variables, with_columns, by_row)
            curvature[np.diag_indices(len(point))] = np.diag(curvature) * (1 + 1e-12) + RIDGE
            factor = linalg.lu_factor(curvature, overwrite_a=True, check_finite=False)
        step = linalg.lu_solve(factor, gradient - RIDGE * point, check_finite=False)
        stride = float(np.abs(step).max())
        is_done = float(step @ (gradient - RIDGE * point)) < 1e-12 * totals.sum()
        step /= max(1.0, stride / 5)
        for _ in range(30):
            trial, trial_likelihood = fit(point + step)
            if is_done or trial_likelihood >= likelihood:
                break
            step /= 2
        point, fitted, likelihood = point + step, trial, trial_likelihood
        if is_done or iteration == MAX_ITERATIONS:
            break
    variances = np.diag(linalg.lu_solve(factor, np.eye(len(point), len(scales))))
    variances = np.where((variances > 0) & (variances < 1e3), variances, np.inf)
    return Solution(fitted, point[: len(scales)] / scales, variances / scales**2, iteration, is_done)


def _by_scaling(flows: Floats, is_open: Bools, variable: Floats) -> tuple[float, Floats]:
    """A common coefficient and column effects, by the secant method around row and column scaling.

    It is cheap and usually all but exact, which leaves one dense solve to confirm it.
    """
    totals, column_totals, target = flows.sum(axis=1), flows.sum(axis=0), float(np.vdot(flows, variable))
    centred, columns = (variable - target / totals.sum()) * is_open, column_totals
    coefficient, previous = 0.0, (np.nan, np.nan)
    kernel = np.empty(flows.shape)
    for attempt in range(SECANT_STEPS):
        np.exp(np.multiply(centred, coefficient, out=kernel), out=kernel)
        kernel *= is_open
        for _ in range(SCALING_SWEEPS):
            rows = totals / (kernel @ columns + 1e-300)
            columns = column_totals / (rows @ kernel + 1e-300)
        kernel *= centred
        gap = float(rows @ kernel @ columns) / totals.sum()
        slope = (gap - previous[1]) / (coefficient - previous[0]) if attempt else 1.0
        if abs(gap) < 1e-8 or not slope > 1e-3 or attempt == SECANT_STEPS - 1 or abs(coefficient) > 8:
            break
        previous, coefficient = (coefficient, gap), coefficient - float(np.clip(gap / slope, -1.5, 1.5))
    return coefficient, np.log(columns / columns.mean() + 1e-12)


def _curvature(fitted: Floats, totals: Floats, variables: list[Floats], with_columns: bool, by_row: bool) -> Floats:
    centred = [each - ratio(np.einsum("ij,ij->i", fitted, each), totals)[:, None] for each in variables]
    weighted = [fitted * each for each in centred]

    def per_coefficient(position: int, by_rows: Floats) -> Floats:
        return by_rows if by_row and position == 0 else by_rows.sum(axis=0, keepdims=True)

    def block(first: int, second: int) -> Floats:
        products = np.einsum("ij,ij->i", weighted[first], centred[second])
        if by_row and 0 in (first, second):
            return np.diag(products) if first == second else products[:, None] if first == 0 else products[None]
        return np.array([[products.sum()]])

    count = range(len(variables))
    curvature = np.block([[block(first, second) for second in count] for first in count])
    if not with_columns:
        return curvature
    crossed = np.concatenate([per_coefficient(each, weighted[each]) for each in count])
    halved, column_totals = fitted * np.sqrt(ratio(1, totals))[:, None], fitted.sum(axis=0)
    columns = halved.T @ halved
    columns *= -1
    columns[np.diag_indices(len(columns))] += column_totals
    # In LAPACK's own order, so that it is factorised in place.
    whole, split = np.empty((len(curvature) + len(column_totals),) * 2, order="F"), len(curvature)
    whole[:split, :split], whole[:split, split:], whole[split:, :split], whole[split:, split:] = (
        curvature,
        crossed,
        crossed.T,
        columns.T,
    )
    return whole
