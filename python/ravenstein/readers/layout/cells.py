"""Turn a sheet with a known layout into one row per cell."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.errors import LISTED, Problems
from ravenstein.readers.formats.numbers import parse_numbers
from ravenstein.readers.formats.sheet import BLANK, as_text
from ravenstein.readers.labels import TOTAL, fold, parse_sex, parse_year, total_or_not_stated
from ravenstein.readers.layout.blanks import doubtful_blanks, unread_areas
from ravenstein.readers.layout.sheet_layout import FOOTNOTE, GSS_CODE, Layout
from ravenstein.readers.layout.total_rows import blanks_meaning_total
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.options import AREA_COLUMNS, Note, ReadOptions

# Past this many cells the zeros of a flow table are not kept: an absent flow is zero anyway.
SPARSE_FROM = 1_000_000
CUT_LENGTHS = (25_000, 65_536, 100_000, 1_000_000, 1_048_576)
NON_MOVERS = "<non-movers>"
_IMPLIED_TOTAL = -1
_CODE_AND_NAME = re.compile(rf"({GSS_CODE.pattern}) ?: ?(.+)")
_MARGIN = re.compile(r"(total|all) (in|out) ?(flows?|moves|migrants|migration)?")
_EXPECTED = {
    "year": "Write the year in which the period ends, as 2011, 2010-11 or mid-2011.",
    "age": "Write ages as 7, 20-24 or 90+.",
    "sex": "Write female or male (or F, M).",
    "initial_state": "Write exist or born.",
    "final_state": "Write survive or die.",
}


@dataclass
class Cells:
    """Labels as categories, with `count` (NaN where suppressed) and the `row` it came from."""

    frame: pd.DataFrame
    names: dict[str, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)


def read_cells(layout: Layout, options: ReadOptions) -> Cells:
    sheet, problems = layout.sheet, Problems()
    columns = list(layout.counts)
    codes = sheet.cells[layout.outline.body :, columns]
    used = np.flatnonzero(np.bincount(codes.ravel(), minlength=len(sheet.values)))
    numbers = parse_numbers(sheet.values[used], sheet.separator, options.decimal)
    value, is_readable = np.full(len(sheet.values), np.nan), np.zeros(len(sheet.values), dtype=bool)
    value[used], is_readable[used] = numbers.values, numbers.is_readable
    if layout.unit != 1:
        value = np.round(value * layout.unit, 6)

    rows = _data_rows(layout, is_readable[codes])
    codes = codes[rows - layout.outline.body]
    counts = value[codes]
    # A matrix or a sparse table of flows leaves its empty cells blank.
    is_flow_grid = len(columns) > 1 and {"origin", "destination"} <= layout.varying
    is_absent = (codes == BLANK) & is_flow_grid

    def report(where: Bools, what: str, remedy: str) -> None:
        for row, column in np.argwhere(where)[:LISTED]:
            text, heading = as_text(sheet.values[codes[row, column]]), layout.heading(columns[column])
            problems.add(sheet.at(rows[row]), what.format(text=text, heading=heading), remedy)
        if (more := int(where.sum()) - LISTED) > 0:
            problems.add(sheet.where, f"{more:,} more cells have the same fault")

    report(
        (codes == BLANK) & ~is_absent,
        "the count under '{heading}' is missing",
        "Write a number, 0 for none or [c] if suppressed. If the file was cut short, download it again.",
    )
    report(
        ~is_readable[codes] & (codes != BLANK),
        "'{text}' under '{heading}' is not a number",
        "Write a number, 0 for none or [c] if suppressed.",
    )
    report(counts < 0, "the count {text} under '{heading}' is negative", "Counts are zero or more: correct it.")
    if numbers.ambiguous is not None and (doubtful := np.argwhere(codes == used[numbers.ambiguous])).size:
        what = (
            f"'{sheet.values[used[numbers.ambiguous]]}' is ambiguous: its mark could be a decimal or a thousands"
            " separator"
        )
        problems.add(
            sheet.at(rows[doubtful[0, 0]]),
            what,
            "Set `decimal: point` or `decimal: comma` on the source, or pass --decimal.",
        )
    _check_shape(layout, rows, problems)

    cells = Cells(pd.DataFrame(), notes=[*sheet.notes, *layout.notes, *_doubts(layout, rows)])
    totals = blanks_meaning_total(layout, rows, options)
    by_row = {dim: _row_labels(layout, dim, rows, totals.get(dim), options, cells, problems) for dim in layout.labels}
    problems.raise_any()
    by_column = _column_labels(layout, options)
    if is_flow_grid:
        cells.notes += doubtful_blanks(layout, rows, by_row, by_column, counts, is_absent)
    cells.frame = _melt(layout, by_row, by_column, counts, ~is_absent, sheet.row_numbers[rows])
    return cells


def _data_rows(layout: Layout, has_number: Bools) -> Ints:
    """Rows of data, less section headings, footnotes and repeated headings. A faulty row stays in."""
    sheet, top = layout.sheet, layout.outline.body
    body = sheet.cells[top:]
    filled = (
        np.array([body[:, columns].any(axis=1) for columns in layout.labels.values()])
        .reshape(-1, len(body))
        .sum(axis=0)
    )
    is_data = has_number.any(axis=1)
    is_complete = filled >= max(len(layout.labels), 2)
    last = np.flatnonzero(is_data)[-1] if is_data.any() else len(body)
    repeats_heading = (body == sheet.cells[top - 1]).all(axis=1)
    is_data &= ~repeats_heading
    for row in np.flatnonzero(~(is_data & is_complete) & ~repeats_heading).tolist():
        first = as_text(sheet.values[body[row, np.flatnonzero(body[row])[0]]])
        has_count = body[row, list(layout.counts)].any()
        is_prose = len(first.split()) >= 4 and not is_complete[row]
        if FOOTNOTE.match(first):
            is_data[row] = False
        elif not is_data[row]:
            is_apart = row > last and sheet.row_numbers[top + last + 1] - sheet.row_numbers[top + last] > 1
            is_text = (is_prose and (row > last or not has_count)) or (is_apart and not is_complete[row])
            is_lone = (
                np.count_nonzero(body[row]) == 1
                and row > last
                and not any(char.isdigit() for char in first)
                and " " in first
            )
            is_section = (
                not has_count and not layout.outline.is_tidy and (len(layout.counts) > 1 or not is_complete[row])
            )
            is_data[row] = not (is_text or is_section or is_lone)
    return np.flatnonzero(is_data) + top


def _check_shape(layout: Layout, rows: Ints, problems: Problems) -> None:
    sheet = layout.sheet
    if not len(rows):
        problems.add(
            sheet.where, "the table is empty: it has headings and no rows", "Add its rows, or drop the source."
        )
    for row in unread_areas(layout, rows):
        if column := next((each for each in layout.counts if sheet.cells[row, each]), None):
            what = f"'{sheet.text(row, column)}' stands where a count should, in a row that was taken for headings"
            problems.add(sheet.at(row), what, "Write a number, 0 for none or [c] if suppressed.")
    last_heading = max(column for column in range(sheet.cells.shape[1]) if layout.heading(column))
    if layout.outline.is_tidy and sheet.separator:
        for row in rows[sheet.cells[rows, last_heading + 1 :].any(axis=1)][:LISTED]:
            remedy = f"Put quotation marks round any value that holds '{sheet.separator}'."
            problems.add(
                sheet.at(row),
                f"the row has more values than there are headings: {sheet.separator.join(sheet.texts(row))}",
                remedy,
            )
    if (
        "possibly_cut" in (note.step for note in sheet.notes)
        and len(rows)
        and not layout.outline.is_tidy
        and (
            rows[-1] == len(sheet) - 1
            and sheet.cells[-1, max(layout.counts)] == BLANK != sheet.cells[rows[0], max(layout.counts)]
        )
    ):
        problems.add(sheet.at(rows[-1]), "the last row stops part way", "The file looks cut short: download it again.")


def _doubts(layout: Layout, rows: Ints) -> list[Note]:
    notes = []
    if len(rows) in CUT_LENGTHS or layout.sheet.row_numbers[-1] in CUT_LENGTHS:
        detail = (
            f"It has exactly {len(rows):,} rows of data, a length at which downloads and spreadsheets are cut. Check"
            " that it is whole."
        )
        notes.append(Note("possibly_cut", detail, is_warning=True))
    if layout.unused:
        notes.append(
            Note(
                "columns_left_out", f"Columns not used: {', '.join(layout.unused)}.", is_warning=layout.outline.is_tidy
            )
        )
    return notes


def _parser(dim: str, heading: str, options: ReadOptions) -> Callable[[str], str | None]:
    words = fold(heading)
    if dim == "age" and words == "c age":
        return _nomis_age
    if dim == "sex" and "categories" in words:
        # The 2021 census numbers the sexes the other way round.
        return lambda text: {"1": "female", "2": "male"}.get(text) or parse_sex(text)
    if dim.endswith("_state"):
        states = ("exist", "born") if dim == "initial_state" else ("survive", "die")
        return lambda text: fold(text) if fold(text) in states else total_or_not_stated(text)
    if dim == "origin" and "year ago" in words:
        return lambda text: NON_MOVERS if fold(text) in ("8", "does not apply") else area_label(text, options)
    if dim in AREA_COLUMNS:
        return lambda text: area_label(text, options)
    return {"year": parse_year, "age": parse_age, "sex": parse_sex}.get(
        dim, lambda text: total_or_not_stated(text) or " ".join(text.split())
    )


def _nomis_age(text: str) -> str | None:
    if not text.isdigit():
        return parse_age(text)
    return TOTAL if text == "200" else str(int(text) - 101) if 101 <= int(text) <= 191 else None


def area_label(text: str, options: ReadOptions) -> str:
    if text in options.known_areas:
        return text
    if _MARGIN.fullmatch(fold(text)):
        return TOTAL
    if coded := _CODE_AND_NAME.fullmatch(text):
        return coded[1]
    return total_or_not_stated(text) or (text.upper() if GSS_CODE.fullmatch(text.upper()) else " ".join(text.split()))


def _row_labels(
    layout: Layout, dim: str, rows: Ints, is_total: Bools | None, options: ReadOptions, cells: Cells, problems: Problems
) -> pd.Categorical:
    sheet, (best, *others) = layout.sheet, layout.labels[dim]
    codes = sheet.cells[rows, best]
    for column in others if not layout.outline.is_tidy else []:
        codes = np.where(codes == BLANK, sheet.cells[rows, column], codes)
    if not layout.outline.is_tidy and len(layout.labels) > 1:
        # A merged cell labels every row beside it.
        codes = codes[np.maximum.accumulate(np.where(codes != BLANK, np.arange(len(codes)), 0))]
    if is_total is not None:
        codes = np.where(is_total, _IMPLIED_TOTAL, codes)
    positions, distinct = pd.factorize(codes)
    first_rows = rows[np.unique(positions, return_index=True)[1]]
    texts = ["" if code == _IMPLIED_TOTAL else as_text(sheet.values[code]) for code in distinct]
    if dim in AREA_COLUMNS and not layout.outline.is_tidy and "zone" in layout.varying:
        texts = _without_footnote_marks(
            [_unwrapped(layout, row, best, text) for row, text in zip(first_rows, texts, strict=True)]
        )
    parse = _parser(dim, layout.heading(best), options)
    may_be_blank = dim in ("origin", "destination") and {"origin", "destination"} <= layout.labels.keys()
    labels = [parse(text) if text else "" if may_be_blank else None for text in texts]
    labels = [TOTAL if code == _IMPLIED_TOTAL else label for code, label in zip(distinct, labels, strict=True)]
    faults = [(row, text) for row, text, label in zip(first_rows, texts, labels, strict=True) if label is None]
    for row, text in faults[:LISTED]:
        what = f"'{text}' is not a valid {dim}" if text else f"the {dim} is blank"
        problems.add(sheet.at(row), what, _EXPECTED.get(dim, "Fill it in, or write 'not stated'."))
    if dim in AREA_COLUMNS:
        cells.names |= {coded[1]: coded[2] for coded in map(_CODE_AND_NAME.fullmatch, texts) if coded}
    if dim in AREA_COLUMNS and others:
        names = [
            next((as_text(sheet.values[code]) for code in sheet.cells[row, others] if code), "") for row in first_rows
        ]
        cells.names |= {
            label: name for label, name in zip(labels, _without_footnote_marks(names), strict=True) if label and name
        }
    merged, categories = pd.factorize(np.array([label or "" for label in labels], dtype=object))
    return pd.Categorical.from_codes(merged[positions], pd.Index(categories, dtype=object))


def _unwrapped(layout: Layout, row: int, column: int, text: str) -> str:
    """A name that began on the line above, as 'Usual residence outside' does, made whole."""
    above = layout.sheet.cells[row - 1]
    start = as_text(layout.sheet.values[above[column]])
    return f"{start} {text}" if np.count_nonzero(above) == 1 and start.endswith((" outside", " and", " of")) else text


def _without_footnote_marks(names: list[str]) -> list[str]:
    """'Cornwall and Isles of Scilly4' loses its 4, unless numbers are how these areas are named."""
    stripped = [re.sub(r"(?<=[A-Za-z)]{2})\s*\d(,\s?\d)*$", "", name) for name in names]
    marked = sum(old != new for old, new in zip(names, stripped, strict=True))
    return stripped if 2 * marked <= len(names) and len(set(stripped)) == len(set(names)) else names


def _column_labels(layout: Layout, options: ReadOptions) -> dict[str, pd.Categorical]:
    found = {}
    meanings = list(layout.counts.values())
    for dim in dict.fromkeys(dim for meaning in meanings for dim in meaning):
        labels = [meaning.get(dim, TOTAL) for meaning in meanings]
        if dim in layout.labels and set(labels) == {TOTAL}:
            continue
        labels = [area_label(label, options) if dim in AREA_COLUMNS and label != TOTAL else label for label in labels]
        found[dim] = categorical(labels)
    return found


def _melt(
    layout: Layout,
    by_row: dict[str, pd.Categorical],
    by_column: dict[str, pd.Categorical],
    counts: Floats,
    keep: Bools,
    row_numbers: Ints,
) -> pd.DataFrame:
    if counts.size > SPARSE_FROM and {"origin", "destination"} <= layout.varying:
        # The first row and column stay whole, to show which zones and ages the table covers.
        keep[1:, 1:] &= counts[1:, 1:] != 0
    row, column = (index.astype(np.int32) for index in np.nonzero(keep))
    frame = {dim: labels.take(row) for dim, labels in by_row.items()}
    frame |= {dim: labels.take(column) for dim, labels in by_column.items()}
    for dim, label in layout.constants.items():
        frame[dim] = categorical([label]).take(np.zeros(len(row), dtype=np.int8))
    if "side" in frame:
        sides = frame.pop("side")
        for areas in [frame.pop(dim) for dim in AREA_COLUMNS if dim in frame][:1]:
            for side in sides.categories:
                codes = np.where(sides == side, areas.codes, len(areas.categories))
                frame[side] = categorical([*areas.categories, ""]).take(codes)
    return pd.DataFrame({**frame, "count": counts[keep], "row": row_numbers.astype(np.int32)[row]}, copy=False)


def categorical(labels: list[str]) -> pd.Categorical:
    return pd.Categorical(labels, categories=pd.Index(list(dict.fromkeys(labels)), dtype=object))
