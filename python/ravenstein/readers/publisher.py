"""What a publisher's file may say.

A *pattern* is a regular expression. Unless a comment says otherwise, patterns and words are matched with the whole
of a text after `labels.fold`, so write them in lower case without accents or punctuation: 'OBS_VALUE' is "obs value".
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

Words = tuple[str, ...]
Patterns = tuple[str, ...]


@dataclass(frozen=True)
class Family:
    """A kind of publication, and what `init` should write for it.

    `wording` is a pattern sought in the titles and headings as printed, in either case. `keys` are for the entry
    under `sources`, and `year` is for files that give none.
    """

    name: str
    wording: str
    keys: Mapping[str, object] = field(default_factory=dict)
    year: int | None = None


@dataclass(frozen=True)
class Codebook:
    """The codes that stand for labels of `dim` in a column whose heading matches the pattern `heading`.

    `codes` maps a pattern for the cell as printed to its label, or to None if that cell is a fault. The first that
    matches is taken. A cell that matches none is read like any other.
    """

    dim: str
    heading: str
    codes: Mapping[str, str | None]


@dataclass(frozen=True)
class LeftOut:
    """Rows that are not cells of the table: those whose label, under the pattern `heading`, matches `label`."""

    heading: str
    label: str
    what: str


@dataclass(frozen=True)
class CodedColumn:
    """A column of codes whose meaning is printed elsewhere, in files that also have the heading `beside`.

    It gets the heading `name` and the `labels` of its codes. Rows whose label is None are left out, as `left_out` says.
    Where the codes differ between editions, `file` is a pattern that is sought in the file's name.
    """

    heading: str
    beside: str
    name: str
    labels: Mapping[str, str | None]
    file: str = ""
    left_out: str = ""


@dataclass(frozen=True, kw_only=True)
class Publisher:
    """One publisher's words, or one language's. Give only those that the general reader lacks."""

    families: tuple[Family, ...] = ()

    # Headings of columns of labels, by role: origin, destination, year, age, sex, ethnicity or zone; measure (what
    # is counted, or its unit), power (of ten), flag (why a value is missing), spare_code (of areas, used only where
    # two have one name) or ignore.
    label_headings: Mapping[str, Patterns] = field(default_factory=dict)
    # Found anywhere in a heading that has no role, these suggest one: origin, destination, year, age or zone.
    # Words of three letters or fewer belong here, since they may also be codes of areas.
    role_words: Mapping[str, Patterns] = field(default_factory=dict)
    # Found anywhere in a heading, these say that its places are not where people live.
    other_places: Patterns = ()
    # For a pattern of headings that say nothing, the heading of the column that names them. \1 is a group in it.
    named_by: Mapping[str, str] = field(default_factory=dict)
    # Headings of the parts of one code, each with its number of digits.
    code_parts: tuple[Mapping[str, int], ...] = ()
    rows_left_out: tuple[LeftOut, ...] = ()
    # For a heading that marks a publisher's file, the headings there of columns to be ignored.
    ignored_beside: Mapping[str, Words] = field(default_factory=dict)
    coded_columns: tuple[CodedColumn, ...] = ()
    # For a pattern of headings in code, the same in plain words. \1 is a group in it.
    coded_headings: Mapping[str, str] = field(default_factory=dict)
    # The first words of rows under the headings that describe the columns, and hold no counts.
    describing_rows: Words = ()
    # What may stand before any heading of a role.
    heading_prefixes: Mapping[str, Patterns] = field(default_factory=dict)
    # Last words that mark a column to be ignored, whatever comes before them.
    ignored_endings: Words = ()
    # Found anywhere in a heading, these say that the column holds codes and not names.
    code_headings: Patterns = ()
    # Columns of the publisher's own numbers for areas, used only if there is nothing better.
    internal_id_headings: Words = ()
    count_headings: Patterns = ()
    # Headings that say what is counted: population, births, deaths, in, out, immigration, emigration, households,
    # dwellings or communal.
    component_headings: Mapping[str, Patterns] = field(default_factory=dict)
    # The same for the labels in a column of measures.
    measure_kinds: Mapping[str, Patterns] = field(default_factory=dict)
    # Found anywhere in a heading, these say that its numbers are not the counts wanted.
    not_counts: Patterns = ()
    # Found anywhere in a title, heading or unit, these say that the numbers are rates, averages or errors.
    rate_words: Patterns = ()
    # Words for a thousand and a million, under the keys "thousand" and "million".
    scale_words: Mapping[str, Patterns] = field(default_factory=dict)
    # Patterns for the headings beside a matrix's areas that count no moves between them.
    non_mover_headings: Patterns = ()

    # The left-hand words of lines such as 'Date : 2011' above a table.
    metadata_keys: Words = ()
    # Found anywhere in a title, these say what is counted: a kind of source.
    title_kinds: Mapping[str, Patterns] = field(default_factory=dict)
    # The word for population, which the titles of other things use too.
    population_words: Patterns = ()
    # Found anywhere in a title, these say that the counts are net changes in a stock.
    net_changes: Patterns = ()
    # Found anywhere in the titles and headings, these say that a population is that of 1 January.
    new_year: Patterns = ()
    # Whole labels that say the same, in a column of measures.
    new_year_measures: Words = ()
    # Found anywhere in the titles, headings and measures, these say that ages are those at the end of the year.
    ages_at_end: Patterns = ()
    # Found anywhere in a title as printed, these say that its date is not that of the counts.
    boilerplate: Patterns = ()
    # In a sheet's name as printed, what follows these describes the boundaries and not the counts.
    boundary_marks: Words = ()

    totals: Patterns = ()
    # Labels that say their side of a move, under "origin" and "destination". They are matched as printed, in either
    # case, and their one group is the area.
    directions: Mapping[str, Patterns] = field(default_factory=dict)
    # Words that may stand beside a year.
    year_fillers: Patterns = ()
    not_stated: Words = ()
    # Spellings of "female", "male" and `labels.TOTAL`.
    sexes: Mapping[str, Words] = field(default_factory=dict)
    # Patterns, without accents but with punctuation, for what to drop from an age: the 'Y' of Y5-9.
    age_fillers: Patterns = ()
    # Words before a number that mean 'this age and over', and 'under this age'.
    ages_from: Words = ()
    ages_under: Words = ()
    # Words after a number that mean 'and over'. Fillers have been dropped by then.
    ages_over: Words = ()
    # Words between two numbers, where the second is the last age of the group, and where it is the first of the next.
    ages_to: Words = ()
    ages_to_under: Words = ()
    # Whole labels, with the ages that they stand for.
    age_labels: Mapping[str, str] = field(default_factory=dict)
    # The first words of the names of ethnic groups, by which they are known as headings.
    ethnic_groups: Patterns = ()
    codebooks: tuple[Codebook, ...] = ()
    # For a pattern that matches the heading of a column of origins, the labels there of people who did not move.
    non_mover_origins: Mapping[str, Words] = field(default_factory=dict)

    # Marks in place of a count, in lower case but with their punctuation.
    nil_marks: Words = ()
    suppressed_marks: Words = ()
    # The same, but only under one heading.
    suppressed_under: Mapping[str, Words] = field(default_factory=dict)
    # Patterns for the letters that may follow a value.
    flags: Patterns = ()
    # Numbers of rows at which a download stops without saying so.
    row_limits: tuple[int, ...] = ()

    # Patterns for official codes of areas, in capitals. Use no capturing groups.
    area_codes: Patterns = ()
    # How the codes of districts start, in files that list larger areas among them.
    district_prefixes: Words = ()
    # Likewise of wards and the other areas inside districts.
    small_area_prefixes: Words = ()
    # Nations by name and code, each with the first letters of the codes of its parts.
    nations: Mapping[str, str] = field(default_factory=dict)
    # Areas that a table may print twice with the same counts.
    repeated_areas: Words = ()
    # Codes, as printed, for origins outside the country.
    abroad_codes: Words = ()
    # Last words that leave an area's name the same, and other names for an area.
    area_suffixes: Patterns = ()
    area_aliases: Mapping[str, str] = field(default_factory=dict)
    # In a lookup, the ending of a heading of codes and that of the names beside them, in capitals.
    lookup_endings: Mapping[str, str] = field(default_factory=dict)
    # Headings of a table of code changes, each with its role: from, to or share.
    recode_headings: Mapping[str, str] = field(default_factory=dict)
    # Its headings of names, each with the role of the codes that they name.
    recode_name_headings: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # Without its comma, ("word") is a string, and each of its letters would be taken for a word.
        for item in fields(self):
            value = getattr(self, item.name)
            lists = value.values() if item.type == Mapping[str, Words] else [value]
            if any(isinstance(words, str) for words in lists):
                raise TypeError(f'`{item.name}` needs tuples of words, as in ("word",)')


def combined(publishers: Sequence[Publisher]) -> Publisher:
    """One publisher with the words of all."""
    words: dict[str, Any] = {}
    for item in fields(Publisher):
        given = [getattr(publisher, item.name) for publisher in publishers]
        words[item.name] = sum(given, ()) if item.default == () else _merged(given)
    return Publisher(**words)


def _merged(mappings: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Lists of words under one key are joined. Of single words, the first is kept."""
    merged: dict[str, Any] = {}
    for mapping in mappings:
        for key, value in mapping.items():
            if isinstance(value, tuple):
                merged[key] = merged.get(key, ()) + value
            else:
                merged.setdefault(key, value)
    return merged


def any_of(*patterns: str) -> str:
    """A pattern that matches what any of these does. Given none, it matches nothing."""
    return f"(?:{'|'.join(patterns)})" if patterns else "(?!)"


def extended(plain: Mapping[str, str], published: Mapping[str, Patterns]) -> dict[str, str]:
    """Each plain pattern, widened by the publishers' patterns under the same key."""
    if unknown := published.keys() - plain.keys():
        raise ValueError(f"a publisher gives words for {sorted(unknown)}, but the choices are {list(plain)}")
    return {key: any_of(pattern, *published.get(key, ())) for key, pattern in plain.items()}
