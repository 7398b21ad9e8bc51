"""Spellings of ages, and the rules that a table's age groups must keep."""

import re
from collections.abc import Collection, Iterable
from itertools import pairwise

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.readers.labels import NOT_STATED, fold, without_accents
from ravenstein.readers.meaning.spellings import total_or_not_stated
from ravenstein.readers.publisher import any_of
from ravenstein.readers.publishers import PUBLISHED

OLDEST = 130
# A last single year from here up stands for everyone older too, as in ONS population tables.
OPEN_FROM = 85
# The same for the last of a run of lower bounds.
_BOUND_OPEN_FROM = 60
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_FILLER = re.compile(
    any_of(
        r"\b(aged?|ages|years?|yrs?|old|of)\b",
        r"^age_?",
        r"^\.+",
        r"^from (?=\d+ to )",
        *PUBLISHED.age_fillers,
        r"[_:()]",
    )
)
_FROM = any_of(">=", "≥", *PUBLISHED.ages_from)
_UNDER = any_of("<", "under", "less than", *PUBLISHED.ages_under)
_OVER = any_of(r"\+|&|plus|(?:and|or|&) (?:over|above|older|more|up)", *PUBLISHED.ages_over)
_TO = any_of("-", *PUBLISHED.ages_to)
_TO_UNDER = any_of("- ?<|-under|-less than|and under", *PUBLISHED.ages_to_under)
_DASHES = re.compile(r"\s*(?:[-‐‑‒–—−\xad]|\bto\b)\s*")


def parse_age(text: str) -> str | None:
    """The conformed label ('7', '20-24', '90+'), TOTAL, NOT_STATED, or None for no age at all.

    Two labels are settled only by the other ages of their table: OPEN_AGES, and a lower bound such as '5-'.
    """
    if label := PUBLISHED.age_labels.get(fold(text)):
        return label
    plain = re.sub(r"(?<=\d)_(?=\d\d?$)", "-", without_accents(text).casefold().removesuffix(".0"))
    words = " ".join(_FILLER.sub(" ", plain).split())
    dashed = _DASHES.sub("-", re.sub(r"^-(?: |(?=\d\d))", "0-", words))
    if re.fullmatch(r"\d\d?-|1[012]\d-", dashed, re.ASCII) and " to" not in words:
        return f"{int(dashed[:-1])}-"
    group = _undated(words) or _group(dashed)
    if group is None or group.start >= group.stop or group.start > OLDEST:
        return NOT_STATED if total_or_not_stated(words) == NOT_STATED else total_or_not_stated(text)
    return AgeGroup(group.start, OPEN_END if group.stop > OLDEST else group.stop).label


def _group(words: str) -> AgeGroup | None:
    if found := re.fullmatch(rf"(\d{{1,3}})(?:[.,]0+)?(?: ?{_TO} ?(\d{{1,3}}))?", words):
        return AgeGroup(int(found[1]), int(found[2] or found[1]) + 1)
    if found := re.fullmatch(rf"(\d{{1,3}}) ?{_TO_UNDER} ?(\d{{1,3}})", words):
        return AgeGroup(int(found[1]), int(found[2]))
    if found := re.fullmatch(rf"(\d{{1,3}}) ?{_OVER}|{_FROM} ?(\d{{1,3}})", words):
        return AgeGroup(int(found[1] or found[2]), OPEN_END)
    if found := re.fullmatch(rf"{_UNDER} ?(\d{{1,3}})", words):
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


def closed_bounds(labels: Collection[str]) -> dict[str, str]:
    """What each label such as '5-' stands for: the ages up to the next group, or all the rest."""
    starts = {label: int(found[0]) for label in labels if (found := re.match(r"\d+", label))}
    return {
        label: AgeGroup(start, min((later for later in starts.values() if later > start), default=OPEN_END)).label
        for label, start in starts.items()
        if label.endswith("-")
    }


def implied_groups(labels: Collection[str]) -> dict[str, str]:
    """What bare numbers stand for: 0, 5, 10 are lower bounds, and a last single year of 90 is 90+."""
    groups = sorted(AgeGroup.from_label(label) for label in labels)
    closed = [group for group in groups if not group.is_open]
    if len(closed) < 3:
        return {}
    oldest = groups[-1]
    if not (oldest.is_open or _is_single_year(oldest)):
        return {}
    if all(map(_is_single_year, closed)) and (width := _step_between(groups)):
        return _from_lower_bounds(groups, width)
    if oldest.start >= OPEN_FROM and not oldest.is_open:
        return {oldest.label: f"{oldest.start}+"}
    return {}


def _is_single_year(group: AgeGroup) -> bool:
    return group.stop == group.start + 1


def _step_between(groups: list[AgeGroup]) -> int | None:
    """5 or 10 if the groups start that far apart. Age 1 is passed over, as in the 0, 1, 5, 10 of a life table."""
    starts = [group.start for group in groups if group.start != 1]
    steps = {later - earlier for earlier, later in pairwise(starts)}
    return steps.pop() if steps in ({5}, {10}) and groups[-1].start % 5 == 0 else None


def _from_lower_bounds(groups: list[AgeGroup], width: int) -> dict[str, str]:
    oldest = groups[-1]
    last_stop = OPEN_END if oldest.is_open or oldest.start >= _BOUND_OPEN_FROM else oldest.start + width
    stops = [*(group.start for group in groups[1:]), last_stop]
    return {group.label: AgeGroup(group.start, stop).label for group, stop in zip(groups, stops, strict=True)}


def subtotals(groups: Collection[AgeGroup]) -> dict[AgeGroup, list[AgeGroup]]:
    """Each group that finer ones fill exactly, with those parts."""
    finest = sorted(group for group in groups if not _inside(group, groups))
    found = {}
    for group in groups:
        parts = _inside(group, finest)
        if parts and AgeGroup(parts[0].start, parts[-1].stop) == group and not gaps(parts):
            found[group] = parts
    return found


def _inside(whole: AgeGroup, groups: Iterable[AgeGroup]) -> list[AgeGroup]:
    return [group for group in groups if group != whole and whole.holds(group)]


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
    found = []
    reached = None
    for group in sorted(groups):
        if reached is not None and group.start > reached:
            found.append(AgeGroup(reached, group.start))
        reached = max(group.stop, reached or 0)
    return found
