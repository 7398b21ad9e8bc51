"""Model 3 on random tables, to a largest margin error of 1e-6 moves, with the full table written out. R's `loglin`
is timed inside R, and needs Debian's `r-base-core`.
"""

import shutil
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from ipfn import ipfn

from benchmarks.measure import Cost, Result, run, timed
from ravenstein.balancing import Table, balance

TITLE = "Balancing"
TOLERANCE = 1e-6
AXES = ([0, 1], [0, 2], [1, 2], [2, 3])
R_SCRIPT = """
d <- c(331, 331, 16, 2, 4)
load <- function(name) array(readBin(name, "double", prod(d)), d)
truth <- load("truth.bin"); start <- load("seed.bin")
terms <- list(1:2, c(1, 3), 2:3, 3:4)
seconds <- system.time(fit <- loglin(truth, terms, start, fit = TRUE, eps = 1e-6, iter = 200, print = FALSE))
writeBin(as.vector(fit$fit), "fit.bin"); cat(seconds[["elapsed"]])
"""


def problem(zones: int) -> tuple[np.ndarray, np.ndarray, list[Table]]:
    rng, off = np.random.default_rng(0), (1 - np.eye(zones))[:, :, None]
    truth = (
        rng.gamma(2, 1, (zones, zones, 1, 1, 1))
        * rng.gamma(4, 1, (zones, 1, 16, 1, 1))
        * rng.gamma(4, 0.02, (1, zones, 16, 2, 4))
    )
    truth *= off[..., None, None]
    margins = [Table(tuple(dims), np.einsum(f"odase->{dims}", truth)) for dims in ("od", "oa", "da", "as")]
    return truth, rng.gamma(2, 1, (zones, zones, 4)) * off, margins


def ours(margins: list[Table], census: np.ndarray) -> np.ndarray:
    return (
        balance(margins, Table(tuple("ode"), census), tolerance=1e-15, absolute_tolerance=TOLERANCE)
        .margin(tuple("odase"))
        .values
    )


def against_r(scratch: Path) -> Result:
    truth, census, margins = problem(331)
    truth.ravel("F").tofile(scratch / "truth.bin")
    np.broadcast_to(census[:, :, None, None], truth.shape).ravel("F").tofile(scratch / "seed.bin")
    theirs = Cost(float(run("Rscript", "-e", R_SCRIPT.strip().replace("\n", "; "), cwd=scratch).output.split()[-1]))
    gap = np.abs(np.fromfile(scratch / "fit.bin").reshape(truth.shape, order="F") - ours(margins, census)).max()
    return Result(
        "331 x 331 x 16 x 2 x 4",
        timed(lambda: ours(margins, census)),
        "R `loglin`",
        theirs,
        f"cells agree to {gap:.0e}",
    )


def against_ipfn() -> Result:
    truth, census, margins = problem(100)
    seed, found = np.broadcast_to(census[:, :, None, None], truth.shape), []
    # ipfn's tolerance is relative, so it gets the loosest that holds the largest cell to ours.
    rate = TOLERANCE / max(margin.values.max() for margin in margins)

    def peer() -> None:
        with np.errstate(invalid="ignore"):
            found.append(
                ipfn.ipfn(
                    seed.copy(),
                    [margin.values for margin in margins],
                    list(AXES),
                    convergence_rate=rate,
                    rate_tolerance=0,
                ).iteration()
            )

    theirs = timed(peer, repeats=1)
    gap = np.abs(found[0] - ours(margins, census)).max()
    return Result(
        "100 x 100 x 16 x 2 x 4", timed(lambda: ours(margins, census)), "ipfn", theirs, f"cells agree to {gap:.0e}"
    )


def measure(scratch: Path) -> Iterator[Result]:
    if shutil.which("Rscript"):
        yield against_r(scratch)
    yield against_ipfn()
