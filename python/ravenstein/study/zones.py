"""The zones file, and the distances between zones."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.errors import LISTED, Problems, suggestion
from ravenstein.grid import ELSEWHERE
from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.area_labels import name_key
from ravenstein.readers.records import Records, read_records

_SPELLINGS = {
    "zone code": "zone",
    "code": "zone",
    "name": "name",
    "zone name": "name",
    "lon": "lon",
    "long": "lon",
    "longitude": "lon",
    "lat": "lat",
    "latitude": "lat",
    "external": "external",
    "is external": "external",
}
_FLAGS = {"": False, "false": False, "no": False, "n": False, "f": False, "0": False} | dict.fromkeys(
    ("true", "yes", "y", "t", "1"), True
)
_RESERVED = ("zone", "zone code", "zone name", "zone order", "is external", "lon", "lat", "name", "external")


@dataclass(frozen=True)
class Zones:
    """`frame` has zone_code, zone_name, is_external, lon and lat; `groupings` one column for each."""

    frame: pd.DataFrame
    groupings: pd.DataFrame

    @classmethod
    def named(cls, names: Mapping[str, str]) -> "Zones":
        """From each code's name, to find zones by."""
        return cls(pd.DataFrame(list(names.items()), columns=["zone_code", "zone_name"]), pd.DataFrame())

    @cached_property
    def names(self) -> dict[str, str]:
        return dict(zip(self.frame["zone_code"], self.frame["zone_name"], strict=True))

    @cached_property
    def _by_key(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for code, name in self.names.items():
            for key in (name, code.casefold(), name_key(name)):
                found.setdefault(key, set()).add(code)
        return found

    def find(self, label: str) -> str | None:
        """The zone with this code, or the only one with this name."""
        if label in self.names:
            return label
        matches = (self._by_key.get(key, set()) for key in (label, label.casefold(), name_key(label)))
        return next((min(codes) for codes in matches if len(codes) == 1), None)

    def with_elsewhere(self) -> "Zones":
        """With one more, external zone for the areas that are not zones."""
        if ELSEWHERE in self.names:
            return self
        row = pd.DataFrame({"zone_code": [ELSEWHERE], "zone_name": "Elsewhere", "is_external": True})
        frame = pd.concat([self.frame, row], ignore_index=True)
        return Zones(frame, self.groupings.reindex(frame.index))

    def nearest(self, label: str) -> str:
        return suggestion(label, [*self.names, *self.names.values()])


def read_zones(path: Path) -> Zones:
    records = read_records(path, ["zone"], _SPELLINGS)
    problems = Problems()
    _check_codes_and_flags(records, problems)
    lon, lat = _coordinates(records, problems)
    groupings = _grouping_headings(path, records, problems)
    problems.raise_any()
    codes = records.texts("zone")
    frame = pd.DataFrame(
        {
            "zone_code": codes,
            "zone_name": [name or code for code, name in zip(codes, records.texts("name"), strict=True)],
            "is_external": [_FLAGS[fold(flag)] for flag in records.texts("external")],
            "lon": lon,
            "lat": lat,
        }
    )
    groups = {heading: [text or None for text in records.texts(heading)] for heading in groupings}
    return Zones(frame, pd.DataFrame(groups, index=frame.index, dtype="str"))


def _check_codes_and_flags(records: Records, problems: Problems) -> None:
    sheet = records.sheet
    first_rows: dict[str, int] = {}
    for row, (code, flag) in enumerate(zip(records.texts("zone"), records.texts("external"), strict=True)):
        if not code:
            problems.add(sheet.at(row), "the zone has no code", "Give it one, or delete the row.")
        elif code in first_rows:
            what = f"zone '{code}' is repeated: it is also at row {sheet.row_numbers[first_rows[code]]}"
            problems.add(sheet.at(row), what, "List it once.")
        else:
            first_rows[code] = row
        if fold(flag) not in _FLAGS:
            problems.add(sheet.at(row), f"`external` is '{flag}'", "Write true or false.")


def _coordinates(records: Records, problems: Problems) -> tuple[Floats, Floats]:
    lon = records.numbers("lon", -180, 360, problems)
    lat = records.numbers("lat", -90, 90, problems)
    # A faulty number would be reported again here as a missing one.
    if not problems.found:
        for row in np.flatnonzero(np.isnan(lon) != np.isnan(lat))[:LISTED]:
            problems.add(records.sheet.at(row), "the zone has only one of `lon` and `lat`", "Give both or neither.")
    return lon, lat


def _grouping_headings(path: Path, records: Records, problems: Problems) -> list[str]:
    headings = [heading for heading in records.columns if heading not in _SPELLINGS.values()]
    seen = set()
    for heading in headings:
        if fold(heading) in _RESERVED or heading.casefold() in seen:
            problems.add(path, f"a grouping cannot be called '{heading}', as another column is", "Rename the column.")
        seen.add(heading.casefold())
    return headings


def read_distances(path: Path, zones: Zones) -> pd.DataFrame:
    """origin_code, destination_code and distance_km, for pairs of different zones."""
    records = read_records(path, ["origin", "destination", "km"], {"distance km": "km"})
    problems = Problems()
    frame = pd.DataFrame({"distance_km": records.numbers("km", 0, 50_000, problems)})
    for end in ("origin", "destination"):
        labels = pd.Series(records.texts(end))
        frame[f"{end}_code"] = labels.map({label: zones.find(label) for label in labels.unique()})
        for row, label in labels[frame[f"{end}_code"].isna()].drop_duplicates().head(LISTED).items():
            problems.add(
                records.sheet.at(int(str(row))),
                f"the {end} '{label}' is not a zone",
                f"{zones.nearest(label)}Correct it, or delete the row.",
            )
    problems.raise_any()
    frame = frame[frame["origin_code"] != frame["destination_code"]]
    faults = {
        "is zero or missing": ~(frame["distance_km"] > 0),
        "is given twice": frame.duplicated(["origin_code", "destination_code"]),
    }
    for what, rows in faults.items():
        for row, origin, destination in frame.loc[rows, ["origin_code", "destination_code"]].head(LISTED).itertuples():
            problems.add(
                records.sheet.at(row),
                f"the distance from {origin} to {destination} {what}",
                "Give one distance above zero.",
            )
    problems.raise_any()
    return frame
