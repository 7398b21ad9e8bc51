"""Choose a drafted study's zones from the areas in its files."""

from collections.abc import Sequence

import pandas as pd

from ravenstein.errors import InputError
from ravenstein.readers.geography import AreaTable
from ravenstein.readers.meaning.area_labels import AREA_CODE, has_district_prefix, name_key
from ravenstein.readers.meaning.lookups import has_code_ending
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.study.areas import TOTAL_TOLERANCE
from ravenstein.study.draft_choices import populations_by_age
from ravenstein.study.draft_entries import Entry
from ravenstein.study.zones import Zones

# Two tables are of the same areas, a few of them redrawn, if they have this share in common.
SAME_AREAS = 0.75
FEW_ZONES = 20
_OWN_COLUMNS = ["name", "lon", "lat"]


def choose_zones(entries: Sequence[Entry], area_tables: Sequence[AreaTable]) -> Zones:
    """The areas of the latest table by corridor, or else the finest level of the first table.

    A later population of much the same areas has the boundaries to use.
    """
    leading = _leading_entry(entries)
    codes = _matrix_zones(leading) if leading.is_by_corridor else _finest_level(leading.areas())
    codes = _without_total(codes, leading)
    codes = _on_later_boundaries(codes, leading, entries)
    if not codes:
        remedy = "Give a table by zone, origin or destination."
        raise InputError.at(leading.table.wheres[0], "no file names any zone", remedy)
    described = _descriptions(codes, area_tables)
    listed = described.reindex(columns=_OWN_COLUMNS)
    names = _zone_names(codes, entries, listed["name"])
    frame = pd.DataFrame({"zone_code": codes, "zone_name": names, "is_external": False})
    groupings = described.drop(columns=_OWN_COLUMNS, errors="ignore").dropna(axis=1, how="all")
    return Zones(frame.join(listed[["lon", "lat"]]), _distinct(groupings))


def _distinct(groupings: pd.DataFrame) -> pd.DataFrame:
    """Without those that say nothing new: one group, a group for nearly every zone, or another's groups again."""
    kept: list[str] = []
    for heading, members in groupings.items():
        is_trivial = len(groupings) > FEW_ZONES and not 1 < members.nunique() < 0.9 * len(groupings)
        is_repeat = any(_same_groups(members, groupings[other]) for other in kept)
        if not (is_trivial or is_repeat):
            kept.append(str(heading))
    return groupings[kept]


def _same_groups(one: pd.Series, other: pd.Series) -> bool:
    return bool((pd.factorize(one)[0] == pd.factorize(other)[0]).all())


def _leading_entry(entries: Sequence[Entry]) -> Entry:
    if by_corridor := [entry for entry in entries if entry.is_by_corridor]:
        return max(by_corridor, key=lambda entry: (entry.keys["kind"] == "flows", max(entry.years)))
    return next((entry for entry in entries if entry.keys["kind"] == "flows"), entries[0])


def _on_later_boundaries(codes: list[str], leading: Entry, entries: Sequence[Entry]) -> list[str]:
    populations = populations_by_age(entries)
    if not (codes and populations) or max(populations[-1].years) <= max(leading.years):
        return codes
    later = _finest_level(populations[-1].areas())
    names = [populations[-1].table.area_names.get(code, code) for code in later]
    zones = Zones(pd.DataFrame({"zone_code": later, "zone_name": names}), pd.DataFrame())
    found = [zone for zone in map(zones.find, codes) if zone]
    # Only the countries that the flows are of. Official codes start with their country's letter.
    countries = {zone[0] for zone in found}
    later = [code for code in later if AREA_CODE.fullmatch(code) and code[0] in countries]
    are_redrawn = len(found) < len(codes) and len(found) < len(later)
    return later if are_redrawn and len(found) > SAME_AREAS * max(len(codes), len(later)) else codes


def _matrix_zones(entry: Entry) -> list[str]:
    areas = entry.areas()
    # A census lists origins abroad and in other countries, but only its own destinations.
    has_origins_abroad = any(area in PUBLISHED.abroad_codes for area in areas)
    return entry.areas("destination") if has_origins_abroad else areas


def _finest_level(areas: list[str]) -> list[str]:
    """The districts if most areas are districts, and otherwise all but the nations and regions."""
    districts = [area for area in areas if AREA_CODE.fullmatch(area) and has_district_prefix(area)]
    if len(districts) > len(areas) / 2:
        return districts
    is_mixed_case = not all(map(str.isupper, areas))
    return [area for area in areas if not _is_larger_area(area, is_mixed_case)] or areas


def _without_total(areas: list[str], entry: Entry) -> list[str]:
    """A nation may stand among its parts under any name. It shows by being their sum in cell after cell."""
    frame, others = entry.table.frame, [dim for dim in entry.table.dims if dim != "zone"]
    if "zone" not in frame or len(areas) < 3 or not others:
        return areas
    frame = frame[frame["zone"].isin(areas)]
    largest = frame.groupby("zone", observed=True)["count"].sum().idxmax()
    whole = frame[frame["zone"] == largest].groupby(others, observed=True)["count"].sum()
    parts = frame[frame["zone"] != largest].groupby(others, observed=True)["count"].sum()
    is_total = len(whole) > 1 and whole.sub(parts, fill_value=0).abs().sum() <= TOTAL_TOLERANCE * whole.sum()
    return [area for area in areas if area != largest] if is_total else areas


def _is_larger_area(area: str, is_mixed_case: bool) -> bool:
    """Among names in mixed case, regions are printed in capitals."""
    return name_key(area) in PUBLISHED.nations or (is_mixed_case and area.isupper() and len(area) > 3)


def _descriptions(codes: list[str], area_tables: Sequence[AreaTable]) -> pd.DataFrame:
    """A row for each zone of what the lookups and boundaries say. The earlier file wins."""
    described = pd.DataFrame(index=pd.Index(codes, name="zone"))
    for table in area_tables:
        more = table.frame.drop_duplicates("zone").set_index("zone").reindex(codes).replace("", None)
        unused = [heading for heading in more.columns if has_code_ending(heading) or heading == "external"]
        described = described.combine_first(more.drop(columns=unused))
    return described.reindex(codes).reset_index(drop=True)


def _zone_names(codes: list[str], entries: Sequence[Entry], listed: pd.Series) -> list[str]:
    """The name beside the counts, or else that in a lookup, or else the code."""
    beside_counts = {code: name for entry in reversed(entries) for code, name in entry.table.area_names.items()}
    return [
        beside_counts.get(code) or (name if isinstance(name, str) else code)
        for code, name in zip(codes, listed, strict=True)
    ]
