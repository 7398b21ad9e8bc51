"""Work out a sheet's layout, one step after another."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import PurePath

import numpy as np
import pandas as pd

from ravenstein.errors import InputError, listing
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import BLANK, Sheet, as_text
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.column_roles import sort_columns
from ravenstein.readers.layout.count_columns import read_count_headings
from ravenstein.readers.layout.dividers import choose_component, keep_counts, settle_dividers
from ravenstein.readers.layout.figures import find_unit, require_counts
from ravenstein.readers.layout.kinds import choose_kind, require_evidence
from ravenstein.readers.layout.orientation import orient, row_of_areas
from ravenstein.readers.layout.outline import find_outline
from ravenstein.readers.layout.row_labels import keep_wanted_rows
from ravenstein.readers.layout.sections import cut_at_next_table, join_closing_notes, read_sections
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.layout.wrapping import join_names_beside_sexes, join_wrapped_names
from ravenstein.readers.meaning.headings import is_code_heading, label_role
from ravenstein.readers.meaning.titles import is_of_net_changes, title_lines, title_meaning
from ravenstein.readers.options import AREA_COLUMNS, Note, ReadOptions
from ravenstein.readers.publishers import PUBLISHED

_MOST_DESCRIBING_ROWS = 15
_CODED_HEADINGS = [(re.compile(pattern), plain) for pattern, plain in PUBLISHED.coded_headings.items()]


def find_layout(sheet: Sheet, options: ReadOptions) -> Layout:
    layout = _one_plain_table(sheet, options)
    layout.is_net_change = is_of_net_changes(title_lines(layout.outline.titles))
    numeric = sort_columns(layout, options)
    area_row = None if layout.outline.is_tidy else row_of_areas(layout, numeric, options)
    read_count_headings(layout, numeric, area_row, options)
    join_names_beside_sexes(layout)

    # A text file has a name only within an archive, and that is no title.
    name = "" if sheet.is_delimited or sheet.declared else sheet.name
    titles = title_meaning(layout.outline.titles, name, layout.outline.is_tidy)
    titled_kind = titles.pop("component", None)
    keep_counts(layout, options)
    choose_kind(layout, options, choose_component(layout, options) or titled_kind)
    require_counts(layout, options)
    settle_dividers(layout, options)
    require_evidence(layout, options)

    orient(layout, options, area_row is not None)
    given = layout.varying | ({"zone"} if layout.varying & set(AREA_COLUMNS) else set())
    layout.constants = {dim: label for dim, label in titles.items() if dim not in given}
    join_wrapped_names(layout)
    find_unit(layout)
    if unread := [column for column in numeric if column not in layout.counts.keys() | layout.explained]:
        headings = [layout.heading(column) or f"column {column + 1}" for column in unread]
        layout.notes.append(Note("columns_left_out", f"Columns of figures that were not read: {listing(headings)}."))
    return layout


def _one_plain_table(sheet: Sheet, options: ReadOptions) -> Layout:
    """A table with one band of headings, all its labels in columns, and only the rows that are wanted."""
    sheet = _without_describing_rows(sheet)
    layout = Layout(sheet, find_outline(sheet, options))
    join_closing_notes(layout)
    cut_at_next_table(layout)
    join_panels(layout, options)
    read_sections(layout)
    mend_flat_file(layout)
    keep_wanted_rows(layout, options)
    if not len(layout.body):
        raise InputError.at(sheet.where, "the table is empty once its other rows are left out", "Check the file.")
    return layout


def _without_describing_rows(sheet: Sheet) -> Sheet:
    """Between its headings and its counts, a table of time series may describe each series. Only the unit is kept."""
    keys = [fold(sheet.text(row, 0)) for row in range(min(len(sheet), _MOST_DESCRIBING_ROWS))]
    describing = [row for row, key in enumerate(keys) if key in PUBLISHED.describing_rows]
    if len(describing) < 3:
        return sheet
    if "unit" in keys:
        # In brackets, '000' is a scale and not an age.
        sheet, units = sheet.rewritten(sheet.cells[keys.index("unit")], lambda unit: f"({unit})" if unit else "")
        sheet = replace(sheet, cells=sheet.cells.copy())
        sheet.cells[keys.index("unit")] = [BLANK, *units[1:]]
    return sheet.with_rows(~np.isin(np.arange(len(sheet)), describing))


def mend_flat_file(layout: Layout) -> None:
    """Put into plain words what a publisher writes in code."""
    _name_columns(layout)
    _decode_headings(layout)
    _decode_columns(layout)
    _leave_out_rows(layout)
    headings = _lowest_headings(layout)
    if ignored := {other for heading in headings for other in PUBLISHED.ignored_beside.get(heading, ())}:
        layout.keep_columns([column for column, heading in enumerate(headings) if heading not in ignored])
    for parts in PUBLISHED.code_parts:
        _join_code(layout, parts)


def _lowest_headings(layout: Layout) -> list[str]:
    return [fold("".join(layout.heading_cells(column)[-1:])) for column in range(layout.body.shape[1])]


def _name_columns(layout: Layout) -> None:
    headings = _lowest_headings(layout)
    for column, heading in enumerate(headings):
        for pattern, naming in PUBLISHED.named_by.items():
            if (found := re.fullmatch(pattern, heading)) and found.expand(naming) in headings:
                names = layout.contents(headings.index(found.expand(naming)))
                if len(names) == 1:
                    layout.outline.headings[-1][column] = f"{names[0]} code" if is_code_heading(heading) else names[0]


def _decode_headings(layout: Layout) -> None:
    for column, heading in enumerate(_lowest_headings(layout)):
        for pattern, plain in _CODED_HEADINGS:
            if found := pattern.fullmatch(heading):
                layout.outline.headings[-1][column] = found.expand(plain)
                break


def _decode_columns(layout: Layout) -> None:
    headings = _lowest_headings(layout)
    file = PurePath(layout.sheet.where).name.casefold()
    known = [coded for coded in PUBLISHED.coded_columns if {coded.heading, coded.beside} <= set(headings)]
    for heading in dict.fromkeys(coded.heading for coded in known):
        column = headings.index(heading)
        codes = layout.contents(column)
        if not all(code.isdigit() and len(code) < 3 for code in codes):
            continue
        coded = next((each for each in known if each.heading == heading and re.search(each.file, file)), None)
        if coded is None and label_role(heading):
            what = f"'{layout.heading(column)}' holds codes, whose meaning depends on the edition"
            remedy = "Keep the name that the publisher gave the file, such as cc-est2024-alldata.csv, which tells it."
            raise InputError.at(layout.sheet.where, what, remedy)
        if coded is None:
            continue
        labels = {code: coded.labels.get(str(int(code)), code) for code in codes}
        is_left_out = layout.sheet.says(layout.body[:, column], [code for code in codes if not labels[code]].count)
        layout.rewrite_column(column, {code: label for code, label in labels.items() if label})
        layout.outline.headings[-1][column] = coded.name
        if is_left_out.any():
            layout.notes.append(Note("rows_left_out", f"{is_left_out.sum():,} rows were left out: {coded.left_out}."))
            layout.keep_rows(~is_left_out)


def _leave_out_rows(layout: Layout) -> None:
    for column, heading in enumerate(_lowest_headings(layout)):
        for rule in PUBLISHED.rows_left_out:
            if re.fullmatch(rule.heading, heading):
                is_left_out = layout.sheet.says(layout.body[:, column], partial(_matches, rule.label))
                if is_left_out.any():
                    layout.notes.append(
                        Note("rows_left_out", f"{is_left_out.sum():,} rows were left out: {rule.what}.")
                    )
                    layout.keep_rows(~is_left_out)


def _matches(pattern: str, label: str) -> bool:
    return bool(re.fullmatch(pattern, fold(label)))


def _join_code(layout: Layout, parts: Mapping[str, int]) -> None:
    """State 1 and county 51 become 01051, in the column of the first part."""
    headings = _lowest_headings(layout)
    if not parts.keys() <= set(headings):
        return
    columns = [headings.index(part) for part in parts]
    if not all(text.isdigit() for column in columns for text in layout.contents(column)):
        return
    rows = layout.outline.body + np.flatnonzero(layout.body[:, columns].all(axis=1))
    positions, distinct = pd.MultiIndex.from_arrays(list(layout.sheet.cells[rows][:, columns].T)).factorize()
    texts = [
        "".join(
            as_text(layout.sheet.values[code]).zfill(digits) for code, digits in zip(codes, parts.values(), strict=True)
        )
        for codes in distinct
    ]
    sheet, codes = layout.sheet.with_texts(texts)
    cells = sheet.cells.copy()
    cells[rows, columns[0]] = codes[positions]
    layout.sheet = replace(sheet, cells=cells)
    layout.outline.headings[-1][columns[0]] = " ".join(dict.fromkeys([*headings[columns[0]].split(), "code"]))
    layout.keep_columns([column for column in range(len(headings)) if column not in columns[1:]])


def join_panels(layout: Layout, options: ReadOptions) -> None:
    """Panels with the same rows continue the headings, and those with the same headings continue the rows."""
    starts = _starts(layout)
    if len(starts) < 2:
        return
    width = layout.body.shape[1]
    stub = max(layout.outline.stub_width, 1)
    is_data = layout.sheet.says(layout.body[:, stub:], looks_numeric).any(axis=1)
    labels = [layout.body[is_data, start : start + stub] for start in starts]
    if all(np.array_equal(labels[0], other) for other in labels):
        repeated = {start + column for start in starts[1:] for column in range(stub)}
        _move_own_titles(layout, starts, stub)
        layout.keep_columns([column for column in range(width) if column not in repeated])
    elif _have_same_headings(layout, starts) and is_data.any():
        _stack(layout, starts, rows=int(np.flatnonzero(is_data)[-1]) + 1)
        layout.outline = find_outline(layout.sheet, options)


def _starts(layout: Layout) -> list[int]:
    """The columns headed as the first is."""
    corner = layout.heading_cells(0)[-1:]
    columns = range(layout.body.shape[1])
    return [column for column in columns if layout.heading_cells(column)[-1:] == corner] if corner else []


def _move_own_titles(layout: Layout, starts: list[int], stub: int) -> None:
    """'Males' above one panel's labels and 'Females' above the next's head their counts."""
    titles = layout.outline.titles
    headings = layout.outline.headings
    if titles and all(own := [titles[-1][start] for start in starts]) and len(set(own)) > 1:
        layout.outline = replace(layout.outline, titles=titles[:-1], headings=[titles[-1], *headings])
    for cells in layout.outline.headings:
        if len({cells[start] for start in starts}) > 1:
            for start in (start for start in starts if start + stub < len(cells)):
                cells[start], cells[start + stub] = "", cells[start + stub] or cells[start]


def _have_same_headings(layout: Layout, starts: list[int]) -> bool:
    width = starts[1]
    if width < 2 or starts != list(range(0, layout.body.shape[1], width)):
        return False
    return all(cells == cells[:width] * len(starts) for cells in layout.outline.headings)


def _stack(layout: Layout, starts: list[int], rows: int) -> None:
    sheet = layout.sheet
    top = layout.outline.body
    width = starts[1]
    head = sheet.cells[:top, :width].copy()
    for row in np.flatnonzero(~head.any(axis=1)):
        # A title or a unit that stood above a later panel.
        head[row, 0] = sheet.cells[row][sheet.cells[row] != BLANK][:1].sum()
    cells = np.vstack([head, *(layout.body[:rows, start : start + width] for start in starts)])
    numbers = np.concatenate([sheet.row_numbers[:top], np.tile(sheet.row_numbers[top : top + rows], len(starts))])
    layout.sheet = replace(sheet, cells=cells, row_numbers=numbers).with_rows(np.asarray(cells.any(axis=1)))
