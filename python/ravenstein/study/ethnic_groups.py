"""A study's ethnic groups: how their labels are mapped, and its rules for mixing, change of group and mortality."""

import csv
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import LISTED, InputError, Problems, listing, suggestion
from ravenstein.paths import dbt_project_dir
from ravenstein.readers.labels import fold
from ravenstein.readers.rates import labels_of, require_one_rate_each
from ravenstein.readers.records import Records, read_records
from ravenstein.study.scenario_checks import unknown_group
from ravenstein.study.sources import LoadedSource
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones

COLUMNS = ["rule", "zone_code", "age_from", "age_stop", "sex", "ethnic_group", "other_group", "value"]
# Shares that were rounded may miss 1 by this much, and are scaled to it.
ROUNDING = 0.0051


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
    records = read_records(path, ["from", "to"])
    problems = Problems()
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
    groups_by_source = _groups_by_source(sources, overrides)
    seed = _seed("label")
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
    rows = labels[labels["source_id"].isin(source_ids)]
    seed = _seed("ethnic_group")
    return {*rows["ethnic_group"].dropna(), *(seed[fold(label)] for label in rows["seed_label"].dropna())}


@dataclass(frozen=True)
class _Form:
    """The headings of a file: one or two of groups, one of values, and any of those that are `optional`."""

    groups: tuple[str, ...]
    value: str
    highest: float
    optional: tuple[str, ...]


_FORMS = {
    "mixing": _Form(("mother", "child"), "share", 1, ("zone",)),
    "change": _Form(("from", "to"), "rate", 1, ("zone", "age", "sex")),
    "mortality": _Form(("ethnicity",), "ratio", 100, ("zone", "age", "sex")),
}


def read_group_rules(
    folder: Path, study: Study, zones: Zones, groups: Collection[str], problems: Problems
) -> pd.DataFrame:
    """With COLUMNS. `groups` are those of the study's populations."""
    frames = []
    for rule, form in _FORMS.items():
        if name := getattr(study, f"ethnic_{rule}"):
            with problems.gathering():
                frame = _read(folder / name, form, zones, groups)
                frames.append((_as_shares(frame) if rule == "mixing" else frame).assign(rule=rule)[COLUMNS])
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=COLUMNS)


def _read(path: Path, form: _Form, zones: Zones, groups: Collection[str]) -> pd.DataFrame:
    spellings = {heading: heading for heading in form.optional} | {"group": "ethnicity", "ethnic group": "ethnicity"}
    records = read_records(path, [*form.groups, form.value], spellings)
    problems = Problems()
    known = (*form.groups, form.value, *form.optional)
    for heading in (heading for heading in records.columns if heading not in known):
        problems.add(path, f"the column '{heading}' has no meaning here", f"Use only {listing(known, 9)}.")
    frame = pd.DataFrame({dim: labels_of(records, dim, dim, problems) for dim in ("zone", "age", "sex")})
    frame["where"] = [records.sheet.at(row) for row in range(len(records))]
    frame["value"] = records.numbers(form.value, 0, form.highest, problems)
    frame["ethnic_group"], *others = (_groups(records, heading, groups, problems) for heading in form.groups)
    frame["other_group"] = others[0] if others else None
    frame["zone_code"] = [None if pd.isna(label) else zones.find(label) for label in frame["zone"]]
    for row in np.flatnonzero(frame["zone"].notna() & frame["zone_code"].isna())[:LISTED]:
        label = frame["zone"][row]
        problems.add(frame["where"][row], f"'{label}' is not a zone", f"{zones.nearest(label)}Correct it.")
    for row in [row for row, text in enumerate(records.texts(form.value)) if not text][:LISTED]:
        problems.add(frame["where"][row], f"the {form.value} is missing", "Write a number.")
    problems.raise_any()
    pairs = frame["ethnic_group"] + ":" + frame["other_group"].fillna("")
    require_one_rate_each(frame.assign(name=pairs, zone=frame["zone_code"], year=None, ethnicity=None), problems)
    ages = [AgeGroup.from_label(label) for label in frame["age"].fillna("all")]
    return frame.assign(age_from=[age.start for age in ages], age_stop=[age.stop for age in ages])


def _groups(records: Records, heading: str, groups: Collection[str], problems: Problems) -> list[str]:
    spelled = {fold(group): group for group in groups}
    texts = records.texts(heading)
    for text in dict.fromkeys(texts):
        if fold(text) not in spelled:
            problems.add(records.sheet.at(texts.index(text)), *unknown_group(text, groups))
    return [spelled.get(fold(text), text) for text in texts]


def _as_shares(frame: pd.DataFrame) -> pd.DataFrame:
    sums = frame.groupby(["zone_code", "ethnic_group"], dropna=False)["value"].transform("sum")
    for row in np.flatnonzero((sums - 1).abs() > ROUNDING)[:1]:
        what = f"the shares of the children of {frame['ethnic_group'][row]} mothers sum to {sums[row]:g}, not 1"
        raise InputError.at(frame["where"][row], what, "List every group that they may be of, the mother's own too.")
    return frame.assign(value=frame["value"] / sums)
