"""Generated studies of 19 ages, 2 sexes, 6 groups and one year, with 5% of corridors in use. The larger has about ten
times the input rows of the smaller.
"""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.generated import Size, write_study
from benchmarks.measure import BIN, Result, run

TITLE = "Small areas"


def measure(scratch: Path) -> Iterator[Result]:
    costs, rows = {}, {}
    for zones in (850, 3000):
        study = write_study(scratch / str(zones), Size(zones, age_width=5, years=1, corridor_share=0.05))
        rows[zones] = sum(len(path.read_bytes().splitlines()) for path in study.glob("*.csv"))
        costs[zones] = run(BIN / "ravenstein", "build", study, "--out", study, cwd=scratch)
    yield Result(
        "3,000 zones", costs[3000], "850 zones", costs[850], f"{rows[3000]:,} input rows against {rows[850]:,}"
    )
