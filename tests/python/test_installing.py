"""The package as users get it, and the warehouse as old drivers find it."""

import shutil
import subprocess
import sys
import sysconfig

import pytest

from shared_data import ROOT
from studies import Warehouse, write_study


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(folder, requirement):
    """Install only `requirement` in a new environment, which borrows the dependencies of this one."""
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    run(sys.executable, "-m", "pip", "--python", folder / "bin" / "python", "install", "--no-deps", requirement)
    (next(folder.glob("lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return folder / "bin"


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a commit, so that changes not yet committed are tested too."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "test", cwd=folder)
    return folder


def files(environment):
    package = next(environment.parent.glob("lib/*/site-packages/ravenstein"))
    return {
        path.relative_to(package): path.read_bytes()
        for path in package.rglob("*")
        if path.is_file() and path.suffix != ".pyc"
    }


def test_a_wheel_and_a_git_url_install_the_same_package_which_builds(repository, tmp_path):
    home = tmp_path / "my files"
    run(sys.executable, "-m", "build", "--wheel", "--outdir", home, repository)
    from_wheel = install(home / "wheel env", next(home.glob("*.whl")))
    installed = files(from_wheel)
    assert files(install(home / "git env", f"git+{repository.as_uri()}")) == installed

    assert str(home) in run(from_wheel / "python", "-c", "import ravenstein; print(ravenstein.__file__)", cwd=home)
    run(from_wheel / "ravenstein", "build", write_study(home / "my study"), cwd=home)
    assert Warehouse(home / "build").value("select sum(flow) from fct_flow") == 210
    assert files(from_wheel) == installed


def test_duckdb_1_1_reads_every_table_of_a_renamed_copy(demo, old_reader, tmp_path):
    copy = shutil.copy(demo.path, tmp_path / "renamed copy.duckdb")
    assert old_reader(copy) == demo.value("select round(sum(flow)) from fct_flow")
