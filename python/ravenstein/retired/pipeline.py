"""What release 0.1.0 offered and the project's own models no longer call. `moved.py` forwards to it."""

import os
from collections.abc import Mapping

import pandas as pd
import pyarrow as pa

from ravenstein.pipeline.context import FINGERPRINT_VARIABLE
from ravenstein.pipeline.harmonising import age_shifts, age_splits
from ravenstein.pipeline.ingest import raw
from ravenstein.pipeline.ingest.study_tables import study_tables
from ravenstein.pipeline.tables import ArrowTable, Relation, Rows, only_row
from ravenstein.study import Inputs, Study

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


def _stacked(tables: Mapping[str, ArrowTable]) -> ArrowTable:
    named = [table.add_column(0, "part", pa.repeat(name, len(table))) for name, table in tables.items()]
    return pa.concat_tables(named, promote_options="default")
