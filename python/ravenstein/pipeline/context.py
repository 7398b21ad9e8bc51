"""What a dbt run knows of the study, and how its Python models hand bad input back to the command line."""

import json
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from ravenstein.bundled import locate_study
from ravenstein.cluster import Cluster
from ravenstein.errors import InputError
from ravenstein.parallel import Executor, InProcess
from ravenstein.paths import INPUTS, SOURCES
from ravenstein.pipeline.ingest.cache import InputCache
from ravenstein.pipeline.ingest.expectations import Checker
from ravenstein.pipeline.ingest.sources import write_sources
from ravenstein.pipeline.tables import ArrowTable, Rows
from ravenstein.readers import read_counts
from ravenstein.study import Inputs, load_inputs
from ravenstein.study.sources import Reader

STUDY_VARIABLE = "RAVENSTEIN_STUDY"
WORK_VARIABLE = "RAVENSTEIN_WORK"
SCHEDULER_VARIABLE = "RAVENSTEIN_SCHEDULER"
PROBLEMS_FILE = "problems.json"

_lock = threading.Lock()
_is_side_analysis = ContextVar("is_side_analysis", default=False)
Given = TypeVar("Given")
Found = TypeVar("Found")


def work_dir() -> Path:
    return Path(os.environ.get(WORK_VARIABLE, "target"))


def current_inputs(read: Reader = read_counts) -> Inputs:
    """The study that plain dbt was given, and its files."""
    with reporting_bad_input():
        return load_inputs(locate_study(os.environ.get(STUDY_VARIABLE) or "demo", work_dir()), read)


def load_sources() -> ArrowTable:
    """Write the files of dbt's source, and list them."""
    cache = InputCache(work_dir() / INPUTS)
    with Checker() as checker, reporting_bad_input():
        write_sources(current_inputs(cache.read_counts), work_dir() / SOURCES, checker, cache)
    cache.forget_unused()
    files = Rows("file_name:text")
    files.add(file_name=sorted(path.name for path in (work_dir() / SOURCES).iterdir()))
    return files.table()


def current_executor(local: Executor | None = None) -> Executor:
    """The cluster, if there is one."""
    address = os.environ.get(SCHEDULER_VARIABLE)
    with _lock, reporting_bad_input():
        return _cluster(address) if address else local or InProcess()


# One connection serves every model.
_cluster = cache(Cluster)


@contextmanager
def reporting_bad_input() -> Iterator[None]:
    """dbt keeps only a traceback, so the problems are written beside the warehouse as well."""
    try:
        yield
    except InputError as error:
        if _is_side_analysis.get():
            raise
        (work_dir() / PROBLEMS_FILE).write_text(
            json.dumps([asdict(problem) for problem in error.problems]), encoding="utf-8"
        )
        raise


def side_analysis(session: Any, model: Any, analyse: Callable[[Given], Found], given: Given, nothing: Given) -> Found:
    """An analysis of what is `given`; or if that cannot be computed, of `nothing`, whose tables are empty.

    It never withholds the rest of the warehouse. Its reason is stored beside `model`, which is `dbt.this`, for
    int_skipped_analyses.
    """
    reason = None
    token = _is_side_analysis.set(True)
    try:
        found = analyse(given)
    except InputError as error:
        reason = f"{error.problems[0].what[0].upper()}{error.problems[0].what[1:]}."
    except (ArithmeticError, AssertionError, LookupError, ValueError) as error:
        if os.environ.get("RAVENSTEIN_DEBUG"):
            raise
        reason = f"It met {type(error).__name__}: {error}. RAVENSTEIN_DEBUG=1 shows where."
    finally:
        _is_side_analysis.reset(token)
    with session.cursor() as cursor:
        stored = f"scratch.{model.schema}.{model.identifier}__skipped"
        cursor.execute(f"create or replace table {stored} as select ?::varchar as reason", [reason])
    return found if reason is None else analyse(nothing)
