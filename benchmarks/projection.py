"""331 zones, 91 ages and 2 sexes over 25 years, with a rate for every corridor, age and sex. The peer is the bare
matrix products of two passes a year. Ours takes more, as it [solves each step](methods/projections.md) to convergence.
Each runs in a process of its own.
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.measure import ROOT, Cost, Result, run, timed
from ravenstein.estimation import flow_space
from ravenstein.projection import Rates, project_cohorts

TITLE = "Projection"
SHAPE = (331, 91, 2, 1)


def seconds(side: str) -> float:
    rng = np.random.default_rng(0)
    if side == "numpy":
        matrices, people = rng.random((182, 331, 331)), rng.random((182, 331, 1))
        return timed(lambda: [matrices @ people for _ in range(50)]).seconds
    pairs, small = flow_space([str(zone) for zone in range(331)]).pairs, rng.random(SHAPE) / 50
    rates = Rates(1, pairs, rng.random((len(pairs), *SHAPE[1:])) / 3000, *[small] * 6)
    return timed(lambda: project_cohorts(small * 5e4, replace(rates), [{}] * 25)).seconds


def measure(scratch: Path) -> Iterator[Result]:
    script = (
        f"import sys; sys.path.insert(0, {str(ROOT)!r}); from benchmarks.projection import seconds;"
        " print(seconds(sys.argv[1]))"
    )
    ours, theirs = (run(sys.executable, "-c", script, side, cwd=scratch) for side in ("ours", "numpy"))
    yield Result(
        "Cohort-component", Cost(float(ours.output), ours.peak_gb), "NumPy", Cost(float(theirs.output), theirs.peak_gb)
    )
