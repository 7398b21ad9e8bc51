"""Labels that say their side of a move: 'From North', 'Ontario, province of destination'."""

import re
from collections.abc import Iterable

from ravenstein.readers.meaning.spellings import total_or_not_stated
from ravenstein.readers.publishers import PUBLISHED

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
