import os

import pytest
from filelock import FileLock

from shared_data import DATA
from studies import Warehouse, dbt, ravenstein

# Test workers and their builds share the cores, so threaded matrix products would only fight.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """once(name, make) calls make(folder) one time per run, whichever worker asks first."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root

    def shared(name, make):
        folder = root / f"shared-{name}"
        with FileLock(root / f"{name}.lock"):
            if not (folder / "made").exists():
                folder.mkdir(exist_ok=True)
                make(folder)
                (folder / "made").touch()
        return folder

    return shared


@pytest.fixture(scope="session")
def demo(once):
    """The demo as plain `dbt build` leaves it, scratch tables and compiled tests included."""
    return Warehouse(once("demo", lambda folder: dbt(folder, "build")))


@pytest.fixture(scope="session")
def real(once):
    """real(name) is the warehouse of one of the shared studies."""

    def built(name):
        if not DATA.is_dir():
            pytest.skip("the third-party data in ../shared/data is absent")
        return Warehouse(once(name, lambda out: ravenstein("build", DATA / "studies" / name, "--out", out, expect=0)))

    return built
