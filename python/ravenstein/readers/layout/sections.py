"""Lines within a table that speak for the rows below them: 'Males', '2021', 'Per cent', or an area.

What they say is written into new columns, so that the table can be read like any other.
"""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ravenstein.arrays import Bools, Ints
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import BLANK
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.layout.outline import count_filled
from ravenstein.readers.layout.sheet_layout import FOOTNOTE, Layout
from ravenstein.readers.meaning.area_labels import directed, side_of_all
from ravenstein.readers.meaning.headings import count_meaning, is_count_heading, label_role
from ravenstein.readers.meaning.spellings import parse_sex, parse_year
from ravenstein.readers.meaning.titles import measured_component, title_meaning
from ravenstein.readers.meaning.units import is_not_a_count, is_other_unit, says_rates, scale_of
from ravenstein.readers.options import Note
from ravenstein.readers.publishers import PUBLISHED

# Each is the heading of a new column.
Said = dict[str, str]
Texts = NDArray[np.object_]
_LONGEST_SECTION = 12
_NOTES_HEADING = re.compile(r"(?i)((foot)?notes?|metadata):?")


def read_sections(layout: Layout) -> None:
    if layout.sheet.declared or not len(layout.body):
        return
    is_repeat = repeated_headings(layout)
    is_data = _data_rows(layout) & ~is_repeat
    lines = _lines(layout, is_data, is_repeat)
    first = _first_section(layout, later=[said for _, said in lines])
    _hand_down_lone_labels(layout, is_data)
    columns = _columns(layout, first, lines, is_data)
    is_kept = ~is_repeat
    is_kept[[row for row, said in lines if said.keys() & columns.keys()]] = False
    starts_block = is_repeat.copy()
    starts_block[[row for row, _ in lines]] = True
    is_kept &= ~_other_geography(layout, is_data, starts_block, list(columns.values()))
    for heading, texts in columns.items():
        layout.sheet, codes = layout.sheet.with_texts(texts.tolist())
        layout.insert_column(heading, codes)
    layout.keep_rows(is_kept)


def _data_rows(layout: Layout) -> Bools:
    if layout.outline.is_tidy:
        return np.asarray(np.count_nonzero(layout.body, axis=1) > 1)
    return np.asarray(numbered_rows(layout) & (np.count_nonzero(layout.body, axis=1) > 1))


def _lines(layout: Layout, is_data: Bools, is_repeat: Bools) -> list[tuple[int, Said]]:
    """What is said between the rows of data: alone on a line, or in the corner of repeated headings."""
    lines = []
    stub = layout.outline.stub_width
    for row in np.flatnonzero(~is_data[: np.flatnonzero(is_data).max(initial=0)]).tolist():
        cells = layout.sheet.texts(layout.outline.body + row)
        if is_repeat[row]:
            lines.append((row, _known(_said(next(filter(None, cells[:stub]), "")))))
        elif count_filled(cells) == 1:
            lines.append((row, _said("".join(cells))))
    return lines


def _said(text: str) -> Said:
    if not text or FOOTNOTE.match(text) or len(text.split()) > _LONGEST_SECTION:
        return {}
    said = {}
    if sex := _sex(text):
        said["sex"] = "Persons" if sex == TOTAL else sex
    if (year := parse_year(text)) and year != TOTAL:
        said["year"] = text
    if side := directed(text):
        return {side[0]: side[1]}
    if measured_component(text) or (is_not_a_count(text) and not says_rates(text) and len(text.split()) < 4):
        return {"component": text}
    if is_other_unit(text) or scale_of(text) or (sex and says_rates(text)) or (is_count_heading(text) and not sex):
        said["unit"] = text
    return said or {"section": text}


def _sex(text: str) -> str | None:
    """A letter or a number alone on a line could be anything."""
    if len(text) > 2 and (sex := parse_sex(text)) in ("female", "male", TOTAL):
        return None if fold(text) in ("all", "total") else sex
    return title_meaning([[text]], "", is_tidy=False).get("sex")


def _known(said: Said) -> Said:
    return {key: text for key, text in said.items() if key != "section"}


def _first_section(layout: Layout, later: list[Said]) -> Said:
    """It stands among the headings or the titles. It is taken out of the headings, where it would mislead."""
    wanted = {key for said in later for key in said}
    stub = max(layout.outline.stub_width, 1)
    first = Said()
    may_stand_alone = {"year"} | ({"origin", "destination"} if _has_directed_labels(layout) else set())
    for cells in reversed(layout.outline.headings):
        is_lone = count_filled(cells) == 1
        for column, cell in enumerate(cells if is_lone else cells[:stub]):
            said = {} if label_role(cell) else _said(cell)
            # A corner that says 'Males' does so of the whole table, though no other sex follows.
            is_corner_of_one_sex = column < stub and said.get("sex", "Persons") != "Persons"
            is_section = bool(said.keys() & wanted) and (is_lone or "section" not in said)
            is_just_above = is_lone and column < stub and bool(said.keys() & may_stand_alone)
            if is_corner_of_one_sex or ((is_section or is_just_above) and not said.keys() & first.keys()):
                first |= said
                cells[column] = cell if "section" in said else ""
    return _said_in_titles(layout, wanted) | first


def _has_directed_labels(layout: Layout) -> bool:
    return any(side_of_all(layout.sample(column)) for column in range(layout.outline.stub_width))


def _said_in_titles(layout: Layout, wanted: set[str]) -> Said:
    """With no word of a sex the first block is of everyone, which is checked against the others."""
    titles = layout.outline.titles
    meaning = title_meaning(titles, "", is_tidy=False)
    last_line = _said("".join(titles[-1])) if titles and count_filled(titles[-1]) == 1 else {}
    said = {"sex": meaning.get("sex", TOTAL).replace(TOTAL, "Persons"), "year": meaning.get("year", "")} | last_line
    return {key: text for key, text in said.items() if key in wanted}


def _hand_down_lone_labels(layout: Layout, is_data: Bools) -> None:
    """A label alone on its line belongs to the rows below, if they leave its column blank."""
    if layout.outline.stub_width < 2:
        return
    cells = layout.sheet.cells.copy()
    top = layout.outline.body
    is_lone = (np.count_nonzero(cells[top - 1 : -1], axis=1) == 1) & (cells[top - 1 : -1, 0] != BLANK)
    for row in (top + np.flatnonzero(is_lone & is_data & (layout.body[:, 0] == BLANK))).tolist():
        text = layout.sheet.text(row - 1, 0)
        if not label_role(text) and "section" in _said(text) and not layout.body[is_data, 0].all():
            cells[row, 0] = cells[row - 1, 0]
    layout.set_sheet(replace(layout.sheet, cells=cells))


def _columns(layout: Layout, first: Said, lines: list[tuple[int, Said]], is_data: Bools) -> dict[str, Texts]:
    """For each thing said, its text beside every row of data."""
    columns = {}
    for key in dict.fromkeys(key for said in [first, *(said for _, said in lines)] for key in said):
        texts = pd.Series({-1: first.get(key, "")} | {row: said[key] for row, said in lines if key in said})
        columns[key] = np.where(is_data, texts.reindex(range(len(is_data)), method="ffill").to_numpy(object), "")
    given = {label_role(layout.heading(column)) for column in range(layout.body.shape[1])}
    needless = (given & {"sex", "year"}) | (set() if _has_directed_labels(layout) else {"origin", "destination"})
    columns = {key: texts for key, texts in columns.items() if key not in needless}
    # Most sections only group areas. They matter if they tell apart rows that are otherwise the same.
    sections = columns.pop("section", None)
    if sections is not None and _tells_apart(sections[is_data], _row_keys(layout, list(columns.values()))[is_data]):
        columns["section"] = sections
    return columns


def _row_keys(layout: Layout, said: list[Texts]) -> Ints:
    width = layout.body.shape[1] - 1 if layout.outline.is_tidy else layout.outline.stub_width
    labels = [layout.filled_down(column) for column in range(max(width, 1))]
    return np.asarray(pd.MultiIndex.from_arrays([*labels, *said]).factorize()[0])


def _tells_apart(sections: Texts, keys: Ints) -> bool:
    """A few names may recur, as Wales does. Here most must."""
    return len(set(zip(sections, keys.tolist(), strict=True))) > 1.5 * len(set(keys.tolist()))


def _other_geography(layout: Layout, is_data: Bools, starts_block: Bools, said: list[Texts]) -> Bools:
    """Under its own heading, a block with some areas again and some new ones is of another kind of area."""
    is_other = np.zeros(len(is_data), dtype=bool)
    if layout.outline.is_tidy or not starts_block.any():
        return is_other
    keys = _row_keys(layout, said)
    blocks = np.cumsum(starts_block)
    may_recur = layout.sheet.says(layout.filled_down(0), _may_recur)
    seen: set[int] = set()
    for block in np.unique(blocks[is_data]).tolist():
        rows = is_data & (blocks == block)
        own = set(keys[rows & ~may_recur].tolist())
        if len(own & seen) > 1 and own - seen:
            is_other |= rows
            place = layout.sheet.at(layout.outline.body + int(rows.argmax()))
            detail = f"{place}: this block names some areas again, so it was taken for other boundaries and not read."
            layout.notes.append(Note("rows_left_out", detail, is_warning=True))
        else:
            seen |= own
    return is_other


def _may_recur(label: str) -> bool:
    """The end of a name that runs over two lines, or a nation that is printed above its own districts too."""
    return label[:1].islower() or fold(label) in PUBLISHED.repeated_areas


def numbered_rows(layout: Layout) -> Bools:
    """The rows of the body with a number among the counts. Most are settled by one of their cells."""
    counts = layout.body[:, max(layout.outline.stub_width, 1) :]
    if not counts.size:
        return np.zeros(len(counts), dtype=bool)
    is_numbered = layout.sheet.says(counts[:, -1], looks_numeric)
    is_numbered[~is_numbered] = layout.sheet.says(counts[~is_numbered], looks_numeric).any(axis=1)
    return is_numbered


def repeated_headings(layout: Layout) -> Bools:
    """The rows of the body that have a row of the headings over their counts again, in either case."""
    sheet = layout.sheet
    stub = max(layout.outline.stub_width, 1)
    is_repeat = np.zeros(len(layout.body), dtype=bool)
    for row in range(len(layout.outline.titles), layout.outline.body):
        heading = [cell.casefold() for cell in sheet.texts(row)[stub:]]
        if filled := [column for column, cell in enumerate(heading, start=stub) if cell]:
            ends_alike = sheet.says(layout.body[:, filled[-1]], partial(_is_spelled, heading[filled[-1] - stub]))
            rows = np.flatnonzero(ends_alike)
            for column in filled if len(rows) else []:
                rows = rows[sheet.says(layout.body[rows, column], partial(_is_spelled, heading[column - stub]))]
            has_no_more = np.count_nonzero(layout.body[rows, stub:], axis=1) == len(filled)
            is_repeat[rows] |= has_no_more & _may_head(layout, rows, len(filled))
    return is_repeat


def _is_spelled(heading: str, cell: str) -> bool:
    return cell.casefold() == heading


def _may_head(layout: Layout, rows: Ints, headings: int) -> Bools:
    """Counts can be the same as a few headings such as 0, 1, 2. Their row then has the label of an area."""
    stub = max(layout.outline.stub_width, 1)
    corner = set(layout.sheet.cells[len(layout.outline.titles) : layout.outline.body, :stub].ravel().tolist())
    has_corner = np.isin(layout.body[rows, :stub], [BLANK, *corner]).all(axis=1)
    has_words = ~layout.sheet.says(layout.body[rows, stub:], lambda text: not text or looks_numeric(text)).all(axis=1)
    return np.asarray(has_corner | has_words | (headings > 5))


def join_closing_notes(layout: Layout) -> None:
    """Under 'Footnotes:' each note may be a key beside a text. In one cell it cannot pass for a row of data."""
    filled = np.count_nonzero(layout.body, axis=1)
    if layout.outline.is_tidy or filled.max(initial=0) < 4:
        return
    end = layout.outline.body + int(np.flatnonzero(filled > 2)[-1]) + 1
    rows = range(end, len(layout.sheet))
    lines = [" ".join(filter(None, layout.sheet.texts(row))) for row in rows]
    numbers = layout.sheet.row_numbers
    start = next((row for row in rows if numbers[row] - numbers[row - 1] > 1), None)
    if start and any(map(_NOTES_HEADING.fullmatch, lines)):
        sheet, codes = layout.sheet.with_texts(lines[start - end :])
        cells = sheet.cells.copy()
        cells[start:] = BLANK
        cells[start:, 0] = codes
        layout.set_sheet(replace(sheet, cells=cells))


def cut_at_next_table(layout: Layout) -> None:
    """What is cut off becomes `layout.rest`, under the same titles."""
    if layout.outline.is_tidy:
        return
    sheet = layout.sheet
    top = layout.outline.body
    is_numbered = numbered_rows(layout)
    is_repeat = repeated_headings(layout)
    # Years or ages may head the next table, and then it shows by its corner.
    corner = sheet.cells[top - 1, 0]
    has_corner = (layout.body[:, 0] == corner) & (label_role(sheet.text(top - 1, 0)) is not None)
    last = np.flatnonzero(is_numbered).max(initial=0)
    rows = np.flatnonzero(((~is_numbered | has_corner) & ~is_repeat)[:last]).tolist()
    start = next((row for row in rows if _heads_another_table(layout, row)), None)
    if start is not None:
        numbers = np.arange(len(sheet))
        layout.rest = sheet.with_rows((numbers < len(layout.outline.titles)) | (numbers >= top + start))
        layout.keep_rows(np.arange(len(layout.body)) < start)


def _heads_another_table(layout: Layout, row: int) -> bool:
    """A row of data in which the counts are mistyped has a label, and words that no heading has."""
    cells = layout.sheet.texts(layout.outline.body + row)
    stub = layout.outline.stub_width
    labels = filter(None, cells[:stub])
    headings = set(filter(None, cells[stub:]))
    return len(headings) > 1 and all(map(label_role, labels)) and any(map(count_meaning, headings))
