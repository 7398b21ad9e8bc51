"""What the lines above a table say of all its counts."""

import re
from collections.abc import Sequence

from ravenstein.readers.labels import fold, parse_sex, reference_years, years_in
from ravenstein.readers.meaning.headings import Meaning, is_metadata, label_role, piece_meaning

_KINDS = {"births": r"\bbirths\b", "deaths": r"\bdeaths\b", "population": r"\bpopulation estimates\b|\bmye2\b"}
_BOILERPLATE = re.compile(
    r"copyright|©|nomis on|released|published|exported|downloaded|generated|printed|updated|saved", re.IGNORECASE
)
_SUBJECT = re.compile(r"(?i)\b(table|births|deaths|population|migra\w+|moves|movers|flows|census)\b")
_THOUSANDS = re.compile(r"(?i)^thousands$|\(thousands\)|\bin thousands\b")


def is_in_thousands(title_rows: Sequence[Sequence[str]]) -> bool:
    return any(_THOUSANDS.search(cell) for cells in title_rows for cell in cells)


def title_meaning(title_rows: Sequence[Sequence[str]], sheet_name: str, is_tidy: bool) -> Meaning:
    """The year, sex, age, group and kind that hold for a whole table, where its titles give them."""
    meaning: Meaning = {}
    lines = []
    for cells in title_rows:
        filled = [cell for cell in cells if cell]
        role = label_role(filled[0]) if is_metadata(cells) else None
        if role in ("year", "age", "sex", "ethnicity"):
            meaning |= {key: value for key, value in (piece_meaning(filled[1], role) or {}).items() if key == role}
        elif not is_metadata(cells) and not _BOILERPLATE.search(line := " ".join(filled)):
            lines.append(line)
    if year := _year(lines, sheet_name, is_tidy):
        meaning.setdefault("year", str(year))
    for line in [*lines, sheet_name.partition(" on ")[0]]:
        words = fold(line).split()
        named = words[-1:] if line == sheet_name else []
        sexes = {parse_sex(word) for word in words if word in ("males", "females", "persons")}
        sexes |= {parse_sex(word) for word in named if word in ("m", "f", "male", "female", "all")}
        if len(sexes) == 1:
            meaning.setdefault("sex", str(sexes.pop()))
        kinds = [kind for kind, pattern in _KINDS.items() if re.search(pattern, " ".join(words))]
        if len(kinds) == 1 and not is_tidy:
            meaning.setdefault("component", kinds[0])
    return meaning


def _year(lines: list[str], sheet_name: str, is_tidy: bool) -> int | None:
    """Titles also date boundaries and revisions, so the wording that best marks a reference date wins."""
    # Above a tidy table a year could be anything, unless its words make it the table's date.
    titles = [line for line in lines if not is_tidy or "census" in line.casefold()]
    candidates = [
        *map(reference_years, lines),
        *(years_in(line) for line in sorted(titles, key=lambda line: not _SUBJECT.search(line))),
        years_in(sheet_name.partition(" on ")[0]) if not is_tidy or " on " not in sheet_name else [],
    ]
    return next((years[0] for years in candidates if len(set(years)) == 1), None)
