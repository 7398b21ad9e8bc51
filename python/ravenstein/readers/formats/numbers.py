"""Counts as people write them: 6,870, 6 870, 6.870,5, and the marks for nil and suppressed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ravenstein.arrays import Bools, Floats
from ravenstein.readers.publisher import any_of
from ravenstein.readers.publishers import PUBLISHED

NIL = frozenset({"-", "–", "—", "−", "nil", *PUBLISHED.nil_marks})
SUPPRESSED = frozenset(
    {"…", "..c", "*", "**", "x", "c", "[c]", "no data", "na", "n/a", "n.a.", "nan", "#n/a", *PUBLISHED.suppressed_marks}
    | {"." * dots for dots in range(1, 7)}
)
_MARKS = dict.fromkeys(SUPPRESSED, np.nan) | dict.fromkeys(NIL, 0.0)

_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+"
_DIGITS = r"\d+|" + _GROUPED.format("[ ’']")
_EXPONENT = r"(?:[eE][+-]?\d+)?"
_POINT = re.compile(rf"[+-]?(?:(?:{_DIGITS}|{_GROUPED.format(',')})(?:\.\d*)?|\.\d+){_EXPONENT}", re.ASCII)
_COMMA = re.compile(rf"[+-]?(?:(?:{_DIGITS}|{_GROUPED.format('[.]')})(?:,\d+)?|,\d+){_EXPONENT}", re.ASCII)
# A value, and after a space or in brackets the letters that qualify it: '510 bp', ': c', '12 (p)'.
_FLAG = any_of(*PUBLISHED.flags)
_FLAGGED = re.compile(rf"(?i)(.*[\d:.-]|-|:)(?: {_FLAG}| ?\({_FLAG}\)| ?\[{_FLAG}\])")
_FROM_POINT = str.maketrans("", "", ", ’'")
_FROM_COMMA = str.maketrans(",", ".", ". ’'")


@dataclass(frozen=True)
class Numbers:
    """One entry per value. Suppressed values are NaN, as are those that are not numbers."""

    values: Floats
    is_readable: Bools
    # A value that reads two ways, where the file does not settle which.
    ambiguous: int | None


def looks_numeric(text: str) -> bool:
    text = without_flags(text)
    return text.casefold() in _MARKS or bool(_POINT.fullmatch(text) or _COMMA.fullmatch(text))


def without_flags(text: str) -> str:
    flagged = None if text[-1:].isdigit() else _FLAGGED.fullmatch(text)
    return flagged[1] if flagged else text


def parse_numbers(cells: NDArray[np.object_], separator: str, decimal: str | None) -> Numbers:
    """Read all of a table's distinct values by one convention for the decimal mark."""
    values, is_readable, punctuated = _plain_numbers(cells)
    as_point = _readings(punctuated, _POINT, _FROM_POINT)
    as_comma = _readings(punctuated, _COMMA, _FROM_COMMA)
    ambiguous = None if decimal else _first_ambiguous(cells, as_point, as_comma, values, separator)
    uses_comma = decimal == "comma" if decimal else _favours_comma(as_point, as_comma, separator)
    for position, number in (as_comma if uses_comma else as_point).items():
        values[position] = float(number)
        is_readable[position] = True
    return Numbers(values, is_readable & ~np.isinf(values), ambiguous)


def _plain_numbers(cells: NDArray[np.object_]) -> tuple[Floats, Bools, dict[int, str]]:
    """The values that need no decimal mark, which of them were read, and the other texts by position."""
    is_text = np.fromiter((type(cell) not in (float, int) for cell in cells), dtype=bool, count=len(cells))
    values = np.full(len(cells), np.nan)
    values[~is_text] = cells[~is_text].astype(float)
    is_readable = ~is_text
    punctuated = {}
    for position in np.flatnonzero(is_text).tolist():
        text = without_flags(str(cells[position])).replace("−", "-")
        if text.isascii() and text.isdigit():
            values[position] = float(text)
            is_readable[position] = True
        elif (mark := text.casefold()) in _MARKS:
            values[position] = _MARKS[mark]
            is_readable[position] = True
        else:
            punctuated[position] = text
    return values, is_readable, punctuated


def _readings(
    texts: dict[int, str], convention: re.Pattern[str], to_python: Mapping[int, int | None]
) -> dict[int, str]:
    """The texts that are numbers under one convention, as Python would write them."""
    return {position: text.translate(to_python) for position, text in texts.items() if convention.fullmatch(text)}


def _favours_comma(as_point: dict[int, str], as_comma: dict[int, str], separator: str) -> bool:
    only_point = len(as_point.keys() - as_comma.keys())
    only_comma = len(as_comma.keys() - as_point.keys())
    # One '1,23' in a comma-separated file of whole numbers is likelier a slip than a convention.
    is_slip = separator == "," and only_comma == 1 and len(as_comma) > 1
    return only_comma > only_point and not is_slip


def _first_ambiguous(
    cells: NDArray[np.object_], as_point: dict[int, str], as_comma: dict[int, str], plain: Floats, separator: str
) -> int | None:
    if as_point.keys() != as_comma.keys():
        # A number that reads only one way settles the convention.
        return None
    either = [position for position in as_point if as_point[position] != as_comma[position]]
    if not either or _is_conventional(cells, either, plain, separator):
        return None
    return either[0]


def _is_conventional(cells: NDArray[np.object_], either: list[int], plain: Floats, separator: str) -> bool:
    """Whether 1,234 and 1.234 can be taken the English way with nothing else to go on."""
    if separator == ";":
        return False
    whole = plain[plain > 0]
    if all("," in str(cells[position]) for position in either):
        # Numbers that are grouped are all grouped, so a plain 1234 beside 1,234 casts doubt.
        return separator in (",", "") or not (whole >= 1000).any()
    # Where commas are decimal marks, columns are parted by something else.
    return (len(whole) == 0 and separator in (",", "", " ")) or bool((whole >= 1000).any())
