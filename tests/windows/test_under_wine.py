"""The commands on a Windows Python, run by Wine.

`make test-windows` needs `micromamba`, and Debian's `wine`, `wine64` and `binutils-mingw-w64-x86-64`.
"""

import os
import shutil
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest

import planned_study
from shared_data import ROOT
from studies import Warehouse, write_study

pytestmark = pytest.mark.slow
KEPT = Path(os.environ.get("RAVENSTEIN_WINDOWS", ROOT / "build" / "windows"))
PYTHON = ("wine", KEPT / "python" / "python.exe")
# NumPy needs more of the C library than Wine 8 has, so the one that comes with Python is used.
ENVIRONMENT = os.environ | {"WINEDLLOVERRIDES": "ucrtbase=n,b", "WINEPREFIX": str(KEPT / "wine"), "WINEDEBUG": "-all"}
# pip judges markers by the machine that it runs on, and so would miss these.
ONLY_ON_WINDOWS = ("colorama", "tzdata")
HOLD = (
    "import duckdb, sys; c = duckdb.connect(sys.argv[1], read_only=True); print('open', flush=True); sys.stdin.read()"
)


@pytest.fixture(scope="module", autouse=True)
def _installed():
    """Python and the dependencies are kept between runs. Ravenstein is installed each time."""
    packages = KEPT / "python" / "Lib" / "site-packages"
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--upgrade", "--target", packages]
    if not (KEPT / "installed").exists():
        version = "{}.{}".format(*sys.version_info)
        create = ["micromamba", "create", "--yes", "--quiet", "--platform", "win-64", "--channel", "conda-forge"]
        subprocess.run([*create, "--prefix", KEPT / "python", f"python={version}"], check=True)
        for_windows = ["--platform", "win_amd64", "--only-binary", ":all:", "--constraint", ROOT / "constraints.txt"]
        subprocess.run([*pip, *for_windows, ROOT, *ONLY_ON_WINDOWS], check=True)
        (KEPT / "installed").touch()
    subprocess.run([*pip, "--no-deps", ROOT], check=True)
    # Packages written in Rust ask for a library that Wine 8 lacks. This passes their one call on to its equal.
    (KEPT / "random.def").write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
    link = ["x86_64-w64-mingw32-ld", "--dll", "--entry", "0", KEPT / "random.def"]
    subprocess.run([*link, "-o", KEPT / "python" / "bcryptprimitives.dll"], check=True)


def start(*arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(list(map(str, [*PYTHON, *arguments])), env=ENVIRONMENT, **pipes, **options)


def ravenstein(folder, *arguments, expect=0, stdin=b""):
    """Its output and its messages, which are UTF-8 or fail here."""
    with start("-m", "ravenstein", *arguments, cwd=folder) as process:
        output, messages = (text.decode() for text in process.communicate(stdin, timeout=900))
    assert process.returncode == expect, messages
    return output, messages


@contextmanager
def held_open(path):
    with start("-c", HOLD, path.name, cwd=path.parent) as reader:
        assert reader.stdout.readline().strip() == b"open"
        yield


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder whose `build` has a study with a projection, built over `gb1970`."""
    folder = tmp_path_factory.mktemp("Tŷ Gwyn")
    ravenstein(folder, "build", "gb1970")
    shutil.copy(folder / "build" / "warehouse.duckdb", folder / "gb1970.duckdb")
    write_study(folder / "study", planned_study.files(), **planned_study.KEYS)
    ravenstein(folder, "build", "study")
    return folder


def test_gb1970_passes_its_checks_and_gives_a_report_and_exports(built):
    assert ravenstein(built, "sql", "--out", "gb1970.duckdb", "-f", "csv", "select distinct status from audit_check")[
        0
    ].split() == ["status", "pass"]
    ravenstein(built, "report", "--out", "gb1970.duckdb")
    assert "East Anglia" in (built / "report.html").read_text(encoding="utf-8")
    for form in ("parquet", "csv", "xlsx"):
        ravenstein(built, "export", "--out", "gb1970.duckdb", "--format", form, "--to", form)
    assert "East Anglia" in (built / "csv" / "dim_zone.csv").read_text(encoding="utf-8")
    assert (built / "parquet" / "fct_flow.parquet").read_bytes()[:4] == b"PAR1"
    assert zipfile.ZipFile(next((built / "xlsx").glob("*.xlsx"))).testzip() is None
    assert not list(built.rglob(".ravenstein-draft-*"))


def test_a_what_if_adds_what_it_is_told_to(built):
    (built / "more.yml").write_text("- {name: more, immigration: {add: 500, zones: [Gamma]}}")
    output, _ = ravenstein(built, "what-if", "more.yml", "--zone", "Gamma", "--format", "csv")
    heading, *rows = (line.split(",") for line in output.splitlines())
    differences = [float(row[heading.index("population_difference")]) for row in rows]
    # Of the first year's 500, a few have died or moved on by its end.
    assert differences[0] == 0 and 450 < differences[1] <= 520


def test_redirected_queries_and_answers_are_utf8(built):
    output, _ = ravenstein(
        built, "sql", "-", "--format", "csv", stdin="select 'Tŷ' as name, length('Tŷ') as n".encode()
    )
    assert output.splitlines() == ["name,n", "Tŷ,2"]


@pytest.mark.parametrize("name", ["warehouse.duckdb", "warehouse.previous.duckdb"])
def test_a_rollback_with_a_file_open_changes_nothing_and_works_once_it_is_closed(built, tmp_path, name):
    out = shutil.copytree(built / "build", tmp_path / "build")

    def contents():
        return {path.name: path.is_file() and path.read_bytes() for path in out.iterdir() if path.suffix != ".lock"}

    before = contents()
    with held_open(out / name):
        _, messages = ravenstein(tmp_path, "rollback", expect=1)
    assert f"{name} cannot be replaced" in messages
    assert contents() == before
    ravenstein(tmp_path, "rollback")
    assert contents()["warehouse.duckdb"] == before["warehouse.previous.duckdb"]
    assert Warehouse(out).value("select count(*) from dim_zone where zone_name = 'East Anglia'") == 1


def test_dbt_dies_with_the_command(tmp_path):
    def dbt_processes():
        processes = psutil.process_iter(["cmdline"])
        return [each for each in processes if tmp_path.name in " ".join(each.info["cmdline"] or [])]

    with start("-m", "ravenstein", "build", "gb1970", cwd=tmp_path) as command:
        while command.poll() is None and not list(tmp_path.glob("build/.ravenstein-work-*/warehouse.duckdb")):
            time.sleep(0.1)
        running = dbt_processes()
        command.kill()
    assert running
    _, alive = psutil.wait_procs(running, timeout=10)
    assert not alive
