"""Spellings of ages, and the rules that a table's age groups must keep."""

import re
from collections.abc import Collection, Iterable
from itertools import pairwise

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.readers.labels import total_or_not_stated

OLDEST = 130
# A last single year from here up stands for everyone older too, as in ONS population tables.
OPEN_FROM = 85
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_FILLER = re.compile(r"\b(aged?|ages|years?|yrs?|old|of)\b|^age_?|^y(?=[\d_])|[_:()]")
_DASHES = re.compile(r"\s*(?:[-‐‑‒–—−\xad]|\bto\b)\s*")


def parse_age(text: str) -> str | None:
    """The conformed label ('7', '20-24', '90+'), TOTAL, NOT_STATED, or None for no age at all."""
    words = " ".join(_FILLER.sub(" ", text.casefold().removesuffix(".0")).split())
    group = _undated(words) or _group(_DASHES.sub("-", words))
    if group is None or not 0 <= group.start < group.stop or group.start > OLDEST:
        return total_or_not_stated(text)
    return AgeGroup(group.start, OPEN_END if group.stop > OLDEST else group.stop).label


def _group(words: str) -> AgeGroup | None:
    if found := re.fullmatch(r"(\d{1,3})(?:[.,]0+)?(?:-(\d{1,3}))?", words):
        return AgeGroup(int(found[1]), int(found[2] or found[1]) + 1)
    if found := re.fullmatch(
        r"(\d{1,3}) ?(?:\+|plus|(?:and|or|&) (?:over|above|older|more|up))|(?:>=|≥|ge) ?(\d{1,3})", words
    ):
        return AgeGroup(int(found[1] or found[2]), OPEN_END)
    if found := re.fullmatch(r"(?:<|under|less than|lt) ?(\d{1,3})", words):
        return AgeGroup(0, int(found[1]))
    if found := re.fullmatch(r"(\d{1,3}) (?:and|or|&) (?:under|below|younger|less)|(?:<=|≤) ?(\d{1,3})", words):
        return AgeGroup(0, int(found[1] or found[2]) + 1)
    return None


def _undated(words: str) -> AgeGroup | None:
    """Undo Excel: 5-9 becomes 09-May or 05-Sep by locale, and 10-14 becomes Oct-14."""
    numbers: list[int] = []
    if found := re.fullmatch(r"(\d\d?)[-. ]+([a-z]{3})\.?|([a-z]{3})[-. ]+(\d\d?)", words):
        if (month := found[2] or found[3]) in _MONTHS:
            numbers = [int(found[1] or found[4]), _MONTHS.index(month) + 1]
    elif found := re.fullmatch(r"\d\d(\d\d)-(\d\d)-(\d\d)(?: 00 00 00)?", words):
        year, month_number, day = map(int, found.groups())
        is_month_and_year = day == 1 and year - month_number in (4, 9) and month_number % 5 == 0
        numbers = [month_number, year if is_month_and_year else day]
    return AgeGroup(min(numbers), max(numbers) + 1) if numbers else None


def implied_groups(labels: Collection[str]) -> dict[str, str]:
    """What bare numbers stand for: 0, 5, 10 are lower bounds, and a last single year of 90 is 90+."""
    groups = sorted(AgeGroup.from_label(label) for label in labels)
    closed = [group for group in groups if not group.is_open]
    if len(closed) < 3 or groups[-1].stop - groups[-1].start not in (1, OPEN_END - groups[-1].start):
        return {}
    starts = [group.start for group in groups]
    steps = {later - earlier for earlier, later in pairwise(start for start in starts if start != 1)}
    if all(group.stop == group.start + 1 for group in closed) and steps in ({5}, {10}) and starts[-1] % 5 == 0:
        last = OPEN_END if groups[-1].is_open or starts[-1] >= 60 else starts[-1] + min(steps)
        return {
            group.label: AgeGroup(group.start, stop).label
            for group, stop in zip(groups, [*starts[1:], last], strict=True)
        }
    return {groups[-1].label: f"{starts[-1]}+"} if starts[-1] >= OPEN_FROM and not groups[-1].is_open else {}


def subtotals(groups: Collection[AgeGroup]) -> dict[AgeGroup, list[AgeGroup]]:
    """Each group that finer ones fill exactly, with those parts."""
    finest = sorted(group for group in groups if not any(group != other and group.holds(other) for other in groups))
    found = {}
    for group in groups:
        parts = [part for part in finest if group != part and group.holds(part)]
        if parts and (parts[0].start, parts[-1].stop) == group and not gaps(parts):
            found[group] = parts
    return found


def nested_extras(groups: Collection[AgeGroup]) -> list[AgeGroup]:
    """Groups such as 'Under 18' beside 'Under 20', or '90+' beside '85+'."""
    return [
        group
        for group in groups
        if any(group != other and other.holds(group) and (group.start == 0 or group.is_open) for other in groups)
    ]


def overlap(groups: Iterable[AgeGroup]) -> tuple[AgeGroup, AgeGroup] | None:
    return next(((first, second) for first, second in pairwise(sorted(groups)) if second.start < first.stop), None)


def gaps(groups: Iterable[AgeGroup]) -> list[AgeGroup]:
    found, reached = [], None
    for group in sorted(groups):
        if reached is not None and group.start > reached:
            found.append(AgeGroup(reached, group.start))
        reached = max(group.stop, reached or 0)
    return found
