"""The output folder: one writer at a time, and a warehouse that is replaced in one step."""

import os
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from ravenstein.errors import InputError, RunError

WAREHOUSE = "warehouse.duckdb"
PREVIOUS = "warehouse.previous.duckdb"
_WORK_PREFIX = ".ravenstein-work-"


@contextmanager
def working_in(out: Path, on_wait: Callable[[], None]) -> Iterator[Path]:
    """Hold the folder's lock, and give a private folder inside it that is removed afterwards."""
    lock = FileLock(out / ".ravenstein.lock")
    try:
        out.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            on_wait()
            lock.acquire()
    except (FileExistsError, NotADirectoryError, PermissionError) as error:
        raise InputError.at(
            out, f"it cannot be used as the output folder ({error.strerror})", "Choose another with --out."
        ) from None
    try:
        for abandoned in out.glob(f"{_WORK_PREFIX}*"):
            shutil.rmtree(abandoned, ignore_errors=True)
        with tempfile.TemporaryDirectory(prefix=_WORK_PREFIX, dir=out, ignore_cleanup_errors=True) as work:
            yield Path(work).resolve()
    finally:
        lock.release()


def swap_in(finished: Path, target: Path) -> None:
    """Readers of the old file keep it until they reconnect; no one ever sees half of the new one."""
    with finished.open("rb+") as file:
        os.fsync(file.fileno())
    if target.exists():
        _duplicate(target, finished.with_name(PREVIOUS)).replace(target.with_name(PREVIOUS))
    # DuckDB would replay another database's log into the new file.
    log = target.with_name(f"{target.name}.wal")
    if log.exists():
        log.replace(log.with_name(f"{log.name}.orphaned"))
    try:
        finished.replace(target)
    except PermissionError:
        raise RunError(
            f"{target} cannot be replaced. On Windows, close the programs that have it open and build again."
        ) from None


def previous_build(out: Path) -> Path:
    if not (out / PREVIOUS).is_file():
        raise InputError.at(out, "it holds no earlier build", "One is kept each time a build replaces another.")
    return out / PREVIOUS


def roll_back(out: Path) -> None:
    with working_in(out, on_wait=lambda: None) as work:
        swap_in(_duplicate(previous_build(out), work / WAREHOUSE), out / WAREHOUSE)


def file_stem(code: str) -> str:
    """A zone's code as part of a file's name, on any system. Different codes stay different."""
    return re.sub(r"[^\w -]|^ | $", lambda found: "".join(f"%{byte:02X}" for byte in found[0].encode()), code)


def _duplicate(path: Path, copy: Path) -> Path:
    try:
        copy.hardlink_to(path)
    except OSError:
        shutil.copyfile(path, copy)
    return copy


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A path to write, which takes the place of `target` only once it is whole."""
    if target.is_dir():
        raise InputError.at(target, "it is a folder", "Name a file.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".ravenstein-draft-", dir=target.parent) as folder:
        yield Path(folder) / target.name
        (Path(folder) / target.name).replace(target)
