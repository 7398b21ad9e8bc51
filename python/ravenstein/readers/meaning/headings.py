"""What headings mean. Supporting a publisher's wording starts here."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ravenstein.readers.labels import TOTAL, fold, is_total, parse_sex, parse_year, without_years, years_in
from ravenstein.readers.meaning.age_labels import parse_age
from ravenstein.readers.options import LABEL_COLUMNS

_AREA = (
    r"zone|area|geography|geog|geo|region|state|district|county|province|mnemonic|la|lad|ltla|utla|msoa|lsoa"
    r"|(lower tier |upper tier )?local authorit(y|ies).*|.*output areas?|(area of )?usual residence.*|regions"
    r"|(lad?|rgn|ltla|msoa|lsoa) ?(code|name)? ?\d* ?(cd|nm)?|administrative geography|ward"
)
_QUALIFIER = r"( (code|name|label|id|cd|nm)s?)?"
# Headings of columns of labels, tried in this order.
LABEL_HEADINGS = {
    "origin": (
        r"(origins?|orig|from|out ?la|.*\b(one|five|1|5) years? ago|.*previous (address|residence).*|origin"
        rf" (zone|area|region|la|state)){_QUALIFIER}"
    ),
    "destination": rf"(destinations?|dest|to|in ?la|destination (zone|area|region|la|state)){_QUALIFIER}",
    "year": rf"(year|date|time|period|time period|mid year|year ending.*|calendar years){_QUALIFIER}",
    "age": (
        r"(c )?(ages?|age ?(groups?|bands?)|age of mother.*|mothers age|age \d+ categories|single year of"
        rf" age){_QUALIFIER}"
    ),
    "sex": rf"(c )?(sex|gender|sex \d+ categories){_QUALIFIER}",
    "ethnicity": rf"(ethnicity|ethnic|ethnic ?group( \d+ categories)?|c ethpuk\d*|c\d* eth \d+){_QUALIFIER}",
    "zone": rf"({_AREA}){_QUALIFIER}|code|name",
    "ignore": (
        r"fid|id|objectid|notes?|status|source|comments?|flags?|unnamed \d+|index|measures?( name)?|obs status.*|.*"
        r" (type|typecode|sortorder)|record (offset|count)|urn"
    ),
}
COUNT_HEADING = re.compile(
    r"counts?|values?|obs"
    r" value|observations?|moves|migrants|movers|flows?|persons|people|n|numbers?|freq|frequency|v4 \d+"
)
# Headings of columns of counts that say which kind of count they are.
COMPONENTS = {
    "population": r"(estimated )?population|pop|census",
    "births": r"(live )?births",
    "deaths": r"deaths",
    "in": r"(internal (migration )?)?(in|inflows?|in ?moves|in ?migrants|in ?migration|moves in)",
    "out": r"(internal (migration )?)?(out|outflows?|out ?moves|out ?migrants|out ?migration|moves out)",
    "immigration": r"international (migration )?(in|inflows?)|immigration|immigrants",
    "emigration": r"international (migration )?(out|outflows?)|emigration|emigrants",
}
_NOT_A_COUNT = re.compile(
    r"\b(rates?|percent\w*|net|minus|natchange|change|stayers|non movers|per|median|density|thousands|sq"
    r" km|ratio|maternities)\b"
)
_ETHNIC = re.compile(r"(white|mixed|asian|black|chinese|indian|pakistani|bangladeshi|arab|other|south asian)\b.*")
# 'All ages2', '45 and over4'
_NOTE_MARK = re.compile(r"(?i)(?<=ages|over)\d(?:,\d)*$")
_METADATA = frozenset(
    {"population", "units", "date", "age", "sex", "gender", "rural urban", "measures", "ethnic group", "area type"}
)

Meaning = dict[str, str]


@lru_cache(maxsize=100_000)
def label_role(heading: str) -> str | None:
    words = fold(heading)
    if heading.rstrip().endswith(">"):
        return None
    if words.replace(" ", "_") in LABEL_COLUMNS:
        return words.replace(" ", "_")
    for role, pattern in LABEL_HEADINGS.items():
        if re.fullmatch(pattern, words):
            return "ignore" if words.endswith((" type", " typecode", " sortorder")) else role
    return None


def is_code_heading(heading: str) -> bool:
    return bool(re.search(r"code|\bid\b|cd$|mnemonic", fold(heading)))


def is_count_heading(heading: str) -> bool:
    words = fold(heading)
    return bool(COUNT_HEADING.fullmatch(words)) or any(re.fullmatch(each, words) for each in COMPONENTS.values())


def count_meaning(heading: str) -> Meaning | None:
    """What a heading says of the counts under it, such as {'sex': 'male'}; None if it is not understood."""
    meaning: Meaning = {}
    for piece in heading.split(";"):
        key, colon, value = piece.partition(":")
        # Nomis bulk files write 'Sex: Males; Age: Age 0 to 4; measures: Value'.
        is_keyed = bool(colon) and (label_role(key) is not None or fold(key) in _METADATA)
        part = piece_meaning(value.strip() if is_keyed else piece.strip(), label_role(key) if is_keyed else None)
        if part is None:
            return None
        meaning |= part
    return meaning


def piece_meaning(text: str, role: str | None) -> Meaning | None:
    words = fold(text)
    if is_total(text):
        dim = "age" if words.endswith("ages") else role if role in ("age", "sex", "ethnicity") else "total"
        return {dim or "total": TOTAL}
    if role == "ethnicity":
        return {"ethnicity": text}
    if age := parse_age(text):
        return {"age": age}
    if year := parse_year(text):
        return {"year": year}
    if _NOT_A_COUNT.search(words) or "%" in text:
        return {"skip": text}
    if not words.isdigit() and (sex := parse_sex(text)):
        return {"sex": sex}
    if component := next((name for name, pattern in COMPONENTS.items() if re.fullmatch(pattern, words)), None):
        return {"component": component}
    if not words or COUNT_HEADING.fullmatch(words.rstrip("0123456789") or words) or label_role(text):
        return {}
    if _ETHNIC.fullmatch(words):
        return {"ethnicity": text}
    if (bare := _NOTE_MARK.sub("", text)) != text and (meaning := piece_meaning(bare, role)):
        return meaning
    return _compound_meaning(text)


def _compound_meaning(text: str) -> Meaning | None:
    """Headings of two parts: births_2002, 'Males 0-4', F23, 'Inflow Males'."""
    if len(years := years_in(text)) == 1:
        rest = piece_meaning(re.sub(r"(?i)\bmid\b", " ", without_years(text).replace("_", " ")).strip(" -"), None)
        return None if rest is None else rest | {"year": str(years[0])}
    if found := re.fullmatch(r"(?i)(males?|females?|persons|men|women|m|f)[ _:,.]*(.+)", text):
        age, sex = parse_age(found[2]), parse_sex(found[1])
        if age and sex:
            return {"sex": sex, "age": age}
    words = re.sub(r"(?i)^numbers? of ", "", text).replace("_", " ").split()
    for cut in range(1, min(len(words), 3)) if len(words) <= 7 else []:
        left, right = (piece_meaning(" ".join(part), None) or {} for part in (words[:cut], words[cut:]))
        if left.keys() & {"component", "sex"} and right.keys() & {"component", "sex", "age"} - left.keys():
            return left | right
    return None


def is_metadata(cells: Sequence[str]) -> bool:
    """A 'Date : 2011' line above a Nomis table."""
    filled = [cell for cell in cells if cell]
    if len(filled) != 2 or (is_count_heading(filled[1]) and fold(filled[0]) != "units"):
        return False
    return filled[0].endswith(":") or fold(filled[0]) in _METADATA
