"""Time and peak memory of a call or a command, and the writing of results into the manual."""

import re
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[1]
BIN = Path(sys.executable).parent
STUDIES = ROOT.parent / "shared" / "data" / "studies"


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_gb: float | None = None
    output: str = ""


@dataclass(frozen=True)
class Result:
    """One row of the performance page."""

    job: str
    ours: Cost
    peer: str | None = None
    theirs: Cost | None = None
    note: str = ""


def timed(call: Callable[[], object], repeats: int = 3) -> Cost:
    """The best of several calls in this process. Quick calls are noisy, so they repeat for two seconds."""
    seconds: list[float] = []
    while len(seconds) < repeats or sum(seconds) < 2:
        start = time.perf_counter()
        call()
        seconds.append(time.perf_counter() - start)
    return Cost(min(seconds))


def run(*command: object, cwd: Path, env: Mapping[str, str] | None = None) -> Cost:
    """Wall time, and the peak of the resident memory of a command and its children together."""
    start, peak = time.perf_counter(), 0
    log = cwd / "benchmark-output"
    with log.open("wb") as output:
        process = psutil.Popen(list(map(str, command)), cwd=cwd, env=env, stdout=output, stderr=subprocess.STDOUT)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(
                    peak, sum(member.memory_info().rss for member in [process, *process.children(recursive=True)])
                )
            time.sleep(0.1)
    seconds = time.perf_counter() - start
    with log.open("rb") as file:
        file.seek(max(0, log.stat().st_size - 3000))
        tail = file.read().decode(errors="replace")
    if process.returncode:
        raise RuntimeError(f"{command} failed:\n{tail}")
    return Cost(seconds, peak / 1e9, tail)


def rewrite_table(page: Path, name: str, rows: Sequence[Sequence[object]]) -> None:
    """Replace the page's table that follows the comment `name`. The first of the rows has the headings."""
    lines = [f"| {' | '.join(map(str, row))} |" for row in rows]
    lines.insert(1, "|---" * len(rows[0]) + "|")
    text = "\n".join(lines)
    print(text)
    page.write_text(re.sub(rf"(?s)(<!-- {name} -->\n).*?(<!-- end -->)", rf"\g<1>{text}\n\g<2>", page.read_text()))
