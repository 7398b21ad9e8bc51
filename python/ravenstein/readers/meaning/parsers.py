"""Choose how to read the labels in a column, from its dimension and its heading."""

import re
from collections.abc import Callable, Collection
from functools import partial

from ravenstein.readers.labels import NON_MOVERS, TOTAL, fold
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.area_labels import area_label
from ravenstein.readers.meaning.headings import component_of
from ravenstein.readers.meaning.spellings import parse_sex, parse_year, starts_as_total, total_or_not_stated
from ravenstein.readers.options import AREA_COLUMNS, ReadOptions
from ravenstein.readers.publisher import Codebook
from ravenstein.readers.publishers import PUBLISHED

# Gives the conformed label, or None if the text is not valid.
Parser = Callable[[str], str | None]

_STATES = {"initial_state": ("exist", "born"), "final_state": ("survive", "die")}
_PLAIN_PARSERS: dict[str, Parser] = {"year": parse_year, "age": parse_age, "sex": parse_sex}
# In-moves are counted at their destination, and out-moves at their origin.
SIDES = {"in": "destination", "out": "origin"}
# A unit in brackets, or the number of a footnote: 'Male[Person]', '100 years and older 3'.
_BOUND = re.compile(r"(?i)(over|above|from|to|than|least|under|below|[<>≤≥=]) *$")
_ENDING = re.compile(r" ?\[[^\]]*\]$|(?<=[a-z+])( \d\d?)+$", re.IGNORECASE)


def label_parser(dim: str, heading: str, options: ReadOptions) -> Parser:
    parser = _plain_parser(dim, options)
    words = fold(heading)
    for codebook in PUBLISHED.codebooks:
        if codebook.dim == dim and re.fullmatch(codebook.heading, words):
            parser = partial(_parse_code, codebook, parser)
    for pattern, non_movers in PUBLISHED.non_mover_origins.items():
        if dim == "origin" and re.fullmatch(pattern, words):
            return partial(_parse_origin, non_movers, parser)
    return parser


def _plain_parser(dim: str, options: ReadOptions) -> Parser:
    if dim in _STATES:
        return partial(_parse_state, _STATES[dim])
    if dim in AREA_COLUMNS:
        return partial(area_label, options=options)
    if dim == "side":
        return lambda text: SIDES.get(component_of(fold(text)) or "")
    return partial(_parse_marked, _PLAIN_PARSERS[dim]) if dim in _PLAIN_PARSERS else _parse_group


def _parse_marked(parse: Parser, text: str) -> str | None:
    """In a column of ages or sexes, a label can be read more boldly than in a heading."""
    if label := parse(text) or parse(unmarked := _ENDING.sub("", text)):
        return label
    # 'Working age (16 to 64)'
    if parse is parse_age and (described := re.fullmatch(r"\D+ \((.*\d.*\D.*)\)", text)):
        return parse(described[1])
    return TOTAL if starts_as_total(unmarked) and not re.search(r"\d", unmarked) else None


def without_common_start(texts: list[str]) -> list[str]:
    """Words that all the labels start with say nothing of any: 'Population 0-4', 'Population 5-9'."""
    starts = {re.split(r"\d", text)[0] for text in texts if re.search(r"\d", text)}
    start = min(starts, key=len, default="")
    # 'Under 5' and 'Over 5' would not be the same without their words.
    is_shared = len(texts) > 2 and all(other.startswith(start) for other in starts) and not _BOUND.search(start)
    return [text.removeprefix(start.rstrip()).strip() for text in texts] if is_shared else texts


def _parse_code(codebook: Codebook, otherwise: Parser, text: str) -> str | None:
    for code, label in codebook.codes.items():
        if re.fullmatch(code, text):
            return label
    return otherwise(text)


def _parse_origin(non_movers: Collection[str], otherwise: Parser, text: str) -> str | None:
    return NON_MOVERS if fold(text) in non_movers else otherwise(text)


def _parse_state(states: Collection[str], text: str) -> str | None:
    return fold(text) if fold(text) in states else total_or_not_stated(text)


def _parse_group(text: str) -> str:
    return total_or_not_stated(text) or " ".join(text.split())
