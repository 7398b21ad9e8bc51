"""Send each parsed table to Great Expectations, with our suite and the user's own, and gather its verdicts."""

import json
import pickle
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Self

import duckdb
import pandas as pd
import pyarrow.compute as pc
import yaml

from ravenstein.errors import InputError, Problems, RunError, listing
from ravenstein.pipeline.ingest.cache import InputCache
from ravenstein.pipeline.ingest.raw import numbered_parts, numbered_rates
from ravenstein.pipeline.tables import ArrowTable, Relation, Rows
from ravenstein.readers.labels import NO_AREA, NOT_STATED
from ravenstein.study import Inputs
from ravenstein.study.rate_tables import RateTable
from ravenstein.study.sources import LoadedSource

_CELL = "year, initial_state, origin, final_state, destination, zone, age_from, age_stop, sex, ethnicity"
_RESULTS = "source_id:int table_id:int file_name:text check_name:text status:text failures:int result_json:text"

# An expectation as Great Expectations writes one in JSON, and its result as `suites.py` gives it.
Expectation = dict[str, Any]
Verdict = dict[str, Any]


class Checker:
    """Great Expectations in a process of its own, where its slow import overlaps with reading the files."""

    def __enter__(self) -> Self:
        command = [sys.executable, "-P", "-m", "ravenstein.pipeline.ingest.suites"]
        self._process: Any = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        return self

    def __exit__(self, *_: object) -> None:
        with self._process:
            self._process.kill()

    def check(self, frame: pd.DataFrame, suite: list[Expectation]) -> list[Verdict]:
        try:
            pickle.dump((frame, suite), self._process.stdin)
            self._process.stdin.flush()
            verdicts: list[Verdict] = pickle.load(self._process.stdout)
        except (EOFError, BrokenPipeError):
            raise RunError("Great Expectations stopped before it had checked the sources.") from None
        return verdicts


def check_inputs(inputs: Inputs, counts: ArrowTable, checker: Checker, cache: InputCache) -> ArrowTable:
    """One row per table and expectation, or `InputError` if any failed. `counts` is what dbt will be given."""
    rows = Rows(_RESULTS)
    problems = Problems()
    zones = sorted(inputs.zones.names)

    def record(verdicts: list[Verdict], **table: Any) -> None:
        for verdict in verdicts:
            rows.add(**table, **{key: value for key, value in verdict.items() if key in rows.schema.names})

    def check_table(table_id: int, dims: tuple[str, ...], cell_count: int) -> list[Verdict]:
        with duckdb.connect() as connection:
            frame = checked_columns(connection.from_arrow(counts.filter(pc.field("table_id") == table_id)))
        return checker.check(frame, standard_suite("age" in dims, "sex" in dims, cell_count))

    for table_id, source_id, source, part in numbered_parts(inputs):
        check = partial(check_table, table_id, part.dims, len(part.frame))
        verdicts = cache.remembered(
            check, source.checksum, source.spec.model_dump_json(), part.dims, len(part.frame), zones
        )
        record(verdicts, source_id=source_id, table_id=table_id, file_name=source.spec.file)
        for verdict in verdicts:
            if verdict["status"] != "pass":
                problems.add(
                    source.path, f"it fails the check {verdict['check_name']}", "See it with `ravenstein read`."
                )

    every_source: list[tuple[int, LoadedSource | RateTable]] = [*enumerate(inputs.sources, 1), *numbered_rates(inputs)]
    for source_id, table in every_source:
        if table.spec.expectations:
            with problems.gathering():
                suite = _OwnSuite(inputs.path.parent / table.spec.expectations, table)
                record(suite.run(checker, problems), source_id=source_id, file_name=table.spec.file)
    problems.raise_any()
    return rows.table()


def checked_columns(counts: Relation) -> pd.DataFrame:
    """Expectations of values pass over nulls. Only a count may be null, where it was suppressed."""
    has_age = "age_from is not null"
    if "is_age_not_stated" in counts.columns:
        has_age += " or is_age_not_stated"
    cell = f"{_CELL}, household_type" if "household_type" in counts.columns else _CELL
    frame: pd.DataFrame = counts.project(
        f"coalesce(year, 0) as year, {has_age} as has_age, coalesce(sex, '') as sex, quantity, hash({cell}) as cell"
    ).df()
    return frame


def standard_suite(has_ages: bool, has_sexes: bool, cell_count: int) -> list[Expectation]:
    def expect(name: str, kind: str, **arguments: object) -> Expectation:
        return {"type": f"expect_{kind}", "kwargs": arguments, "meta": {"name": name}}

    between = "column_values_to_be_between"
    suite = [
        expect("every_cell_was_loaded", "table_row_count_to_equal", value=cell_count),
        expect("counts_are_not_negative", between, column="quantity", min_value=0, max_value=1e11),
        expect("years_are_plausible", between, column="year", min_value=1600, max_value=2500),
        expect("cells_are_unique", "column_values_to_be_unique", column="cell"),
    ]
    if has_ages:
        suite.append(expect("ages_are_present", "column_values_to_be_in_set", column="has_age", value_set=[True]))
    if has_sexes:
        sexes = ["female", "male", NOT_STATED]
        suite.append(expect("sexes_are_conformed", "column_values_to_be_in_set", column="sex", value_set=sexes))
    return suite


@dataclass(frozen=True)
class _OwnSuite:
    """The suite that a source names under `expectations`."""

    path: Path
    source: LoadedSource | RateTable

    def run(self, checker: Checker, problems: Problems) -> list[Verdict]:
        frame = self._rows()
        verdicts = checker.check(frame, self._expectations())
        for verdict in verdicts:
            name = verdict["check_name"]
            if error := verdict.get("error"):
                remedy = f"Correct it. The table's columns are {listing(list(frame.columns), 12)}."
                problems.add(self.path, f"{name} cannot be run: {error}", remedy)
            elif verdict["status"] != "pass":
                where = next(self._places(verdict["positions"]), self.source.spec.file)
                what = f"it fails {name} in {self.path.name}: {verdict['found']}"
                problems.add(where, what, "Correct the file, or the expectation.")
        return verdicts

    def _expectations(self) -> list[Expectation]:
        remedy = "Give a Great Expectations suite in JSON or YAML, whose `expectations` each have `type` and `kwargs`."
        try:
            text = self.path.read_text(encoding="utf-8-sig")
            # YAML reads JSON's 1e6 as text.
            suite = json.loads(text) if self.path.suffix == ".json" else yaml.safe_load(text)
        except OSError as error:
            raise InputError.at(
                self.path, f"it cannot be opened ({error.strerror})", "Correct `expectations`."
            ) from None
        except (ValueError, yaml.YAMLError) as error:
            raise InputError.at(self.path, f"it cannot be read ({' '.join(str(error).split())})", remedy) from None
        listed = suite.get("expectations") if isinstance(suite, dict) else suite
        if not (listed and isinstance(listed, list) and all(isinstance(each, dict) for each in listed)):
            raise InputError.at(self.path, "it holds no list of expectations", remedy)
        return list(listed)

    def _rows(self) -> pd.DataFrame:
        """As `ravenstein read` prints them."""
        if isinstance(self.source, RateTable):
            return self.source.frame.drop(columns="where").reset_index(drop=True)
        table = self.source.table
        rows = table.frame[[*table.dims, "count"]].astype(dict.fromkeys(table.dims, object)).replace(NO_AREA, None)
        return rows.astype({"year": int}).reset_index(drop=True)

    def _places(self, positions: list[int]) -> Iterator[str]:
        for position in positions:
            if isinstance(self.source, RateTable):
                yield self.source.frame["where"].iloc[position]
            else:
                yield self.source.table.at(position)
