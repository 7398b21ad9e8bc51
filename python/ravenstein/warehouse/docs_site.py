"""dbt's documentation and lineage, and Great Expectations' Data Docs, for a built warehouse."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path
from typing import Any

import yaml
from duckdb import DuckDBPyConnection

from ravenstein.errors import RunError
from ravenstein.paths import dbt_project_dir
from ravenstein.pipeline.ingest.suites import great_expectations
from ravenstein.warehouse.building.dbt_run import dbt_environment
from ravenstein.warehouse.contents import connect, has_table, is_synthetic, warehouse_file
from ravenstein.warehouse.folder import SCRATCH, replacing
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

CHECKS = "checks"


def write_docs(warehouse: Path, folder: Path) -> Path:
    """Write `folder`/index.html, and the Data Docs in `folder`/checks. The warehouse is only read."""
    with connect(warehouse) as connection, tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        manifest, catalog = _generate(warehouse_file(warehouse).resolve(), work)
        built_at = datetime.fromtimestamp(warehouse_file(warehouse).stat().st_mtime, UTC)
        links = _write_data_docs(connection, work / CHECKS, built_at)
        manifest["docs"]["doc.ravenstein.__overview__"]["block_contents"] += _checks_in_words(connection, links)

        # As `dbt docs generate --static` does, but a grouping named "</script>" stays text.
        page = (files("dbt.task.docs") / "index.html").read_text(encoding="utf-8")
        start, _, rest = page.partition('"MANIFEST.JSON INLINE DATA"')
        middle, _, end = rest.partition('"CATALOG.JSON INLINE DATA"')
        with replacing(folder / "index.html") as draft:
            draft.write_text(start + _as_script(manifest) + middle + _as_script(catalog) + end, encoding="utf-8")
        if links:
            shutil.rmtree(folder / CHECKS / "validations", ignore_errors=True)
            shutil.copytree(work / CHECKS, folder / CHECKS, dirs_exist_ok=True)
    return folder / "index.html"


def _as_script(value: object) -> str:
    return json.dumps(value).replace("<", "\\u003c")


def _generate(warehouse: Path, work: Path) -> tuple[Any, Any]:
    """dbt's manifest and catalog. The usual profile would open the files for writing, so this one attaches them."""
    scratch = warehouse.with_name(SCRATCH)
    attach = [{"path": "{{ env_var('RAVENSTEIN_WAREHOUSE') }}", "alias": "warehouse", "read_only": True}]
    if scratch.is_file():
        attach.append({"path": "{{ env_var('RAVENSTEIN_SCRATCH') }}", "alias": "scratch", "read_only": True})
    else:
        attach.append({"path": SCRATCH, "alias": "scratch"})
    output = {"type": "duckdb", "path": ":memory:", "database": "warehouse", "attach": attach}
    profile = {"ravenstein": {"target": "local", "outputs": {"local": output}}}
    (work / "profiles.yml").write_text(yaml.safe_dump(profile), encoding="utf-8")

    variables = {"RAVENSTEIN_WAREHOUSE": str(warehouse), "RAVENSTEIN_SCRATCH": str(scratch)}
    dbt = [sys.executable, "-c", "from dbt.cli.main import cli; cli()"]
    options = ["--project-dir", str(dbt_project_dir()), "--profiles-dir", ".", "--no-use-colors"]
    options += ["--target-path", str(work / "target"), "--log-path", str(work / "logs")]
    environment = dbt_environment(work, variables)
    for command in (["parse"], ["docs", "generate", "--no-compile"]):
        done = subprocess.run([*dbt, *command, *options], cwd=work, env=environment, capture_output=True, check=False)
        if done.returncode != 0:
            raise RunError(f"dbt could not write its documentation: {done.stdout.decode(errors='replace')[-2000:]}")
    manifest = json.loads((work / "target" / "manifest.json").read_bytes())
    catalog = json.loads((work / "target" / "catalog.json").read_bytes())
    return manifest, catalog


def _checks_in_words(connection: DuckDBPyConnection, links: list[str]) -> str:
    query = "select tool, count(*) filter (status = 'pass'), count(*) from audit_check group by tool order by tool"
    names = {"dbt": "dbt's data tests", "great_expectations": "Great Expectations' checks of the sources"}
    lines = ["", "", "## This warehouse", ""]
    if is_synthetic(connection):
        lines += [f"**{SYNTHETIC_NOTICE}**", ""]
    for tool, passed, run in connection.execute(query).fetchall():
        lines.append(f"- {names[tool]}: {passed:,} of {run:,} passed.")
    lines += ["", "[audit_check](#!/model/model.ravenstein.audit_check) lists them."]
    if links:
        # The index of the Data Docs needs scripts from the web, and this list does not.
        lines += [f"The [Data Docs]({CHECKS}/index.html) show what each source's checks found:", ""]
    return "\n".join([*lines, *(f"- {link}" for link in links)])


def _write_data_docs(connection: DuckDBPyConnection, folder: Path, built_at: datetime) -> list[str]:
    """Write a page for each table that was checked, and give links to them. An earlier release kept no results."""
    if not has_table(connection, "audit_expectation"):
        return []
    gx = great_expectations()
    identifiers = gx.data_context.types.resource_identifiers
    context = gx.get_context(mode="ephemeral")
    site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(folder)},
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
    }
    context.add_data_docs_site("checks", site)
    mark = " (synthetic)" if is_synthetic(connection) else ""
    tables = connection.execute(
        "select source_id, table_id, file_name, list(result_json order by check_name) from audit_expectation"
        " group by all order by all"
    )
    run = gx.core.RunIdentifier("build", built_at)
    links = []
    for source_id, table_id, file_name, found in tables.fetchall():
        # It goes into both HTML and Markdown.
        name = re.sub(r"[^\w ./-]", "?", file_name) + mark
        results = [gx.core.ExpectationValidationResult(**_as_arguments(gx, json.loads(each))) for each in found]
        # These name files and folders, so they hold nothing of the user's.
        suite = f"source_{source_id}_own_suite" if table_id is None else f"source_{source_id}_table_{table_id}"
        expectations = [result.expectation_config.to_domain_obj() for result in results]
        context.suites.add(gx.ExpectationSuite(suite, expectations))
        passed = sum(result.success for result in results)
        page = gx.core.ExpectationSuiteValidationResult(
            success=passed == len(results),
            results=results,
            suite_name=suite,
            statistics={
                "evaluated_expectations": len(results),
                "successful_expectations": passed,
                "unsuccessful_expectations": len(results) - passed,
                "success_percent": 100 * passed / len(results),
            },
            meta={
                "great_expectations_version": gx.__version__,
                "expectation_suite_name": suite,
                "run_id": run,
                "active_batch_definition": {"data_asset_name": name},
                "batch_spec": {"data_asset_name": name},
            },
        )
        key = identifiers.ValidationResultIdentifier(identifiers.ExpectationSuiteIdentifier(suite), run, "table")
        context.validation_results_store.set(key, page)
        whose = "of the study's own" if table_id is None else "standard checks"
        links.append(f"[`{name}`]({CHECKS}/validations/{'/'.join(key.to_tuple())}.html): {len(results)} {whose}")
    context.build_data_docs(site_names=["checks"])
    return links


def _as_arguments(gx: Any, result: dict[str, Any]) -> dict[str, Any]:
    given = result["expectation_config"]
    configuration = gx.expectations.expectation_configuration.ExpectationConfiguration
    return result | {"expectation_config": configuration(given["type"], given["kwargs"], given["meta"])}
