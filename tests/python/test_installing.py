"""The package as users get it, and the warehouse as old drivers find it."""

import shutil
import subprocess
import sys
from importlib import metadata

import pytest
from packaging.requirements import Requirement

from ravenstein.warehouse.diff import differences
from shared_data import ROOT
from studies import write_study

pytestmark = pytest.mark.slow


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def needed_by(name, extras):
    """The installed distributions that pip would bring for `name` with these extras."""
    found, pending = {}, [(name, extra) for extra in ["", *extras]]
    for owner, extra in pending:
        for requirement in map(Requirement, metadata.requires(owner) or []):
            if requirement.marker is None or requirement.marker.evaluate({"extra": extra}):
                found[requirement.name] = metadata.distribution(requirement.name)
                pending += [
                    (requirement.name, each)
                    for each in ["", *requirement.extras]
                    if (requirement.name, each) not in pending
                ]
    return found.values()


def install(folder, requirement, extras=()):
    """A new environment with `requirement`, and links to what it declares that it needs and to nothing else."""
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    run(sys.executable, "-m", "pip", "--python", folder / "bin" / "python", "install", "--no-deps", requirement)
    packages = next(folder.glob("lib/*/site-packages"))
    for distribution in needed_by("ravenstein", extras):
        for name in {path.parts[0] for path in distribution.files} - {"..", "__pycache__"}:
            if not (packages / name).exists():
                (packages / name).symlink_to(distribution.locate_file(name))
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


def test_a_wheel_and_a_git_url_install_the_same_package_which_builds_the_demo_as_plain_dbt_does(
    repository, demo, tmp_path
):
    home = tmp_path / "my files"
    run(sys.executable, "-m", "build", "--wheel", "--outdir", home, repository)
    from_wheel = install(home / "wheel env", next(home.glob("*.whl")))
    installed = files(from_wheel)
    from_git = install(home / "git env", f"git+{repository.as_uri()}", ["dask", "postgres"])
    assert files(from_git) == installed
    run(from_git / "python", "-c", "import distributed, psycopg, ravenstein.cluster, ravenstein.warehouse.postgres")

    assert str(home) in run(from_wheel / "python", "-c", "import ravenstein; print(ravenstein.__file__)", cwd=home)
    write_study(home / "my study")
    run(from_wheel / "ravenstein", "build", "demo", cwd=home)
    assert [found.table for found in differences(demo.folder, home / "build", 0)] == []
    assert files(from_wheel) == installed

    for extra, arguments in (
        ("dask", ["build", "my study", "--force", "--scheduler", "unused"]),
        ("postgres", ["publish", "unused"]),
    ):
        done = subprocess.run([from_wheel / "ravenstein", *arguments], cwd=home, capture_output=True, text=True)
        assert (done.returncode, f"its `{extra}` extra" in done.stderr) == (2, True), done.stderr


def test_duckdb_1_1_reads_every_table_of_a_renamed_copy(demo, old_reader, tmp_path):
    copy = shutil.copy(demo.path, tmp_path / "renamed copy.duckdb")
    assert old_reader(copy) == demo.value("select round(sum(flow)) from fct_flow")
