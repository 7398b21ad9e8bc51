"""Run the named benchmarks, or all, and rewrite their sections of the performance page."""

import importlib
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

import psutil

from benchmarks.measure import ROOT, Result

NAMES = (
    "builds",
    "districts",
    "what_ifs",
    "small_areas",
    "wards",
    "reading",
    "balancing",
    "schedules",
    "interaction",
    "projection",
    "cluster",
)
PAGE = ROOT / "docs" / "performance.md"
HEADER = """\
# Performance

Written by `make benchmark` (or `python -m benchmarks NAME...`), on {machine}. Each job and its peer
run one after the other, and a quick call is repeated for two seconds and its best time kept. Memory is the peak
of all the job's processes together.
"""


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds < 999.5 else f"{seconds / 60:,.0f} min"


def row(result: Result) -> str:
    ours, theirs = result.ours, result.theirs
    memory = f"{ours.peak_gb:.3g} GB" if ours.peak_gb else ""
    peer = ratio = ""
    if theirs is not None:
        peer = f"{result.peer}: {duration(theirs.seconds)}" + (f", {theirs.peak_gb:.3g} GB" if theirs.peak_gb else "")
        times = ours.seconds / theirs.seconds
        ratio = f"{times:.1f} x the time" if times >= 1 else f"{1 / times:,.1f} x as fast"
    return f"| {result.job} | {duration(ours.seconds)} | {memory} | {peer} | {ratio} | {result.note} |"


def main(names: list[str]) -> None:
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark is called {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
    for name in names or NAMES:
        module = importlib.import_module(f"benchmarks.{name}")
        lines = [f"## {module.TITLE}", "", str(module.__doc__).strip(), ""]
        lines += ["| Job | Time | Memory | Peer | Ratio | Note |", "|---|---|---|---|---|---|"]
        with tempfile.TemporaryDirectory() as scratch:
            for result in module.measure(Path(scratch)):
                lines.append(row(result))
                print(lines[-1], flush=True)
        sections = dict(
            re.findall(r"<!-- (\w+) -->\n(.*?)\n*(?=<!-- |\Z)", PAGE.read_text() if PAGE.exists() else "", re.DOTALL)
        )
        sections[name] = "\n".join(lines)
        machine = f"{os.cpu_count()} {platform.machine()} cores with {psutil.virtual_memory().total / 2**30:.0f} GiB"
        PAGE.write_text(
            HEADER.format(machine=machine)
            + "".join(f"\n<!-- {section} -->\n{sections[section]}\n" for section in NAMES if section in sections)
        )


if __name__ == "__main__":
    main(sys.argv[1:])
