"""Habits of the files that publishers' databases write: columns named by other columns, and codes in parts."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from ravenstein.readers.formats.sheet import as_text
from ravenstein.readers.labels import fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.headings import is_code_heading
from ravenstein.readers.options import Note
from ravenstein.readers.publishers import PUBLISHED


def mend_flat_file(layout: Layout) -> None:
    _name_columns(layout)
    _leave_out_rows(layout)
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
