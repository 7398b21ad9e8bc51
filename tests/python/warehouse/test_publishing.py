"""A build replaces the warehouse whole, or not at all."""

import shutil
import subprocess
import time

import duckdb
import pytest

from ravenstein.errors import RunError
from ravenstein.paths import dbt_project_dir
from ravenstein.warehouse.build import build as build_in_process
from ravenstein.warehouse.building import dbt_run
from studies import BIN, MOVES, Warehouse, control, ravenstein, write_study


@pytest.fixture
def out(plain, tmp_path):
    """A folder with a good warehouse of 210 moves."""
    (tmp_path / "out").mkdir()
    shutil.copy(plain.path, tmp_path / "out")
    return Warehouse(tmp_path / "out")


@pytest.mark.parametrize(
    ("moves", "cause"),
    [
        (MOVES.replace("30", "-30"), "row 2: the count -30 under 'count' is negative"),
        (MOVES.replace("30", "thirty"), "row 2: 'thirty' under 'count' is not a number"),
        (MOVES.replace("A,B", "Alpah,B"), "row 2: 'Alpah' is not a zone. Did you mean 'Alpha'?"),
        (
            MOVES + "2020,A,B,1\n",
            "row 8: the cell (year 2020, origin A, destination B) is repeated: it is also at row 2",
        ),
        ("year,origin,destination,count\n", "the table is empty"),
    ],
)
def test_bad_input_exits_2_and_changes_nothing(out, tmp_path, moves, cause):
    before, study = out.path.read_bytes(), write_study(tmp_path / "study", {"moves.csv": moves})
    assert cause in ravenstein("build", study, "--out", out.folder, expect=2).stderr
    assert cause in ravenstein("check", study, expect=2).stderr
    assert out.path.read_bytes() == before


def test_margins_found_infeasible_inside_dbt_exit_2(out, tmp_path):
    files = {"o.csv": "origin,count\nA,81\nB,10\nC,10\n", "d.csv": "destination,count\nA,41\nB,30\nC,30\n"}
    study = write_study(tmp_path / "study", files, sources=[control(name, year=2020) for name in files])
    before = out.path.read_bytes()
    assert (
        "Infeasible: o.csv asks for 81 at origin A" in ravenstein("build", study, "--out", out.folder, expect=2).stderr
    )
    assert out.path.read_bytes() == before


def test_a_failed_data_test_stops_publication(out, tmp_path, monkeypatch):
    project = tmp_path / "project"
    for name in ("macros", "models", "profiles", "seeds", "tests/data"):
        shutil.copytree(dbt_project_dir() / name, project / name)
    for name in ("dbt_project.yml", "selectors.yml"):
        shutil.copy(dbt_project_dir() / name, project)
    (project / "tests/data/always_fails.sql").write_text("select * from {{ ref('stg_zones') }}")
    monkeypatch.setattr(dbt_run, "dbt_project_dir", lambda: project)
    before = out.path.read_bytes()
    with pytest.raises(RunError, match=r"(?s)always_fails failed on 3 rows.*Alpha.*failed-tests"):
        build_in_process(write_study(tmp_path / "study"), out.folder)
    assert "stg_zones" in (out.folder / "failed-tests" / "always_fails.sql").read_text()
    assert "Gamma" in (out.folder / "failed-tests" / "always_fails.csv").read_text()
    # It stopped at once: the last models never began.
    started = [line for line in (out.folder / "failed-build.log").read_text().splitlines() if " START " in line]
    assert started and not any("audit_skipped" in line for line in started)
    assert out.path.read_bytes() == before


def start(study, out):
    return subprocess.Popen(
        [BIN / "ravenstein", "build", study, "--out", out.folder], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )


def test_a_kill_then_two_builds_at_once_with_a_reader_open(out, tmp_path):
    before = out.path.read_bytes()
    studies = [write_study(tmp_path / count, {"moves.csv": MOVES.replace("30", count)}) for count in ("130", "230")]
    doomed = start(studies[0], out)
    while doomed.poll() is None and not list(out.folder.glob(".ravenstein-work-*/warehouse.duckdb")):
        time.sleep(0.05)
    doomed.kill()
    assert doomed.wait() != 0
    assert out.path.read_bytes() == before

    with duckdb.connect(out.path, read_only=True) as reader:
        assert [process.wait() for process in [start(study, out) for study in studies]] == [0, 0]
        assert reader.sql("select sum(flow) from fct_flow").fetchall() == [(210,)]
    assert out.value("select sum(flow) from fct_flow") in (310, 410)
    assert list(out.folder.glob(".ravenstein-work-*")) == []
