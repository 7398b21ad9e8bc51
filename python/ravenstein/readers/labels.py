"""Spellings of years, sexes, areas and totals."""

import re
import unicodedata
from functools import lru_cache

TOTAL = "<total>"
NOT_STATED = "not stated"

_SEXES = {
    "female": ("f", "female", "females", "woman", "women", "w", "girl", "girls", "2"),
    "male": ("m", "male", "males", "man", "men", "boy", "boys", "1"),
    TOTAL: ("0", "t", "p", "persons", "person", "people", "both", "both sexes", "all sexes", "all moves"),
}
_SEX_BY_SPELLING = {spelling: sex for sex, spellings in _SEXES.items() for spelling in spellings}
_TOTAL = re.compile(
    r"all|totals?|(grand|column|row) total|all categories.*|total all.*"
    r"|(all|total) (ages|persons|people|areas|zones|regions|origins|destinations|groups|ethnic groups|usual residents)"
)
_NOT_STATED = frozenset(
    {"not stated", "unknown", "not known", "unstated", "unspecified", "not specified", "does not apply"}
)
_YEAR = r"(1[6-9]\d\d|2[01]\d\d)"
_PERIOD = re.compile(rf"(?<!\d){_YEAR}(?:\s*(?:[-–—/]|to)\s*(?:mid[- ]?)?(?:{_YEAR}|(\d\d))(?![\d-]))?(?!\d)")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_YEAR_WORDS = re.compile(rf"(?:mid|year|years|ending|ended|end|to|ye|fy|census|{_MONTH}|\d\d?(?:st|th)?|[ ,'-])*")


@lru_cache(maxsize=100_000)
def fold(text: str) -> str:
    """Lower-case words without accents or punctuation, for matching one spelling with another."""
    plain = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"['’]", "", plain.replace("&", " and ")).casefold()))


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(text)))


def total_or_not_stated(text: str) -> str | None:
    return TOTAL if is_total(text) else NOT_STATED if fold(text) in _NOT_STATED else None


def parse_sex(text: str) -> str | None:
    return _SEX_BY_SPELLING.get(fold(text.removesuffix(".0"))) or total_or_not_stated(text)


def years_in(text: str) -> list[int]:
    """The end year of each year or period in `text`: 2010-11 gives 2011."""
    years = []
    for first, last, short in _PERIOD.findall(text):
        year = int(last or first)
        if short:
            year += (int(short) - year) % 100
        # 2011-06 is a month, not a period of 95 years.
        years.append(year if 0 <= year - int(first) <= 25 else int(first))
    return years


def reference_years(text: str) -> list[int]:
    """The years that `text` marks as the date of its counts: mid-2011, or year ending June 2011."""
    marks = re.finditer(rf"(?i)(?<![a-z])(?:mid|years? end(?:ing|ed)? (?:\d\d? )?(?:{_MONTH})?)[ _-]*(?=\d{{4}})", text)
    return [year for mark in marks for year in years_in(text[mark.end() :])[:1]]


def without_years(text: str) -> str:
    return _PERIOD.sub(" ", text)


def parse_year(text: str) -> str | None:
    """2011 from 2011, 2010-11, 2010/11, mid-2011, 2011-06-30 or 'year ending June 2011'."""
    text = re.sub(r"^(\d{4})[.,]0+$", r"\1", re.sub(r"^([12])[,. ](\d{3})$", r"\1\2", text))
    if date := re.fullmatch(rf"{_YEAR}-\d\d-\d\d(?:[ T].*)?|\d\d?[/.]\d\d?[/.]{_YEAR}", text):
        return date[1] or date[2]
    years = years_in(text)
    if years and _YEAR_WORDS.fullmatch(without_years(text).casefold()):
        return str(years[-1])
    return TOTAL if is_total(text) else None
