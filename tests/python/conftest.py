import os

# Before NumPy loads: test workers and their builds share the cores, so threaded matrix products would only fight.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import subprocess
import sys

import pytest
from filelock import FileLock

import council_study
import many_zones
import odd_study
import planned_study
import studies
from shared_data import DATA, ROOT
from studies import Warehouse, build, build_study, dbt

# The studies of which the tests read only a part.
ONLY = {"australia_sa2": ["--select", "small_areas"], "florida": ["--select", "fct_projection_backtest"]}


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """once(name, make) calls make(folder) one time per run, whichever worker asks first."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root

    def shared(name, make):
        folder = root / f"shared-{name}"
        with FileLock(root / f"{name}.lock"):
            if not (folder / "made").exists():
                assert not folder.exists(), f"`{name}` could not be made. The first test that asked for it says why."
                folder.mkdir()
                make(folder)
                (folder / "made").touch()
        return folder

    return shared


@pytest.fixture(scope="session", autouse=True)
def _parses_are_shared(tmp_path_factory):
    root = tmp_path_factory.getbasetemp()
    studies.PARSES = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root


@pytest.fixture(scope="session")
def demo(once):
    """The demo as plain `dbt build` leaves it, scratch tables and compiled tests included."""
    return Warehouse(once("demo", lambda folder: dbt(folder, "build")))


@pytest.fixture(scope="session")
def plain(once):
    """Three zones and 210 moves, with its study beside it."""
    return Warehouse(once("plain", lambda folder: build(folder, stale_after_days=400)))


@pytest.fixture(scope="session")
def odd(once):
    root = once("odd", lambda folder: build(folder / odd_study.FOLDER, odd_study.FILES, **odd_study.KEYS))
    return Warehouse(root / odd_study.FOLDER)


@pytest.fixture(scope="session")
def planned(once):
    return Warehouse(once("planned", lambda folder: build(folder, planned_study.files(), **planned_study.KEYS)))


@pytest.fixture(scope="session")
def council(once):
    return Warehouse(once("council", lambda folder: build(folder, council_study.files(), **council_study.KEYS)))


@pytest.fixture(scope="session")
def many(once):
    return Warehouse(once("many", lambda folder: build(folder, many_zones.files(), **many_zones.KEYS)))


@pytest.fixture(scope="session")
def real(once):
    """real(name) is the warehouse of one of the shared studies."""

    def built(name):
        if not DATA.is_dir():
            pytest.skip("the third-party data in ../shared/data is absent")
        return Warehouse(once(name, lambda out: build_study(DATA / "studies" / name, out, *ONLY.get(name, ()))))

    return built


@pytest.fixture(scope="session")
def case(once):
    """case(name) is the warehouse of one of the made-up studies in cases/studies."""

    def built(name):
        return Warehouse(once(f"case-{name}", lambda out: build_study(ROOT / "tests/python/cases/studies" / name, out)))

    return built


READ_EVERYTHING = """
import sys, duckdb
assert duckdb.__version__ == "1.1.3"
connection = duckdb.connect(sys.argv[1], read_only=True)
for (name,) in connection.execute("select table_name from information_schema.tables").fetchall():
    connection.execute(f"select max(hash(each_row)) from {name} as each_row").fetchall()
print(connection.execute("select round(sum(flow)) from fct_flow").fetchall()[0][0])
"""


@pytest.fixture(scope="session")
def old_reader(once):
    """old_reader(path) reads every table and view through DuckDB 1.1, and gives the total flow."""
    install = [sys.executable, "-m", "pip", "install", "--quiet", "duckdb==1.1.3", "--target"]
    folder = once("old-duckdb", lambda folder: subprocess.run([*install, folder], check=True))
    return lambda path: float(subprocess.check_output([sys.executable, "-S", "-c", READ_EVERYTHING, path], cwd=folder))
