"""How much of the last build will do: all of it if nothing has changed, and most if only `projection` has."""

import hashlib
import os
import shutil
import time
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import duckdb

import ravenstein
from ravenstein.errors import InputError, Problems
from ravenstein.paths import dbt_project_dir
from ravenstein.pipeline.ingest.study_tables import study_tables
from ravenstein.study import load_study
from ravenstein.study.sources import checksum
from ravenstein.study.spec import Study
from ravenstein.study.spec_file import study_file
from ravenstein.warehouse.contents import check_against, connect
from ravenstein.warehouse.folder import SCRATCH, WAREHOUSE

CACHE = ".ravenstein-cache"
PARSED = "partial_parse.msgpack"


def fingerprint(location: Path) -> str | None:
    """A hash of the study, its files, Ravenstein's own code and the engines. None if the study cannot be read.

    It is in two parts, with a hyphen between: the second is of `projection` alone.
    """
    path = study_file(location)
    try:
        study = load_study(path)
        files = [*_study_files(study, path.parent), *_code_files()]
        hashes = [checksum(file) if file.is_file() else "" for file in files if file.suffix != ".pyc"]
    except (InputError, OSError):
        return None
    engines = [version(name) for name in ("duckdb", "dbt-core", "dbt-duckdb", "numpy", "scipy")]
    # Whether `age_at` and `lag_months` are written matters, even where they are the defaults.
    ages = [f"{source.age_definition} {'lag_months' in source.model_fields_set}" for source in study.sources]
    parts = (
        [study.model_dump_json(exclude={"projection"}), *ages, *hashes, *engines],
        [study.model_dump_json(include={"projection"})],
    )
    return "-".join(hashlib.sha256("\n".join(part).encode()).hexdigest()[:32] for part in parts)


def _study_files(study: Study, folder: Path) -> list[Path]:
    names = [study.zones, study.recodes, study.distances, study.boundaries, study.ethnic_groups]
    names += [study.ethnic_mixing, study.ethnic_change, study.ethnic_mortality]
    for source in study.sources:
        names += [source.file, source.recodes]
    return [folder / name for name in names if name]


def _code_files() -> list[Path]:
    files = list(Path(ravenstein.__file__).parent.rglob("*.py"))
    for folder in ("models", "macros", "seeds", "tests/data"):
        files += (dbt_project_dir() / folder).rglob("*.*")
    return sorted(files)


def stale_sources(location: Path) -> Iterator[str]:
    """These depend on today's date, so they are warnings of the run and never rows of the warehouse."""
    path = study_file(location)
    study = load_study(path)
    for source in study.sources:
        limit = source.stale_after_days or study.stale_after_days
        days = (time.time() - (path.parent / source.file).stat().st_mtime) / 86_400
        if limit and days > limit:
            yield f"{source.file}: It is stale: last changed {days:.0f} days ago, and `stale_after_days` is {limit}."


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
    study = load_study(location)
    problems = Problems()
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
