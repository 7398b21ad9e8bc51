"""`ravenstein build` from start to finish, against `dbt build` of a project with one model, `select 1`."""

import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import BIN, STUDIES, Cost, Result, run

TITLE = "Whole builds"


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


def measure(scratch: Path) -> Iterator[Result]:
    for name in ("demo", "uk_regions", "uk_districts", "england_wales"):
        if name == "demo" or STUDIES.is_dir():
            # A shared machine's speed drifts within minutes, so the peer is timed again before each build.
            baseline = one_model_build(scratch)
            cost = run(
                BIN / "ravenstein", "build", name if name == "demo" else STUDIES / name, "--out", name, cwd=scratch
            )
            size = (scratch / name / "warehouse.duckdb").stat().st_size
            yield Result(f"`{name}`", cost, "one-model `dbt build`", baseline, f"file of {size / 1e6:,.0f} MB")
    if STUDIES.is_dir():
        baseline = one_model_build(scratch)
        leeds = ("--out", "england_wales", "--zone", "Leeds")
        for job, command in (("page", ["report"]), ("workbook", ["export", "--format", "xlsx"])):
            cost = run(BIN / "ravenstein", *command, *leeds, cwd=scratch)
            yield Result(f"Then Leeds's {job}", cost, "one-model `dbt build`", baseline)
