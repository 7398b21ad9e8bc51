"""Families of publication, and what a study file should say of each. Their layouts are found by the general reader."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Family:
    """`wording` is a pattern that the titles and headings match; `keys` are for its entry under `sources`."""

    name: str
    wording: str
    keys: Mapping[str, object] = field(default_factory=dict)
    year: int | None = None


_REGISTER = {"measure": "moves", "age_at": "end"}
_CENSUS = {"measure": "transitions", "age_at": "end"}
FAMILIES = (
    Family("Census 2021 migrants by origin and destination", r"one year ago code", _CENSUS, year=2021),
    Family("Census migrants by origin and destination", r"one year ago", _CENSUS),
    Family("ONS matrix of moves", r"square matrix", _REGISTER),
    Family("ONS in- and out-moves by age and sex", r"internal migration.*inflow", _REGISTER),
    Family("ONS detailed estimates of moves", r"\bout ?la\b.*\bin ?la\b", _REGISTER),
    Family("Census migrants over five years", r"\bstayers\b", _CENSUS | {"interval": 5}),
    Family("ONS components of change", r"components of|internal_in_"),
    Family("ONS mid-year population", r"population estimates|c_age", {"kind": "population"}),
    Family(
        "Census 2021 population by ethnic group", r"ethnic group \(\d+ categories", {"kind": "population"}, year=2021
    ),
    Family("Census population by ethnic group", r"ethnic group.*usual residents", {"kind": "population"}),
    Family("ONS births by age of mother", r"live births"),
    Family("ONS deaths by age and sex", r"deaths \(numbers"),
)


def family_of(wording: str) -> Family | None:
    return next((family for family in FAMILIES if re.search(family.wording, wording, re.IGNORECASE | re.DOTALL)), None)
