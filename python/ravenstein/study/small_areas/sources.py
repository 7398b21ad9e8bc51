"""Match a source to the study's small areas, and add it up to zones where they have no counts of their own."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import OPEN_END
from ravenstein.errors import LISTED, Problems, listing
from ravenstein.paths import checksum
from ravenstein.readers import CountTable
from ravenstein.readers.labels import fold
from ravenstein.readers.options import Note
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.study.recodes import Geography, lacks_shares
from ravenstein.study.small_areas.lookup import parents
from ravenstein.study.sources import LoadedSource, match_source
from ravenstein.study.spec import Source
from ravenstein.study.zones import Zones

# An area may have none of the other kinds, and so no row.
_IN_EVERY_AREA = ("population", "households", "dwellings")


def match_small_areas(folder: Path, spec: Source, table: CountTable, areas: Geography, zones: Zones) -> LoadedSource:
    """Its `area_shares` have small areas in the place of zones."""
    path = folder / spec.file
    source = LoadedSource(spec, path, checksum(path), table, [], pd.DataFrame(), list(table.notes))
    problems = Problems()
    rows, others = [], []
    for label in source.labels("zone"):
        shares = areas.shares(label)
        if lacks_shares(shares):
            problems.add(
                table.first_at("zone", label), f"'{label}' is split with no shares", "Add them to its recodes."
            )
        rows += [(label, area, share) for area, share in shares.items() if area in areas.zones.names]
        is_total = zones.find(label) is not None or fold(label) in PUBLISHED.nations
        if not shares.keys() <= areas.zones.names.keys() and not is_total:
            others.append(label)

    for label in others[:LISTED] if spec.other_zones == "error" else ():
        remedy = f"{areas.zones.nearest(label)}Add it there with its zone, recode it, or set `other_zones: ignore`."
        problems.add(table.first_at("zone", label), f"'{label}' is not in the file of `small_areas`", remedy)
    if not rows and not problems.found:
        problems.add(path, f"none of its areas ({listing(source.labels('zone'), 4)}) is a small area", "Check `level`.")
    ages = source.age_groups
    if spec.kind == "population" and ages and (ages[0].start > 0 or ages[-1].stop < OPEN_END):
        what = f"its ages run only from {ages[0].label} to {ages[-1].label}"
        problems.add(path, what, "Small areas need all their people in one source, with an open last age group.")
    problems.raise_any()
    if others:
        source.notes.append(Note("areas_left_out", f"Left out, as they are not small areas: {listing(others)}."))
    return replace(source, area_shares=pd.DataFrame(rows, columns=["area", "zone_code", "share"]))


def stands_in(small: LoadedSource, of_zones: Sequence[LoadedSource]) -> bool:
    """Whether the zones lack a source of its kind, or one by age where it has ages."""
    same_kind = (source for source in of_zones if source.spec.kind == small.spec.kind)
    return not any(source.age_groups or not small.age_groups for source in same_kind)


def added_up(small: LoadedSource, folder: Path, areas: Zones, zones: Zones) -> LoadedSource | None:
    """As a source of zones. A zone that lacks one of its areas in a year is not known in it."""
    zone_of = parents(areas)
    shares = small.area_shares.assign(parent=small.area_shares["zone_code"].map(zone_of))
    frame = small.table.frame
    to_zones = shares.groupby(["area", "parent"], as_index=False)[["share"]].sum()
    to_zones = to_zones.astype({"area": frame["zone"].dtype, "parent": "category"})
    rows = frame.merge(to_zones, left_on="zone", right_on="area")
    rows = rows.assign(
        zone=rows["parent"],
        count=rows["count"] * rows["share"],
        is_estimated=rows["is_estimated"] | rows["count"].isna() | (rows["share"] < 1),
    )
    cells = rows.groupby(small.table.dims, observed=True, sort=False)
    summed = cells.agg(is_estimated=("is_estimated", "any"), sheet=("sheet", "first"), row=("row", "first"))
    summed = summed.assign(count=cells["count"].sum(min_count=1)).reset_index()

    notes = [Note("small_areas_added_up", f"The zones have no source of {small.spec.kind}, so they are its sums.")]
    if small.spec.kind in _IN_EVERY_AREA and (lacking := _lacking(small, shares, zone_of)):
        summed = summed[~pd.MultiIndex.from_frame(summed[["zone", "year"]].astype(str)).isin(list(lacking))]
        gaps = listing([f"{zones.names[zone]} in {year} ({area})" for (zone, year), area in lacking.items()])
        detail = f"These have no total, as it lacks an area of each: {gaps}. Give a count, or recode the area."
        notes.append(Note("zones_not_covered", detail, is_warning=True))
    if summed.empty:
        small.notes.extend(notes[1:])
        return None
    for dim in small.table.dims:
        summed[dim] = summed[dim].cat.remove_unused_categories()
    table = replace(small.table, frame=summed.reset_index(drop=True), area_names={}, notes=[*small.notes, *notes])
    return match_source(folder, small.spec, table, Geography(zones, []))


def _lacking(small: LoadedSource, shares: pd.DataFrame, zone_of: dict[str, str]) -> dict[tuple[str, str], str]:
    """By zone and year, an area with no count. A population need not have an area before it is built."""
    counted = small.table.frame.groupby(["zone", "year"], observed=True)["count"].count()
    present = counted[counted > 0].reset_index().astype(str).merge(shares, left_on="zone", right_on="area")
    has_count = pd.crosstab(present["zone_code"], present["year"]).reindex(list(zone_of), fill_value=0) > 0
    is_needed = has_count.cummax(axis=1) if small.spec.kind == "population" else has_count | True
    has_others = has_count.groupby(list(zone_of.values())).transform("any")
    return {
        (zone_of[has_count.index[area]], has_count.columns[year]): has_count.index[area]
        for area, year in np.argwhere((is_needed & has_others & ~has_count).to_numpy())
    }
