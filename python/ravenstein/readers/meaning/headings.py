"""What headings mean, in plain words and in those of the publishers."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ravenstein.readers.labels import NOT_STATED, TOTAL, fold
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.meaning.area_labels import directed
from ravenstein.readers.meaning.spellings import is_total, parse_sex, parse_year, without_dates, years_in
from ravenstein.readers.meaning.units import is_not_a_count, scale_of, without_scale
from ravenstein.readers.options import AREA_COLUMNS, LABEL_COLUMNS
from ravenstein.readers.publisher import any_of, extended
from ravenstein.readers.publishers import PUBLISHED

# Headings of columns of labels, tried in this order.
_PLAIN_HEADINGS = {
    "origin": any_of(
        r"origins?|orig|from|origin (zone|area|region|state)",
        r".*\b(one|five|1|5) years? ago( in)?",
        r".*previous (address|residence).*",
        r"\w+ of (origin|out migration)",
    ),
    "destination": r"destinations?|dest|to|destination (zone|area|region|state)|\w+ of (destination|in migration)",
    "year": r"(census ?)?year|date(code)?|time|period|time period|mid year|year ending.*",
    "age": r"ages?|age ?(groups?|bands?)|age of (the )?mother.*|mothers age|single year of age",
    "sex": r"sex|gender",
    "ethnicity": r"ethnicity|ethnic|ethnic ?group",
    "zone": any_of(
        r"zone|area|geography|geog|geo|regions?|state|district|county( and city)?|province|ward",
        r"(area of )?usual residence.*",
    ),
    # These three hold no dimension. They say what is counted or its unit, a power of ten, and why a count is missing.
    "measure": r"measures?|units?( of measure(ment)?)?|indicators?|concepts?|components?|counting",
    "power": r"power of ten",
    "flag": r"status|flags?",
    "spare_code": any_of(),
    "ignore": r"fid|id|objectid|notes?|source|comments?|unnamed \d+|index",
}
# Words that suggest a role wherever they stand in a heading, tried in this order.
_PLAIN_ROLE_WORDS = {
    "origin": r"from$|origin|departure",
    "destination": r"to$|destination|arrival",
    "age": r"ages?|agegroup",
    "year": r"years?|period|date|time",
    "zone": r"(region|area|district|province|state|island|council)s?|(territor|countr|count|municipalit|cit)(y|ies)",
}
_ROLE_WORDS = {
    role: re.compile(rf"\b{words}\b") for role, words in extended(_PLAIN_ROLE_WORDS, PUBLISHED.role_words).items()
}
_OTHER_PLACES = re.compile(
    r"\b"
    + any_of(r"birth|born|citizenship|nationality|ethnic|work\w*|type|class|size", *PUBLISHED.other_places)
    + r"\b"
)
# What may follow a role's words: 'code', say, and the number of a footnote.
_QUALIFIER = r"( (code|name|label|description|reference|id|cd|nm)s?\d?)?"


def _whole_heading(role: str, pattern: str) -> str:
    """A role's words with what may stand before and after them, as in C_AGE_NAME."""
    if prefixes := PUBLISHED.heading_prefixes.get(role):
        pattern = f"{any_of(*prefixes)}?{pattern}"
    if role in ("ignore", "flag", "spare_code"):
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
        "population": r"population|popn?|census",
        "births": r"births|live births?",
        "deaths": r"deaths",
        "in": r"(internal (migration )?)?(in|inflows?|in ?moves|in ?migrants|in ?migrations?|moves in)",
        "out": r"(internal (migration )?)?(out|outflows?|out ?moves|out ?migrants|out ?migrations?|moves out)",
        "immigration": r"immigrations?|immigrants",
        "emigration": r"emigrations?|emigrants",
        "households": r"(private )?households|household (estimates?|projections?)",
        "dwellings": r"dwellings|homes|(dwelling|housing) stock|housing units",
        "communal": r"communal( establishments?)?( population| residents)?|group quarters( population)?",
    },
    PUBLISHED.component_headings,
)
_NOT_AREAS = re.compile(any_of("non movers", "net", *PUBLISHED.non_mover_headings))
_CODE_HEADING = re.compile(any_of("code", r"\bid\b", *PUBLISHED.code_headings))
_IGNORED_ENDINGS = tuple(f" {word}" for word in PUBLISHED.ignored_endings)
_ETHNIC = re.compile(rf"{any_of(*PUBLISHED.ethnic_groups)}\b.*")
_PARTS = re.compile(
    r"\b(tenures?|rented|owner occupied|band|marital|citizenship|nationality|birth order|of birth|religion"
    r"|grouping|(household|dwelling|accommodation|residence) type|household (size|composition))\b"
)
VARIANT_HEADINGS = ("variant", "scenario")
_FOOTNOTE_NUMBERS = re.compile(r"( \d\d?)+$")
_METADATA = frozenset(PUBLISHED.metadata_keys)
# 'All ages2', '45 and over4'
_NOTE_MARK = re.compile(r"(?i)(?<=ages|over)\d(?:,\d)*$")

# A label for each dimension named. Other keys say what a heading is, until the layout settles what to do with it:
# "component" (one of COMPONENTS), "total" (over no stated dimension), "skip" (not a count), "scale" and "area".
Meaning = dict[str, str]


# No heading of several parts is longer.
_MOST_WORDS = 14


@lru_cache(maxsize=100_000)
def label_role(heading: str) -> str | None:
    words = fold(heading)
    if heading.rstrip().endswith(">"):
        # 'Origin --->' points along its row, and does not head the column under it.
        return None
    # Types of household are a dimension only of households, which `dividers` settles.
    if words.replace(" ", "_") in LABEL_COLUMNS and words != "household type":
        return words.replace(" ", "_")
    if (described := described_heading(heading)) and label_role(described) in LABEL_COLUMNS:
        return "ignore"
    for role, pattern in LABEL_HEADINGS.items():
        if re.fullmatch(pattern, words):
            return role
    # The numbers of footnotes may follow. But 'Age 5' is an age, and 'Region 5' a region.
    unmarked = _FOOTNOTE_NUMBERS.sub("", words)
    if (
        unmarked != words
        and not parse_age(heading)
        and (unmarked in _METADATA or label_role(unmarked) in ("age", "sex"))
    ):
        return label_role(unmarked)
    return None


def described_heading(heading: str) -> str:
    """'geography' of GEOGRAPHY_TYPE, a column that only describes another. Nothing for most headings."""
    words = fold(heading)
    return words.rpartition(" ")[0] if words.endswith(_IGNORED_ENDINGS) else ""


def names_parts(text: str) -> bool:
    """Whether it names something of which each person or home has just one, and which is no place: 'Tenure'."""
    return bool(_PARTS.search(fold(text)))


def suggested_role(heading: str) -> str | None:
    """The role that a word in a heading suggests: 'Region migrated from', 'Year at 30 June'."""
    words = fold(re.sub(r"(?i) (code|name|label)$", "", heading))
    role = next((role for role, pattern in _ROLE_WORDS.items() if pattern.search(words)), None)
    return None if role in AREA_COLUMNS and is_of_other_places(heading) else role


def is_of_other_places(heading: str) -> bool:
    """Whether its places are not where people live: 'Country of birth'."""
    return bool(_OTHER_PLACES.search(fold(heading)))


def is_code_heading(heading: str) -> bool:
    return bool(_CODE_HEADING.search(fold(heading)))


def is_count_heading(heading: str) -> bool:
    words = fold(without_scale(heading) if scale_of(heading) else heading)
    return bool(COUNT_HEADING.fullmatch(words)) or component_of(words) is not None


def count_meaning(heading: str) -> Meaning | None:
    """What a heading says of the counts under it, such as {'sex': 'male'}; None if it is not understood."""
    meaning: Meaning = {}
    # 'Year 2020: 25-34 years' is a year and an age.
    start, colon, rest = heading.partition(":")
    is_dated = bool(colon) and parse_year(start) not in (None, TOTAL) and not rest[:1].isdigit()
    for piece in (f"{start};{rest}" if is_dated else heading).split(";"):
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
    return bool(heading) and not _NOT_AREAS.fullmatch(fold(heading))


def piece_meaning(text: str, role: str | None) -> Meaning | None:
    """What one phrase says of the counts. `role` is its dimension, where a key such as 'Sex:' gave that."""
    if is_total(text):
        # 'All households' also says what is counted.
        component = component_of(fold(text).rpartition(" ")[2])
        return {_totalled_dimension(text, role): TOTAL} | ({"component": component} if component else {})
    if role == "ethnicity":
        return {"ethnicity": text}
    if scale := scale_of(text):
        return (piece_meaning(without_scale(text), role) or {}) | {"scale": str(scale)}
    return _single_meaning(text) or _phrase_meaning(text, role)


def _phrase_meaning(text: str, role: str | None) -> Meaning | None:
    if _says_nothing(text):
        return {}
    if _ETHNIC.fullmatch(fold(text)):
        return {"ethnicity": text}
    unmarked = _NOTE_MARK.sub("", text)
    if unmarked != text and (meaning := piece_meaning(unmarked, role)):
        return meaning
    return _compound_meaning(text)


def _totalled_dimension(text: str, role: str | None) -> str:
    if re.search(r"\bages?\b", fold(text)):
        return "age"
    if re.search(r"\b(sex|sexes|gender)\b", fold(text)):
        return "sex"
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
    if is_not_a_count(text):
        return {"skip": text}
    if not words.isdigit() and (sex := parse_sex(text)):
        return {"sex": sex}
    if component := component_of(words.removeprefix("number of ")):
        return {"component": component}
    return None


def component_of(words: str) -> str | None:
    """The one of COMPONENTS that these folded words name."""
    return next((name for name, pattern in COMPONENTS.items() if re.fullmatch(pattern, words)), None)


def _says_nothing(text: str) -> bool:
    """A blank, a word for any count ('Number', 'Number2'), or the name of a dimension ('Age')."""
    words = fold(text)
    unmarked = words.rstrip("0123456789") or words
    return not words or bool(COUNT_HEADING.fullmatch(unmarked)) or label_role(text) is not None


def _compound_meaning(text: str) -> Meaning | None:
    """Headings of two parts: births_2002, 'Males 0-4', F23, 'Inflow Males', 'Under 1 year To North'."""
    if len(years := years_in(text)) == 1:
        rest = piece_meaning(without_dates(text.replace("_", " ")), None)
        return None if rest is None else rest | {"year": str(years[0])}
    if meaning := _sex_and_age(text) or _two_phrases(text):
        return meaning
    return dict([side]) if (side := directed(text)) else None


def _sex_and_age(text: str) -> Meaning | None:
    if found := re.fullmatch(r"(?i)(males?|females?|persons|men|women|m|f)[ _:,.]*(.+)", text):
        age = parse_age(found[2])
        sex = parse_sex(found[1])
        if age and sex:
            return {"sex": sex, "age": age}
    return None


def _two_phrases(text: str) -> Meaning | None:
    """Two phrases that each say something different of the counts."""
    words = re.sub(r"(?i)^numbers? of ", "", text).replace("_", " ").split()
    for cut in range(1, len(words) if len(words) <= _MOST_WORDS else 0):
        left, right = (_cached_meaning(" ".join(part)) for part in (words[:cut], words[cut:]))
        # The 5 of 'To Ward 5' is no age.
        ends_a_name = words[cut].isdigit() and bool(left.keys() & {"origin", "destination"})
        is_different = not (left.keys() & right.keys()) - {"total"}
        if left and right and is_different and not ends_a_name:
            return left | right
    return None


@lru_cache(maxsize=100_000)
def _cached_meaning(text: str) -> Meaning:
    return piece_meaning(text, None) or {}


def partial_meaning(heading: str) -> tuple[Meaning, str]:
    """The year, sex or ages at the ends of a heading that is not understood as a whole, and the rest of it."""
    if ";" in heading:
        # 'Sex: Males; Tenure: Owned'
        pieces = {piece: count_meaning(piece) for piece in heading.split(";")}
        known = {key: label for said in pieces.values() for key, label in (said or {}).items()}
        return known, "; ".join(piece.split(":", 1)[-1].strip() for piece, said in pieces.items() if said is None)
    words = heading.split()
    for length in reversed(range(1, len(words) if len(words) <= _MOST_WORDS else 0)):
        for end, rest in ((words[:length], words[length:]), (words[-length:], words[:-length])):
            meaning = _cached_meaning(" ".join(end))
            # The 5 of 'Ward 5' or of 'Owned (5)' is no age, and the F of 'Band F' no sex.
            is_number = "age" in meaning and fold(end[0]).isdigit()
            is_bare = length == 1 and (is_number or _is_letter_of_series(words, end[0]))
            if (
                meaning.keys() & {"year", "sex", "age"}
                and meaning.keys() <= {"year", "sex", "age", "total"}
                and not is_bare
                and NOT_STATED not in meaning.values()
            ):
                more, remainder = partial_meaning(" ".join(rest))
                # 'Male (Person)': the second is a unit.
                return meaning | more | {key: label for key, label in meaning.items() if label != TOTAL}, remainder
    return {}, heading.strip(" ,-")


def _is_letter_of_series(words: list[str], end: str) -> bool:
    return len(end) == 1 and end == words[-1] and fold(words[-2]) in ("band", "class", "type", "grade", "group")


def is_metadata(cells: Sequence[str]) -> bool:
    """A 'Date : 2011' line above a table."""
    filled = [cell for cell in cells if cell]
    if len(filled) != 2 or (is_count_heading(filled[1]) and fold(filled[0]) != "units"):
        return False
    return filled[0].endswith(":") or _FOOTNOTE_NUMBERS.sub("", fold(filled[0])) in _METADATA
