"""Spellings of totals, of 'not stated' and of the sexes."""

import re

from ravenstein.readers.labels import NOT_STATED, TOTAL, fold
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.publishers.publisher import any_of

_SEXES = {
    "female": ("f", "female", "females", "woman", "women", "w", "girl", "girls", "2"),
    "male": ("m", "male", "males", "man", "men", "boy", "boys", "1"),
    TOTAL: ("0", "t", "p", "persons", "person", "people", "both", "both sexes", "all sexes", "all genders"),
}
_SEX_BY_SPELLING = {
    spelling: sex for sex, spellings in [*PUBLISHED.sexes.items(), *_SEXES.items()] for spelling in spellings
}
_TOTAL = re.compile(
    any_of(
        r"all|allages|totals?|(grand|column|row) total",
        r"(all|total) (ages|persons|people|areas|zones|regions|origins|destinations|groups|ethnic groups)",
        r"total (age|age groups?|sex|gender)( \d\d?)*",
        *PUBLISHED.totals,
    )
)
_NOT_STATED = frozenset(
    {
        "not stated",
        "unknown",
        "not known",
        "unstated",
        "unspecified",
        "not specified",
        "data not available",
        *PUBLISHED.not_stated,
    }
)


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(text)))


def starts_as_total(text: str) -> bool:
    """'Total - marital status', 'All nationalities'. Among areas this would be too bold."""
    first, *rest = fold(text).split() or [""]
    return is_total(text) or (bool(rest) and (is_total(first) or is_total(rest[-1])))


def total_or_not_stated(text: str) -> str | None:
    if is_total(text):
        return TOTAL
    return NOT_STATED if fold(text) in _NOT_STATED else None


def parse_sex(text: str) -> str | None:
    return _SEX_BY_SPELLING.get(fold(text.removesuffix(".0"))) or total_or_not_stated(text)
