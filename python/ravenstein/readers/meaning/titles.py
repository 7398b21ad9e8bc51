"""What the lines above a table say of it: its subject, its family of publication, and what all its counts share."""

import re
from collections.abc import Sequence

from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.area_labels import area_label
from ravenstein.readers.meaning.headings import Meaning, component_of, is_metadata, label_role, piece_meaning
from ravenstein.readers.meaning.spellings import parse_sex, reference_years, years_in
from ravenstein.readers.meaning.units import is_other_unit, says_rates, scale_of, without_scale
from ravenstein.readers.options import ReadOptions
from ravenstein.readers.publisher import Family, any_of, extended
from ravenstein.readers.publishers import PUBLISHED

_PLAIN_KINDS = {
    "births": "births",
    "deaths": "deaths",
    "population": "population estimates",
    "flows": r"(im|e)?migra\w+|moves|movers|moved|flows",
    "households": "households|household (estimates|projections)",
    "dwellings": "dwellings|(dwelling|housing) stock|housing units",
}
_KINDS = {kind: re.compile(rf"\b{words}\b") for kind, words in extended(_PLAIN_KINDS, PUBLISHED.title_kinds).items()}
_POPULATION = re.compile(rf"\b{any_of('population', 'residents', *PUBLISHED.population_words)}\b")
_NOT_ONLY_POPULATION = re.compile(r"\b(and|change|growth|components?|movement)\b")
# People who live outside households.
_COMMUNAL = re.compile(r"(?<!not )(?<!non )\b(communal|group quarters|institutional|collective dwellings?)\b")
_PEOPLE_IN_HOMES = re.compile(
    r"\b(household (population|residents)|(people|persons|residents|population) (living )?in)\b"
)
# Only some of the stock of homes or of households, or changes to it.
_SOME_HOMES = re.compile(
    r"\b(vacant|vacants|empty|unoccupied|second homes?|new build|complet(ed|ions)|start(ed|s)|demoli\w+|affordable"
    r"|homeless\w*|exempt\w*|discounts?|waiting lists?|temporary accommodation)\b"
)
_BY = re.compile(r"\b(?:by|nach|selon|par|por|efter|etter|naar|wedlug)\b")
_NUMBERS = re.compile(r"\b(numbers?|counts?|anzahl|nombre)\b(?!.*\bper\b)")
_NET_CHANGE = re.compile(any_of(*PUBLISHED.net_changes))
_AGES_AT_END = re.compile(
    any_of(r"\bage (at|on) (the )?(end of (the )?year|year end|31 december)\b", *PUBLISHED.ages_at_end)
)
_KEY_AND_VALUE = re.compile(r"(?i)(area|sex|gender|age|year) ?: ?([^:]{1,40})")
_NEW_YEAR = any_of(r"\b(1(st)? jan\w*|january 1(st)?|start of (the )?year)\b", *PUBLISHED.new_year)

_BOILERPLATE = re.compile(
    any_of(
        "copyright|©|released|published|exported|downloaded|generated|printed|updated|saved", *PUBLISHED.boilerplate
    ),
    re.IGNORECASE,
)
_BOUNDARIES = re.compile(any_of(*map(re.escape, PUBLISHED.boundary_marks)))
_SUBJECT = re.compile(r"(?i)\b(table|births|deaths|population|migra\w+|moves|movers|flows|census)\b")
_OTHER_DATES = re.compile(r"(?i)boundar|geograph|revis|based|division|code|cop(y|ied)|version|edition")

# A table of flows often speaks of population too, so the families that say how flows were measured are tried first.
FAMILIES = (
    *(family for family in PUBLISHED.families if "measure" in family.keys),
    *(family for family in PUBLISHED.families if "measure" not in family.keys),
)


def _subject(title: str) -> str:
    """'Deaths' of 'Deaths by age and country of birth'."""
    return _BY.split(fold(title))[0]


def subject_of(lines: Sequence[str]) -> str:
    """What a table's title says that it counts, without its number, its dates or how it is rounded."""
    title = next((line for line in lines if _has_subject(fold(line))), "")
    subject = _subject(re.split(r"[,(]", re.sub(r"(?i)^(live )?table [\w.]+\W*", "", title))[0])
    return " ".join(re.sub(r"\b(\d+|(un)?rounded|mid|to|(the )?number of)\b", " ", subject).split())


def kind_in_title(title: str) -> str | None:
    """The kind of source that a title names, if it names just one."""
    # The last step of a path through a catalogue: 'Population and migration > Projections'.
    title = title.rpartition(" > ")[2]
    subject = _subject(title)
    kinds = _kinds_in(subject)
    is_of_people = bool(_POPULATION.search(subject)) and not re.search(r"\bper\b(?! \d\d? [a-z])", subject)
    if is_of_people and kinds in (["households"], ["dwellings"]):
        return None
    if is_of_people and not kinds:
        return None if _NOT_ONLY_POPULATION.search(subject) else "population"
    kinds = kinds or [kind for kind in _kinds_in(fold(title)) if kind in ("births", "deaths", "population")]
    return kinds[0] if len(kinds) == 1 else None


def is_only_by_parts(lines: Sequence[str]) -> bool:
    """Whether a title divides homes by their size or type, and by no areas: 'Households by size, UK'."""
    title = next((line for line in lines if _kinds_in(fold(line)) in (["households"], ["dwellings"])), "")
    return bool(re.search(r"(?i)\bby (household |dwelling )?(size|type|tenure) ?(,|$)", title))


def says_communal(text: str) -> bool:
    return bool(_COMMUNAL.search(fold(text)))


def says_people(text: str) -> bool:
    """Whether a title, heading or unit is of people, though it may speak of households: 'Household population'."""
    subject = _subject(text)
    is_unit = bool(re.fullmatch(r"((units?|counting) )?(number of )?(persons?|people|(usual )?residents)", subject))
    return is_unit or bool(_PEOPLE_IN_HOMES.search(subject))


def part_of_homes(title: str) -> str | None:
    """The word by which a title is of some homes only: 'vacant'."""
    subject = re.split(r"\b(?:including|excluding|and|with)\b", _subject(title))[0]
    found = _SOME_HOMES.search(subject)
    return found[0] if found else None


def speaks_of(kind: str, text: str) -> bool:
    """Whether a word anywhere in the text is of households, of dwellings or of communal people."""
    if kind == "communal":
        return says_communal(text)
    words = fold(text)
    return kind.removesuffix("s") in words or kind in _kinds_in(words) or kind in map(component_of, words.split())


def _kinds_in(words: str) -> list[str]:
    return [kind for kind, pattern in _KINDS.items() if pattern.search(words)]


def measured_component(label: str) -> str | None:
    """What a label such as 'Live births - total' counts, where it names that and nothing narrower."""
    words = fold(without_scale(label) if scale_of(label) else label)
    words = re.sub(r"^(total|number of) | (total|number|persons)$", "", words)
    by_code = (kind for kind, codes in PUBLISHED.measure_kinds.items() if re.fullmatch(any_of(*codes), words))
    return component_of(words) or next(by_code, None)


def rates_in_titles(lines: Sequence[str]) -> str | None:
    """The line which says that a table holds only rates, percentages or the like.

    That is its first line with a subject, or a unit. Other lines are notes, and may mention anything.
    """
    title = next((line for line in lines if _has_subject(fold(line)) or says_rates(_subject(line))), "")
    if _is_title_of_rates(title):
        return title
    units = (line for line in lines if is_other_unit(re.sub(r"(?i)^units?( of measure)? ?:? ", "", line)))
    return next((line for line in units if not _NUMBERS.search(fold(line)) and fold(line) != "year"), None)


def _has_subject(words: str) -> bool:
    return bool(_kinds_in(words) or _POPULATION.search(words))


def _is_title_of_rates(title: str) -> bool:
    if _NUMBERS.search(fold(title)):
        return False
    if any(is_other_unit(piece.strip()) and says_rates(piece) for piece in re.split(r"[(),;]\s*(?!000)", title)[1:]):
        return True
    # 'Births and fertility rates' has counts too.
    subjects = re.split(r"\b(?:and|with|und|et)\b", _subject(title))
    has_counts = any(_has_subject(subject) and not says_rates(subject) for subject in subjects)
    return any(map(says_rates, subjects)) and not has_counts


def is_of_net_changes(lines: Sequence[str]) -> bool:
    return any(_NET_CHANGE.search(fold(line)) for line in lines[:1])


def says_new_year(wording: str, has_one_year: bool) -> bool:
    """Whether a population is that of 1 January. Over several years, one such date is that of the boundaries."""
    return bool(re.search(_NEW_YEAR + r"\b" + ("" if has_one_year else r"(?! (de )?\d{4})"), fold(wording)))


def says_ages_at_end(texts: Sequence[str]) -> bool:
    return any(_AGES_AT_END.search(fold(text)) for text in texts)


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
    for cells in title_rows:
        filled = list(filter(None, cells))
        if len(filled) == 1 and (found := _KEY_AND_VALUE.fullmatch(filled[0])):
            filled = [f"{found[1]}:", found[2].strip()]
        if len(filled) != 2:
            continue
        key, value = filled
        role = label_role(key)
        if role in ("year", "age", "sex", "ethnicity"):
            said = piece_meaning(value, role) or {}
            if role in said:
                meaning[role] = said[role]
        elif role == "zone" and is_metadata(filled):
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


def family_of(wording: str) -> Family | None:
    return next((family for family in FAMILIES if re.search(family.wording, wording, re.IGNORECASE | re.DOTALL)), None)
