"""Codes and names of areas, and labels that say their side of a move: 'From North'."""

import re
from collections.abc import Iterable

from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.meaning.spellings import total_or_not_stated
from ravenstein.readers.options import ReadOptions
from ravenstein.readers.publisher import any_of
from ravenstein.readers.publishers import PUBLISHED

AREA_CODE = re.compile(any_of(*PUBLISHED.area_codes))
CODE_AND_NAME = re.compile(rf"(?P<code>{AREA_CODE.pattern}) ?: ?(?P<name>.+)")
# Dots that set an area under a larger one.
_INDENT = re.compile(r"^\.+(?=[^\W\d])")
_MARGIN = re.compile(r"(total|all) (in|out) ?(flows?|moves|migrants|migration)?")
_NEEDLESS_WORDS = re.compile(rf"^the | {any_of(*PUBLISHED.area_suffixes)}$")

_PLAIN = {
    "origin": (r"(?:moved |moves )?from:? (.+)", r"(.+) \((?:origin|out-migration)\)"),
    "destination": (r"(?:moved |moves )?to:? (.+)", r"(.+) \((?:destination|in-migration)\)"),
}
# A publisher's own come first, and may be followed by the numbers of footnotes.
_PATTERNS = [
    (side, re.compile(pattern + ending, re.IGNORECASE))
    for words, ending in ((PUBLISHED.directions, r"(?: \d\d?)*"), (_PLAIN, ""))
    for side, patterns in words.items()
    for pattern in patterns
]


def area_label(text: str, options: ReadOptions) -> str:
    if text in options.known_areas:
        return text
    if _MARGIN.fullmatch(fold(text)):
        return TOTAL
    if coded := CODE_AND_NAME.fullmatch(text):
        return coded["code"]
    if label := total_or_not_stated(text):
        return label
    return text.upper() if AREA_CODE.fullmatch(text.upper()) else " ".join(_INDENT.sub("", text).split())


def name_key(name: str) -> str:
    """'Bristol, City of UA' and 'BRISTOL' have one key."""
    key = _NEEDLESS_WORDS.sub("", fold(name))
    return PUBLISHED.area_aliases.get(key, key) or name


def has_district_prefix(code: str) -> bool:
    return code.startswith(PUBLISHED.district_prefixes)


def without_footnote_marks(names: list[str]) -> list[str]:
    """'Cornwall and Isles of Scilly4' loses its 4, unless numbers are how these areas are named."""
    stripped = [re.sub(r"(?<=[A-Za-z)]{2})\s*\d(,\s?\d)*$", "", name) for name in names]
    marked = [old for old, new in zip(names, stripped, strict=True) if old != new]
    stay_distinct = len(set(stripped)) == len(set(names))
    return stripped if len(marked) <= len(names) / 2 and stay_distinct else names


def directed(label: str) -> tuple[str, str] | None:
    """The side and the area."""
    return next(((side, found[1]) for side, pattern in _PATTERNS if (found := pattern.fullmatch(label))), None)


def side_of_all(labels: Iterable[str]) -> str | None:
    """One label proves nothing, as a place may be called To Kwa Wan."""
    sides = set()
    for label in labels:
        if label and not total_or_not_stated(label):
            if not (found := directed(label)):
                return None
            sides.add(found[0])
    return sides.pop() if len(sides) == 1 else None


def without_direction(label: str) -> str:
    found = directed(label)
    return found[1] if found else label
