"""Swaps and drafts, with a refusal standing in for a file that Windows finds open."""

import subprocess
import sys
from pathlib import Path

import pytest

from ravenstein.errors import RunError
from ravenstein.warehouse.folder import PREVIOUS, SCRATCH, WAREHOUSE, replacing, roll_back

FILES = {WAREHOUSE: "later", PREVIOUS: "earlier", SCRATCH: "later's scratch", f"{WAREHOUSE}.wal": "later's log"}
KILLED_WRITER = """
import os, pathlib, sys
from ravenstein.warehouse.folder import replacing
with replacing(pathlib.Path(sys.argv[1])) as draft:
    draft.write_text("half")
    os._exit(1)
"""


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.name != ".ravenstein.lock"}


@pytest.mark.parametrize("held", [WAREHOUSE, PREVIOUS, SCRATCH])
def test_a_swap_that_is_refused_changes_nothing_and_names_the_file(tmp_path, monkeypatch, held):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    replace = Path.replace

    def refusing(source, target):
        if tmp_path / held in (source, target):
            raise PermissionError
        return replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refusing)
        with pytest.raises(RunError, match=f"{held} cannot be replaced"):
            roll_back(tmp_path)
    assert contents(tmp_path) == FILES
    roll_back(tmp_path)
    assert contents(tmp_path) == {WAREHOUSE: "earlier", PREVIOUS: "later", f"{WAREHOUSE}.wal.orphaned": "later's log"}


def test_a_killed_writers_draft_is_cleared_and_a_live_ones_is_not(tmp_path):
    with replacing(tmp_path / "slow.csv") as slow:
        slow.write_text("slow")
        subprocess.run([sys.executable, "-c", KILLED_WRITER, tmp_path / "killed.csv"], check=False)
        assert len(list(tmp_path.glob("*/killed.csv"))) == 1
        with replacing(tmp_path / "quick.csv") as quick:
            quick.write_text("quick")
    assert contents(tmp_path) == {"slow.csv": "slow", "quick.csv": "quick"}
