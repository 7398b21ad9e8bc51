"""The manual's queries, code and commands, and the example analyses, are run as written."""

import doctest
import importlib
import os
import pkgutil
import re
import subprocess

import pytest

import ravenstein as package
from ravenstein.projection.levers import Change
from ravenstein.projection.scenario import Scenario
from ravenstein.study.spec import Estimation, Projection, Source, Study
from ravenstein.warehouse.table_docs import tables_page
from shared_data import ROOT
from studies import BIN, ravenstein

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(language, *pages):
    return [
        block
        for page in pages or PAGES
        for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)
    ]


def test_every_analysis_and_query_gives_rows(demo):
    analyses = [path.read_text() for path in sorted((ROOT / "analyses").glob("*.sql"))]
    assert len(analyses) == 12
    assert [query for query in analyses + blocks("sql") if not demo.rows(query)] == []


def test_the_readmes_first_query_prints_what_it_says(demo):
    query, printed = re.search(r'\$ ravenstein sql "(.*?)"\n(.*)', blocks("console", PAGES[0])[0], re.DOTALL).groups()
    done = ravenstein("sql", query, "--out", demo.folder, expect=0)
    assert done.stderr + done.stdout == printed


@pytest.mark.slow
def test_the_tutorial_runs_from_files_to_report(tmp_path):
    script = "\n".join(blocks("sh", ROOT / "docs" / "tutorial.md"))
    environment = os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert blocks("text", ROOT / "docs" / "tutorial.md")[0] in done.stdout
    assert "Ashby had 50,400 people in 2021. It is projected" in (tmp_path / "build" / "report-Ashby.html").read_text()


def test_the_librarys_examples():
    modules = [
        importlib.import_module(each.name)
        for each in pkgutil.walk_packages(package.__path__, "ravenstein.")
        if "__main__" not in each.name
    ]
    results = [
        *map(doctest.testmod, modules),
        *(doctest.testfile(str(page), module_relative=False) for page in (ROOT / "docs" / "methods").iterdir()),
        doctest.testfile(str(ROOT / "docs" / "library.md"), module_relative=False),
    ]
    assert sum(each.failed for each in results) == 0
    assert results[-1].attempted > 10


def test_the_page_of_tables_is_current():
    assert (ROOT / "docs" / "tables.md").read_text() == tables_page(), "Run `make docs`."


@pytest.mark.parametrize("section", [Study, Source, Estimation, Projection, Scenario, Change])
def test_every_study_key_is_documented(section):
    page = (ROOT / "docs" / "study-file.md").read_text()
    assert [key for key in section.model_fields if f"`{key}`" not in page] == []


def test_links_lead_somewhere():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text())]
    assert [link for page, link in links if not (page.parent / link).exists()] == []
