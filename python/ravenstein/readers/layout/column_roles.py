"""Sort a sheet's columns into labels, numbers and the rest."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, compress, pairwise

import numpy as np
import pandas as pd

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.formats.numbers import looks_numeric
from ravenstein.readers.formats.sheet import BLANK
from ravenstein.readers.labels import NOT_STATED, TOTAL, fold
from ravenstein.readers.layout.sheet_layout import Layout
from ravenstein.readers.meaning.area_labels import AREA_CODE, side_of_all
from ravenstein.readers.meaning.headings import (
    VARIANT_HEADINGS,
    count_meaning,
    described_heading,
    is_code_heading,
    is_count_heading,
    is_of_other_places,
    label_role,
    names_parts,
    suggested_role,
)
from ravenstein.readers.meaning.parsers import label_parser, without_common_start
from ravenstein.readers.meaning.spellings import is_part_of_year, without_years
from ravenstein.readers.meaning.titles import is_only_by_parts, title_lines
from ravenstein.readers.meaning.units import is_not_a_count
from ravenstein.readers.options import AREA_COLUMNS, LABEL_COLUMNS, Note, ReadOptions
from ravenstein.readers.publishers import PUBLISHED

_FREQUENCY = ("freq", "frequency")

# A few faulty labels do not hide what a column is. They are named when it is read.
MOST = 0.8
# '1-4 years' need not be an age.
_OTHER_SPANS = re.compile(r"\b(duration|length|since|size|order|rooms?|persons|children|hours|distance)\b")


@dataclass(frozen=True)
class _Column:
    position: int
    heading: str
    heading_cells: list[str]
    sample: list[str]
    is_numeric: bool

    @property
    def name(self) -> str:
        """What `columns` calls it."""
        return self.heading or f"column {self.position + 1}"


def sort_columns(layout: Layout, options: ReadOptions) -> list[int]:
    """Fill in the label columns, and return those that hold numbers."""
    columns = [_column(layout, position) for position in range(layout.sheet.cells.shape[1])]
    given = _given_roles(layout, options, [column.name for column in columns])
    numeric = _assign_roles(layout, columns, given)
    _place_unknown(layout, columns, numeric)
    if numeric and not layout.outline.is_tidy:
        others = [
            column.position for column in columns if column.position not in numeric and fold(column.name) not in given
        ]
        numeric = _without_scraps(layout, _with_damaged_counts(layout, numeric, others))
    for dim, positions in layout.labels.items():
        _refuse_twin_headings(layout, dim, positions)
        if len(positions) > 1:
            positions.sort(key=partial(_preference, layout, dim))
    layout.unused[:0] = [layout.heading(column) for column in layout.columns_of("unknown")]
    return numeric


def _column(layout: Layout, position: int) -> _Column:
    heading = layout.heading(position)
    sample = layout.sample(position)
    if heading and not sample:
        # In a sparse table a column may begin far down.
        sample = layout.contents(position)
    numbers = list(filter(looks_numeric, sample))
    return _Column(position, heading, layout.heading_cells(position), sample, len(numbers) > len(sample) / 2)


def _given_roles(layout: Layout, options: ReadOptions, headings: list[str]) -> dict[str, str]:
    """The roles that the user gave, by folded heading."""
    for heading in options.columns:
        if fold(heading) not in map(fold, headings):
            remedy = f"{suggestion(heading, headings)}Its columns are: {listing(headings)}."
            raise InputError.at(layout.sheet.where, f"`columns` names '{heading}', which it lacks", remedy)
    return {fold(heading): role for heading, role in options.columns.items()}


def _assign_roles(layout: Layout, columns: list[_Column], given: dict[str, str]) -> list[int]:
    """From left to right, since what a column may be depends on those before it."""
    numeric: list[int] = []
    for column in columns:
        follows_counts = not all(is_code_heading(columns[position].heading) for position in numeric)
        role = _role(layout, column, columns, given, follows_counts)
        # Text after the first counts of a wide table is dealt with later, as it may be damaged counts.
        is_settled = layout.outline.is_tidy or not follows_counts
        if role == "count":
            numeric.append(column.position)
        elif role in LABEL_COLUMNS:
            layout.labels.setdefault(role, []).append(column.position)
        elif role in ("measure", "power", "flag", "spare_code"):
            layout.extras.setdefault(role, []).append(column.position)
        elif role is None and column.heading and column.sample and is_settled:
            layout.extras.setdefault("unknown", []).append(column.position)
    return numeric


def _place_unknown(layout: Layout, columns: list[_Column], numeric: list[int]) -> None:
    """Give a role to the unknown columns, and to numbers that are codes, by their headings' words or their pairs."""
    is_code = [is_code_heading(columns[position].heading) and len(numeric) > 1 for position in numeric]
    # In a wide table they stand before the counts.
    codes = list(compress(numeric, is_code if layout.outline.is_tidy else accumulate(is_code, min)))
    for position in codes:
        numeric.remove(position)
    layout.extras["unknown"] = sorted(layout.columns_of("unknown") + codes)
    for position in reversed(layout.columns_of("unknown")):
        role = suggested_role(columns[position].heading)
        is_lacking = role not in layout.labels if role in ("origin", "destination") else not layout.has_area_column
        if role in AREA_COLUMNS and is_lacking and not columns[position].is_numeric:
            _move(layout, position, role)
    for position in list(layout.columns_of("unknown")):
        if not columns[position].is_numeric and (role := _restated(layout, columns[position])):
            _move(layout, position, role)
    for code, label in pairwise(columns):
        if is_code_heading(code.heading) and not is_code_heading(label.heading):
            _pair(layout, code.position, label.position)


def _restated(layout: Layout, column: _Column) -> str | None:
    """The dimension that a column only says again: the sexes in words, official codes, or more names of areas."""
    if not column.sample:
        return None
    shown = role_by_contents(column.heading, layout.contents(column.position) if _has_few(layout, column) else [])
    if shown in ("sex", "age") and shown in layout.labels:
        return shown if _is_one_to_one(layout, column.position, layout.labels[shown][0]) else None
    if layout.labels.keys() & {"origin", "destination"} or is_of_other_places(column.heading):
        return None
    if sum(bool(AREA_CODE.fullmatch(cell)) for cell in column.sample) > len(column.sample) / 2:
        return "zone"
    if "zone" not in layout.labels:
        return None
    # Larger areas may be named in a column of their own, a step to the left, in rows that have no other name.
    is_filled = layout.body[:, column.position] != BLANK
    names = [other for other in layout.labels["zone"] if not is_code_heading(layout.heading(other))]
    is_step = bool(names) and not layout.body[is_filled][:, names].any() and not layout.outline.is_tidy
    is_name = suggested_role(column.heading) == "zone" and not is_code_heading(column.heading)
    is_same = is_name and any(_is_one_to_one(layout, column.position, other) for other in layout.labels["zone"])
    return "zone" if is_step or is_same else None


def _pair(layout: Layout, code: int, label: int) -> None:
    """A column of codes and the column of their labels beside it have one role, if either has any."""
    roles = {column: role for role, columns in (layout.labels | layout.extras).items() for column in columns}
    known = [column for column in (code, label) if roles.get(column, "unknown") != "unknown"]
    unknown = [column for column in (code, label) if roles.get(column) == "unknown"]
    if known and unknown and _is_one_to_one(layout, code, label):
        _move(layout, unknown[0], roles[known[0]])


def _is_one_to_one(layout: Layout, one: int, other: int) -> bool:
    """Nearly so, as two areas may have one name."""
    pairs = len(pd.unique(layout.body[:, one].astype(np.int64) << 32 | layout.body[:, other]))
    return pairs <= 1.1 * min(len(pd.unique(layout.body[:, column])) for column in (one, other))


def _move(layout: Layout, column: int, role: str) -> None:
    layout.extras["unknown"].remove(column)
    (layout.labels if role in LABEL_COLUMNS else layout.extras).setdefault(role, []).append(column)


def _role(
    layout: Layout, column: _Column, columns: list[_Column], given: dict[str, str], follows_counts: bool
) -> str | None:
    """The user's word decides, then the heading or the labels, then the column's place, then whether it has numbers."""
    if role := given.get(fold(column.name)):
        return role
    if (described := described_heading(column.heading)) and _has_column_for(described, column, columns):
        return "ignore"
    if _only_sounds_like_labels(layout, column):
        return "count"
    if _only_sounds_like_counts(column, columns):
        return "ignore" if fold(column.heading) in _FREQUENCY else None
    may_hold_labels = layout.outline.is_tidy or not follows_counts
    role = _stated_role(layout, column, columns) if may_hold_labels else _role_by_heading(column)
    # A role that the user gave to one column is not guessed for another.
    if role == "ignore" or (role is not None and role not in given.values()):
        return role
    if not follows_counts and _is_leading_area(layout, column, columns):
        return "zone"
    may_be_counts = column.is_numeric or is_count_heading(column.heading)
    return "count" if may_be_counts and "count" not in given.values() else None


def _has_column_for(described: str, column: _Column, columns: list[_Column]) -> bool:
    headings = {fold(other.heading) for other in columns if other is not column}
    return not headings.isdisjoint([described, f"{described} code", f"{described} name"])


def _only_sounds_like_counts(column: _Column, columns: list[_Column]) -> bool:
    """'Migrants' over 'In' and 'Out', or 'freq' over 'Annual', where the counts are in another column."""
    if not is_count_heading(column.heading) or not column.sample or any(map(looks_numeric, column.sample)):
        return False
    others = columns if fold(column.heading) in _FREQUENCY else columns[column.position + 1 :]
    return any(other.is_numeric for other in others) and len(set(column.sample)) < 10


def _only_sounds_like_labels(layout: Layout, column: _Column) -> bool:
    """Over numbers, LA and ID are areas if they are also down the side, and a long phrase is some other thing."""
    if layout.outline.is_tidy or not column.is_numeric or not _role_by_heading(column):
        return False
    if "(number)" in column.heading.casefold():
        return True
    areas = [position for dim in AREA_COLUMNS for position in layout.labels.get(dim, [])]
    if areas and len(column.heading_cells[-1].split()) > 4 and not is_code_heading(column.heading):
        return True
    return any(column.heading_cells[-1] in layout.contents(position) for position in areas)


def _stated_role(layout: Layout, column: _Column, columns: list[_Column]) -> str | None:
    """Labels such as 'From North' outrank a heading, which in a matrix may be that of the other side."""
    role = _role_by_heading(column)
    declared = layout.sheet.declared
    if role in (None, *AREA_COLUMNS) and side_of_all(column.sample):
        return side_of_all(layout.contents(column.position)) or role
    if role or is_count_heading(column.heading) or (column.is_numeric and count_meaning(column.heading)):
        return role
    shown = role_by_contents(column.heading, layout.contents(column.position) if _has_few(layout, column) else [])
    if shown and shown not in map(_role_by_heading, columns):
        return shown
    stated = declared.roles.get(column.heading) if declared else None
    side = suggested_role(column.heading)
    return side if stated == "zone" and side in ("origin", "destination") else stated


def _has_few(layout: Layout, column: _Column) -> bool:
    """No table has so many ages, sexes or years."""
    return len(pd.unique(layout.body[:, column.position])) < 1000


def _role_by_heading(column: _Column) -> str | None:
    """Over numbers only the lowest line counts, as the upper ones may span many columns."""
    cells = column.heading_cells
    if column.is_numeric:
        return label_role(cells[-1]) if cells else None
    whole_heading = " ".join(cell for cell in cells if not cell.endswith(">"))
    return next(filter(None, map(label_role, [whole_heading, *reversed(cells)])), None)


def _is_leading_area(layout: Layout, column: _Column, columns: list[_Column]) -> bool:
    """Whether a column before the counts of a wide table holds areas, though its heading does not say so."""
    if layout.outline.is_tidy or not column.sample or names_parts(" ".join(column.heading.split()[-2:])):
        return False
    if fold(column.heading) in VARIANT_HEADINGS:
        return False
    if column.is_numeric:
        if any("," in cell for cell in column.sample):
            return False
        following = columns[column.position + 1 : column.position + 2]
        is_code_of_name = not column.heading and any(other.sample and not other.is_numeric for other in following)
        return (is_code_of_name and not layout.has_area_column) or (
            not layout.labels and not _heads_counts(layout, column.heading_cells)
        )
    is_unnamed = not column.heading or column.heading.endswith(">")
    if suggested_role(column.heading) is None and is_only_by_parts(title_lines(layout.outline.titles)):
        return False
    if is_unnamed or layout.has_area_column:
        return is_unnamed
    later = [other for other in columns[column.position + 1 :] if not other.is_numeric and other.sample]
    areas = [other for other in later if (_role_by_heading(other) or suggested_role(other.heading)) in AREA_COLUMNS]
    return not areas or _is_one_to_one(layout, column.position, areas[0].position)


def _with_damaged_counts(layout: Layout, numeric: list[int], others: list[int]) -> list[int]:
    """Take back the columns of counts that passed for labels or notes, and record those still unread."""
    damaged = damaged_counts(layout, numeric, others)
    _take_back(layout, damaged)
    read = set(damaged).union(*layout.labels.values(), *layout.extras.values())
    leave_out(layout, numeric, [column for column in others if column > numeric[0] and column not in read])
    return sorted(numeric + damaged)


def _without_scraps(layout: Layout, numeric: list[int]) -> list[int]:
    """Someone's own sum beside the table has no heading, and is in few of its rows."""
    last = numeric[-1]
    filled = np.count_nonzero(layout.body[:, [numeric[0], last]], axis=0)
    if len(numeric) < 3 or layout.heading(last) or 4 * filled[1] > filled[0]:
        return numeric
    detail = f"Column {last + 1} has a few figures and no heading, and was not read."
    layout.notes.append(Note("columns_left_out", detail, is_warning=True))
    return _without_scraps(layout, numeric[:-1])


def _take_back(layout: Layout, damaged: list[int]) -> None:
    labels = {dim: [column for column in columns if column not in damaged] for dim, columns in layout.labels.items()}
    layout.labels = {dim: columns for dim, columns in labels.items() if columns}
    layout.extras["unknown"] = [column for column in layout.columns_of("unknown") if column not in damaged]


def _heads_counts(layout: Layout, cells: list[str]) -> bool:
    """Whether a first column of numbers holds counts, because the labels stand further right."""
    words = {cell for row in layout.outline.sample for cell in row if cell and not looks_numeric(cell)}
    return bool(cells and words) and (
        cells[-1] in words or bool({"age", "year"} & (count_meaning(cells[-1]) or {}).keys())
    )


def _refuse_twin_headings(layout: Layout, dim: str, columns: list[int]) -> None:
    named = [column for column in columns if fold(layout.heading(column)) == dim]
    if len(named) < 2:
        return
    first, second = named[:2]
    if layout.heading(first) == layout.heading(second) and layout.sample(first) != layout.sample(second):
        where = layout.sheet.at(layout.outline.body - 1)
        raise InputError.at(where, f"two columns are headed '{dim}'", "Rename or remove one.")


def _preference(layout: Layout, dim: str, column: int) -> tuple[float, ...]:
    """What counts against a column, gravest first. Areas are best known by code, and other dimensions by label."""
    heading = layout.heading(column)
    sample = layout.sample(column)
    if dim not in AREA_COLUMNS:
        is_unread = dim in ("year", "age", "sex") and share_read(dim, heading, layout.contents(column)[:1000]) < MOST
        is_headed_as_label = fold(heading).endswith(("label", "name", "description"))
        share_of_numbers = sum(map(looks_numeric, sample)) / max(len(sample), 1)
        is_letters = all(len(cell) == 1 for cell in sample)
        return is_unread, is_code_heading(heading), not is_headed_as_label, share_of_numbers, is_letters
    has_official_codes = any(AREA_CODE.match(cell.upper()) for cell in sample)
    is_headed_as_code = has_official_codes or fold(heading) == dim or is_code_heading(heading)
    is_internal = fold(heading) in PUBLISHED.internal_id_headings
    # Of regions and their districts, the districts.
    return not has_official_codes, not is_headed_as_code, is_internal, -len(pd.unique(layout.body[:, column]))


def share_read(dim: str, heading: str, labels: Sequence[str]) -> float:
    """The share of labels that are valid, or nothing if none of them is more than a total."""
    parse = label_parser(dim, heading, ReadOptions())
    texts = [label for label in dict.fromkeys(labels) if not is_not_a_count(label)]
    read = [
        parse(text) for text in (without_common_start(texts) if dim == "age" and not any(map(parse, texts)) else texts)
    ]
    if not set(read) - {None, TOTAL, NOT_STATED}:
        return 0.0
    return sum(label is not None for label in read) / len(read)


def role_by_contents(heading: str, labels: Sequence[str]) -> str | None:
    """Words can show sexes, ages and dates. Bare numbers show nothing without a word in the heading."""
    suggested = suggested_role(heading)
    words = [label for label in dict.fromkeys(labels) if not looks_numeric(label)]
    if suggested in ("age", "year") and share_read(suggested, heading, labels) >= MOST:
        return suggested
    if words and all(map(is_part_of_year, words)):
        return "year"
    if share_read("sex", heading, words) == 1 and _has_both_sexes_or_words(words):
        return "sex"
    is_age = share_read("age", heading, labels) >= MOST and share_read("age", heading, words) > 0
    if is_age and not _OTHER_SPANS.search(fold(heading)):
        return "age"
    may_be_year = bool(words) or not heading
    return "year" if may_be_year and share_read("year", heading, labels) >= MOST else None


def _has_both_sexes_or_words(labels: list[str]) -> bool:
    """M and W alone may be zones."""
    return any(len(label) > 2 for label in labels) or {"m", "f"} <= {label.casefold() for label in labels}


def damaged_counts(layout: Layout, numeric: list[int], others: list[int]) -> list[int]:
    """Those of `others` that are headed as counts are. Reading them as counts names each faulty cell."""
    first_label = min(map(min, layout.labels.values()), default=0)
    candidates = [column for column in others if column != first_label and layout.heading(column)]
    if not candidates:
        return []
    areas = _areas_down(layout, numeric, first_label)
    return [
        column
        for column in candidates
        if _is_headed_by_area(layout, column, numeric, areas)
        or (_is_headed_alike(layout, column, numeric) and layout.contents(column))
    ]


def _areas_down(layout: Layout, numeric: list[int], first_label: int) -> set[str]:
    """The areas that label the rows. A column of text amid the counts is not trusted for them."""
    amid_counts = range(numeric[0] + 1, numeric[-1])
    columns = [column for dim in AREA_COLUMNS for column in layout.labels.get(dim, [])]
    trusted = [column for column in columns if column == first_label or column not in amid_counts]
    return {fold(text) for column in trusted for text in layout.contents(column)}


def leave_out(layout: Layout, numeric: list[int], columns: list[int]) -> None:
    """Record the columns that are not read, with a warning for any that may have been counts."""
    doubtful = []
    unheaded = 0
    for column in columns:
        heading = layout.heading(column)
        contents = layout.contents(column)
        if _has_figures(heading, contents) or _is_headed_alike(layout, column, numeric):
            doubtful.append(heading or f"one that holds '{contents[0]}'")
        elif contents and heading:
            layout.unused.append(heading)
        elif contents:
            unheaded += 1
    if unheaded:
        layout.unused.append(f"{unheaded} of text without a heading")
    if doubtful:
        detail = (
            f"Columns not used, being empty or mostly text: {listing(doubtful)}. If they are counts, write a number in"
            " every row."
        )
        layout.notes.append(Note("columns_left_out", detail, is_warning=True))


def _has_figures(heading: str, contents: list[str]) -> bool:
    return any(text[0].isdigit() for text in contents) and label_role(heading) not in ("ignore", "flag")


def _is_headed_by_area(layout: Layout, column: int, numeric: list[int], areas: set[str]) -> bool:
    return any(
        fold(cells[column]) in areas - {""}
        and label_role(cells[column]) is None
        and (column > numeric[0] or any(fold(cells[counted]) in areas for counted in numeric))
        for cells in layout.outline.headings
    )


def _is_headed_alike(layout: Layout, column: int, numeric: list[int]) -> bool:
    """Whether its lowest heading is of a piece with those over the counts: another age, say, or another code."""
    cells = next((cells for cells in reversed(layout.outline.headings) if cells[column]), None)
    if cells is None or label_role(without_years(cells[column])):
        return False
    form = _form(cells[column])
    return form == {"total"} or (bool(form) and any(_form(cells[counted]) == form for counted in numeric))


def _form(heading: str) -> set[str]:
    if AREA_CODE.match(heading.upper()):
        return {"code"}
    if meaning := count_meaning(heading):
        return set() if "skip" in meaning else set(meaning)
    return {re.sub(r"\d+", "0", fold(heading))} if re.search(r"\d", heading) else set()
