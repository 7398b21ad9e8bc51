"""What headings mean, in plain words and in those of the publishers."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.spellings import is_total, parse_sex
from ravenstein.readers.meaning.years import parse_year, without_years, years_in
from ravenstein.readers.options import LABEL_COLUMNS
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.publishers.publisher import any_of, extended

# Headings of columns of labels, tried in this order.
_PLAIN_HEADINGS = {
    "origin": any_of(
        r"origins?|orig|from|origin (zone|area|region|state)",
        r".*\b(one|five|1|5) years? ago",
        r".*previous (address|residence).*",
    ),
    "destination": r"destinations?|dest|to|destination (zone|area|region|state)",
    "year": r"year|date|time|period|time period|mid year|year ending.*",
    "age": r"ages?|age ?(groups?|bands?)|age of mother.*|mothers age|single year of age",
    "sex": r"sex|gender",
    "ethnicity": r"ethnicity|ethnic|ethnic ?group",
    "zone": r"zone|area|geography|geog|geo|regions?|state|district|county|province|ward|(area of )?usual residence.*",
    "ignore": r"fid|id|objectid|notes?|status|source|comments?|flags?|unnamed \d+|index",
}
_QUALIFIER = r"( (code|name|label|id|cd|nm)s?)?"


def _whole_heading(role: str, pattern: str) -> str:
    """A role's words with what may stand before and after them, as in C_AGE_NAME."""
    if prefixes := PUBLISHED.heading_prefixes.get(role):
        pattern = f"{any_of(*prefixes)}?{pattern}"
    if role == "ignore":
        return pattern
    if role == "zone":
        return any_of(pattern + _QUALIFIER, "code", "name")
    return pattern + _QUALIFIER


LABEL_HEADINGS = {
    role: _whole_heading(role, pattern) for role, pattern in extended(_PLAIN_HEADINGS, PUBLISHED.label_headings).items()
}
COUNT_HEADING = re.compile(
    any_of(
        r"counts?|values?|observations?|moves|migrants|movers|flows?|persons|people|n|numbers?|freq|frequency",
        *PUBLISHED.count_headings,
    )
)
# Headings of columns of counts that say which kind of count they are.
COMPONENTS = extended(
    {
        "population": r"population|pop|census",
        "births": r"(live )?births",
        "deaths": r"deaths",
        "in": r"(internal (migration )?)?(in|inflows?|in ?moves|in ?migrants|in ?migration|moves in)",
        "out": r"(internal (migration )?)?(out|outflows?|out ?moves|out ?migrants|out ?migration|moves out)",
        "immigration": r"immigration|immigrants",
        "emigration": r"emigration|emigrants",
    },
    PUBLISHED.component_headings,
)
_NOT_COUNTS = any_of(
    r"rates?|percent\w*|net|minus|change|non movers|per|median|density|thousands|ratio", *PUBLISHED.not_counts
)
_NOT_A_COUNT = re.compile(rf"\b{_NOT_COUNTS}\b")
_NOT_AREAS = frozenset({"non movers", "net", *PUBLISHED.non_mover_headings})
_CODE_HEADING = re.compile(any_of("code", r"\bid\b", *PUBLISHED.code_headings))
_IGNORED_ENDINGS = tuple(f" {word}" for word in PUBLISHED.ignored_endings)
_ETHNIC = re.compile(rf"{any_of(*PUBLISHED.ethnic_groups)}\b.*")
_METADATA = frozenset(PUBLISHED.metadata_keys)
# 'All ages2', '45 and over4'
_NOTE_MARK = re.compile(r"(?i)(?<=ages|over)\d(?:,\d)*$")

# A label for each dimension named. Other keys say what a heading is, until the layout settles what to do with it:
# "component" (one of COMPONENTS), "total" (over no stated dimension), "skip" (not a count) and "area".
Meaning = dict[str, str]


@lru_cache(maxsize=100_000)
def label_role(heading: str) -> str | None:
    words = fold(heading)
    if heading.rstrip().endswith(">"):
        # 'Origin --->' points along its row, and does not head the column under it.
        return None
    if words.replace(" ", "_") in LABEL_COLUMNS:
        return words.replace(" ", "_")
    if words.endswith(_IGNORED_ENDINGS):
        return "ignore"
    for role, pattern in LABEL_HEADINGS.items():
        if re.fullmatch(pattern, words):
            return role
    return None


def is_code_heading(heading: str) -> bool:
    return bool(_CODE_HEADING.search(fold(heading)))


def is_count_heading(heading: str) -> bool:
    words = fold(heading)
    return bool(COUNT_HEADING.fullmatch(words)) or _component(words) is not None


def count_meaning(heading: str) -> Meaning | None:
    """What a heading says of the counts under it, such as {'sex': 'male'}; None if it is not understood."""
    meaning: Meaning = {}
    for piece in heading.split(";"):
        key, colon, value = piece.partition(":")
        # A heading may list its labels by key: 'Sex: Males; Age: Age 0 to 4; measures: Value'.
        is_keyed = bool(colon) and (label_role(key) is not None or fold(key) in _METADATA)
        part = piece_meaning(value.strip() if is_keyed else piece.strip(), label_role(key) if is_keyed else None)
        if part is None:
            return None
        meaning |= part
    return meaning


def may_name_an_area(heading: str) -> bool:
    """False for the other columns that stand among a matrix's areas, such as 'Net'."""
    return bool(heading) and fold(heading) not in _NOT_AREAS


def piece_meaning(text: str, role: str | None) -> Meaning | None:
    """What one phrase says of the counts. `role` is its dimension, where a key such as 'Sex:' gave that."""
    if is_total(text):
        return {_totalled_dimension(text, role): TOTAL}
    if role == "ethnicity":
        return {"ethnicity": text}
    if meaning := _single_meaning(text):
        return meaning
    if _says_nothing(text):
        return {}
    if _ETHNIC.fullmatch(fold(text)):
        return {"ethnicity": text}
    unmarked = _NOTE_MARK.sub("", text)
    if unmarked != text and (meaning := piece_meaning(unmarked, role)):
        return meaning
    return _compound_meaning(text)


def _totalled_dimension(text: str, role: str | None) -> str:
    if fold(text).endswith("ages"):
        return "age"
    if role in ("age", "sex", "ethnicity"):
        return role
    return "total"


def _single_meaning(text: str) -> Meaning | None:
    """An age, a year, something that is not a count, a sex or a component, tried in that order."""
    words = fold(text)
    if age := parse_age(text):
        return {"age": age}
    if year := parse_year(text):
        return {"year": year}
    if _NOT_A_COUNT.search(words) or "%" in text:
        return {"skip": text}
    if not words.isdigit() and (sex := parse_sex(text)):
        return {"sex": sex}
    if component := _component(words):
        return {"component": component}
    return None


def _component(words: str) -> str | None:
    return next((name for name, pattern in COMPONENTS.items() if re.fullmatch(pattern, words)), None)


def _says_nothing(text: str) -> bool:
    """A blank, a word for any count ('Number', 'Number2'), or the name of a dimension ('Age')."""
    words = fold(text)
    unmarked = words.rstrip("0123456789") or words
    return not words or bool(COUNT_HEADING.fullmatch(unmarked)) or label_role(text) is not None


def _compound_meaning(text: str) -> Meaning | None:
    """Headings of two parts: births_2002, 'Males 0-4', F23, 'Inflow Males'."""
    if len(years := years_in(text)) == 1:
        rest = piece_meaning(re.sub(r"(?i)\bmid\b", " ", without_years(text).replace("_", " ")).strip(" -"), None)
        return None if rest is None else rest | {"year": str(years[0])}
    return _sex_and_age(text) or _two_phrases(text)


def _sex_and_age(text: str) -> Meaning | None:
    if found := re.fullmatch(r"(?i)(males?|females?|persons|men|women|m|f)[ _:,.]*(.+)", text):
        age, sex = parse_age(found[2]), parse_sex(found[1])
        if age and sex:
            return {"sex": sex, "age": age}
    return None


def _two_phrases(text: str) -> Meaning | None:
    """A component or a sex in one or two words, then another of those or an age."""
    words = re.sub(r"(?i)^numbers? of ", "", text).replace("_", " ").split()
    if len(words) > 7:
        return None
    for cut in range(1, min(len(words), 3)):
        left = piece_meaning(" ".join(words[:cut]), None) or {}
        right = piece_meaning(" ".join(words[cut:]), None) or {}
        added = right.keys() - left.keys()
        if left.keys() & {"component", "sex"} and added & {"component", "sex", "age"}:
            return left | right
    return None


def is_metadata(cells: Sequence[str]) -> bool:
    """A 'Date : 2011' line above a table."""
    filled = [cell for cell in cells if cell]
    if len(filled) != 2 or (is_count_heading(filled[1]) and fold(filled[0]) != "units"):
        return False
    return filled[0].endswith(":") or fold(filled[0]) in _METADATA
