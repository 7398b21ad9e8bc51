"""Recodes: boundary changes, splits, aggregations and other spellings, followed to the study's zones."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ravenstein.errors import InputError, Problems
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.geography import code_headings, find_lookup
from ravenstein.readers.layout.records import Records, read_records
from ravenstein.readers.meaning.area_labels import AREA_CODE, name_key
from ravenstein.readers.meaning.lookups import RECODE_SPELLINGS
from ravenstein.study.zones import Zones

# Published conversion tables add to 1 only within their rounding.
SHARE_TOLERANCE = 0.002

# A share of NaN asks for a split corridor by corridor.
Shares = dict[str, float]


@dataclass(frozen=True)
class Recodes:
    """For each old area, its successors and their shares, and where the file says so."""

    successors: Mapping[str, Shares]
    wheres: Mapping[str, str]


def _records(path: Path, zones: Zones) -> Records:
    """From and to, or an ONS lookup read from its finest codes to those that are zones."""
    lookup = find_lookup(open_sheets(path)[0])
    if lookup is None or len(codes := code_headings(lookup)) < 2 or "GEOGCD" in codes:
        return read_records(path, ["from", "to"], RECODE_SPELLINGS)
    target = max(codes[1:], key=lambda heading: len(set(lookup.texts(heading)) & zones.names.keys()))
    pairs = list(zip(lookup.texts(codes[0]), lookup.texts(target), strict=True))
    kept = sorted({pair: row for row, pair in enumerate(pairs) if all(pair)}.values())
    sheet = replace(lookup.sheet, cells=lookup.sheet.cells[kept], row_numbers=lookup.sheet.row_numbers[kept])
    return Records(sheet, {"from": lookup.columns[codes[0]], "to": lookup.columns[target]})


def read_recodes(path: Path, zones: Zones) -> Recodes:
    records, problems = _records(path, zones), Problems()
    successors: dict[str, Shares] = {}
    wheres: dict[str, str] = {}
    rows = zip(records.texts("from"), records.texts("to"), records.numbers("share", 0, 1, problems), strict=True)
    for row, (old, new, share) in enumerate(rows):
        if not (old and new):
            problems.add(records.sheet.at(row), "the row lacks its `from` or its `to`", "Give both.")
        elif new in successors.setdefault(old, {}):
            problems.add(records.sheet.at(row), f"'{old}' is recoded to '{new}' twice", "Keep one row.")
        else:
            successors[old][new] = float(share)
            wheres.setdefault(old, records.sheet.at(row))
    problems.raise_any()
    for old, shares in successors.items():
        total = sum(shares.values())
        if all(map(math.isnan, shares.values())):
            successors[old] = dict.fromkeys(shares, 1.0 if len(shares) == 1 else math.nan)
        elif not abs(total - 1) <= SHARE_TOLERANCE:
            what = (
                f"some shares of '{old}' are blank"
                if math.isnan(total)
                else f"the shares of '{old}' add to {total:.6g}"
            )
            problems.add(wheres[old], what, "Make them add to 1.")
        else:
            successors[old] = {new: share / total for new, share in shares.items() if share > 0}
    problems.raise_any()
    return Recodes(successors, wheres)


class Geography:
    """Takes a source's areas to zones. Earlier recodes win, and a chain stops at the first zone."""

    def __init__(self, zones: Zones, recodes: Sequence[Recodes]) -> None:
        self.zones = zones
        self.successors = {old: shares for each in reversed(recodes) for old, shares in each.successors.items()}
        self.wheres = {old: where for each in reversed(recodes) for old, where in each.wheres.items()}
        self._by_key = {name_key(old): old for old in self.successors}

    def shares(self, label: str) -> Shares:
        """Zones and their shares of the area. Parts that reach no zone keep their own labels."""
        zone = self.zones.find(label)
        old = label if label in self.successors else zone if zone is not None else self._by_key.get(name_key(label))
        if old is None or old not in self.successors:
            return {zone or label: 1.0}
        shares = self._follow(old, ())
        # A national list of code changes runs on past the study's boundaries: its zones stay as they are.
        is_later_change = all(AREA_CODE.fullmatch(new) and new not in self.zones.names for new in shares)
        return {zone: 1.0} if zone is not None and is_later_change else shares

    def _follow(self, old: str, trail: tuple[str, ...]) -> Shares:
        if old in trail:
            raise InputError.at(
                self.wheres[old],
                f"the recodes run in a circle: {' to '.join([*trail, old])}",
                "End the chain at a zone.",
            )
        found: Shares = {}
        for new, share in self.successors[old].items():
            zone = self.zones.find(new) if new in self.zones.names or new not in self.successors else None
            is_end = zone is not None or new not in self.successors or new == old
            for part, fraction in ({zone or new: 1.0} if is_end else self._follow(new, (*trail, old))).items():
                found[part] = found.get(part, 0) + share * fraction
        if len(found) == 1:
            return dict.fromkeys(found, 1.0)
        return dict.fromkeys(found, math.nan) if any(map(math.isnan, found.values())) else found
