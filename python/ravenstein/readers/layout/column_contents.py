"""The role that a column's labels show, where its heading does not settle it."""

import re
from collections.abc import Sequence

from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.labels import NOT_STATED, TOTAL, fold
from ravenstein.readers.meaning.headings import suggested_role
from ravenstein.readers.meaning.parsers import label_parser, without_common_start
from ravenstein.readers.meaning.units import is_not_a_count
from ravenstein.readers.meaning.years import is_part_of_year
from ravenstein.readers.options import ReadOptions

# A few faulty labels do not hide what a column is. They are named when it is read.
MOST = 0.8
# '1-4 years' need not be an age.
_OTHER_SPANS = re.compile(r"\b(duration|length|since|size|order|rooms?|persons|children|hours|distance)\b")


def share_read(dim: str, heading: str, labels: Sequence[str]) -> float:
    """The share of labels that are valid, or nothing if none of them is more than a total."""
    parse = label_parser(dim, heading, ReadOptions())
    texts = [label for label in dict.fromkeys(labels) if not is_not_a_count(label)]
    read = [
        parse(text) for text in (without_common_start(texts) if dim == "age" and not any(map(parse, texts)) else texts)
    ]
    if not set(read) - {None, TOTAL, NOT_STATED}:
        return 0.0
    return sum(label is not None for label in read) / len(read)


def role_by_contents(heading: str, labels: Sequence[str]) -> str | None:
    """Words can show sexes, ages and dates. Bare numbers show nothing without a word in the heading."""
    suggested = suggested_role(heading)
    words = [label for label in dict.fromkeys(labels) if not looks_numeric(label)]
    if suggested in ("age", "year") and share_read(suggested, heading, labels) >= MOST:
        return suggested
    if words and all(map(is_part_of_year, words)):
        return "year"
    if share_read("sex", heading, words) == 1 and _has_both_sexes_or_words(words):
        return "sex"
    is_age = share_read("age", heading, labels) >= MOST and share_read("age", heading, words) > 0
    if is_age and not _OTHER_SPANS.search(fold(heading)):
        return "age"
    may_be_year = bool(words) or not heading
    return "year" if may_be_year and share_read("year", heading, labels) == 1 else None


def _has_both_sexes_or_words(labels: list[str]) -> bool:
    """M and W alone may be zones."""
    return any(len(label) > 2 for label in labels) or {"m", "f"} <= {label.casefold() for label in labels}
