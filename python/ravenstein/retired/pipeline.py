"""What release 0.1.0 offered and the project's own models no longer call. `moved.py` forwards to it."""

import os
from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import pyarrow as pa

from ravenstein.pipeline.harmonising import age_shifts, age_splits
from ravenstein.pipeline.ingest import raw
from ravenstein.pipeline.ingest.expectations import Checker, checked_columns, standard_suite
from ravenstein.pipeline.ingest.study_tables import study_tables
from ravenstein.pipeline.projections.backtests import run_backtests
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.tables import ArrowTable, Relation, Rows, only_row
from ravenstein.study import Inputs, Study

INPUTS_VARIABLE = "RAVENSTEIN_PARSED_INPUTS"
FINGERPRINT_VARIABLE = "RAVENSTEIN_FINGERPRINT"
ALL_YEARS = 9999
NOT_STATED_AGE = -1
MOST_FLOW_CELLS = 100_000_000
COVERED_BY = {
    "origin": ("origin", "destination"),
    "destination": ("origin", "destination"),
    "zone": ("zone",),
    "age": ("age",),
    "sex": ("sex",),
}


def stacked(parts: Mapping[str, Rows]) -> ArrowTable:
    return _stacked({name: rows.table() for name, rows in parts.items()})


def study_of(settings: Relation) -> Study:
    return Study.model_validate_json(only_row(settings)["study_json"])


def age_shares(profiles: Relation, tables: pd.DataFrame, ages: pd.DataFrame) -> ArrowTable:
    return _stacked({"split": age_splits(profiles, tables, ages), "shift": age_shifts(tables, ages)})


def settings(inputs: Inputs) -> ArrowTable:
    tables = study_tables(inputs.study, os.environ.get(FINGERPRINT_VARIABLE))
    method = tables["raw_projection"].table()["projection_method"]
    return tables["raw_settings"].table().append_column("projection_method", method)


def lookups(inputs: Inputs) -> ArrowTable:
    names = ("age", "area", "grouping", "distance", "ethnic_label", "margin", "note")
    return stacked({name: getattr(raw, f"{name}s")(inputs) for name in names})


def check_sources(counts: Relation, tables: pd.DataFrame) -> ArrowTable:
    rows = Rows("table_id:int check_name:text status:text failures:int")
    with Checker() as checker:
        for table in tables.to_dict("records"):
            suite = standard_suite("A" in table["dimensions"], "S" in table["dimensions"], int(table["cell_count"]))
            for verdict in checker.check(checked_columns(counts.filter(f"table_id = {table['table_id']}")), suite):
                rows.add(table_id=table["table_id"], **{name: verdict.get(name) for name in rows.schema.names[1:]})
    return rows.table()


def reuse(location: Path, out: Path, work: Path, last: str, current: str) -> list[str] | None:
    """None asks for a whole build, which is always right. `build` now finds what has changed from the sources."""
    return None


def _stacked(tables: Mapping[str, ArrowTable]) -> ArrowTable:
    named = [table.add_column(0, "part", pa.repeat(name, len(table))) for name, table in tables.items()]
    return pa.concat_tables(named, promote_options="default")


def years_of_rates(scenarios: Relation, base_year: int) -> dict[int, str]:
    years: dict[int, str] = {}
    for scenario, rates_through in scenarios.order("scenario_order").project("scenario, rates_through").fetchall():
        years.setdefault(rates_through or base_year, scenario)
    return years


def backtests(inputs: DemographicInputs, accounts: Relation, settings: Relation) -> ArrowTable:
    return run_backtests(inputs, accounts, settings)["int_backtest_populations"].table()
