"""Validate, build and test in a private folder, then publish."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol

import duckdb

from ravenstein.bundled import locate_study
from ravenstein.cluster import Cluster
from ravenstein.errors import InputError, listing
from ravenstein.paths import INPUTS, SOURCES
from ravenstein.pipeline.context import SCHEDULER_VARIABLE
from ravenstein.pipeline.ingest.cache import InputCache
from ravenstein.pipeline.ingest.expectations import Checker
from ravenstein.pipeline.ingest.sources import write_sources
from ravenstein.study import load_inputs
from ravenstein.warehouse.building.dbt_run import run_dbt
from ravenstein.warehouse.building.reuse import fingerprint, keep_for_reuse, reuse_parse, stale_sources, start_from_last
from ravenstein.warehouse.building.selection import Plan, fillable_parts, selected_parts
from ravenstein.warehouse.contents import connect
from ravenstein.warehouse.folder import WAREHOUSE, is_held_open, swap_in, working_in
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


def build(
    study: str | Path = "demo",
    out: Path = Path("build"),
    listener: Listener | None = None,
    *,
    force: bool = False,
    scheduler: str | None = None,
    select: Sequence[str] = (),
) -> Summary:
    """Publish `out`/warehouse.duckdb. If anything fails, the last warehouse stays as it was.

    Unless `force`, only what follows from a changed input is built again.
    `scheduler` is the address of a Dask cluster for the estimates, schedule fits and back-tests of forecasts.
    `select` names selectors, subjects or marts. The core is always built, and the marts not needed are left empty.
    """
    listener = listener or Silent()
    selected = selected_parts(select)
    with working_in(out, lambda: listener.message(f"Waiting for another build in {out} to finish")) as work:
        location = locate_study(str(study), work)
        of_whole = fingerprint(location)
        current = of_whole and " ".join([of_whole, *selected])
        if current and not force and _last_fingerprint(out) in (current, of_whole):
            with connect(out) as connection:
                summary = summarise(connection, out / WAREHOUSE, was_rebuilt=False)
        else:
            if is_held_open(out / WAREHOUSE):
                listener.warning(f"{out / WAREHOUSE}: another program has it open. Close it before this build ends.")
            listener.message(f"Reading {study}")
            summary = _Build(location, out, work, listener, current, selected, force).run(scheduler)
        return replace(summary, warnings=[*summary.warnings, *stale_sources(location)])


def _last_fingerprint(out: Path) -> str | None:
    with suppress(InputError, duckdb.Error), connect(out) as connection:
        found: str | None = connection.execute("select input_fingerprint from audit_build").fetchall()[0][0]
        return found
    return None


@dataclass
class _Build:
    location: Path
    out: Path
    work: Path
    listener: Listener
    fingerprint: str | None
    selected: list[str]
    force: bool
    wanted: Sequence[str] = ()

    def run(self, scheduler: str | None) -> Summary:
        variables = {}
        if scheduler:
            self.listener.message(f"Using the cluster at {scheduler}")
            Cluster(scheduler).close()
            variables[SCHEDULER_VARIABLE] = scheduler
        reuse_parse(self.out, self.work)
        run_dbt(self.work, variables, self.listener.step, self.out / "failed-build.log", meanwhile=self._plan)

        with duckdb.connect(self.work / WAREHOUSE, config={"storage_compatibility_version": "v1.0.0"}) as connection:
            connection.execute("checkpoint")
            summary = summarise(connection, self.out / WAREHOUSE, was_rebuilt=True)
        swap_in(self.work / WAREHOUSE, self.out / WAREHOUSE)
        keep_for_reuse(self.work, self.out, self.wanted)
        return summary

    def _plan(self) -> Plan:
        """Read and check the files while dbt starts, so that bad input fails before any model runs."""
        cache = InputCache(self.out / INPUTS)
        if self.force:
            cache.forget_unused()
        with Checker() as checker:
            inputs = load_inputs(self.location, cache.read_counts)
            for warning in inputs.warnings:
                self.listener.warning(warning)
            write_sources(inputs, self.work / SOURCES, checker, cache, self.fingerprint, is_whole=not self.selected)
        cache.forget_unused()

        self.wanted = self.selected or fillable_parts(inputs.study)
        changed = None if self.force else start_from_last(self.out, self.work, self.wanted)
        if changed is None:
            self.listener.message("Building and testing")
            return Plan(wanted=self.wanted, exclude=["raw_study"])
        # `build` holds the fingerprint, so it has always changed.
        if named := [name for name in changed if name not in ("build", "checks")]:
            self.listener.message(f"Building what follows from {listing(named)}. The rest of the last build is reused")
        return Plan([f"source:study.{name}+" for name in sorted({"build", *changed})], self.wanted)
