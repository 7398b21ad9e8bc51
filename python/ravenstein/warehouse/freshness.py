"""Whether a build is needed at all, and whether its sources have been left too long."""

import hashlib
import time
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import ravenstein
from ravenstein.errors import InputError
from ravenstein.paths import dbt_project_dir
from ravenstein.study import load_study
from ravenstein.study.sources import checksum
from ravenstein.study.spec import Study
from ravenstein.study.spec_file import study_file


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
