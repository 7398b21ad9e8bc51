"""Sources of kind `rates` and `affordability`, matched to the study's zones and ethnic groups."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ravenstein.errors import InputError, Problems
from ravenstein.paths import checksum
from ravenstein.readers.options import Note
from ravenstein.readers.rates import DIMENSIONS, read_rates, require_one_rate_each
from ravenstein.study.scenario_checks import unknown_group
from ravenstein.study.spec import Source
from ravenstein.study.zones import Zones


@dataclass(frozen=True, eq=False)
class RateTable:
    """`frame` has every column that `read_rates` may give."""

    spec: Source
    checksum: str
    frame: pd.DataFrame
    notes: list[Note] = field(default_factory=list)


def load_rate_table(folder: Path, spec: Source, zones: Zones, groups: Collection[str]) -> RateTable:
    problems = Problems()
    notes: list[Note] = []
    frame = read_rates(folder / spec.file, notes)
    if spec.kind == "affordability" and (
        set(frame) != {"year", "zone", "rate", "where"} or frame.isna().any(axis=None)
    ):
        remedy = "Give each row a `year`, a `zone` and a `rate`: the median house price over workplace earnings."
        raise InputError.at(folder / spec.file, "it is not a table of affordability by zone and year", remedy)
    frame = frame.assign(**{dim: None for dim in DIMENSIONS if dim not in frame})
    frame["name"] = frame["name"].fillna(spec.title if spec.kind == "rates" else spec.kind)
    codes = {label: zones.find(label) for label in frame["zone"].dropna().unique()}
    unknown = [label for label, code in codes.items() if code is None]
    for label in unknown if spec.other_zones == "error" else []:
        remedy = f"{zones.nearest(label)}Correct it, or set `other_zones: ignore`. Rates cannot be recoded."
        problems.add(_first_at(frame, "zone", label), f"'{label}' is not a zone", remedy)
    spelled = {group.casefold(): group for group in groups}
    for label in frame["ethnicity"].dropna().unique():
        if label.casefold() not in spelled:
            problems.add(_first_at(frame, "ethnicity", label), *unknown_group(label, groups))
    problems.raise_any()
    frame = frame[~frame["zone"].isin(unknown)]
    frame = frame.assign(
        zone=frame["zone"].map(codes),
        ethnicity=frame["ethnicity"].map(lambda label: spelled[label.casefold()], na_action="ignore"),
    )
    return RateTable(spec, checksum(folder / spec.file), frame, notes)


def check_rate_tables(tables: Collection[RateTable], problems: Problems) -> None:
    """Files may share a name, as for two sexes."""
    if tables:
        with problems.gathering():
            require_one_rate_each(pd.concat([table.frame for table in tables], ignore_index=True), Problems())


def _first_at(frame: pd.DataFrame, dim: str, label: str) -> str:
    return str(frame["where"][frame[dim] == label].iloc[0])
