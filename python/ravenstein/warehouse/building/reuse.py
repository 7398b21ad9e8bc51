"""How much of the last build will do: all of it if nothing has changed, and else all that follows from no change."""

import filecmp
import hashlib
import os
import shutil
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import duckdb

from ravenstein.errors import InputError
from ravenstein.paths import CACHE, SOURCES, checksum, software_hash
from ravenstein.study import load_study
from ravenstein.study.spec import Study
from ravenstein.study.spec_file import study_file
from ravenstein.warehouse.folder import SCRATCH, WAREHOUSE

PARSED = "partial_parse.msgpack"
_SEAL = "seal"


def fingerprint(location: Path) -> str | None:
    """A hash of the study, its files, Ravenstein's own code and the engines. None if the study cannot be read."""
    path = study_file(location)
    try:
        study = load_study(path)
        hashes = [checksum(file) if file.is_file() else "" for file in _study_files(study, path.parent)]
    except (InputError, OSError):
        return None
    # Whether `age_at` and `lag_months` are written matters, even where they are the defaults.
    written = [str(sorted(source.model_fields_set & {"age_at", "lag_months"})) for source in study.sources]
    return hashlib.sha256("\n".join([study.model_dump_json(), *written, *hashes, software_hash()]).encode()).hexdigest()


def _study_files(study: Study, folder: Path) -> list[Path]:
    names = [study.zones, study.recodes, study.distances, study.boundaries, study.ethnic_groups]
    names += [study.ethnic_mixing, study.ethnic_change, study.ethnic_mortality, study.labour_market]
    names += [study.small_areas, study.small_area_boundaries]
    for source in study.sources:
        names += [source.file, source.recodes, source.expectations]
    return [folder / name for name in names if name]


def stale_sources(location: Path) -> Iterator[str]:
    """These depend on today's date, so they are warnings of the run and never rows of the warehouse."""
    path = study_file(location)
    study = load_study(path)
    for source in study.sources:
        limit = source.stale_after_days or study.stale_after_days
        days = (time.time() - (path.parent / source.file).stat().st_mtime) / 86_400
        if limit and days > limit:
            yield f"{source.file}: It is stale: last changed {days:.0f} days ago, and `stale_after_days` is {limit}."


def keep_for_reuse(work: Path, out: Path, wanted: Sequence[str] = ()) -> None:
    """The intermediate tables and the sources go beside the warehouse, where plain dbt looks for them too."""
    (out / CACHE).mkdir(exist_ok=True)
    (out / CACHE / _SEAL).unlink(missing_ok=True)
    if (parsed := work / "target" / PARSED).is_file():
        parsed.replace(out / CACHE / PARSED)
    shutil.rmtree(out / SOURCES, ignore_errors=True)
    if (work / SOURCES).is_dir():
        (work / SOURCES).replace(out / SOURCES)
    with duckdb.connect(work / SCRATCH) as connection:
        connection.execute("checkpoint")
    (work / SCRATCH).replace(out / SCRATCH)
    (out / CACHE / _SEAL).write_text(_seal(out, wanted), encoding="utf-8")


def _seal(out: Path, wanted: Sequence[str]) -> str:
    """What was built, by what, and the files as it left them. A rollback, an edit or a kill breaks it."""
    files = [out / WAREHOUSE, out / SCRATCH, *sorted((out / SOURCES).glob("*"))]
    return str([software_hash(), list(wanted), [(file.stat().st_size, file.stat().st_mtime_ns) for file in files]])


def reuse_parse(out: Path, work: Path) -> None:
    """dbt checks that its parse of the project still holds. It is code, so another user's is left alone."""
    parsed = out / CACHE / PARSED
    if parsed.is_file() and (not hasattr(os, "getuid") or parsed.stat().st_uid == os.getuid()):
        (work / "target").mkdir()
        shutil.copyfile(parsed, work / "target" / PARSED)


def start_from_last(out: Path, work: Path, wanted: Sequence[str]) -> list[str] | None:
    """Copy the last build into `work`, and name the sources there that differ from its own. None if it will not do."""
    try:
        if (out / CACHE / _SEAL).read_text(encoding="utf-8") != _seal(out, wanted):
            return None
    except (OSError, ValueError):
        return None
    for name in (WAREHOUSE, SCRATCH):
        shutil.copyfile(out / name, work / name)
    sources = sorted((work / SOURCES).iterdir())
    return [new.stem for new in sources if not filecmp.cmp(new, out / SOURCES / new.name, shallow=False)]
