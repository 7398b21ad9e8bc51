"""`ravenstein build` from start to finish, against `dbt build` of a project with one model, `select 1`."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

import yaml

from benchmarks.measure import BIN, STUDIES, Cost, Result, run

TITLE = "Whole builds"
PEER = "one-model `dbt build`"


def one_model_build(scratch: Path) -> Cost:
    project = scratch / "one_model"
    (project / "models").mkdir(parents=True, exist_ok=True)
    (project / "models" / "one.sql").write_text("select 1 as one")
    (project / "dbt_project.yml").write_text("name: one\nprofile: one\n")
    (project / "profiles.yml").write_text("one: {target: a, outputs: {a: {type: duckdb, path: one.duckdb}}}")
    command = (BIN / "dbt", "build", "--profiles-dir", ".", "--no-partial-parse")
    return min(
        (run(*command, cwd=project, env=os.environ | {"DO_NOT_TRACK": "1"}) for _ in range(2)),
        key=lambda cost: cost.seconds,
    )


def whole_build(scratch: Path, job: str, study: object, out: str) -> Result:
    # A shared machine's speed drifts within minutes, so the peer is timed again before each build.
    baseline = one_model_build(scratch)
    cost = run(BIN / "ravenstein", "build", study, "--out", out, cwd=scratch)
    size = (scratch / out / "warehouse.duckdb").stat().st_size
    return Result(job, cost, PEER, baseline, f"file of {size / 1e6:,.0f} MB")


def measure(scratch: Path) -> Iterator[Result]:
    yield whole_build(scratch, "`demo`", "demo", "demo")
    if not STUDIES.is_dir():
        return
    for name in ("uk_regions", "uk_districts", "england_wales"):
        yield whole_build(scratch, f"`{name}`", STUDIES / name, name)

    study_file = shutil.copytree(STUDIES / "england_wales", scratch / "study") / "study.yml"
    study = yaml.safe_load(study_file.read_text())
    study["projection"]["draws"] = 0
    study_file.write_text(yaml.safe_dump(study))
    yield whole_build(scratch, "The same, with no draws", study_file, "no_draws")

    baseline = one_model_build(scratch)
    questions = {
        "Leeds's page": "report --zone Leeds",
        "Leeds's workbook": "export --format xlsx --zone Leeds",
        "An interval for two districts' over-65s": "interval --zone Leeds --zone Bradford --ages 65+",
        "An interval for the nation": "interval",
    }
    for job, command in questions.items():
        cost = run(BIN / "ravenstein", *command.split(), "--out", "england_wales", cwd=scratch)
        yield Result(job, cost, PEER, baseline, "from `england_wales`")
