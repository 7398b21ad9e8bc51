"""The label for 'everyone older', whose first age differs from one area or year to another."""

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.readers.labels import OPEN_AGES
from ravenstein.readers.options import LABEL_COLUMNS
from ravenstein.readers.tidy.totals import cell_ids


def with_open_ages_settled(frame: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The table with one open group, and its label. It starts at the lowest age at which any area's does."""
    series = pd.factorize(cell_ids(frame, [dim for dim in LABEL_COLUMNS if dim in frame and dim != "age"]))[0]
    labels, codes = frame["age"].cat.categories, frame["age"].cat.codes.to_numpy()
    groups = [AgeGroup.from_label(label) if label[0].isdigit() else None for label in labels]
    starts = np.array([group.start if group else -1 for group in groups])[codes]
    stops = np.array([group.stop if group and not group.is_open else 0 for group in groups])[codes]
    is_open, is_known = (frame["age"] == OPEN_AGES).to_numpy(), frame["count"].notna().to_numpy()

    own_start = pd.Series(np.where(is_known, stops, 0)).groupby(series).transform("max").to_numpy()
    is_given = is_open & is_known & (own_start > 0)
    start = int(own_start[is_given].min() if is_given.any() else stops.max())
    # The ages that an area counts in its own open group are marked as missing there.
    has_open = np.isin(series, series[is_open & is_known])
    is_covered = has_open & ~is_known & (starts >= np.maximum(own_start, start))
    is_older = (is_open | (starts >= start)) & ~is_covered

    label = f"{start}+"
    older = frame[is_older].assign(series=series[is_older])
    summed = older.drop_duplicates("series").drop(columns="series")
    summed["count"] = older.groupby("series", sort=False)["count"].sum(skipna=False).to_numpy()
    settled = pd.concat([frame[~is_older & ~is_covered], summed.assign(age=label)]).sort_index()
    ages = pd.Index(pd.unique(settled["age"].astype(object)), dtype=object)
    return settled.assign(age=pd.Categorical(settled["age"].astype(object), ages)), label
