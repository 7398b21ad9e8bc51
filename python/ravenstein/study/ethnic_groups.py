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


def _seed(column: str) -> dict[str, str]:
    with (dbt_project_dir() / "seeds" / "ethnic_classifications.csv").open(encoding="utf-8") as file:
        return {fold(row["label"]): row[column] for row in csv.DictReader(file)}


def are_other_classifications(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether two sets of labels with none in common divide the same people, and are not two parts of one set."""
    if not (first and second and set(first).isdisjoint(second)):
        return False
    seed = _seed("ethnic_group")
    ours, theirs = ({_in_seed(label, seed) for label in labels} - {None} for labels in (first, second))
    return len(ours & theirs) > 1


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


def ethnic_labels(
    sources: Sequence[LoadedSource], overrides: dict[str, str], problems: Problems, wholes: Sequence[int] = ()
) -> pd.DataFrame:
    """For each source's `label`, either its `ethnic_group` or the `seed_label` to look that up by.

    Sources with the same number in `wholes` are one table, and so have one set of groups between them.
    """
    groups_by_source, seed = _groups_by_source(sources, overrides), _seed("label")
    by_whole: dict[int, set[str]] = {}
    for whole, groups in zip(wholes or range(len(sources)), groups_by_source, strict=True):
        by_whole.setdefault(whole, set()).update(groups.values())
    group_sets = [groups for groups in by_whole.values() if groups]
    every_group = set[str]().union(*group_sets)
    kept = every_group if _are_one_classification(group_sets, every_group, seed) else set(overrides.values())
    rows: list[tuple[int, str, str | None, str | None]] = []
    for source_id, (source, groups) in enumerate(zip(sources, groups_by_source, strict=True), start=1):
        for label, group in groups.items():
            if group in kept:
                rows.append((source_id, label, group, None))
                continue
            seed_label = _in_seed(label, seed)
            rows.append((source_id, label, None, seed_label))
            if seed_label is None:
                _refuse_label(source, label, every_group, problems)
    return pd.DataFrame(rows, columns=["source_id", "label", "ethnic_group", "seed_label"])


def _groups_by_source(sources: Sequence[LoadedSource], overrides: dict[str, str]) -> list[dict[str, str]]:
    """Each label's group: the one that the study gives it, or else its first spelling in any source."""
    first_spellings: dict[str, str] = {}

    def group(label: str) -> str:
        return overrides.get(fold(label)) or first_spellings.setdefault(label.casefold(), label)

    return [{label: group(label) for label in source.labels("ethnicity")} for source in sources]


def _are_one_classification(group_sets: list[set[str]], every_group: set[str], seed: dict[str, str]) -> bool:
    """A table may have no one of some group, so a subset of the labels is still the same set."""
    return every_group in group_sets and not _lacks_mixed(group_sets, every_group, seed)


def _lacks_mixed(group_sets: list[set[str]], every_group: set[str], seed: dict[str, str]) -> bool:
    """The 1991 census had no Mixed group, which makes its labels another set and not a sparse one."""
    has_mixed = [any(fold(group).startswith("mixed") for group in groups) for groups in group_sets]
    return any(has_mixed) and not all(has_mixed) and all(fold(group) in seed for group in every_group)


def _in_seed(label: str, seed: dict[str, str]) -> str | None:
    # 'Asian/Asian British: Indian' may be listed only under its heading.
    return seed.get(fold(label)) or seed.get(fold(label.partition(":")[0]))


def _refuse_label(source: LoadedSource, label: str, every_group: set[str], problems: Problems) -> None:
    what = f"the sources use different ethnic groups, and '{label}' is in no known classification"
    remedy = (
        f"{suggestion(label, every_group - {label})}Correct it, or map it in a CSV of `from` and `to` named by"
        " `ethnic_groups`."
    )
    problems.add(source.table.first_at("ethnicity", label), what, remedy)


def groups_of(labels: pd.DataFrame, source_ids: Sequence[int]) -> set[str]:
    """The groups that these sources' labels become, from what `ethnic_labels` gives."""
    rows, seed = labels[labels["source_id"].isin(source_ids)], _seed("ethnic_group")
    return {*rows["ethnic_group"].dropna(), *(seed[fold(label)] for label in rows["seed_label"].dropna())}
