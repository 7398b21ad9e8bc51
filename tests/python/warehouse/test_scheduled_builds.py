import json
import os
import resource
import shutil
import subprocess
import sys
import time

import pytest

from studies import MOVES, Warehouse, ravenstein, write_study


@pytest.fixture
def out(plain, tmp_path):
    return Warehouse(shutil.copytree(plain.folder, tmp_path / "out"))


def test_an_unchanged_study_is_not_rebuilt_and_a_stale_source_is_named(out):
    os.utime(out.folder / "study" / "moves.csv", (0, time.time() - 500 * 86_400))
    before = out.path.stat().st_ino
    done = ravenstein("build", out.folder / "study", "--out", out.folder, "--json", expect=0)
    summary = json.loads(done.stdout)
    assert (summary["was_rebuilt"], summary["rows"]["fct_flow"], out.path.stat().st_ino) == (False, 6, before)
    assert "moves.csv: It is stale" in summary["warnings"][-1]
    assert "stale" in done.stderr and "\x1b" not in done.stderr


def test_a_changed_study_is_rebuilt_and_can_be_compared_and_rolled_back(out):
    assert "no earlier build" in ravenstein("rollback", "--out", out.folder, expect=2).stderr
    (out.folder / "study" / "moves.csv").write_text(MOVES.replace("30", "35"))
    assert "Published" in ravenstein("build", out.folder / "study", "--out", out.folder, expect=0).stdout
    assert (
        "fct_flow: 1 changed, 0 added, 0 removed\n    2020, A, B, all, all, all: flow 30 to 35"
        in ravenstein("diff", "--out", out.folder, expect=0).stdout
    )
    for total in (210, 215):
        ravenstein("rollback", "--out", out.folder, expect=0)
        assert out.value("select sum(flow) from fct_flow") == total


def test_a_full_disk_leaves_the_last_warehouse(out, tmp_path):
    """A limit on file size makes writes fail part way, as a full disk does."""
    before, study = out.path.read_bytes(), write_study(tmp_path / "study")
    ravenstein(
        "build",
        study,
        "--out",
        out.folder,
        expect=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000)),
    )
    assert out.path.read_bytes() == before


# A real build, but for dbt's half minute, which a copy stands in for. It dies at the nth call that touches a file.
KILLED_AT = """
import os, shutil, sys
from pathlib import Path
from ravenstein.warehouse import build
study, out, finished, moment = sys.argv[1:]
build.run_dbt = lambda work, *_, **__: shutil.copy(finished, work / "warehouse.duckdb")
build.fingerprint, calls = lambda _: None, []

def die(event, arguments):
    if event.startswith(("os.", "open", "shutil.", "fcntl.")) and event != "os.kill":
        calls.append(event)
        if len(calls) == int(moment):
            os.kill(os.getpid(), 9)

build.build(study, Path(out) / "warm-up")
sys.addaudithook(die)
build.build(study, Path(out))
print(len(calls))
"""


def test_a_build_killed_at_each_step_leaves_a_whole_warehouse(out, odd, tmp_path):
    old, new = (each.value("select sum(flow) from fct_flow") for each in (out, odd))
    command = [sys.executable, "-c", KILLED_AT, out.folder / "study", out.folder, odd.path]
    seen = []
    for moment in range(1, 100):
        done = subprocess.run([*command, str(moment)], capture_output=True, text=True)
        seen.append(out.value("select sum(flow) from fct_flow"))
        if done.returncode != -9:
            break
    assert done.returncode == 0, done.stderr
    assert len(seen) >= 20
    assert (seen[0], seen[-1], set(seen)) == (old, new, {old, new})
