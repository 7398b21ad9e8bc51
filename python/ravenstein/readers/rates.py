"""A tidy table of rates per person, for a derived forecast. Rates do not add up, so it is not read as counts are."""

from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import LISTED, InputError, Problems, listing
from ravenstein.readers.labels import TOTAL, fold
from ravenstein.readers.layout.records import Records, read_records
from ravenstein.readers.meaning.age_labels import closed_bounds, overlap
from ravenstein.readers.meaning.headings import label_role
from ravenstein.readers.meaning.parsers import label_parser
from ravenstein.readers.meaning.spellings import is_total
from ravenstein.readers.options import ReadOptions

DIMENSIONS = ("name", "year", "zone", "age", "sex", "ethnicity")
MOST_RATE = 1e9


def read_rates(path: Path) -> pd.DataFrame:
    """A column for each of DIMENSIONS that the file has, null where a row is for all; `rate`; and `where` it is."""
    records = read_records(path, ["rate"], {"rates": "rate"})
    problems = Problems()
    frame = pd.DataFrame(
        {dim: labels_of(records, heading, dim, problems) for dim, heading in _headings(path, records).items()},
        index=range(len(records)),
    )
    frame["rate"] = records.numbers("rate", 0, MOST_RATE, problems)
    frame["where"] = [records.sheet.at(row) for row in range(len(records))]
    for row in [row for row, text in enumerate(records.texts("rate")) if not text][:LISTED]:
        problems.add(records.sheet.at(row), "the rate is missing", "Write a number, or 0 for none.")
    problems.raise_any()
    return frame


def _headings(path: Path, records: Records) -> dict[str, str]:
    headings: dict[str, str] = {}
    for heading in records.columns:
        role = {"name": "name", "group": "ethnicity"}.get(fold(heading)) or label_role(heading)
        if role in DIMENSIONS:
            headings.setdefault(role, heading)
        elif heading != "rate" and role not in ("ignore", "flag"):
            remedy = f"Remove it, or head it with one of {listing(DIMENSIONS)}."
            raise InputError.at(path, f"it is not clear what the column '{heading}' says of the rates", remedy)
    return {dim: headings[dim] for dim in DIMENSIONS if dim in headings}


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
