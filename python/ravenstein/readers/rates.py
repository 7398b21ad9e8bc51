"""A tidy table of rates per person, for a derived forecast. Rates do not add up, so it is not read as counts are."""

from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import LISTED, InputError, Problems, listing
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.meaning.age_labels import closed_bounds, overlap
from ravenstein.readers.meaning.headings import label_role
from ravenstein.readers.meaning.parsers import label_parser
from ravenstein.readers.meaning.spellings import is_total
from ravenstein.readers.options import Note, ReadOptions
from ravenstein.readers.records import Records, read_records

DIMENSIONS = ("name", "year", "zone", "age", "sex", "ethnicity")
MOST_RATE = 1e9


def read_rates(path: Path, notes: list[Note] | None = None) -> pd.DataFrame:
    """A column for each of DIMENSIONS that the file has, null where a row is for all; `rate`; and `where` it is.

    What is left out or changed is added to `notes`.
    """
    notes = [] if notes is None else notes
    records = _without_total(read_records(path, ["rate"], {"rates": "rate"}), notes)
    headings, unread = _headings(records)
    problems = Problems()
    frame = pd.DataFrame(
        {dim: labels_of(records, heading, dim, problems) for dim, heading in headings.items()},
        index=range(len(records)),
    )
    if "name" in frame:
        frame["name"] = _in_one_spelling(frame["name"], notes)
    frame["rate"] = records.numbers("rate", 0, MOST_RATE, problems)
    frame["where"] = [records.sheet.at(row) for row in range(len(records))]
    for row in [row for row, text in enumerate(records.texts("rate")) if not text][:LISTED]:
        problems.add(records.sheet.at(row), "the rate is missing", "Write a number, or 0 for none.")
    problems.raise_any()
    if unread and (len(frame) > 1 if not headings else frame.duplicated(list(headings)).any()):
        remedy = f"Keep the rows of one of its labels, or head it with one of {listing(DIMENSIONS)}."
        raise InputError.at(path, f"it is not clear what the column '{unread[0]}' says of the rates", remedy)
    if unread:
        notes.append(Note("columns_left_out", f"Columns not used: {listing(unread)}.", is_warning=True))
    return frame


def _without_total(records: Records, notes: list[Note]) -> Records:
    """A spreadsheet's last row may add up each column, though a sum of rates means nothing."""
    last = len(records) - 1
    if last < 2 or not any(map(is_total, records.sheet.texts(last))):
        return records
    rates = records.numbers("rate", 0, MOST_RATE, Problems())
    if not (np.isnan(rates[last]) or np.isclose(rates[last], rates[:last].sum(), rtol=0.005)):
        return records
    notes.append(Note("totals_left_out", f"{records.sheet.at(last)}: the total was left out."))
    return Records(records.sheet.part(0, last), records.columns)


def _headings(records: Records) -> tuple[dict[str, str], list[str]]:
    """The heading of each dimension, and those that are of none."""
    headings: dict[str, str] = {}
    unread = []
    for heading in records.columns:
        role = {"name": "name", "group": "ethnicity"}.get(fold(heading)) or label_role(heading)
        if role in DIMENSIONS:
            headings.setdefault(role, heading)
        elif heading != "rate" and role not in ("ignore", "flag"):
            unread.append(heading)
    return {dim: headings[dim] for dim in DIMENSIONS if dim in headings}, unread


def _in_one_spelling(names: pd.Series, notes: list[Note]) -> pd.Series:
    """Names that differ only in their capitals are one, spelled as it most often is."""
    usual: dict[str, str] = {}
    for name in names.value_counts().index:
        if usual.setdefault(name.casefold(), name) != name:
            notes.append(Note("spellings", f"'{name}' was read as '{usual[name.casefold()]}'."))
    return pd.Series([name and usual[name.casefold()] for name in names], dtype=object)


def labels_of(records: Records, heading: str, dim: str, problems: Problems) -> pd.Series:
    """Null where a row is for all, as every row is if there is no such heading."""
    texts = records.texts(heading)
    parser = label_parser(dim, heading, ReadOptions())
    labels: dict[str, str | None] = {}
    for text in dict.fromkeys(texts):
        label: str | None = text
        if not text or (dim != "name" and is_total(text)):
            label = TOTAL
        elif dim not in ("name", "zone"):
            label = parser(text)
        if label is None or (label != TOTAL and dim in ("year", "age") and not label[0].isdigit()):
            problems.add(records.sheet.at(texts.index(text)), f"'{text}' is not a valid {dim}", "Correct it.")
        labels[text] = None if label == TOTAL else label
    if dim == "age":
        closed = closed_bounds([label for label in labels.values() if label])
        labels = {text: closed.get(label or "", label) for text, label in labels.items()}
    return pd.Series([labels[text] for text in texts], dtype=object)


def require_one_rate_each(frame: pd.DataFrame, problems: Problems) -> None:
    """No person may have two rates. `frame` has every one of DIMENSIONS. A row with no zone is for the other zones."""
    for _, rows in frame.groupby(["name", "zone"], dropna=False):
        for dim in ("year", "sex", "ethnicity"):
            if 0 < rows[dim].count() < len(rows):
                what = f"it is for every {dim}, but other rows of the same rates are for one"
                problems.add(
                    rows["where"][rows[dim].isna()].iloc[0], what, f"Give the {dim} in all of them, or in none."
                )
    problems.raise_any()
    for _, rows in frame.groupby(["name", "zone", "year", "sex", "ethnicity"], dropna=False):
        ages = [AgeGroup.from_label(label) for label in rows["age"].fillna("all")]
        repeated = [age for place, age in enumerate(ages) if age in ages[:place]]
        if clash := repeated or overlap(ages):
            where = rows["where"].iloc[int(np.flatnonzero([age == clash[-1] for age in ages])[-1])]
            raise InputError.at(where, "its people already have a rate in another row", "Give each person one rate.")
