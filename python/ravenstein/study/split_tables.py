"""Recognise one table listed as several sources: a file for each sex, say, or for each range of ages."""

from collections.abc import Sequence
from itertools import combinations, product

import pandas as pd

from ravenstein.readers.options import Note
from ravenstein.study.ethnic_groups import are_other_classifications
from ravenstein.study.sources import LoadedSource, Part

_SHARED_KEYS = (
    "kind",
    "name",
    "use",
    "measure",
    "interval",
    "age_definition",
    "includes_within",
    "sum_years",
    "margins",
)
_AREAS = ("origin", "destination", "zone")


def whole_ids(sources: Sequence[LoadedSource]) -> list[int]:
    """For each source, the number of the first that it makes one table with. Sources are numbered from 1.

    Parts have the same keys and headings, share a year, and have no cell in common.
    """
    wholes: list[list[LoadedSource]] = []
    for source in sources:
        whole = next((parts for parts in wholes if _belongs_with(source, parts)), None)
        if whole is None:
            wholes.append([source])
        else:
            whole.append(source)
    first_of = {source: parts[0] for parts in wholes for source in parts}
    return [sources.index(first_of[source]) + 1 for source in sources]


def warn_of_split_tables(sources: Sequence[LoadedSource]) -> None:
    """Files with different areas in one zone may be its parts, or the same people on other boundaries."""
    for first, second in combinations(sources, 2):
        is_added_anyway = first.spec.use == "control"
        if is_added_anyway or not (_are_alike(first, second) and _shared_years(first, second)):
            continue
        if not _repeats(first, second, by_zone=False) and _repeats(first, second, by_zone=True):
            detail = (
                f"It has other areas than {first.spec.file} in some of the same zones, and only that file was used"
                " for those. If they are parts of one table, put them in one file or one zip, and list that once."
            )
            second.notes.append(Note("split_table", detail, is_warning=True))


def _belongs_with(source: LoadedSource, parts: list[LoadedSource]) -> bool:
    if not _are_alike(source, parts[0]):
        return False
    concurrent = [part for part in parts if _shared_years(source, part)]
    return bool(concurrent) and not any(_clashes(source, part) for part in concurrent)


def _are_alike(first: LoadedSource, second: LoadedSource) -> bool:
    has_same_keys = all(getattr(first.spec, key) == getattr(second.spec, key) for key in _SHARED_KEYS)
    return has_same_keys and [part.dims for part in first.parts] == [part.dims for part in second.parts]


def _shared_years(first: LoadedSource, second: LoadedSource) -> set[str]:
    return set(first.labels("year")) & set(second.labels("year"))


def _clashes(first: LoadedSource, second: LoadedSource) -> bool:
    """Whether they count any of the same people: in one cell, or under other ages or groups."""
    has_other_ages = any(
        one != other and one.start < other.stop and other.start < one.stop
        for one, other in product(first.age_groups, second.age_groups)
    )
    if has_other_ages or are_other_classifications(first.labels("ethnicity"), second.labels("ethnicity")):
        return True
    return _repeats(first, second, by_zone=True)


def _repeats(first: LoadedSource, second: LoadedSource, by_zone: bool) -> bool:
    years = _shared_years(first, second)
    for one, other in zip(first.parts, second.parts, strict=True):
        if not _cells(first, one, years, by_zone).merge(_cells(second, other, years, by_zone)).empty:
            return True
    return False


def _cells(source: LoadedSource, part: Part, years: set[str], by_zone: bool) -> pd.DataFrame:
    cells = part.frame.loc[part.frame["year"].isin(years), ["year", *part.dims]].astype(str)
    if "ethnicity" in cells:
        cells["ethnicity"] = cells["ethnicity"].str.casefold()
    for dim in _AREAS:
        if by_zone and dim in cells:
            zones = source.area_shares[["area", "zone_code"]].rename(columns={"area": dim})
            cells = cells.merge(zones).drop(columns=dim).rename(columns={"zone_code": dim})
    return cells.drop_duplicates()
