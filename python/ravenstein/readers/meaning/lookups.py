"""Headings of tables that describe areas: lookups such as LAD21CD beside LAD21NM, and tables of code changes."""

import re

from ravenstein.readers.publisher import any_of
from ravenstein.readers.publishers import PUBLISHED

RECODE_SPELLINGS = {"share": "share", "proportion": "share", **PUBLISHED.recode_headings}
_ENDING = any_of(*PUBLISHED.lookup_endings)
# A qualifier may follow the ending, as in LADCD_ACTIVE.
_CODE_ENDING = re.compile(rf"{_ENDING}(?=(_\w+)?$)")
_CODE_HEADING = re.compile(rf"(?i)\w+{_ENDING}(_\w+)?")
_AREA_WORDS = re.compile(rf"(?i)\b(\w+{_ENDING}|share|lon|lat|from to|changed_\w+)\b")


def is_lookup_heading(heading: str) -> bool:
    """Whether it heads a lookup's column of codes, in either case."""
    return bool(_CODE_HEADING.fullmatch(heading))


def has_code_ending(heading: str) -> bool:
    return bool(_CODE_ENDING.search(heading))


def name_heading(code_heading: str) -> str:
    """The heading of the names that go with a column of codes."""
    return _CODE_ENDING.sub(lambda ending: PUBLISHED.lookup_endings[ending[0]], code_heading)


def may_describe_areas(wording: str) -> bool:
    return bool(_AREA_WORDS.search(wording))
