"""Generated studies of 19 ages, 2 sexes, 6 groups and one year: a control by corridor, a census by corridor and
group, totals by age and sex, and a population. The projected one adds a population by group, births and deaths.
Extrapolated rows are not measured: they carry on a plane, in zones and corridors, through the first three builds.
"""

import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.generated import Size, write_study
from benchmarks.measure import BIN, Cost, Result, run

TITLE = "Thousands of zones"
TARGET = Size(3_000, age_width=5, years=1, corridor_share=0.05)
A_TENTH = replace(TARGET, zones=850)
# As many corridors as the target, so that the cost of a zone can be told from that of a corridor.
MORE_ZONES = replace(TARGET, zones=7_000, corridor_share=0.05 * (3 / 7) ** 2)
EXTRAPOLATED = [
    replace(TARGET, zones=7_000),
    replace(TARGET, zones=35_000, corridor_share=150 / 35_000),
    replace(TARGET, zones=35_000),
]


def name(size: Size) -> str:
    layout = f"{size.zones:,} zones, {100 * size.corridor_share:.2g}% in use"
    return f"{layout}, projected" if size.is_projected else layout


def terms(size: Size) -> list[float]:
    return [1, size.zones, size.corridors]


def build(size: Size, scratch: Path) -> Result:
    study = write_study(scratch / "study", size)
    rows = sum(path.read_bytes().count(b"\n") for path in study.glob("*.csv"))
    cost = run(BIN / "ravenstein", "build", study, "--out", study, cwd=scratch)
    shutil.rmtree(study)
    return Result(name(size), cost, note=f"{size.corridors / 1e6:.2f} million corridors, {rows:,} input rows")


def measure(scratch: Path) -> Iterator[Result]:
    sizes = [A_TENTH, TARGET, MORE_ZONES]
    small, target, wide = results = [build(size, scratch) for size in sizes]
    yield small
    yield replace(target, peer="850 zones", theirs=small.ours)
    yield wide
    yield build(replace(TARGET, is_projected=True), scratch)
    plane = np.linalg.solve(
        [terms(size) for size in sizes], [(result.ours.seconds, result.ours.peak_gb) for result in results]
    )
    for size in EXTRAPOLATED:
        # A cost per zone that is lost in the noise counts as none.
        cost = Cost(*(float(f"{value:.2g}") for value in terms(size) @ plane.clip(min=0)))
        yield Result(name(size), cost, note=f"**extrapolated**; {size.corridors / 1e6:.2f} million corridors")
