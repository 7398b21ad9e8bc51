"""Every command still opens a warehouse that an earlier release built. freeze.py stored each, beside its study."""

import base64
import json
import lzma
import re
import shutil
from pathlib import Path

import duckdb
import numpy as np
import pytest
import yaml
from python_calamine import CalamineWorkbook

from local_postgres import ask, local_postgres, needs_postgres
from ravenstein.serve.app import create_app
from studies import Warehouse, ravenstein

pytestmark = pytest.mark.slow

RELEASES = sorted(Path(__file__).with_name("releases").iterdir())
TOTAL_FLOW = "select sum(flow) from fct_flow"


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def release(request):
    return request.param


@pytest.fixture
def expected(release):
    return yaml.safe_load((release / "expected.yml").read_text(encoding="utf-8"))


@pytest.fixture
def stored(release, tmp_path):
    warehouse = Warehouse(tmp_path / "out")
    warehouse.folder.mkdir()
    warehouse.path.write_bytes(lzma.decompress((release / "warehouse.duckdb.xz").read_bytes()))
    return warehouse


def run(command, warehouse, *arguments):
    return ravenstein(command, *arguments, "--out", warehouse.folder, expect=0).stdout


def to_the_hundredth(totals):
    return pytest.approx(list(totals.values()), abs=0.005)


def row_counts(warehouse):
    """For every table and view but the wide ones, which are not copied."""
    names = warehouse.rows("select table_name from information_schema.tables where table_name not like 'wide%'")
    return warehouse.mapping(" union all ".join(f"select '{name}', count(*) from {name}" for (name,) in names))


def test_check_accepts_its_study(release, expected):
    assert expected["checked"] in ravenstein("check", release / "study", expect=0).stdout


def test_sql_gives_its_figures_and_leaves_it_as_it_was(stored, expected):
    before = stored.path.read_bytes()
    query = "select " + ", ".join(f"({total})" for total in expected["totals"])
    (row,) = json.loads(run("sql", stored, query, "--format", "json"))
    assert list(row.values()) == to_the_hundredth(expected["totals"])
    assert stored.path.read_bytes() == before


def test_what_if_gives_what_the_release_gave_or_says_to_rebuild(stored, expected, tmp_path):
    file = tmp_path / "low.yml"
    file.write_text("- {name: low, fertility: 0.9}")
    if "with_low_fertility" not in expected:
        assert "Rebuild it" in ravenstein("what-if", file, "--out", stored.folder, expect=2).stderr
        return
    last = json.loads(run("what-if", stored, file, "--zone", expected["zones"][0], "--format", "json"))[-1]
    assert {name: last[name] for name in expected["with_low_fertility"]} == pytest.approx(
        expected["with_low_fertility"], abs=0.01
    )


def test_serve_tries_plans_or_else_gives_the_report(stored, expected):
    client = create_app(stored.folder).test_client()
    assert expected["zones"][0] in client.get("/", follow_redirects=True).text
    assert "Rebuild it" in ravenstein("interval", "--out", stored.folder, expect=2).stderr
    if "with_low_fertility" in expected:
        homes = {"key": "dwellings", "zone": "A", "value": 300, "to_year": 2031, "is_even": True}
        plan = {"name": "more", "levers": [homes]}
        answer = client.post("/api/plans", json={"zone": "A", "plans": [plan]}).json
        cells = "(scenario, zone_code, year) = ('more_homes', 'A', 2031)"
        built = f"select sum(population) from fct_population_projection where {cells}"
        totals = answer["tables"]["totals"]
        shown = {row[0]: row[totals["columns"].index("more")] for row in totals["rows"]}
        assert shown[2031] == pytest.approx(stored.value(built), rel=0.001)


def test_the_report_holds_its_zones_flows_and_projection(stored, expected):
    run("report", stored)
    page = (stored.folder / "report.html").read_text(encoding="utf-8")
    data, _ = json.JSONDecoder().raw_decode(page, re.search(r'\{"title":"[^"]*","is_synthetic"', page).start())
    assert data["title"] == expected["title"]
    assert [zone["name"] for zone in data["zones"]] == expected["zones"]
    out_flows = np.frombuffer(base64.b64decode(data["flows"]["values"]["out_flow"]), "<f4")
    assert np.nansum(out_flows) == pytest.approx(expected["totals"][TOTAL_FLOW])
    projected = stored.value("select sum(population) from fct_population_projection")
    assert sum(row["population"] for row in data["projection"]) == pytest.approx(projected)


@pytest.mark.parametrize("form", ["parquet", "csv"])
def test_export_writes_every_row(stored, expected, form):
    run("export", stored, "--format", form)
    counts = row_counts(stored)
    with duckdb.connect() as files:
        for name in counts:
            files.execute(f"create table {name} as from '{stored.folder / 'export' / name}.{form}'")
        assert {name: files.sql(f"select count(*) from {name}").fetchall()[0][0] for name in counts} == counts
        assert [files.sql(total).fetchall()[0][0] for total in expected["totals"]] == to_the_hundredth(
            expected["totals"]
        )


def test_export_writes_a_workbook(stored, expected):
    run("export", stored, "--format", "xlsx")
    book = CalamineWorkbook.from_path(stored.folder / "export" / "warehouse.xlsx")
    headings, *rows = book.get_sheet_by_name("fct_flow").to_python()
    assert sum(row[headings.index("flow")] for row in rows) == pytest.approx(expected["totals"][TOTAL_FLOW])


@needs_postgres
def test_publish_copies_every_row(stored, expected):
    counts = row_counts(stored)
    with local_postgres() as url:
        run("publish", stored, url, "--schema", "public")
        assert dict(ask(url, " union all ".join(f"select '{name}', count(*) from {name}" for name in counts))) == counts
        assert [ask(url, total)[0][0] for total in expected["totals"]] == to_the_hundredth(expected["totals"])
        assert ask(url, "select sum(flow) from wide_flow") == [(pytest.approx(expected["totals"][TOTAL_FLOW]),)]


def test_diff_and_rollback_take_it_as_the_build_before(stored, expected):
    shutil.copy(stored.path, stored.folder / "warehouse.previous.duckdb")
    with duckdb.connect(stored.path) as connection:
        connection.execute("update fct_flow set flow = 2 * flow")
    rows = stored.value("select count(*) from fct_flow")
    report = run("diff", stored)
    assert f"fct_flow: {rows:,} changed, 0 added, 0 removed" in report
    assert report.endswith("1 table differs.\n")
    run("rollback", stored)
    assert stored.value(TOTAL_FLOW) == pytest.approx(expected["totals"][TOTAL_FLOW])


def test_a_new_build_replaces_it_and_can_be_compared_and_undone(release, stored, expected, tmp_path):
    before, revision = stored.path.read_bytes(), expected["revision"]
    moves = shutil.copytree(release / "study", tmp_path / "study") / "moves.csv"
    moves.write_text(moves.read_text().replace(revision["from"], revision["to"]))
    assert "Published" in run("build", stored, moves.parent)
    assert stored.value(TOTAL_FLOW) == pytest.approx(revision["total_flow"])
    assert revision["reported"] in run("diff", stored)
    run("rollback", stored)
    assert stored.path.read_bytes() == before
