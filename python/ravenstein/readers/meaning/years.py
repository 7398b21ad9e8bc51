"""Spellings of years and periods."""

import re

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.meaning.spellings import is_total

_YEAR = r"(1[6-9]\d\d|2[01]\d\d)"
_PERIOD = re.compile(rf"(?<!\d){_YEAR}(?:\s*(?:[-–—/]|to)\s*(?:mid[- ]?)?(?:{_YEAR}|(\d\d))(?![\d-]))?(?!\d)")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_YEAR_WORDS = re.compile(rf"(?:mid|year|years|ending|ended|end|to|ye|fy|census|{_MONTH}|\d\d?(?:st|th)?|[ ,'-])*")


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
