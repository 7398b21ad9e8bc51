"""What a table is about, by its title or by the label of what it measures."""

import re
from collections.abc import Sequence

from ravenstein.readers.labels import fold
from ravenstein.readers.meaning.headings import component_of
from ravenstein.readers.meaning.units import is_other_unit, says_rates, scale_of, without_scale
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.publishers.publisher import any_of, extended

_PLAIN_KINDS = {
    "births": "births",
    "deaths": "deaths",
    "population": "population estimates",
    "flows": r"(im|e)?migra\w+|moves|movers|moved|flows",
    "households": "households|household (estimates|projections)",
    "dwellings": "dwellings|dwelling stock",
}
_KINDS = {kind: re.compile(rf"\b{words}\b") for kind, words in extended(_PLAIN_KINDS, PUBLISHED.title_kinds).items()}
_POPULATION = re.compile(rf"\b{any_of('population', 'residents', *PUBLISHED.population_words)}\b")
_NOT_ONLY_POPULATION = re.compile(r"\b(and|change|growth|components?|movement)\b")
_BY = re.compile(r"\b(?:by|nach|selon|par|por|efter|etter|naar|wedlug)\b")
_NUMBERS = re.compile(r"\b(numbers?|counts?|anzahl|nombre)\b(?!.*\bper\b)")
_NET_CHANGE = re.compile(any_of(*PUBLISHED.net_changes))
_NEW_YEAR = any_of(r"\b(1(st)? jan\w*|january 1(st)?|start of (the )?year)\b", *PUBLISHED.new_year)


def _subject(title: str) -> str:
    """'Deaths' of 'Deaths by age and country of birth'."""
    return _BY.split(fold(title))[0]


def kind_in_title(title: str) -> str | None:
    """The kind of source that a title names, if it names just one."""
    subject = _subject(title)
    kinds = _kinds_in(subject)
    is_of_people = bool(_POPULATION.search(subject)) and not re.search(r"\bper\b(?! \d\d? [a-z])", subject)
    if is_of_people and kinds in (["households"], ["dwellings"]):
        return None
    if is_of_people and not kinds:
        return None if _NOT_ONLY_POPULATION.search(subject) else "population"
    kinds = kinds or [kind for kind in _kinds_in(fold(title)) if kind in ("births", "deaths", "population")]
    return kinds[0] if len(kinds) == 1 else None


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
