"""Recodes: boundary changes, splits, aggregations and other spellings, followed to the study's zones."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ravenstein.errors import InputError, Problems
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.geography import code_headings, find_lookup
from ravenstein.readers.meaning.area_labels import AREA_CODE, name_key
from ravenstein.readers.meaning.lookups import RECODE_SPELLINGS
from ravenstein.readers.records import Records, read_records
from ravenstein.study.zones import Zones

# Published conversion tables add to 1 only within their rounding.
SHARE_TOLERANCE = 0.002

# Each zone's share of an area.
Shares = dict[str, float]
# Asks for a split corridor by corridor. It is NaN because it reaches the warehouse as a null.
UNSTATED_SHARE = math.nan


def lacks_shares(shares: Shares) -> bool:
    return any(map(math.isnan, shares.values()))


@dataclass(frozen=True)
class Recodes:
    """For each old area, its successors and their shares, and where the file says so."""

    successors: Mapping[str, Shares]
    wheres: Mapping[str, str]


def _records(path: Path, zones: Zones) -> Records:
    """From and to, or a lookup read from its finest codes to those that are zones."""
    lookup = find_lookup(open_sheets(path)[0])
    codes = [] if lookup is None else code_headings(lookup)
    # A table of code changes may head its columns as a lookup does.
    is_of_changes = any(RECODE_SPELLINGS.get(heading.lower()) == "to" for heading in codes)
    if lookup is None or len(codes) < 2 or is_of_changes:
        return read_records(path, ["from", "to"], RECODE_SPELLINGS)
    target = max(codes[1:], key=lambda heading: len(set(lookup.texts(heading)) & zones.names.keys()))
    pairs = list(zip(lookup.texts(codes[0]), lookup.texts(target), strict=True))
    kept = sorted({pair: row for row, pair in enumerate(pairs) if all(pair)}.values())
    sheet = replace(lookup.sheet, cells=lookup.sheet.cells[kept], row_numbers=lookup.sheet.row_numbers[kept])
    return Records(sheet, {"from": lookup.columns[codes[0]], "to": lookup.columns[target]})


def read_recodes(path: Path, zones: Zones) -> Recodes:
    written = _as_written(_records(path, zones))
    problems = Problems()
    successors = {}
    for old, shares in written.successors.items():
        with problems.gathering():
            successors[old] = _adding_to_one(old, shares, written.wheres[old])
    problems.raise_any()
    return Recodes(successors, written.wheres)


def _as_written(records: Records) -> Recodes:
    problems = Problems()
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
    return Recodes(successors, wheres)


def _adding_to_one(old: str, shares: Shares, where: str) -> Shares:
    are_all_blank = all(map(math.isnan, shares.values()))
    if are_all_blank:
        return dict.fromkeys(shares, 1.0 if len(shares) == 1 else UNSTATED_SHARE)
    if lacks_shares(shares):
        raise InputError.at(where, f"some shares of '{old}' are blank", "Make them add to 1.")
    total = sum(shares.values())
    if abs(total - 1) > SHARE_TOLERANCE:
        raise InputError.at(where, f"the shares of '{old}' add to {total:.6g}", "Make them add to 1.")
    return {new: share / total for new, share in shares.items() if share > 0}


class Geography:
    """Takes a source's areas to zones. Earlier recodes win, and a chain stops at the first zone."""

    def __init__(self, zones: Zones, recodes: Sequence[Recodes]) -> None:
        self.zones = zones
        self.successors = {old: shares for table in reversed(recodes) for old, shares in table.successors.items()}
        self.wheres = {old: where for table in reversed(recodes) for old, where in table.wheres.items()}
        self._by_key = {name_key(old): old for old in self.successors}

    def shares(self, label: str) -> Shares:
        """Zones and their shares of the area. Parts that reach no zone keep their own labels."""
        zone = self.zones.find(label)
        old = self._name_in_recodes(label, zone)
        if old is None or old not in self.successors:
            return {zone or label: 1.0}
        shares = self._follow(old, ())
        # A national list of code changes runs on past the study's boundaries: its zones stay as they are.
        is_later_change = all(AREA_CODE.fullmatch(new) and new not in self.zones.names for new in shares)
        return {zone: 1.0} if zone is not None and is_later_change else shares

    def _name_in_recodes(self, label: str, zone: str | None) -> str | None:
        if label in self.successors:
            return label
        return zone if zone is not None else self._by_key.get(name_key(label))

    def _follow(self, old: str, trail: tuple[str, ...]) -> Shares:
        if old in trail:
            what = f"the recodes run in a circle: {' to '.join([*trail, old])}"
            raise InputError.at(self.wheres[old], what, "End the chain at a zone.")
        found: Shares = {}
        for new, share in self.successors[old].items():
            for part, fraction in self._onward(old, new, trail).items():
                found[part] = found.get(part, 0) + share * fraction
        if len(found) == 1:
            return dict.fromkeys(found, 1.0)
        return dict.fromkeys(found, UNSTATED_SHARE) if lacks_shares(found) else found

    def _onward(self, old: str, new: str, trail: tuple[str, ...]) -> Shares:
        """Where one successor of `old` ends up."""
        if new not in self.successors:
            return {self.zones.find(new) or new: 1.0}
        if new in self.zones.names or new == old:
            return {new: 1.0}
        return self._follow(new, (*trail, old))
