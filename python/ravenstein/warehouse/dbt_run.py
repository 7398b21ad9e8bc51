"""Run dbt as a subprocess, and turn its results into progress and errors.

In this process dbt would keep the database's lock after it returned.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path

from ravenstein.errors import InputError, Problem, RunError
from ravenstein.paths import dbt_project_dir
from ravenstein.pipeline.context import PROBLEMS_FILE, WORK_VARIABLE

# Steps done, steps in all, and the one just finished.
Progress = Callable[[int, int, str], None]
# dbt runs models side by side, and threaded matrix products would fight them and add in a varying order.
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def dbt_environment(work: Path, variables: Mapping[str, str]) -> dict[str, str]:
    """The user's own dbt settings belong to their other projects, and nothing is written outside `work`."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    return (
        inherited
        | dict(variables)
        | {
            WORK_VARIABLE: str(work),
            "TMPDIR": str(work),
            "DO_NOT_TRACK": "1",
            "PYTHONUTF8": "1",
            "PYTHONHASHSEED": "0",
            **_ONE_THREAD,
        }
    )


def run_dbt(work: Path, variables: Mapping[str, str], progress: Progress, log_copy: Path) -> None:
    """`dbt build` into `work`. Raises unless every model was built and every test passed."""
    project = dbt_project_dir()
    command = [
        *(sys.executable, "-m", "ravenstein.warehouse.dbt_main", "build"),
        *("--project-dir", str(project), "--profiles-dir", str(project / "profiles")),
        *("--target-path", str(work / "target"), "--log-path", str(work / "logs")),
        *(
            "--log-format",
            "json",
            "--log-level-file",
            "none",
            "--no-partial-parse",
            "--no-write-json",
            "--no-use-colors",
        ),
        *("--exclude-resource-type", "unit_test", "--exclude-resource-type", "exposure"),
    ]
    failures: list[str] = []
    lines: list[str] = []
    done = 0
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(
        command, cwd=work, env=dbt_environment(work, variables), encoding="utf-8", errors="replace", **pipes
    ) as process:  # type: ignore[call-overload]
        try:
            for line in process.stdout:
                event = json.loads(line) if line.startswith('{"data"') else {"info": {"name": "", "msg": line.rstrip()}}
                name, data = event["info"]["name"], event.get("data", {})
                lines.append(event["info"]["msg"])
                if name in ("LogModelResult", "LogTestResult", "LogSeedResult"):
                    done += 1
                    progress(done, data.get("total") or data.get("num_models", 0), data["node_info"]["node_name"])
                if name == "LogTestResult" and data["status"] == "fail":
                    failures.append(f"The data test {data['name']} failed on {data.get('num_failures', 0):,} rows.")
                elif name in ("RunResultError", "MainEncounteredError") and not event["info"][
                    "msg"
                ].lstrip().startswith("Got "):
                    failures.append(_without_traceback(event["info"]["msg"]))
            process.wait()
        finally:
            process.kill()
    if (work / PROBLEMS_FILE).exists():
        raise InputError(*(Problem(**each) for each in json.loads((work / PROBLEMS_FILE).read_text(encoding="utf-8"))))
    if process.returncode != 0:
        log_copy.write_text("\n".join(lines) + "\n", encoding="utf-8")
        causes = "\n".join(failures) or f"dbt stopped with status {process.returncode}."
        raise RunError(f"{causes}\nNothing was published. dbt's log is in {log_copy}.")
    log_copy.unlink(missing_ok=True)


def _without_traceback(message: str) -> str:
    start, found, rest = message.partition("Traceback (most recent call last)")
    return re.sub(r"\s*\n\s*", " ", f"{start} {rest.strip().splitlines()[-1]}" if found else message).strip()
