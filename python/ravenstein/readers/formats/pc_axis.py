"""PC-Axis (.px), the format of PxWeb: entries of KEYWORD[language]("dimension")=value; and then DATA."""

import codecs
import re
from dataclasses import replace
from math import prod

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.readers.formats.cubes import Cube, Dimension, cell_count, cube_sheet
from ravenstein.readers.formats.sheet import Sheet
from ravenstein.readers.formats.text import decode
from ravenstein.readers.options import Note

_START = re.compile(r"\s*[A-Z][A-Z-]+(\[[\w-]+\])?\s*=", re.IGNORECASE)
_DIMENSIONS = re.compile(r'[;\n]\s*(STUB|HEADING)\s*=\s*"', re.IGNORECASE)
_KEY = re.compile(r'\s*([A-Z][\w-]*)\s*(?:\[([\w-]+)\])?\s*(?:\(((?:"[^"]*"|[^")])*+)\))?\s*=', re.IGNORECASE)
_VALUE = re.compile(r'((?:"[^"]*"|[^";])*+);')
_PIECE = re.compile(r'"([^"]*)"|(,)|([^\s,"]+)')
_CELL = re.compile(r'"[^"]*"|[^\s,;"]+')
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?", re.ASCII)
_ROLES = {"time": "year", "t": "year", "geographical": "zone", "g": "zone", "contents": "measure", "c": "measure"}
_AGAIN = "Download it again."

# By keyword and then what it is said of: ("VALUES", "region").
Entries = dict[tuple[str, ...], list[str]]


def is_pc_axis(text: str) -> bool:
    return bool(_START.match(text) and _DIMENSIONS.search(f"\n{text[:1_000_000]}"))


def pc_axis_sheet(where: str, name: str, data: bytes) -> Sheet:
    text = _decoded(where, data)
    entries, start = _entries(where, text)
    stub, heading = (entries.get((keyword,), []) for keyword in ("STUB", "HEADING"))
    dimensions = [_dimension(where, entries, dimension) for dimension in stub + heading]
    size = cell_count(where, [len(dimension.labels) for dimension in dimensions])
    cells = _CELL.findall(text, start)
    if any(key[0] == "KEYS" for key in entries):
        values = _keyed_values(where, cells, entries, dimensions, len(stub))
    elif len(cells) == size:
        values = _numbers(where, cells)
    else:
        raise InputError.at(where, f"its dimensions have {size:,} cells, but DATA has {len(cells):,}", _AGAIN)
    sheet = cube_sheet(where, name, Cube(dimensions, values, _titles(entries, dimensions)))
    if text.rstrip().endswith(";"):
        return sheet
    detail = "DATA does not end in a semicolon. Check that the download was not cut short."
    return replace(sheet, notes=(Note("possibly_cut", detail, is_warning=True),))


def _decoded(where: str, data: bytes) -> str:
    """Files are often saved again as UTF-8 under their old CODEPAGE, and other text is seldom valid UTF-8."""
    text, doubts = decode(where, data)
    named = re.search(r'CODEPAGE\s*=\s*"([\w-]+)"', text[:100_000])
    if not (doubts and named):
        return text
    try:
        is_latin = codecs.lookup(named[1]).name in ("iso8859-1", "utf-8")
        return text if is_latin else data.decode(named[1], errors="replace")
    except (LookupError, ValueError):
        raise InputError.at(where, f"its CODEPAGE, {named[1]}, is not known", "Save it as UTF-8.") from None


def _entries(where: str, text: str) -> tuple[Entries, int]:
    """The entries in English if the file has them and else in its own language, and where DATA starts."""
    own: Entries = {}
    english: Entries = {}
    position = 0
    while (key := _KEY.match(text, position)) and key[1].upper() != "DATA":
        if not (value := _VALUE.match(text, key.end())):
            break
        if (key[2] or "en").lower() == "en":
            (english if key[2] else own)[key[1].upper(), *_items(key[3] or "")] = _items(value[1])
        position = value.end()
    if not key or key[1].upper() != "DATA":
        line = text.count("\n", 0, key.start(1) if key else position) + 1
        raise InputError.at(f"{where}, line {line}", "the PC-Axis file is damaged, or ends before its DATA", _AGAIN)
    return _in_english(own, english), key.end()


def _in_english(own: Entries, english: Entries) -> Entries:
    """What is said only once, such as CODES, is said of a dimension by its name in the file's own language."""
    names, translated = (entries.get(("STUB",), []) + entries.get(("HEADING",), []) for entries in (own, english))
    is_whole = len(names) == len(translated) and all(("VALUES", name) in english for name in translated)
    if not is_whole:
        return own
    renamed = dict(zip(names, translated, strict=True))
    return {(key[0], *(renamed.get(name, name) for name in key[1:])): value for key, value in own.items()} | english


def _items(value: str) -> list[str]:
    """A list is divided by commas. Long text is written as quoted pieces with none between them."""
    items: list[list[str]] = [[]]
    for quoted, comma, bare in _PIECE.findall(value):
        if comma:
            items.append([])
        else:
            items[-1].append(quoted or bare)
    return ["".join(pieces) for pieces in items if pieces]


def _dimension(where: str, entries: Entries, name: str) -> Dimension:
    labels = entries.get(("VALUES", name))
    codes = entries.get(("CODES", name), labels)
    if not labels or not codes or len(codes) != len(labels):
        raise InputError.at(where, f"the VALUES of '{name}' are missing, or differ in number from its CODES", _AGAIN)
    role = _role(entries, name)
    units = ["".join(entries.get(("UNITS", label), [])) for label in labels] if role == "measure" else []
    total = next((label for label in entries.get(("ELIMINATION", name), []) if label in labels), None)
    # The day is said of each thing measured, or of the whole table, and then goes beside its first dimension.
    carrier = (entries.get(("CONTVARIABLE",)) or entries.get(("STUB",)) or entries[("HEADING",)])[0]
    of_table = entries.get(("REFPERIOD",), []) if name == carrier else []
    days = ["".join(entries.get(("REFPERIOD", label), of_table)) for label in labels]
    return Dimension(name, name, codes, labels, role, total, units, days=days)


def _role(entries: Entries, name: str) -> str | None:
    if entries.get(("CONTVARIABLE",)) == [name]:
        return "measure"
    if ("TIMEVAL", name) in entries:
        return "year"
    if ("MAP", name) in entries:
        return "zone"
    return _ROLES.get("".join(entries.get(("VARIABLE-TYPE", name), [])).lower())


def _titles(entries: Entries, dimensions: list[Dimension]) -> list[str]:
    """Where each thing measured has its own unit, that of the whole table is only one of them."""
    title = entries.get(("TITLE",)) or entries.get(("DESCRIPTION",)) or entries.get(("CONTENTS",), [])
    unit = [] if any(any(dimension.units) for dimension in dimensions) else entries.get(("UNITS",), [])
    return [", ".join(title), *(f"Unit: {text}" for text in unit)]


def _numbers(where: str, cells: list[str]) -> Floats:
    positions, distinct = pd.factorize(np.array(cells, dtype=object))
    return np.array([_number(where, cell.strip('"')) for cell in distinct], dtype=float)[positions]


def _number(where: str, cell: str) -> float:
    if cell == "-":
        return 0.0
    if not cell.strip(".:"):
        return np.nan
    if not _NUMBER.fullmatch(cell):
        raise InputError.at(where, f"'{cell[:40]}' in DATA is not a number", _AGAIN)
    return float(cell)


def _keyed_values(where: str, cells: list[str], entries: Entries, dimensions: list[Dimension], keys: int) -> Floats:
    """With KEYS each row starts with its categories, and rows of zeros are left out."""
    sizes = [len(dimension.labels) for dimension in dimensions]
    width = keys + prod(sizes[keys:])
    if not keys or not cells or len(cells) % width:
        raise InputError.at(where, f"DATA does not divide into rows of {width:,} keys and cells", _AGAIN)
    rows = np.array(cells, dtype=object).reshape(-1, width)
    places = [
        _places(where, entries, dimensions[key], [cell.strip('"') for cell in rows[:, key]]) for key in range(keys)
    ]
    row_places = np.ravel_multi_index(places, sizes[:keys])
    if len(np.unique(row_places)) < len(rows):
        raise InputError.at(where, "two rows of DATA have the same keys", _AGAIN)
    values = np.zeros((prod(sizes[:keys]), width - keys))
    values[row_places] = _numbers(where, rows[:, keys:].ravel().tolist()).reshape(len(rows), -1)
    return values.ravel()


def _places(where: str, entries: Entries, dimension: Dimension, keys: list[str]) -> list[int]:
    is_by_code = "".join(entries.get(("KEYS", dimension.name), [])).upper() == "CODES"
    places = {key: place for place, key in enumerate(dimension.codes if is_by_code else dimension.labels)}
    if unknown := next((repr(key) for key in keys if key not in places), None):
        raise InputError.at(where, f"{unknown} in DATA is no category of '{dimension.name}'", _AGAIN)
    return [places[key] for key in keys]
