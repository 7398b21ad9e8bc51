"""What a study says of its ethnic groups: mixing of births, change of group, and ratios of mortality."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import LISTED, InputError, Problems, listing, suggestion
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.records import Records, read_records
from ravenstein.readers.rates import labels_of, require_one_rate_each
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones

COLUMNS = ["rule", "zone_code", "age_from", "age_stop", "sex", "ethnic_group", "other_group", "value"]
# Shares that were rounded may miss 1 by this much, and are scaled to it.
ROUNDING = 0.0051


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


def unknown_group(label: str, groups: Collection[str]) -> tuple[str, str]:
    """What is wrong, and its remedy."""
    known = f"The groups are {listing(sorted(groups), 25)}." if groups else "Add a population by ethnic group."
    return f"no population has the group '{label}'", f"{suggestion(label, groups)}{known}"


def _read(path: Path, form: _Form, zones: Zones, groups: Collection[str]) -> pd.DataFrame:
    spellings = {heading: heading for heading in form.optional} | {"group": "ethnicity", "ethnic group": "ethnicity"}
    records, problems = read_records(path, [*form.groups, form.value], spellings), Problems()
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
    spelled, texts = {fold(group): group for group in groups}, records.texts(heading)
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
