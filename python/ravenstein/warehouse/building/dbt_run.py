"""Run dbt as a subprocess, and turn its results into progress and errors.

In this process dbt would keep the database's lock after it returned.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import duckdb

from ravenstein.errors import InputError, Problem, RunError
from ravenstein.paths import dbt_project_dir
from ravenstein.pipeline.context import PROBLEMS_FILE, WORK_VARIABLE
from ravenstein.spreadsheet_text import as_plain_text
from ravenstein.warehouse.building.selection import Plan
from ravenstein.warehouse.folder import SCRATCH, WAREHOUSE

# Steps done, steps in all, and the step that has been running longest or else has just finished.
Progress = Callable[[int, int, str], None]
FAILED_TESTS = "failed-tests"
MOST_ROWS_SHOWN = 5
MOST_ROWS_KEPT = 10_000
# By default the GNU C library hands each large array back to the system, and must then ask for it again.
_KEEP_FREED_MEMORY = {
    "MALLOC_MMAP_THRESHOLD_": str(32 * 2**20),
    "MALLOC_TRIM_THRESHOLD_": str(256 * 2**20),
    "MALLOC_TOP_PAD_": str(16 * 2**20),
}


def dbt_environment(work: Path, variables: Mapping[str, str]) -> dict[str, str]:
    """The user's own dbt settings belong to their other projects, and nothing is written outside `work`."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    return (
        _KEEP_FREED_MEMORY
        | inherited
        | dict(variables)
        | {
            # dbt runs in `work`. A profile that names no folder is the same each time, so its parse can be kept.
            WORK_VARIABLE: ".",
            **dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(work)),
            "DO_NOT_TRACK": "1",
            # dbt would take its settings from a .env in any folder above `work`.
            "PYTHON_DOTENV_DISABLED": "1",
            "PYTHONUTF8": "1",
            "PYTHONHASHSEED": "0",
        }
    )


def run_dbt(
    work: Path,
    variables: Mapping[str, str],
    progress: Progress,
    log_copy: Path,
    selection: Sequence[str] = (),
    meanwhile: Callable[[], Plan | None] = lambda: None,
) -> None:
    """`dbt build` into `work`. Raises unless every model was built and every test passed.

    dbt takes seconds to start, and `meanwhile` is done in that time. It may give a plan, in place of `selection`.
    """
    log = _Log(progress)
    with subprocess.Popen(
        [sys.executable, "-m", "ravenstein.warehouse.building.dbt_main", *_options(work)],
        cwd=work,
        env=dbt_environment(work, variables),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            plan = meanwhile() or Plan(selection)
            assert process.stdin is not None and process.stdout is not None
            # If dbt has stopped already, its output says why.
            with suppress(OSError):
                os.write(process.stdin.fileno(), f"{json.dumps(asdict(plan))}\n".encode())
            for line in process.stdout:
                log.read(line)
                # dbt would wait for the models that are running, which may take minutes.
                if log.failed_tests:
                    process.kill()
                    break
            process.wait()
        finally:
            process.kill()
    kept = log_copy.with_name(FAILED_TESTS)
    shutil.rmtree(kept, ignore_errors=True)
    if (work / PROBLEMS_FILE).exists():
        problems = json.loads((work / PROBLEMS_FILE).read_text(encoding="utf-8"))
        raise InputError(*(Problem(**problem) for problem in problems))
    if process.returncode != 0 or log.failed_tests:
        for file_name in log.failed_tests:
            log.failures += _evidence_of(file_name, work, kept)
        log_copy.write_text("\n".join(log.messages) + "\n", encoding="utf-8")
        causes = "\n".join(log.failures) or f"dbt stopped with status {process.returncode}."
        raise RunError(f"{causes}\nNothing was published. dbt's log is in {log_copy}.")
    log_copy.unlink(missing_ok=True)


def _evidence_of(file_name: str, work: Path, kept: Path) -> list[str]:
    """Keep a failed test's SQL and its rows, since `work` is about to go. Gives the lines that show them."""
    compiled = next((work / "target" / "compiled").rglob(file_name), None)
    if compiled is None:
        return []
    kept.mkdir(exist_ok=True)
    query = Path(shutil.copyfile(compiled, kept / file_name))
    try:
        with duckdb.connect(work / WAREHOUSE) as connection:
            scratch = str(work / SCRATCH).replace("'", "''")
            connection.execute(f"attach '{scratch}' as scratch")
            rows = connection.sql(query.read_text(encoding="utf-8")).limit(MOST_ROWS_KEPT).df()
    except duckdb.Error as error:
        return [f"Its SQL is in {query}. Its rows could not be read: {error}"]
    rows.map(lambda cell: as_plain_text(cell) if isinstance(cell, str) else cell).to_csv(
        query.with_suffix(".csv"), index=False
    )
    return [rows.head(MOST_ROWS_SHOWN).to_string(index=False), f"Its SQL is in {query}, and its rows are beside that."]


def _options(work: Path) -> list[str]:
    project = dbt_project_dir()
    return [
        *("--project-dir", str(project), "--profiles-dir", str(project / "profiles")),
        *("--target-path", str(work / "target"), "--log-path", str(work / "logs")),
        *("--log-format", "json", "--log-level-file", "none", "--no-write-json", "--no-use-colors"),
    ]


class _Log:
    """Follows dbt's output, which is mostly one JSON event to a line."""

    def __init__(self, progress: Progress) -> None:
        self.progress = progress
        self.steps_done = 0
        self.running: list[str] = []
        self.messages: list[str] = []
        self.failures: list[str] = []
        # The names of their compiled files.
        self.failed_tests: list[str] = []

    def read(self, line: str) -> None:
        if not line.startswith('{"data"'):
            self.messages.append(line.rstrip())
            return
        event = json.loads(line)
        name = event["info"]["name"]
        message = event["info"]["msg"]
        data = event["data"]
        self.messages.append(message)
        if name in ("LogStartLine", "LogModelResult", "LogTestResult", "LogSeedResult"):
            self._note_step(data, has_ended=name != "LogStartLine")
        if name == "LogTestResult" and data["status"] == "fail":
            self.failures.append(f"The data test {data['name']} failed on {data.get('num_failures', 0):,} rows.")
            self.failed_tests.append(Path(data["node_info"]["node_path"]).name)
        repeats_a_failed_test = message.lstrip().startswith("Got ")
        follows_another = "Skipping due to fail_fast" in message
        if name in ("RunResultError", "MainEncounteredError") and not (repeats_a_failed_test or follows_another):
            self.failures.append(_without_traceback(message))

    def _note_step(self, data: dict[str, Any], has_ended: bool) -> None:
        step = data["node_info"]["node_name"]
        if has_ended:
            self.steps_done += 1
            self.running = [other for other in self.running if other != step]
        else:
            self.running.append(step)
        self.progress(self.steps_done, data.get("total") or data.get("num_models", 0), next(iter(self.running), step))


def _without_traceback(message: str) -> str:
    start, found, rest = message.partition("Traceback (most recent call last)")
    return re.sub(r"\s*\n\s*", " ", f"{start} {rest.strip().splitlines()[-1]}" if found else message).strip()
