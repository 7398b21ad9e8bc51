"""What the lines above a table say of all its counts."""

import re
from collections.abc import Sequence

from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.area_labels import area_label
from ravenstein.readers.meaning.headings import Meaning, is_metadata, label_role, piece_meaning
from ravenstein.readers.meaning.spellings import parse_sex
from ravenstein.readers.meaning.subjects import kind_in_title
from ravenstein.readers.meaning.units import scale_of
from ravenstein.readers.meaning.years import reference_years, years_in
from ravenstein.readers.options import ReadOptions
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.publishers.publisher import any_of

_BOILERPLATE = re.compile(
    any_of(
        "copyright|©|released|published|exported|downloaded|generated|printed|updated|saved", *PUBLISHED.boilerplate
    ),
    re.IGNORECASE,
)
_BOUNDARIES = re.compile(any_of(*map(re.escape, PUBLISHED.boundary_marks)))
_SUBJECT = re.compile(r"(?i)\b(table|births|deaths|population|migra\w+|moves|movers|flows|census)\b")
_OTHER_DATES = re.compile(r"(?i)boundar|geograph|revis|based|division|code|cop(y|ied)|version|edition")


def is_in_thousands(title_rows: Sequence[Sequence[str]]) -> bool:
    return any(scale_of(cell) == 1000 for cells in title_rows for cell in cells)


def title_meaning(title_rows: Sequence[Sequence[str]], sheet_name: str, is_tidy: bool) -> Meaning:
    """The year, sex, age, group and kind that hold for a whole table, where its titles give them."""
    meaning = _metadata_meaning(title_rows)
    lines = title_lines(title_rows)
    if year := _year(lines, sheet_name, is_tidy):
        meaning.setdefault("year", str(year))
    for line in [*lines, _without_boundaries(sheet_name)]:
        if sex := _sex(line, is_sheet_name=line == sheet_name):
            meaning.setdefault("sex", sex)
        if kind := kind_in_title(line):
            meaning.setdefault("component", kind)
    return meaning


def _metadata_meaning(title_rows: Sequence[Sequence[str]]) -> Meaning:
    """What lines such as 'Sex : Males' say."""
    meaning: Meaning = {}
    for cells in (cells for cells in title_rows if len(cells) - cells.count("") == 2):
        key, value = filter(None, cells)
        role = label_role(key)
        if role in ("year", "age", "sex", "ethnicity"):
            said = piece_meaning(value, role) or {}
            if role in said:
                meaning[role] = said[role]
        elif role == "zone" and is_metadata(cells):
            meaning["zone"] = area_label(re.sub(r"( \d\d?)+$", "", value), ReadOptions())
    return meaning


def title_lines(title_rows: Sequence[Sequence[str]]) -> list[str]:
    # A title is repeated above each panel of a wide table.
    lines = [" ".join(dict.fromkeys(filter(None, cells))) for cells in title_rows if not is_metadata(cells)]
    return [line for line in lines if not _BOILERPLATE.search(line)]


def _without_boundaries(sheet_name: str) -> str:
    """'2022' from '2022 on 2023 LAs'."""
    return _BOUNDARIES.split(sheet_name)[0]


def _sex(line: str, is_sheet_name: bool) -> str | None:
    """The sex that a line names, if it names just one. A sheet's name may end in a shorter word for it."""
    words = fold(line).split()
    sexes = {parse_sex(word) for word in words if word in ("males", "females", "persons")}
    if is_sheet_name and words and words[-1] in ("m", "f", "male", "female", "all"):
        sexes.add(parse_sex(words[-1]))
    return sexes.pop() if len(sexes) == 1 else None


def _year(lines: list[str], sheet_name: str, is_tidy: bool) -> int | None:
    """Titles also date boundaries and revisions, so the wording that best marks a reference date wins."""
    # Above a tidy table a year could be anything, unless its words make it the table's date.
    titles = [line for line in lines if not is_tidy or _dates_its_subject(line)]
    subject_first = sorted(titles, key=lambda line: not _SUBJECT.search(line))
    candidates = [*map(reference_years, lines), *map(years_in, subject_first)]
    if not (is_tidy and _BOUNDARIES.search(sheet_name)):
        candidates.append(years_in(_without_boundaries(sheet_name)))
    return next((years[0] for years in candidates if len(set(years)) == 1), None)


def _dates_its_subject(line: str) -> bool:
    return "census" in line.casefold() or (kind_in_title(line) is not None and not _OTHER_DATES.search(line))
