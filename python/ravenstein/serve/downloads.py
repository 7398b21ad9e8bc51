"""Plans to take away: as scenarios for a study file, and as a workbook."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from ravenstein.report.tables import BASES, Table
from ravenstein.warehouse.spreadsheets import writing_workbook
from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

_SHEETS = {
    "scenarios": "Scenarios",
    "totals": "People",
    "household_lines": "Households",
    "homes": "Homes needed a year",
    "jobs": "Jobs",
    "plan_ages": "Ages",
    "pupils": "Children aged 5 to 14",
    "plan_areas": "Small areas",
}
_HEADER = "# Put this under `projection` in the study file, or give the file to `ravenstein what-if`.\n"


def as_yaml(scenarios: Sequence[dict[str, Any]]) -> str:
    return _HEADER + yaml.safe_dump({"scenarios": list(scenarios)}, sort_keys=False, allow_unicode=True)


def as_workbook(answer: dict[str, Any], zone_name: str, is_synthetic: bool) -> bytes:
    """The page's sentences, and then each of its tables with a row for each figure."""
    notes = [*([SYNTHETIC_NOTICE] if is_synthetic else []), *answer["opening"], *answer["warnings"]]
    derived = [name for name in answer["tables"] if name.startswith("derived:")]
    sheets = _SHEETS | {name: f"Derived forecast {number}" for number, name in enumerate(derived, start=1)}
    notes += [f"{sheets[name]} is {name.removeprefix('derived:')}." for name in derived]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "plans.xlsx"
        with writing_workbook(path) as book:
            contents = book.add_sheet("Notes")
            contents.set_column(0, 0, 120, book.wrapped)
            for row, text in enumerate(notes):
                contents.write_string(row, 0, text)
            for name, title in sheets.items():
                if name in answer["tables"]:
                    figures = _figures(answer["tables"][name], "synthetic; " if is_synthetic else "")
                    figures.insert(0, "Zone", zone_name)
                    book.add_table(title, figures)
        return path.read_bytes()


def _figures(table: Table, mark: str) -> pd.DataFrame:
    count = table["labels"]
    named = {basis[0]: basis for basis in BASES}
    records = []
    for row, bases in zip(table["rows"], table["bases"], strict=True):
        labels = {"Year": str(table.get("year"))} | dict(zip(table["columns"], map(str, row[:count]), strict=False))
        for series, value, basis in zip(table["columns"][count:], row[count:], bases, strict=True):
            if value is not None:
                records.append(labels | {"Series": series, "Basis": mark + named[basis], "Value": float(value)})
    return pd.DataFrame(records)
