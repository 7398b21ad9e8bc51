"""The fitting stage of a large study, 6,000 schedules of 91 ages with automatic choice of form, on a Dask cluster on
this machine. Each worker is held to one thread.
"""

import sys
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measure import ROOT, Result, timed
from ravenstein.cluster import Cluster
from ravenstein.harmonising import standards
from ravenstein.schedules import fit_schedules

TITLE = "A cluster"


def measure(scratch: Path) -> Iterator[Result]:
    sys.path.insert(0, str(ROOT / "tests" / "python"))
    from local_cluster import local_cluster

    migrants = np.random.default_rng(0).poisson(3000 * standards.migration_rates()[:91], (6000, 91))
    fit = partial(fit_schedules, migrants, 3000, list(map(str, range(91))))
    costs = []
    for workers in (2, 1):
        with local_cluster(scratch, workers) as (address, _), closing(Cluster(address)) as cluster:
            costs.append(timed(partial(fit, executor=cluster), repeats=1))
    yield Result("Two workers", costs[0], "one worker", costs[1])
    yield Result("One worker", costs[1], "no cluster", timed(fit, repeats=1))
