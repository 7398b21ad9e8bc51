"""Decide whether ethnic labels are kept as given or mapped to common groups."""

import csv
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from ravenstein.errors import Problems, suggestion
from ravenstein.paths import dbt_project_dir
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.records import read_records
from ravenstein.study.sources import LoadedSource


def _seed_labels() -> dict[str, str]:
    with (dbt_project_dir() / "seeds" / "ethnic_classifications.csv").open(encoding="utf-8") as file:
        return {fold(row["label"]): row["label"] for row in csv.DictReader(file)}


def read_overrides(path: Path) -> dict[str, str]:
    records, problems = read_records(path, ["from", "to"]), Problems()
    groups: dict[str, str] = {}
    for row, (label, group) in enumerate(zip(records.texts("from"), records.texts("to"), strict=True)):
        if not (label and group) or groups.setdefault(fold(label), group) != group or fold(group) == "all":
            problems.add(
                records.sheet.at(row), f"'{label}' needs exactly one group, other than 'all'", "Correct the row."
            )
    problems.raise_any()
    return groups


def ethnic_labels(sources: Sequence[LoadedSource], overrides: dict[str, str], problems: Problems) -> pd.DataFrame:
    """For each source's `label`, either its `ethnic_group` or the `seed_label` to look that up by."""
    given = {position: source.labels("ethnicity") for position, source in enumerate(sources, start=1)}
    spelling: dict[str, str] = {}
    named = {
        position: [overrides.get(fold(label)) or spelling.setdefault(label.casefold(), label) for label in labels]
        for position, labels in given.items()
        if labels
    }
    every = {group for groups in named.values() for group in groups}
    seed, chosen = _seed_labels(), set(overrides.values())

    def in_seed(label: str) -> str | None:
        # 'Asian/Asian British: Indian' may be listed only under its heading.
        return seed.get(fold(label)) or seed.get(fold(label.partition(":")[0]))

    # A table may have no one of some group, so a subset of the labels is still the same set.
    is_one_set = any(set(groups) == every for groups in named.values()) and not _lacks_mixed(named, every, seed)
    rows = []
    for position, groups in named.items():
        for label, group in zip(given[position], groups, strict=True):
            is_kept = is_one_set or group in chosen
            rows.append((position, label, group if is_kept else None, None if is_kept else in_seed(label)))
            if not is_kept and in_seed(label) is None:
                what = f"the sources use different ethnic groups, and '{label}' is in no known classification"
                remedy = (
                    f"{suggestion(label, every - {label})}Correct it, or map it in a CSV of `from` and `to` named by"
                    " `ethnic_groups`."
                )
                problems.add(sources[position - 1].table.first_at("ethnicity", label), what, remedy)
    return pd.DataFrame(rows, columns=["source_id", "label", "ethnic_group", "seed_label"])


def _lacks_mixed(named: dict[int, list[str]], every: set[str], seed: dict[str, str]) -> bool:
    """The 1991 census had no Mixed group, which makes its labels another set and not a sparse one."""
    has_mixed = {any(fold(group).startswith("mixed") for group in groups) for groups in named.values()}
    return len(has_mixed) > 1 and all(fold(group) in seed for group in every)
