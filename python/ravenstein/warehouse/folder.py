"""The output folder: one writer at a time, and a warehouse that is replaced in one step."""

import os
import re
import shutil
import tempfile
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from ravenstein.errors import InputError, RunError

WAREHOUSE = "warehouse.duckdb"
PREVIOUS = "warehouse.previous.duckdb"
# The intermediate tables, under the name by which dbt attaches them.
SCRATCH = "scratch.duckdb"
_WORK_PREFIX = ".ravenstein-work-"
_DRAFT_PREFIX = ".ravenstein-draft-"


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
    """Readers of the old file keep it until they reconnect; no one ever sees half of the new one.

    Windows will not replace a file that is open. Then whatever has been moved is put back.
    """
    previous = target.with_name(PREVIOUS)
    scratch = target.with_name(SCRATCH)
    _refuse_if_held(target, previous, scratch)
    with finished.open("rb+") as file:
        os.fsync(file.fileno())
    kept = _duplicate(target, finished.with_name(PREVIOUS)) if target.exists() else None
    with ExitStack() as undo:
        # DuckDB would replay another database's log into the new file, and dbt would read another build's scratch.
        for path, aside in (
            (Path(f"{target}.wal"), Path(f"{target}.wal.orphaned")),
            (Path(f"{scratch}.wal"), finished.with_name("old scratch log")),
            (scratch, finished.with_name("old scratch")),
        ):
            if path.exists():
                _move(path, aside)
                undo.callback(aside.replace, path)
        _move(finished, target)
        if kept:
            undo.callback(kept.replace, target)
            _move(kept, previous)
        undo.pop_all()


def is_held_open(path: Path) -> bool:
    """Whether another program stops the file from being replaced, which happens only on Windows."""
    if os.name != "nt" or not path.exists():
        return False
    try:
        path.open("rb+").close()
        path.replace(path)
    except PermissionError:
        return True
    return False


def _refuse_if_held(*paths: Path) -> None:
    for path in paths:
        if is_held_open(path):
            raise _held_open(path)


def _move(source: Path, target: Path) -> None:
    try:
        source.replace(target)
    except PermissionError:
        raise _held_open(target if target.exists() else source) from None


def _held_open(path: Path) -> RunError:
    return RunError(
        f"{path} cannot be replaced, so nothing was changed. Close the programs that have it open, and try again."
    )


def previous_build(out: Path) -> Path:
    if not (out / PREVIOUS).is_file():
        raise InputError.at(out, "it holds no earlier build", "One is kept each time a build replaces another.")
    return out / PREVIOUS


def roll_back(out: Path) -> None:
    with working_in(out, on_wait=lambda: None) as work:
        # A link to an open file could not be removed again.
        _refuse_if_held(out / PREVIOUS)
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
    # A draft whose lock is free was left by a writer that was killed.
    for name in {path.stem for path in target.parent.glob(f"{_DRAFT_PREFIX}*")}:
        with suppress(Timeout, PermissionError), _holding(target.parent / name):
            pass
    with _holding(target.with_name(f"{_DRAFT_PREFIX}{uuid.uuid4().hex[:8]}")) as folder:
        folder.mkdir()
        yield folder / target.name
        _move(folder / target.name, target)


@contextmanager
def _holding(draft: Path) -> Iterator[Path]:
    """Lock a draft's folder, and remove it afterwards."""
    lock = draft.with_suffix(".lock")
    held = FileLock(lock)
    held.acquire(blocking=False)
    try:
        yield draft
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        held.release()
        with suppress(OSError):
            lock.unlink()
