"""Move the weights of `recommended` toward those that would have done best in a study's own back-tests."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from ravenstein.arrays import Floats, independent_periods, ratio
from ravenstein.projection.inputs import USUAL_WEIGHTS, Weights

# The usual weights count for this many independent periods of back-tests.
USUAL_PERIODS = 2.0
# Where zones are few, the best weights are themselves taken to be within about this of the usual.
PRIOR_SD = 0.2
# No weight is past this, so that the two that draw on a zone's total cannot together overshoot by much.
HEAVIEST = Weights(ratios=0.8, constant_share=0.5, latest_growth=0.6)
# Errors grow with the horizon to about this power.
GROWTH = 0.85


@dataclass(frozen=True, eq=False)
class Trial:
    """A run from `base_year` with these `weights`, in a later `year`.

    `projected` and `observed` are the zones' totals, and `sensitivities` [zone, weight] are those of `recommended`.
    """

    base_year: int
    year: int
    weights: Weights
    projected: Floats
    observed: Floats
    sensitivities: Floats


def periods_tested(trials: Sequence[Trial], known_in: int) -> dict[int, float]:
    """What each base year counts for, of the trials that had ended by then."""
    known = [trial for trial in trials if trial.year <= known_in]
    last_year = max((trial.year for trial in known), default=known_in)
    return independent_periods(list({trial.base_year for trial in known}), last_year)


def learnt_weights(trials: Sequence[Trial], known_in: int) -> Weights:
    """From the trials that had ended by `known_in`. With n periods of them, n / (n + 2) of the way to their best.

    The best have the least absolute error in the zones' shares. The nation's own error is left out, since steering only
    moves people between zones.
    """
    periods = periods_tested(trials, known_in)
    known = [trial for trial in trials if trial.year <= known_in]
    usual = np.array(USUAL_WEIGHTS)
    rows = []
    for trial in known:
        is_scored = (trial.projected > 0) & (trial.observed > 0)
        if is_scored.sum() < 2:
            continue
        # As it would have been with the usual weights.
        error = np.log(ratio(trial.observed, trial.projected)[is_scored])
        error += trial.sensitivities[is_scored] @ (np.array(trial.weights) - usual)
        columns = np.column_stack([error, trial.sensitivities[is_scored]])
        columns -= np.average(columns, axis=0, weights=trial.observed[is_scored])
        years_scored = sum(other.base_year == trial.base_year for other in known)
        counts = np.full(len(error), periods[trial.base_year] / years_scored)
        rows.append(np.column_stack([counts, columns / (trial.year - trial.base_year) ** GROWTH]))
    if not rows:
        return USUAL_WEIGHTS
    table = np.vstack(rows)
    counts = table[:, 0]
    scale = np.average(np.abs(table[:, 1]), weights=counts) + 1e-5
    errors = table[:, 1] / scale
    slopes = table[:, 2:] / scale

    def loss(move: Floats) -> tuple[float, Floats]:
        left = errors - slopes @ move
        # The absolute error, rounded at zero so that it has a slope there.
        size = np.sqrt(left**2 + 0.01)
        return float(counts @ size + move @ move / (2 * PRIOR_SD**2)), move / PRIOR_SD**2 - (
            counts * left / size
        ) @ slopes

    bounds = list(zip(-usual, np.array(HEAVIEST) - usual, strict=True))
    best = scipy.optimize.minimize(loss, np.zeros(len(usual)), jac=True, method="L-BFGS-B", bounds=bounds).x
    tested = sum(periods.values())
    return Weights(*(usual + best * tested / (tested + USUAL_PERIODS)).round(3).tolist())
