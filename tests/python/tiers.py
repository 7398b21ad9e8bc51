"""A pytest plugin that keeps the two tiers of tests apart. `make test-fast` runs those not marked `slow`.

A test is slow if it runs dbt, installs a package or starts a cluster. One that uses the fixture `once`, as every
shared warehouse does, is marked here. Any other needs `@pytest.mark.slow`, and fails if it lacks it. Long runs of
generated cases are marked too, to keep the fast tier under a minute.
"""

import os
import tempfile
from pathlib import Path

import pytest

# However a test starts one of these jobs, some new Python process has to import the job's module.
SLOW_MODULES = {
    "dbt": "runs dbt",
    "pip": "installs a package",
    "build": "builds a wheel",
    "distributed": "uses a cluster",
}
STAND_IN = """\
import pathlib
pathlib.Path(__file__).with_name("attempted").write_text({job!r})
raise SystemExit("Only a test marked `slow` may import {module}.")
"""
STAND_INS = pytest.StashKey[Path]()


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: runs dbt, installs a package or starts a cluster")
    folder = tempfile.TemporaryDirectory(prefix="ravenstein-tiers-")
    config.add_cleanup(folder.cleanup)
    config.stash[STAND_INS] = Path(folder.name)
    for module, job in SLOW_MODULES.items():
        Path(folder.name, f"{module}.py").write_text(STAND_IN.format(module=module, job=job))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "once" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    return (yield from _held_to_its_tier(item))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    return (yield from _held_to_its_tier(item))


def _held_to_its_tier(item):
    """The processes of a fast test find stand-ins for the slow modules, which stop them and leave a note."""
    if item.get_closest_marker("slow"):
        return (yield)
    stand_ins = item.config.stash[STAND_INS]
    note = stand_ins / "attempted"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(stand_ins), prepend=os.pathsep)
        try:
            return (yield)
        finally:
            if note.exists():
                job = note.read_text()
                note.unlink()
                raise pytest.fail.Exception(
                    f"This test {job}, which is too slow for `make test-fast`. Mark it with @pytest.mark.slow.",
                    pytrace=False,
                ) from None
