"""Columns of labels, which are kept as categories."""

import numpy as np
import pandas as pd


def relabelled(column: pd.Series, new: dict[str, str]) -> pd.Categorical:
    codes, labels = pd.factorize(np.array([new.get(label, label) for label in column.cat.categories], dtype=object))
    return pd.Categorical.from_codes(
        codes.astype(np.int32)[column.cat.codes.to_numpy()], pd.Index(labels, dtype=object)
    )


def members(column: pd.Series) -> list[str]:
    """The labels in use, in the order of the file."""
    is_used = np.bincount(column.cat.codes, minlength=len(column.cat.categories)) > 0
    return list(column.cat.categories[is_used])
