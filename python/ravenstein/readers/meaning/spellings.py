"""Spellings of totals, of 'not stated', of the sexes, and of years and periods."""

import re

from ravenstein.readers.labels import NOT_STATED, TOTAL, fold
from ravenstein.readers.publisher import any_of
from ravenstein.readers.publishers import PUBLISHED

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
        r"(all|total)( number of| occupied)? (households|dwellings|homes|tenures)",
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

_YEAR = r"(1[6-9]\d\d|2[01]\d\d)"
_PERIOD = re.compile(rf"(?<!\d){_YEAR}(?:\s*(?:[-–—/]|to)\s*(?:mid[- ]?)?(?:{_YEAR}|(\d\d))(?![\d-]))?(?!\d)")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_YEAR_WORD = re.compile(
    any_of(
        r"mid|midyear|years?|ending|ended|end|to|as|at|on|of|ye|fy|census|\d\d?|st|th", _MONTH, *PUBLISHED.year_fillers
    )
)
_PART_OF_YEAR = re.compile(rf"(?i){_YEAR}[- ]?(?:[qkmtsh]|mm|kw|quarter )?(?:\d\d?|i+|iv)|.*\b(?:q\d|quarter)\b.*")
_NEW_YEAR = re.compile(r"(?i)0?1[/.]0?1[/.]\d{4}|\b(1(st)? (de )?(jan|enero|gennaio)|jan\w* 1\b)")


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


def spans_several_years(text: str) -> bool:
    """2000-2004 does. 2010-11 is one year's events."""
    return any(last - int(first[0]) > 1 for first, last in zip(_PERIOD.findall(text), years_in(text), strict=True))


def reference_years(text: str) -> list[int]:
    """The years that `text` marks as the date of its counts: mid-2011, or year ending June 2011."""
    marks = re.finditer(rf"(?i)(?<![a-z])(?:mid|years? end(?:ing|ed)? (?:\d\d? )?(?:{_MONTH})?)[ _-]*(?=\d{{4}})", text)
    return [year for mark in marks for year in years_in(text[mark.end() :])[:1]]


def without_years(text: str) -> str:
    return _PERIOD.sub(" ", text)


def without_dates(text: str) -> str:
    """Without its years and any day and month, since '31 Dec' would pass for the ages 12-31."""
    day = rf"(?:(?:on|at|as at|as of) )?(?:\d\d?(?:st|th|\.)? {_MONTH}\.?|{_MONTH} \d\d?\b,?|\d\d\.\d\d\.(?!\d))"
    return " ".join(re.sub(rf"(?i)\b(?:mid\b|{day})", " ", without_years(text)).split()).strip(" -,")


def is_part_of_year(text: str) -> bool:
    """For a label that is no year: whether it is a quarter or a month, such as 2005Q1."""
    return bool(_PART_OF_YEAR.fullmatch(text))


def day_of_year(text: str) -> str:
    """What is left of a date without its year. Nothing, if it names no month."""
    rest = fold(re.sub(_YEAR, " ", text, count=1))
    return rest if re.search(rf"\b{_MONTH}|^\d\d? \d\d?$", rest) and len(years_in(text)) == 1 else ""


def is_new_years_day(text: str) -> bool:
    return bool(_NEW_YEAR.search(text))


def names_new_years_day(day: str) -> bool:
    """For a day with no year, as a cube gives it: '1.1.', '01-01', '1 January'."""
    return bool(re.fullmatch(r"0?1[./-] ?0?1\.?", day.strip())) or is_new_years_day(day)


def parse_year(text: str) -> str | None:
    """2011 from 2011, 2010-11, 2010/11, mid-2011, 2011-06-30 or 'year ending June 2011'."""
    text = re.sub(r"^(\d{4})[.,]0+$", r"\1", re.sub(r"^([12])[,. ](\d{3})$", r"\1\2", text))
    if date := re.fullmatch(rf"{_YEAR}-\d\d-\d\d(?:[ T].*)?|\d\d?[/.]\d\d?[/.]{_YEAR}", text):
        return date[1] or date[2]
    years = years_in(text)
    if years and all(map(_YEAR_WORD.fullmatch, re.findall(r"\d+|[^\W\d]+", fold(without_years(text))))):
        return str(years[-1])
    return TOTAL if is_total(text) else None
