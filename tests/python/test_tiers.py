"""A test cannot start a build and stay in the fast tier."""

import os
import subprocess
import sys

from shared_data import ROOT

SAMPLE_TESTS = """
import pytest
from studies import build, ravenstein, write_study

@pytest.fixture
def once():
    pass

@pytest.fixture
def shared_warehouse(once):
    pass

@pytest.fixture(scope="module")
def private_warehouse(tmp_path_factory):
    build(tmp_path_factory.mktemp("private"), only="dim_zone")

def test_shares_a_warehouse(shared_warehouse):
    pass

def test_builds_in_a_fixture(private_warehouse):
    pass

def test_builds_and_ignores_the_outcome(tmp_path):
    ravenstein("build", write_study(tmp_path), "--out", tmp_path)

def test_only_adds_up():
    assert 1 + 1 == 2
"""


def test_an_unmarked_build_fails_and_a_shared_warehouse_is_left_out(tmp_path):
    (tmp_path / "test_sample.py").write_text(SAMPLE_TESTS)
    search_path = os.pathsep.join([str(ROOT / "tests" / "python"), os.environ["PYTHONPATH"]])
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-p", "tiers", "-m", "not slow", "-rN", "--basetemp", tmp_path / "scratch"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": search_path, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    assert "1 failed, 1 passed, 1 deselected, 1 error" in done.stdout, done.stdout + done.stderr
    assert done.stdout.count("This test runs dbt, which is too slow for `make test-fast`. Mark it with") == 2
