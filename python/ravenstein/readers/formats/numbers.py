"""Counts as people write them: 6,870, 6 870, 6.870,5, and the marks for nil and suppressed."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ravenstein.arrays import Bools, Floats

# The Government Analysis Function's shorthand, and the older symbols of ONS, Nomis and Eurostat.
NIL = frozenset({"-", "–", "—", "−", "nil", "z", "[z]"})
SUPPRESSED = frozenset(
    {
        ":",
        "..",
        "...",
        "…",
        "..c",
        ":c",
        "*",
        "**",
        "x",
        "c",
        "[c]",
        "[x]",
        "[low]",
        "!",
        "~",
        "no data",
        "na",
        "n/a",
        "n.a.",
        "np",
    }
)

_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+"
_DIGITS = r"\d+|" + _GROUPED.format("[ ’']")
_EXPONENT = r"(?:[eE][+-]?\d+)?"
_POINT = re.compile(rf"[+-]?(?:(?:{_DIGITS}|{_GROUPED.format(',')})(?:\.\d*)?|\.\d+){_EXPONENT}", re.ASCII)
_COMMA = re.compile(rf"[+-]?(?:(?:{_DIGITS}|{_GROUPED.format('[.]')})(?:,\d+)?|,\d+){_EXPONENT}", re.ASCII)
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
    return text.casefold() in NIL | SUPPRESSED or bool(_POINT.fullmatch(text) or _COMMA.fullmatch(text))


def parse_numbers(cells: NDArray[np.object_], separator: str, decimal: str | None) -> Numbers:
    """Read all of a table's distinct values by one convention for the decimal mark."""
    is_text = np.fromiter((type(cell) not in (float, int) for cell in cells), dtype=bool, count=len(cells))
    values = np.full(len(cells), np.nan)
    values[~is_text] = cells[~is_text].astype(float)
    is_readable = ~is_text
    as_point: dict[int, str] = {}
    as_comma: dict[int, str] = {}
    for position in np.flatnonzero(is_text).tolist():
        text = str(cells[position]).replace("−", "-")
        if text.isascii() and text.isdigit():
            values[position], is_readable[position] = float(text), True
        elif (mark := text.casefold()) in NIL or mark in SUPPRESSED:
            values[position], is_readable[position] = 0.0 if mark in NIL else np.nan, True
        else:
            if _POINT.fullmatch(text):
                as_point[position] = text.translate(_FROM_POINT)
            if _COMMA.fullmatch(text):
                as_comma[position] = text.translate(_FROM_COMMA)

    points, commas = len(as_point.keys() - as_comma.keys()), len(as_comma.keys() - as_point.keys())
    uses_comma = decimal == "comma" if decimal else commas > points
    # One '1,23' in a comma-separated file of whole numbers is likelier a slip than a convention.
    if uses_comma and not decimal and separator == "," and commas == 1 and len(as_comma) > 1:
        uses_comma = False
    either = [position for position in as_point if as_comma.get(position, as_point[position]) != as_point[position]]
    is_settled = bool(decimal or points or commas) or not either or _is_conventional(cells, either, values, separator)
    for position, text in (as_comma if uses_comma else as_point).items():
        values[position], is_readable[position] = float(text), True
    return Numbers(values, is_readable & ~np.isinf(values), None if is_settled else either[0])


def _is_conventional(cells: NDArray[np.object_], either: list[int], plain: Floats, separator: str) -> bool:
    """Whether 1,234 and 1.234 can be taken the English way with nothing else to go on."""
    if separator == ";":
        return False
    whole = plain[plain > 0]
    if all("," in str(cells[position]) for position in either):
        # Numbers that are grouped are all grouped, so a plain 1234 beside 1,234 casts doubt.
        return separator in (",", "") or not (whole >= 1000).any()
    return len(whole) == 0 or bool((whole >= 1000).any())
