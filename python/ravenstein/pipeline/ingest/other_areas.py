"""In a study of part of a country, add up the areas that are not zones as soon as they are read."""

from dataclasses import replace

import pandas as pd

from ravenstein.grid import ELSEWHERE
from ravenstein.readers.labels import NOT_STATED
from ravenstein.readers.options import AREA_COLUMNS
from ravenstein.readers.tidy.tidier import relabelled
from ravenstein.study.sources import LoadedSource, Part

_LEFT_OUT = "other areas"


def with_others_added_up(source: LoadedSource) -> LoadedSource:
    """Those that go elsewhere become one area, and so do those that are left out, whose size the audit gives."""
    shares = source.area_shares
    is_elsewhere = (shares["zone_code"] == ELSEWHERE) & (shares["share"] == 1)
    areas = {label for dim in AREA_COLUMNS for label in source.labels(dim)}
    merged = dict.fromkeys(areas - set(shares["area"]), _LEFT_OUT) | dict.fromkeys(
        shares["area"][is_elsewhere], ELSEWHERE
    )
    if len(merged) < 2 or not areas.isdisjoint({_LEFT_OUT, ELSEWHERE}):
        return source
    kept = shares.assign(area=shares["area"].mask(is_elsewhere, ELSEWHERE)).drop_duplicates()
    return replace(source, parts=[_added_up(part, merged) for part in source.parts], area_shares=kept)


def _added_up(part: Part, merged: dict[str, str]) -> Part:
    frame = part.frame.assign(**{dim: relabelled(part.frame[dim], merged) for dim in AREA_COLUMNS if dim in part.dims})
    frame["is_estimated"] |= frame["count"].isna()
    cells = frame.groupby(["year", *part.dims], observed=True, sort=False)
    summed = pd.DataFrame({"count": cells["count"].sum(min_count=1), "is_estimated": cells["is_estimated"].any()})
    return replace(part, frame=summed.reset_index())


def lent_counts(source: LoadedSource) -> pd.DataFrame:
    """The other areas' counts together, by year, age, sex and type. An area with a suppressed cell lends none."""
    frame = source.table.frame
    frame = frame[frame["zone"].isin(source.lenders)]
    frame = frame[~frame["zone"].isin(frame["zone"][frame["count"].isna()])]
    dims = [dim for dim in ("year", "age", "sex", "household_type") if dim in frame]
    frame = frame[~frame[dims].isin([NOT_STATED]).any(axis=1)]
    return frame.groupby(dims, observed=True, as_index=False)[["count"]].sum()
