"""What numbers are in: people, thousands of people, or something that is no count at all."""

import re

from ravenstein.readers.labels import fold, without_accents
from ravenstein.readers.publisher import any_of, extended
from ravenstein.readers.publishers import PUBLISHED

_SCALES = {"thousand": 1e3, "million": 1e6}
_WORDS = extended({"thousand": "thousands?", "million": "millions?"}, PUBLISHED.scale_words)
_FIGURES = {"thousand": r"1[ ,.']?000s?|['’`]?000['’]?s?", "million": r"1[ ,.]?000[ ,.]?000"}
_IN = r"(?:(?:in|en|em|i|w) |[x×*] ?)"
_OF_PEOPLE = " (?:of |de |di )?" + any_of("persons?|people|inhabitants|dwellings|households", *PUBLISHED.count_headings)


def _scale_mark(word: str, figures: str) -> re.Pattern[str]:
    """'Per 1,000', 'to the nearest thousand' and 'Thousand Oaks' are none."""
    any_form = rf"(?:{word}|{figures})\.?"
    start = r"(?:^|(?<=[(\[;:=])|(?<=, )|(?<=- )) ?"
    end = r"(?= ?(?:$|[)\];,]))"
    return re.compile(
        any_of(
            rf"{start}{_IN}?{word}\.?(?:{_OF_PEOPLE})?{end}",
            rf"{start}{any_form}{_OF_PEOPLE}{end}",
            rf"(?<=[(\[]) ?{any_form}(?= ?[)\]])",
            rf"(?<![\w']){_IN}{any_form}(?:{_OF_PEOPLE})?{end}",
            rf"\bin {word}\b",
            r"(?<![\w,.])(?<!\d )(?<!per )(?:['’`]000s?|000['’]?s)\b" if "thousand" in word else "(?!)",
        )
    )


_SCALE_MARKS = {_SCALES[name]: _scale_mark(_WORDS[name], _FIGURES[name]) for name in _SCALES}
_RATE_WORDS = any_of(
    r"rates?|ratios?|percent\w*|per cent|pct|proportions?|shares?|density|probabilit\w+",
    r"median|mean|average(?! (annual )?population)|life expectanc\w+|expectation of life",
    r"margins? of error|standard errors?|confidence (limit|interval)s?|(?<=\d )c[iv]$",
    r"per (1 ?000|10 ?000|100( ?000)?|thousand|capita|head|woman)",
    *PUBLISHED.rate_words,
)
_RATE = re.compile(rf"\b{_RATE_WORDS}\b")
_OTHER_UNIT = re.compile(r"(in )?(years?|days|dollars|euros?|eur|pounds|hectares|index)")
_NOT_WANTED = any_of(r"net|minus|change|non movers|(?<=\w )per$|per(?= )(?! \d\d? [a-z])", *PUBLISHED.not_counts)
_NOT_A_COUNT = re.compile(rf"\b{_NOT_WANTED}\b")
_DEFINITION = re.compile(
    r"""(?:^|(?<=[;,.:] ))["'‘“]?(?P<mark>[^\w\s"'‘“]{1,3}|\[\w{1,3}\]|[a-z])["'’”]?(?: ?[=:] ?| [-–] | )"""
    r"(?:(?:these|this|the|figures?|values?|data|item|cells?|estimates?|are|is|were|was|means|denotes|indicates) ){0,5}"
    r"(?:(?P<zero>zero|nil|negligible|rounds? to zero|not exactly zero)"
    r"|missing|suppressed|(?:not |un)available|not published|not known|confidential|disclosive|withheld)\b"
)


def _plain(text: str) -> str:
    return " ".join(without_accents(text).casefold().replace("_", " ").split())


def scale_of(text: str) -> float | None:
    """1,000 from '(thousands)', "'000" or 'x 1 000', and likewise for millions."""
    plain = _plain(text)
    return next((scale for scale, mark in _SCALE_MARKS.items() if mark.search(plain)), None)


def without_scale(text: str) -> str:
    """In lower case."""
    plain = _plain(text)
    for mark in _SCALE_MARKS.values():
        plain = mark.sub("", plain)
    return re.sub(r"[(\[] ?[)\]]", "", plain).strip(" ,:;-")


def says_rates(text: str) -> bool:
    """Whether it speaks of rates, percentages, averages or margins of error."""
    return "%" in text or bool(_RATE.search(fold(text)))


def is_other_unit(text: str) -> bool:
    """Whether it is a unit and no more, such as 'Per cent' or 'Years', and not one of counts."""
    words = fold(text)
    starts_as_rate = bool(_RATE.match(words.removeprefix("in "))) and len(words.split()) <= 5
    return text.strip("() ") in ("%", "in %") or starts_as_rate or bool(_OTHER_UNIT.fullmatch(words))


def is_not_a_count(text: str) -> bool:
    """For a heading or a measure, where net changes are also out of place."""
    return says_rates(text) or bool(_NOT_A_COUNT.search(fold(without_scale(text) if scale_of(text) else text)))


def marks_defined_in(line: str) -> dict[str, str]:
    """'- These figures are missing.' gives {'-': '[c]'}, and '* = nil' {'*': '0'}."""
    return {found["mark"]: "0" if found["zero"] else "[c]" for found in _DEFINITION.finditer(line.casefold())}
