"""Validate, build and test in a private folder, then publish."""

import pickle
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Protocol

import duckdb

from ravenstein.bundled import locate_study
from ravenstein.cluster import Cluster
from ravenstein.errors import InputError
from ravenstein.pipeline.context import FINGERPRINT_VARIABLE, INPUTS_VARIABLE, SCHEDULER_VARIABLE
from ravenstein.study import load_inputs
from ravenstein.warehouse.contents import connect
from ravenstein.warehouse.dbt_run import run_dbt
from ravenstein.warehouse.folder import WAREHOUSE, is_held_open, replacing, swap_in, working_in
from ravenstein.warehouse.reuse import fingerprint, keep_for_reuse, reuse, reuse_parse, stale_sources
from ravenstein.warehouse.summary import Summary, summarise

_INPUTS = "inputs.pickle"


class Listener(Protocol):
    def message(self, text: str) -> None: ...

    def warning(self, text: str) -> None: ...

    def step(self, done: int, total: int, name: str) -> None: ...


@dataclass(frozen=True)
class Silent:
    def message(self, text: str) -> None:
        pass

    def warning(self, text: str) -> None:
        pass

    def step(self, done: int, total: int, name: str) -> None:
        pass


def build(
    study: str | Path = "demo",
    out: Path = Path("build"),
    listener: Listener | None = None,
    *,
    force: bool = False,
    scheduler: str | None = None,
) -> Summary:
    """Publish `out`/warehouse.duckdb. If anything fails, the last warehouse stays as it was.

    Unless `force`, nothing is done when that warehouse was built from the same inputs and software, and little
    when only `projection` differs.
    `scheduler` is the address of a Dask cluster for the estimates, schedule fits and back-tests of forecasts.
    """
    listener = listener or Silent()
    with working_in(out, lambda: listener.message(f"Waiting for another build in {out} to finish")) as work:
        location = locate_study(str(study), work)
        current = fingerprint(location)
        last = None if force else _last_fingerprint(out)
        if current and current == last:
            with connect(out) as connection:
                summary = summarise(connection, out / WAREHOUSE, was_rebuilt=False)
        else:
            if is_held_open(out / WAREHOUSE):
                listener.warning(f"{out / WAREHOUSE}: another program has it open. Close it before this build ends.")
            variables = {FINGERPRINT_VARIABLE: current or ""}
            if selection := reuse(location, out, work, last, current) if last and current else None:
                listener.message("Only `projection` has changed, so the rest of the last build is reused")
            else:
                listener.message(f"Reading {study}")
                variables[INPUTS_VARIABLE] = str(work / _INPUTS)
            if scheduler:
                listener.message(f"Using the cluster at {scheduler}")
                Cluster(scheduler).close()
                variables[SCHEDULER_VARIABLE] = scheduler
            reuse_parse(out, work)
            run_dbt(
                work,
                variables,
                listener.step,
                out / "failed-build.log",
                selection or (),
                (lambda: None) if selection else partial(_parse, location, work, listener),
            )
            summary = _publish(work, out)
        return replace(summary, warnings=[*summary.warnings, *stale_sources(location)])


def _last_fingerprint(out: Path) -> str | None:
    with suppress(InputError, duckdb.Error), connect(out) as connection:
        found: str | None = connection.execute("select input_fingerprint from audit_build").fetchall()[0][0]
        return found
    return None


def _publish(work: Path, out: Path) -> Summary:
    with duckdb.connect(work / WAREHOUSE, config={"storage_compatibility_version": "v1.0.0"}) as connection:
        connection.execute("checkpoint")
        summary = summarise(connection, out / WAREHOUSE, was_rebuilt=True)
    swap_in(work / WAREHOUSE, out / WAREHOUSE)
    keep_for_reuse(work, out)
    return summary


def _parse(location: Path, work: Path, listener: Listener) -> None:
    """Read the files here, so that bad input fails before any model runs and good input is read once."""
    inputs = load_inputs(location)
    for warning in inputs.warnings:
        listener.warning(warning)
    with replacing(work / _INPUTS) as draft, draft.open("wb") as file:
        pickle.dump(inputs, file)
    listener.message("Building and testing")
