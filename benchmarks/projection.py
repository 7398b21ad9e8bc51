"""331 zones, 91 ages and 2 sexes over 25 years, through the `Projector` that builds use. The peer is the bare matrix
products of two passes a year, with a rate for every corridor, age and sex. Ours
[solves each step](methods/projections.md) to convergence. A build of over 50 zones keeps its corridors as factors. Each
runs in a process of its own.
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.measure import ROOT, Cost, Result, run, timed
from ravenstein.ages import scheme
from ravenstein.estimation import flow_space
from ravenstein.grid import Grid
from ravenstein.projection import Projector, Rates, Start
from ravenstein.projection.rates import MoveFactors

TITLE = "Projection"
GRID = Grid([str(zone) for zone in range(331)], list(scheme(range(91))), ["female", "male"], ["all"])
JOBS = {"factors": "Corridors as factors", "every_rate": "A rate for every corridor, age and sex"}


def seconds(side: str) -> float:
    rng = np.random.default_rng(0)
    if side == "numpy":
        matrices = rng.random((182, 331, 331))
        people = rng.random((182, 331, 1))
        return timed(lambda: [matrices @ people for _ in range(50)]).seconds
    pairs = flow_space(GRID.zones).pairs
    small = rng.random(GRID.shape) / 50
    if side == "factors":
        factors = MoveFactors(rng.random(GRID.shape) / 9, rng.random(GRID.shape))
        rates = Rates(1, pairs, rng.random((len(pairs), 1, 1, 1)), *[small] * 6, factors=factors)
    else:
        rates = Rates(1, pairs, rng.random((len(pairs), *GRID.shape[1:])) / 3000, *[small] * 6)
    # New rates each time, so that laying out their matrices is timed too.
    return timed(lambda: Projector(Start(GRID, 2020, small * 5e4, replace(rates)), to=2045).run()).seconds


def measure(scratch: Path) -> Iterator[Result]:
    script = (
        f"import sys; sys.path.insert(0, {str(ROOT)!r}); from benchmarks.projection import seconds;"
        " print(seconds(sys.argv[1]))"
    )

    def cost_of(side: str) -> Cost:
        done = run(sys.executable, "-c", script, side, cwd=scratch)
        return Cost(float(done.output), done.peak_gb)

    for side, job in JOBS.items():
        yield Result(job, cost_of(side), "NumPy", cost_of("numpy"))
