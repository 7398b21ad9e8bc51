"""Read the labels that run down the side of a table, and keep the rows that are wanted."""

import json
import re
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Ints
from ravenstein.errors import LISTED, InputError, Problems, listing, suggestion
from ravenstein.readers.formats.sheet import BLANK, Codes, as_text
from ravenstein.readers.labels import NO_AREA, TOTAL, fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import (
    AREA_CODE,
    CODE_AND_NAME,
    side_of_all,
    without_direction,
    without_footnote_marks,
)
from ravenstein.readers.meaning.headings import is_code_heading, label_role, suggested_role
from ravenstein.readers.meaning.parsers import label_parser, without_common_start
from ravenstein.readers.meaning.spellings import day_of_year, is_part_of_year, is_total, parse_sex
from ravenstein.readers.meaning.spellings import is_total as is_total_name
from ravenstein.readers.options import AREA_COLUMNS, LABEL_COLUMNS, Choice, Offer, ReadOptions, Wanted

_EXPECTED = {
    "year": "Write the year in which the period ends, as 2011, 2010-11 or mid-2011.",
    "age": "Write ages as 7, 20-24 or 90+.",
    "sex": "Write female or male (or F, M).",
    "initial_state": "Write exist or born.",
    "final_state": "Write survive or die.",
}

# A name may start with its kind of area: 'lacu:Darlington'.
_LEVEL = re.compile(r"^[a-z]+\d*:(?=[A-Z])")

# The key that chooses among the columns of counts, by what is written above them.
ACROSS = "heading"


@dataclass(frozen=True)
class RowLabels:
    """A label for each row of data and, if they are areas, the names given beside them."""

    labels: pd.Categorical
    names: dict[str, str]


def read_row_labels(
    layout: Layout, dim: str, rows: Ints, is_total: Bools | None, options: ReadOptions, problems: Problems
) -> RowLabels:
    """Each distinct cell is parsed once. `is_total` marks the rows whose blank label stands for a total."""
    if is_total is None:
        is_total = np.zeros(len(rows), dtype=bool)
    codes = label_codes(layout, dim, rows)
    positions, firsts = _distinct(codes, is_total)
    first_rows = rows[firsts]
    is_first_total = is_total[firsts]
    texts = _texts(layout, dim, np.where(is_first_total, BLANK, codes[firsts]), first_rows)

    parse = label_parser(dim, layout.heading(layout.labels[dim][0]), options)
    if dim == "age" and not all(map(parse, filter(None, texts))):
        texts = [text if parse(text) else bare for text, bare in zip(texts, without_common_start(texts), strict=True)]
    blank_label = NO_AREA if dim in ("origin", "destination") and layout.has_corridor_columns else None
    labels = [parse(text) if text else blank_label for text in texts]
    if dim == "year" and is_asked_for(layout, layout.labels[dim][0], options):
        # A quarter or a month that the user chose stands for its year.
        labels = [
            label or (text[:4] if is_part_of_year(text) else None) for label, text in zip(labels, texts, strict=True)
        ]
    for position in np.flatnonzero(is_first_total).tolist():
        labels[position] = TOTAL

    _report_invalid(layout, dim, first_rows, texts, labels, problems)
    if dim == "year":
        _report_several_dates(layout, first_rows, texts, labels, problems)
    names = _area_names(layout, dim, first_rows, texts, labels) if dim in AREA_COLUMNS else {}
    # A total may have a code like any other.
    totals = {label for label, name in names.items() if is_total_name(name) and label not in options.known_areas}
    labels = [TOTAL if label in totals else label for label in labels]
    return RowLabels(_as_categories(labels, positions), names)


def label_codes(layout: Layout, dim: str, rows: Ints) -> Codes:
    """The cell that labels each row. A wide table may leave that to another column, or to a row above."""
    sheet, (best, *others) = layout.sheet, layout.labels[dim]
    codes: Codes = sheet.cells[rows, best]
    if layout.outline.is_tidy:
        return codes
    if others and dim in AREA_COLUMNS:
        # An area with no code has dots in its place.
        codes = np.where(sheet.says(codes, lambda text: not text.strip(".")), BLANK, codes)
    for column in others:
        codes = np.where(codes == BLANK, sheet.cells[rows, column], codes)
    if len(layout.labels) > 1 or (not others and layout.columns_of("unknown") + layout.columns_of("measure")):
        # A merged cell labels every row beside it.
        last_filled = np.maximum.accumulate(np.where(codes != BLANK, np.arange(len(codes)), 0))
        codes = codes[last_filled]
    return codes


def _distinct(codes: Codes, is_total: Bools) -> tuple[Ints, Ints]:
    """Each row's place among the distinct labels, and the first row with each. The total rows share one label."""
    positions, _ = pd.arrays.IntegerArray(codes, mask=is_total).factorize(use_na_sentinel=False)
    return positions, np.unique(positions, return_index=True)[1]


def _texts(layout: Layout, dim: str, codes: Codes, rows: Ints) -> list[str]:
    texts = [as_text(value) for value in layout.sheet.values[codes]]
    if dim in ("origin", "destination"):
        texts = _undirected(texts)
    if dim in AREA_COLUMNS and not layout.outline.is_tidy and "zone" in layout.varying:
        column = layout.labels[dim][0]
        whole = [_unwrapped(layout, row, column, text) for row, text in zip(rows, texts, strict=True)]
        return without_footnote_marks(whole)
    return texts


def _undirected(texts: list[str]) -> list[str]:
    return list(map(without_direction, texts)) if side_of_all(texts) else texts


def _unwrapped(layout: Layout, row: int, column: int, text: str) -> str:
    """A name that began on the line above, as 'Usual residence outside' does, made whole."""
    above = layout.sheet.cells[row - 1]
    start = as_text(layout.sheet.values[above[column]])
    return f"{start} {text}" if np.count_nonzero(above) == 1 and start.endswith((" outside", " and", " of")) else text


def _report_invalid(
    layout: Layout, dim: str, rows: Ints, texts: list[str], labels: list[str | None], problems: Problems
) -> None:
    faults = [(row, text) for row, text, label in zip(rows, texts, labels, strict=True) if label is None]
    if dim == "year" and faults and is_part_of_year(faults[0][1]):
        what = f"it is by quarter or month ('{faults[0][1]}'), and only years are read"
        offer = Offer((faults[0][1],), layout.heading(layout.labels[dim][0]) or "column 1")
        remedy = "Download the yearly table. Of a population, choose one date in each year with `where`."
        problems.found.append(Choice(layout.sheet.at(faults[0][0]), what, remedy, (offer,)))
        return
    for row, text in faults[:LISTED]:
        what = f"'{text}' is not a valid {dim}" if text else f"the {dim} is blank"
        problems.add(layout.sheet.at(row), what, _EXPECTED.get(dim, "Fill it in, or write 'not stated'."))


def _report_several_dates(
    layout: Layout, rows: Ints, texts: list[str], labels: list[str | None], problems: Problems
) -> None:
    """Two dates in a year are neither duplicates nor parts to be added up."""
    first: dict[str | None, str] = {}
    for row, text, year in zip(rows, texts, labels, strict=True):
        if year and day_of_year(text) and day_of_year(first.setdefault(year, text)) != day_of_year(text):
            what = f"it has several dates in {year}: '{first[year]}' and '{text}'"
            offer = Offer((text,), layout.heading(layout.labels["year"][0]) or "column 1")
            remedy = "Download the yearly table, or choose with `where`."
            problems.found.append(Choice(layout.sheet.at(row), what, remedy, (offer,)))
            return


def _area_names(layout: Layout, dim: str, rows: Ints, texts: list[str], labels: list[str | None]) -> dict[str, str]:
    """Names that share a cell with their code, or stand in another column."""
    names = {coded["code"]: coded["name"] for coded in map(CODE_AND_NAME.fullmatch, texts) if coded}
    # Names before codes, and those of the smallest areas first.
    first, *others = layout.labels[dim]
    other_columns = sorted(others, key=partial(_is_no_name, layout))
    # Beside names, a column with fewer of them has the larger areas.
    if other_columns and not _has_larger_areas(layout, other_columns[0], first):
        beside = without_footnote_marks(_undirected([_first_filled(layout, row, other_columns) for row in rows]))
        names |= {label: _LEVEL.sub("", name) for label, name in zip(labels, beside, strict=True) if label and name}
    return names


def _has_larger_areas(layout: Layout, column: int, other: int) -> bool:
    are_codes, _ = _is_no_name(layout, other)
    return not are_codes and 2 * len(layout.contents(column)) <= len(layout.contents(other))


def _is_no_name(layout: Layout, column: int) -> tuple[bool, int]:
    has_codes = all(cell.isdigit() or AREA_CODE.fullmatch(cell) for cell in layout.sample(column))
    is_code = has_codes or is_code_heading(layout.heading(column))
    return is_code, -len(pd.unique(layout.body[:, column]))


def _first_filled(layout: Layout, row: int, columns: list[int]) -> str:
    sheet = layout.sheet
    return next((sheet.text(row, column) for column in columns if sheet.cells[row, column] != BLANK), "")


def _as_categories(labels: list[str | None], positions: Ints) -> pd.Categorical:
    """Spellings of one label become one category. An invalid label is left blank, having been reported."""
    merged, categories = pd.factorize(np.array([label or "" for label in labels], dtype=object))
    return pd.Categorical.from_codes(merged[positions], pd.Index(categories, dtype=object))


def quoted(text: str) -> str:
    """As a study file needs it."""
    return json.dumps(text, ensure_ascii=False)


def offer_where(heading: str, label: str) -> str:
    """How to ask for a label, in a study file and on the command line."""
    return f"`where: {{{quoted(heading)}: {quoted(label)}}}` on the source, or --where {quoted(f'{heading}={label}')}"


def same_label(one: str, other: str) -> bool:
    """Signs matter, since '%' is a label and '5+' is not '5'."""
    return one.casefold().split() == other.casefold().split()


def _is_named(label: str, cell: str) -> bool:
    """'Total' names a total however the file spells it."""
    return same_label(label, cell) or (
        label == "Total" and (is_total(cell) or (len(cell) > 1 and parse_sex(cell) == TOTAL))
    )


def keep_wanted_rows(layout: Layout, options: ReadOptions) -> None:
    for heading, wanted in options.where.items():
        if fold(heading) != ACROSS or _columns_headed(layout, heading):
            layout.keep_rows(_wanted_rows(layout, heading, wanted))


def _columns_headed(layout: Layout, heading: str) -> list[int]:
    """The column of that name, and those of its codes and labels."""
    pattern = re.compile(rf"{re.escape(fold(heading))}( code| label| name)?")
    names = {column: [layout.heading(column), *layout.heading_cells(column)] for column in range(layout.body.shape[1])}
    return [column for column, cells in names.items() if any(pattern.fullmatch(fold(cell)) for cell in cells)]


def _wanted_rows(layout: Layout, heading: str, wanted: Wanted) -> Bools:
    columns = _columns_headed(layout, heading) or _columns_of_role(layout, heading)
    if not columns:
        headings = list(filter(None, map(layout.heading, range(layout.body.shape[1]))))
        remedy = f"{suggestion(heading, headings)}Its columns are: {listing(headings, 20)}."
        raise InputError.at(layout.sheet.where, f"`where` names '{heading}', which it lacks", remedy)
    codes = np.column_stack([layout.filled_down(column) for column in columns])
    is_named = np.zeros(len(codes), dtype=bool)
    for label in wanted.labels:
        has_label = layout.sheet.says(codes, partial(_is_named, label)).any(axis=1)
        if not has_label.any():
            labels = [text for column in reversed(columns) for text in layout.contents(column)]
            remedy = f"{suggestion(label, labels)}It has: {listing(labels, 20)}."
            raise InputError.at(layout.sheet.where, f"no row has '{label}' under '{heading}'", remedy)
        is_named |= has_label
    return ~is_named if wanted.is_excluded else is_named


def _columns_of_role(layout: Layout, role: str) -> list[int]:
    """'zone' names the column of zones, whatever its heading, and 'column 2' one that has none."""
    columns = range(layout.body.shape[1])
    names = {column: (label_role(layout.heading(column)), suggested_role(layout.heading(column))) for column in columns}
    found = [column for column in columns if fold(role) in (*names[column], f"column {column + 1}")]
    return found or (list(range(layout.outline.stub_width)) if role in LABEL_COLUMNS else [])


def is_asked_for(layout: Layout, column: int, options: ReadOptions) -> bool:
    """Whether `where` lists labels to keep in this column."""
    return any(
        column in (_columns_headed(layout, heading) or _columns_of_role(layout, heading)) and not wanted.is_excluded
        for heading, wanted in options.where.items()
    )


def blanks_meaning_total(layout: Layout, rows: Ints, options: ReadOptions) -> dict[str, Bools]:
    """For each dimension, the rows whose blank label stands for all its members."""
    blanks = _blank_labels(layout, rows)
    if not blanks:
        return {}
    # People type the word in the first column, whatever that holds.
    columns = {0}.union(*layout.labels.values()) - layout.counts.keys()
    says_total = {column: _says_total(layout, rows, column, options) for column in columns}
    found = {}
    for dim, is_blank in blanks.items():
        is_total_row = np.zeros(len(rows), dtype=bool)
        for column in columns:
            # In a wide table, a blank to the left of the word continues the label above it.
            if layout.outline.is_tidy or column < min(layout.labels[dim]):
                is_total_row |= says_total[column]
        if not _blank_means_something_else(layout, dim, is_blank & ~is_total_row):
            found[dim] = is_blank & is_total_row
    return found


def _blank_labels(layout: Layout, rows: Ints) -> dict[str, Bools]:
    """The rows that lack a label, for each dimension that has any."""
    blanks = {}
    for dim, columns in layout.labels.items():
        read = columns[:1] if layout.outline.is_tidy else columns
        is_blank = np.asarray((layout.sheet.cells[rows[:, None], read] == BLANK).all(axis=1))
        if is_blank.any():
            blanks[dim] = is_blank
    return blanks


def _blank_means_something_else(layout: Layout, dim: str, is_blank_elsewhere: Bools) -> bool:
    """Where other rows are blank too, a blank marks a merged cell, or a zone's in- or out-total."""
    may_be_blank = not layout.outline.is_tidy or dim in ("origin", "destination")
    return may_be_blank and bool(is_blank_elsewhere.any())


def _says_total(layout: Layout, rows: Ints, column: int, options: ReadOptions) -> Bools:
    codes = layout.sheet.cells[rows, column]
    texts = {code: as_text(layout.sheet.values[code]) for code in np.unique(codes).tolist()}
    says = np.isin(codes, [code for code, text in texts.items() if is_total(text) and text not in options.known_areas])
    # 'All ages' on every row marks none of them out.
    return says & ~says.all()
