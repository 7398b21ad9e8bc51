"""What the lines above a table say of all its counts."""

import re
from collections.abc import Sequence

from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.headings import Meaning, is_metadata, label_role, piece_meaning
from ravenstein.readers.meaning.spellings import parse_sex
from ravenstein.readers.meaning.years import reference_years, years_in
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.publishers.publisher import any_of, extended

_KINDS = extended({"births": "births", "deaths": "deaths", "population": "population estimates"}, PUBLISHED.title_kinds)
_BOILERPLATE = re.compile(
    any_of(
        "copyright|©|released|published|exported|downloaded|generated|printed|updated|saved", *PUBLISHED.boilerplate
    ),
    re.IGNORECASE,
)
_BOUNDARIES = re.compile(any_of(*map(re.escape, PUBLISHED.boundary_marks)))
_SUBJECT = re.compile(r"(?i)\b(table|births|deaths|population|migra\w+|moves|movers|flows|census)\b")
_THOUSANDS = re.compile(r"(?i)^thousands$|\(thousands\)|\bin thousands\b")


def is_in_thousands(title_rows: Sequence[Sequence[str]]) -> bool:
    return any(_THOUSANDS.search(cell) for cells in title_rows for cell in cells)


def title_meaning(title_rows: Sequence[Sequence[str]], sheet_name: str, is_tidy: bool) -> Meaning:
    """The year, sex, age, group and kind that hold for a whole table, where its titles give them."""
    meaning = _metadata_meaning(title_rows)
    lines = _title_lines(title_rows)
    if year := _year(lines, sheet_name, is_tidy):
        meaning.setdefault("year", str(year))
    for line in [*lines, _without_boundaries(sheet_name)]:
        if sex := _sex(line, is_sheet_name=line == sheet_name):
            meaning.setdefault("sex", sex)
        if not is_tidy and (kind := _kind(line)):
            meaning.setdefault("component", kind)
    return meaning


def _metadata_meaning(title_rows: Sequence[Sequence[str]]) -> Meaning:
    """What lines such as 'Sex : Males' say."""
    meaning: Meaning = {}
    for cells in filter(is_metadata, title_rows):
        key, value = filter(None, cells)
        role = label_role(key)
        if role in ("year", "age", "sex", "ethnicity"):
            said = piece_meaning(value, role) or {}
            if role in said:
                meaning[role] = said[role]
    return meaning


def _title_lines(title_rows: Sequence[Sequence[str]]) -> list[str]:
    lines = [" ".join(filter(None, cells)) for cells in title_rows if not is_metadata(cells)]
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


def _kind(line: str) -> str | None:
    kinds = [kind for kind, pattern in _KINDS.items() if re.search(rf"\b{pattern}\b", fold(line))]
    return kinds[0] if len(kinds) == 1 else None


def _year(lines: list[str], sheet_name: str, is_tidy: bool) -> int | None:
    """Titles also date boundaries and revisions, so the wording that best marks a reference date wins."""
    # Above a tidy table a year could be anything, unless its words make it the table's date.
    titles = [line for line in lines if not is_tidy or "census" in line.casefold()]
    subject_first = sorted(titles, key=lambda line: not _SUBJECT.search(line))
    candidates = [*map(reference_years, lines), *map(years_in, subject_first)]
    if not (is_tidy and _BOUNDARIES.search(sheet_name)):
        candidates.append(years_in(_without_boundaries(sheet_name)))
    return next((years[0] for years in candidates if len(set(years)) == 1), None)
