"""Newton's method for a table whose row totals are fixed: flow(i, j) = total(i) x softmax over j of a linear score."""

from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats
from ravenstein.interaction.curvature import RIDGE, curvature_at

MAX_ITERATIONS = 60
SHORT_STEP = 0.03
SECANT_STEPS = 8
SCALING_SWEEPS = 8
# Sums and maxima run along one axis of [row, column].
_DOWN_COLUMNS = 0
_ALONG_ROWS = 1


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
    curvature = None
    stride = 0.0
    for iteration in range(1, MAX_ITERATIONS + 1):
        gradient = model.gradient(fitted) - RIDGE * point
        # Close to the answer the curvature hardly changes, and it is most of the cost.
        if curvature is None or stride > SHORT_STEP or iteration % 5 == 0:
            curvature = curvature_at(fitted, model.totals, model.variables, with_columns, by_row)
        step = curvature.solve(gradient)
        stride = float(np.abs(step).max())
        is_done = float(step @ gradient) < 1e-12 * model.totals.sum()
        step /= max(1.0, stride / 5)
        if is_done:
            point = point + step
            fitted, _ = model.fit(point)
            break
        point, fitted, likelihood = _climb(model, point, step, likelihood)
    assert curvature is not None
    count = len(model.scales)
    variances = curvature.variances()
    variances = np.where((variances > 0) & (variances < 1e3), variances, np.inf)
    return Solution(fitted, point[:count] / model.scales, variances / model.scales**2, iteration, is_done)


class _Model:
    """The likelihood and its derivatives, with each variable divided by its spread.

    A *point* lists the first variable's coefficients, one for each other variable, and then any column effects.
    """

    def __init__(
        self, flows: Floats, is_open: Bools, variables: list[Floats], with_columns: bool, by_row: bool
    ) -> None:
        self.flows = flows
        self.with_columns = with_columns
        self.by_row = by_row
        self.totals = flows.sum(axis=_ALONG_ROWS)
        self.column_totals = flows.sum(axis=_DOWN_COLUMNS)
        self.is_open = is_open & (self.column_totals > 0 if with_columns else True)
        self.closed_cells = np.flatnonzero(~self.is_open)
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
        coefficients[:], column_effects = _by_scaling(self.flows, self.is_open, self.variables[0])
        return np.concatenate([coefficients, column_effects])

    def fit(self, point: Floats) -> tuple[Floats, float]:
        """The fitted flows at a point, and their log likelihood. The arithmetic is in place, as tables are large."""
        coefficients = point[: len(self.scales)]
        column_effects = point[len(self.scales) :]
        first = coefficients[: self.first_count]
        others = coefficients[self.first_count :]
        scores = first[:, None] * self.variables[0]
        scores.flat[self.closed_cells] -= 300
        if self.with_columns:
            scores += column_effects
        for coefficient, variable in zip(others, self.variables[1:], strict=True):
            scores += coefficient * variable
        scores -= scores.max(axis=_ALONG_ROWS, keepdims=True)
        likelihood = np.vdot(self.flows, scores)
        weights = np.exp(scores, out=scores)
        weights.flat[self.closed_cells] = 0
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


def _climb(model: _Model, point: Floats, step: Floats, likelihood: float) -> tuple[Floats, Floats, float]:
    """Halve the step until the likelihood does not fall. Returns the new point, its flows and its likelihood."""
    for _ in range(30):
        fitted, new_likelihood = model.fit(point + step)
        if new_likelihood >= likelihood:
            break
        step = step / 2
    return point + step, fitted, new_likelihood


@np.errstate(all="ignore")
def _by_scaling(flows: Floats, is_open: Bools, variable: Floats) -> tuple[float, Floats]:
    """A common coefficient and column effects, by the secant method around row and column scaling.

    Even in single precision it is usually all but exact, which leaves one dense solve to finish.
    """
    totals = flows.sum(axis=_ALONG_ROWS)
    column_totals = flows.sum(axis=_DOWN_COLUMNS)
    observed_mean = float(np.vdot(flows, variable)) / totals.sum()
    centred = np.subtract(variable, observed_mean, dtype=np.float32)
    row_shares, column_shares = ((margin / totals.sum()).astype(np.float32) for margin in (totals, column_totals))
    centred *= is_open
    coefficient = 0.0
    columns = column_shares
    mask = is_open.astype(np.float32)
    previous: tuple[float, float] | None = None
    kernel = np.empty_like(centred)
    for attempt in range(SECANT_STEPS):
        np.exp(np.multiply(centred, coefficient, out=kernel), out=kernel)
        kernel *= mask
        for _ in range(SCALING_SWEEPS):
            rows = row_shares / (kernel @ columns + 1e-20)
            columns = column_shares / (rows @ kernel + 1e-20)
        kernel *= centred
        gap = float(rows @ kernel @ columns)
        slope = 1.0
        if previous is not None:
            previous_coefficient, previous_gap = previous
            slope = (gap - previous_gap) / (coefficient - previous_coefficient)
        is_solved = abs(gap) < 3e-7
        is_astray = not slope > 1e-3 or abs(coefficient) > 8
        if is_solved or is_astray or attempt == SECANT_STEPS - 1:
            break
        previous = coefficient, gap
        coefficient -= float(np.clip(gap / slope, -1.5, 1.5))
    effects = np.log(columns / columns.mean(dtype=float) + 1e-12, dtype=float)
    return (coefficient, effects) if np.isfinite(effects).all() else (0.0, np.log(column_shares + 1e-12, dtype=float))
