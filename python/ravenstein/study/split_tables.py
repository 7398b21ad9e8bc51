"""Notice one table listed as several sources. A cell that a source lacks is zero, which hides the other parts."""

from collections.abc import Sequence
from itertools import combinations, product

import pandas as pd

from ravenstein.readers.options import Note
from ravenstein.study.sources import LoadedSource, Part

# A source says nothing of the areas, ages and sexes that it lacks, so parts divided by these hide nothing.
COVERED_BY = {
    "origin": ("origin", "destination"),
    "destination": ("origin", "destination"),
    "zone": ("zone",),
    "age": ("age",),
    "sex": ("sex",),
}


def warn_of_split_tables(sources: Sequence[LoadedSource]) -> None:
    warned: set[LoadedSource] = set()
    for first, second in combinations(sources, 2):
        if second not in warned and _could_be_parts(first, second):
            pairs = product(first.parts, second.parts)
            if any(one.dims == other.dims and _hides(first, one, other) for one, other in pairs):
                warned.add(second)
                detail = (
                    f"It has the headings of {first.spec.file} and no cell in common, so they look like parts of one"
                    " table. Each source is taken as a whole table, so if they are, the figures will be wrong. Put the"
                    " parts in one file or one zip, and list that once."
                )
                second.notes.append(Note("split_table", detail, is_warning=True))


def _could_be_parts(first: LoadedSource, second: LoadedSource) -> bool:
    if any(getattr(first.spec, key) != getattr(second.spec, key) for key in ("kind", "use", "measure", "interval")):
        return False
    # Controls are added together, but each one's ethnic groups are taken for a whole classification.
    groups = set(first.labels("ethnicity"))
    return first.spec.use != "control" or (bool(groups) and groups.isdisjoint(second.labels("ethnicity")))


def _hides(first: LoadedSource, one: Part, other: Part) -> bool:
    """Whether `other` has cells where `one` counts zero, in a year in which it repeats none of them."""
    rows = other.frame[other.frame["year"].isin(first.labels("year"))]
    for dim in COVERED_BY.keys() & set(other.dims):
        rows = rows[rows[dim].isin([label for covering in COVERED_BY[dim] for label in first.labels(covering)])]
    if rows.empty:
        return False
    keys = ["year", *one.dims]
    is_repeated = pd.MultiIndex.from_frame(rows[keys]).isin(pd.MultiIndex.from_frame(one.frame[keys]))
    return bool(set(rows["year"].unique()) - set(rows["year"][is_repeated].unique()))
