"""1,000 simulated schedules of 80 single years, fitted with 7 parameters by least squares. The peer is a loop over
`scipy.optimize.least_squares`, given the same objective, bounds and analytic derivatives, and one standard start.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy import optimize

from benchmarks.measure import Result, timed
from ravenstein.schedules import AgeDesign, Form, fit_rates, rogers_castro
from ravenstein.schedules.curve import LOWER, START, UPPER, evaluate

TITLE = "Schedules"
AGES = np.arange(80) + 0.5
STANDARD = {"c": 0.003, "a1": 0.02, "alpha1": 0.1, "a2": 0.06, "alpha2": 0.1, "lambda2": 0.4}


def scipy_misfit(rates: np.ndarray) -> float:
    def curve(point: np.ndarray, with_slopes: bool) -> tuple[np.ndarray, np.ndarray]:
        return evaluate(np.concatenate([point, START[7:]])[None], AGES, Form(), with_slopes)

    relative = rates / rates.mean()
    found = optimize.least_squares(
        lambda point: curve(point, False)[0][0] - relative,
        START[:7],
        lambda point: curve(point, True)[1][0].T,
        (LOWER[:7], UPPER[:7]),
    )
    return 2 * found.cost * rates.mean() ** 2


def measure(scratch: Path) -> Iterator[Result]:
    rng = np.random.default_rng(0)
    truths = [
        {name: value * rng.lognormal(0, 0.3) for name, value in STANDARD.items()} | {"mu2": rng.uniform(17, 25)}
        for _ in range(1000)
    ]
    rates = rng.poisson([5_000 * rogers_castro(AGES, truth) for truth in truths]) / 5_000
    misfits = {}
    ours = timed(lambda: misfits.update(ours=fit_rates(rates, AgeDesign.at(AGES), form=7).misfit))
    theirs = timed(lambda: misfits.update(theirs=np.array([scipy_misfit(schedule) for schedule in rates])), repeats=1)
    share = (misfits["ours"] <= misfits["theirs"] * (1 + 1e-6)).mean()
    yield Result("1,000 schedules", ours, "SciPy", theirs, f"as good or better in {share:.1%}")
