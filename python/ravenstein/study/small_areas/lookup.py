"""The file of small areas, each inside one zone."""

from pathlib import Path

import pandas as pd

from ravenstein.errors import LISTED, Problems
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.geography import code_headings, find_lookup
from ravenstein.readers.meaning.lookups import name_heading
from ravenstein.readers.records import Records, read_records
from ravenstein.study.recodes import Geography
from ravenstein.study.zones import Zones

_SPELLINGS = {"area code": "area", "area name": "name", "name": "name", "zone code": "zone"}
_SPELLINGS |= {"lon": "lon", "long": "lon", "longitude": "lon", "lat": "lat", "latitude": "lat"}


def read_small_areas(path: Path, geography: Geography, may_be_elsewhere: bool = False) -> Zones:
    """The areas, to be found as zones are, with each one's zone as the grouping `zone`.

    If they `may_be_elsewhere`, those of other zones are left out.
    """
    records = _records(path, geography.zones)
    problems = Problems()
    rows = pd.DataFrame({heading: records.texts(heading) for heading in ("area", "name", "zone")})
    rows["lon"] = records.numbers("lon", -180, 360, problems)
    rows["lat"] = records.numbers("lat", -90, 90, problems)
    rows = rows.drop_duplicates(["area", "zone"])
    inside = set(geography.zones.frame["zone_code"][~geography.zones.frame["is_external"]])
    reached = {label: list(geography.shares(label)) for label in rows["zone"].unique() if label}
    zones = rows["zone"].map({label: found[0] for label, found in reached.items() if len(found) == 1})

    faults = [
        (rows["area"] == "", "the small area has no code", "Give it one, or delete the row."),
        (rows["zone"] == "", "small area '{area}' has no zone", "Give the code of the zone that it is in."),
        (rows.duplicated("area"), "small area '{area}' is in a second zone, '{zone}'", "Give it one zone."),
    ]
    if not may_be_elsewhere:
        remedy = "Correct it, or set `other_zones: ignore` for the whole study."
        is_outside = ~zones.isin(inside) & (rows["zone"] != "")
        faults.append((is_outside, "small area '{area}' is in '{zone}', which is not a zone of the study", remedy))
    for is_faulty, what, remedy in faults:
        for row, area, zone in rows.loc[is_faulty, ["area", "zone"]].head(LISTED).itertuples():
            problems.add(records.sheet.at(row), what.format(area=area, zone=zone), remedy)
    if not problems.found and not zones.isin(inside).any():
        problems.add(path, "none of its areas is in a zone", "Use the codes of the zones file.")
    problems.raise_any()

    kept = rows.assign(zone=zones)[zones.isin(inside)].reset_index(drop=True)
    names = kept["name"].mask(kept["name"] == "", kept["area"])
    frame = pd.DataFrame({"zone_code": kept["area"], "zone_name": names, "lon": kept["lon"], "lat": kept["lat"]})
    return Zones(frame, kept[["zone"]])


def _records(path: Path, zones: Zones) -> Records:
    """Our own headings, or a publisher's lookup from its finest codes to those that are zones."""
    lookup = find_lookup(open_sheets(path)[0])
    if lookup is None or len(codes := code_headings(lookup)) < 2:
        return read_records(path, ["area", "zone"], _SPELLINGS)
    parent = max(codes[1:], key=lambda heading: len(set(lookup.texts(heading)) & zones.names.keys()))
    headings = {"area": codes[0], "name": name_heading(codes[0]), "zone": parent, "lon": "LONG", "lat": "LAT"}
    return Records(lookup.sheet, {ours: lookup.columns[own] for ours, own in headings.items() if own in lookup.columns})


def parents(areas: Zones) -> dict[str, str]:
    return dict(zip(areas.frame["zone_code"], areas.groupings["zone"], strict=True))
