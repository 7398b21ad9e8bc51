"""Validate, build and test in a private folder, then publish."""

import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import duckdb

from ravenstein.bundled import locate_study
from ravenstein.pipeline.context import INPUTS_VARIABLE
from ravenstein.study import load_inputs
from ravenstein.warehouse.dbt_run import run_dbt
from ravenstein.warehouse.folder import WAREHOUSE, swap_in, working_in
from ravenstein.warehouse.summary import Summary, summarise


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


def build(study: str | Path = "demo", out: Path = Path("build"), listener: Listener | None = None) -> Summary:
    """Publish `out`/warehouse.duckdb. If anything fails, the last warehouse stays as it was."""
    listener = listener or Silent()
    with working_in(out, lambda: listener.message(f"Waiting for another build in {out} to finish")) as work:
        listener.message(f"Reading {study}")
        parsed = _parse(str(study), work, listener)
        listener.message("Building and testing")
        run_dbt(work, {INPUTS_VARIABLE: str(parsed)}, listener.step, out / "failed-build.log")
        with duckdb.connect(work / WAREHOUSE, config={"storage_compatibility_version": "v1.0.0"}) as connection:
            connection.execute("checkpoint")
            summary = summarise(connection, out / WAREHOUSE)
        swap_in(work / WAREHOUSE, out / WAREHOUSE)
    return summary


def _parse(study: str, work: Path, listener: Listener) -> Path:
    """Read the files here, so that bad input fails before dbt starts and good input is read once."""
    inputs = load_inputs(locate_study(study, work))
    for warning in inputs.warnings:
        listener.warning(warning)
    with (work / "inputs.pickle").open("wb") as file:
        pickle.dump(inputs, file)
    return work / "inputs.pickle"
