"""Choose how to read the labels in a column, from its dimension and its heading."""

import re
from collections.abc import Callable, Collection
from functools import partial

from ravenstein.readers.labels import NON_MOVERS, fold
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.area_labels import area_label
from ravenstein.readers.meaning.spellings import parse_sex, total_or_not_stated
from ravenstein.readers.meaning.years import parse_year
from ravenstein.readers.options import AREA_COLUMNS, ReadOptions
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.publishers.publisher import Codebook

# Gives the conformed label, or None if the text is not valid.
Parser = Callable[[str], str | None]

_STATES = {"initial_state": ("exist", "born"), "final_state": ("survive", "die")}
_PLAIN_PARSERS: dict[str, Parser] = {"year": parse_year, "age": parse_age, "sex": parse_sex}


def label_parser(dim: str, heading: str, options: ReadOptions) -> Parser:
    parser, words = _plain_parser(dim, options), fold(heading)
    for codebook in PUBLISHED.codebooks:
        if codebook.dim == dim and re.fullmatch(codebook.heading, words):
            return partial(_parse_code, codebook, parser)
    for pattern, non_movers in PUBLISHED.non_mover_origins.items():
        if dim == "origin" and re.fullmatch(pattern, words):
            return partial(_parse_origin, non_movers, parser)
    return parser


def _plain_parser(dim: str, options: ReadOptions) -> Parser:
    if dim in _STATES:
        return partial(_parse_state, _STATES[dim])
    if dim in AREA_COLUMNS:
        return partial(area_label, options=options)
    return _PLAIN_PARSERS.get(dim, _parse_group)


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
