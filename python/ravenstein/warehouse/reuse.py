"""When only `projection` has changed, start from the last build and rerun what depends on the change."""

import os
import shutil
from pathlib import Path

import duckdb

from ravenstein.errors import Problems
from ravenstein.pipeline.ingest.study_tables import study_tables
from ravenstein.study import load_study
from ravenstein.study.sources import checksum
from ravenstein.study.spec_file import study_file
from ravenstein.warehouse.connection import connect
from ravenstein.warehouse.contents import check_against
from ravenstein.warehouse.folder import SCRATCH, WAREHOUSE

CACHE = ".ravenstein-cache"
PARSED = "partial_parse.msgpack"


def keep_for_reuse(work: Path, out: Path) -> None:
    """The intermediate tables go beside the warehouse, where plain dbt looks for them too."""
    shutil.rmtree(out / CACHE, ignore_errors=True)
    (out / CACHE).mkdir(exist_ok=True)
    if (parsed := work / "target" / PARSED).is_file():
        parsed.replace(out / CACHE / PARSED)
    with duckdb.connect(work / SCRATCH) as connection:
        connection.execute("checkpoint")
    (work / SCRATCH).replace(out / SCRATCH)
    _seal(out).touch()


def _seal(out: Path) -> Path:
    """A file named for the two databases as a build left them. So after a rollback or an edit there is none."""
    scratch = (out / SCRATCH).stat()
    return out / CACHE / f"{checksum(out / WAREHOUSE)}-{scratch.st_size}-{scratch.st_mtime_ns}"


def reuse_parse(out: Path, work: Path) -> None:
    """dbt checks that its parse of the project still holds. It is code, so another user's is left alone."""
    parsed = out / CACHE / PARSED
    if parsed.is_file() and (not hasattr(os, "getuid") or parsed.stat().st_uid == os.getuid()):
        (work / "target").mkdir()
        shutil.copyfile(parsed, work / "target" / PARSED)


def reuse(location: Path, out: Path, work: Path, last: str, current: str) -> list[str] | None:
    """Put the last build in `work` with the new settings, and give dbt's selection; or None if it will not do.

    `last` and `current` are the fingerprints.
    """
    if last.partition("-")[0] != current.partition("-")[0]:
        return None
    if not ((out / SCRATCH).is_file() and _seal(out).is_file()):
        return None
    study, problems = load_study(location), Problems()
    with connect(out) as connection:
        scenarios = study.projection.scenarios if study.projection else []
        check_against(connection, study_file(location), scenarios, problems)
    problems.raise_any()
    shutil.copyfile(out / WAREHOUSE, work / WAREHOUSE)
    shutil.copyfile(out / SCRATCH, work / SCRATCH)
    changed = []
    with duckdb.connect(work / SCRATCH) as connection:
        for model, rows in study_tables(study, current).items():
            new = connection.from_arrow(rows.table())
            if new.fetchall() != connection.table(f"raw_study__{model}").fetchall():
                connection.execute(f"delete from raw_study__{model}")
                new.insert_into(f"raw_study__{model}")
                changed.append(model)
    # Of raw_settings, only what audit_build records can have changed.
    return ["audit_build" if model == "raw_settings" else f"{model}+" for model in changed]
