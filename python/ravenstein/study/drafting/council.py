"""Cut a draft down to the zones that `init --zone` names, by code, name or grouping."""

from collections.abc import Sequence
from itertools import takewhile

import pandas as pd

from ravenstein.errors import InputError, listing, suggestion
from ravenstein.readers.geography import AreaTable
from ravenstein.readers.meaning.area_labels import has_district_prefix, name_key
from ravenstein.study.drafting.entries import Entry, populations_by_age
from ravenstein.study.zones import Zones

# A file is of the same country if so many of its areas are in the files that name the zones.
_SHARED_AREAS = 0.3
_ROUNDING = 1e-3


def naming(labels: Sequence[str], entries: Sequence[Entry], lookups: Sequence[AreaTable]) -> list[Entry]:
    """The entries that have one of these areas, or a member of one of these groupings."""
    found: set[int] = set()
    for label in labels:
        wanted = {name_key(label), *map(name_key, _members(label, entries, lookups))}
        # A census may list as origins the areas of other countries, which it says nothing else about.
        having = {place for place, entry in enumerate(entries) if wanted & _keys(entry, "zone", "destination")}
        having = having or {place for place, entry in enumerate(entries) if wanted & _keys(entry)}
        if not having:
            names = {entry.table.area_names.get(area, area) for entry in entries for area in entry.areas()}
            raise InputError.at("--zone", f"no file has '{label}'", f"{suggestion(label, names)}Give its code or name.")
        found |= having
    return [entry for place, entry in enumerate(entries) if place in found]


def of_same_country(entries: Sequence[Entry], named: Sequence[Entry]) -> list[Entry]:
    known = set().union(*map(_keys, named))
    return [entry for entry in entries if len(_keys(entry) & known) > _SHARED_AREAS * len(_keys(entry))]


def chosen_zones(
    labels: Sequence[str], zones: Zones, entries: Sequence[Entry], lookups: Sequence[AreaTable]
) -> list[str]:
    """Their codes, in the order of `zones`."""
    chosen: set[str | None] = set()
    for label in labels:
        namesakes = [f"{name} ({code})" for code, name in zones.names.items() if name_key(name) == name_key(label)]
        if zones.find(label) is None and namesakes:
            raise InputError.at("--zone", f"'{label}' could be {listing(namesakes)}", "Give its code.")
        found = {zones.find(label)} - {None} or {zones.find(code) for code in _members(label, entries, lookups)} - {
            None
        }
        if not found:
            remedy = f"{zones.nearest(label)}For a county or a region, add a lookup of its districts, or name each."
            raise InputError.at("--zone", f"'{label}' is not among the areas that the files share", remedy)
        chosen |= found
    return [code for code in zones.names if code in chosen]


def of_use(entries: Sequence[Entry]) -> list[Entry]:
    """Other areas' ages are borrowed only for a kind that has no table by age with the zones in it."""
    usable = [entry for entry in entries if entry.is_usable]
    with_ages = {entry.kind for entry in usable if entry.ages and not entry.only_lends}
    return [entry for entry in usable if not (entry.only_lends and entry.kind in with_ages)]


def _keys(entry: Entry, *dims: str) -> set[str]:
    names = entry.table.area_names
    return {name_key(text) for area in entry.areas(*dims) for text in (area, names.get(area, area))}


def _members(label: str, entries: Sequence[Entry], lookups: Sequence[AreaTable]) -> list[str]:
    """The areas that the first column of a lookup to have this label puts under it, or else that a table does."""
    for lookup in lookups:
        for _, column in lookup.frame.drop(columns=["lon", "lat"], errors="ignore").items():
            is_member = pd.Series([name_key(str(cell)) for cell in column], column.index) == name_key(label)
            if is_member.any():
                return list(lookup.frame["zone"][is_member])
    of_people = (entry for entry in reversed(populations_by_age(entries)) if "zone" in entry.table.frame)
    return next(filter(None, (_printed_under(label, entry) for entry in of_people)), [])


def _printed_under(label: str, entry: Entry) -> list[str]:
    """A county stands above the districts that add up to it, perhaps as 'South Yorkshire (Met County)'."""
    areas = entry.areas("zone")
    totals = entry.table.frame.groupby("zone", observed=True)["count"].sum()
    for place, area in enumerate(areas):
        name = entry.table.area_names.get(area, area)
        if name_key(label) in (name_key(area), name_key(name.partition("(")[0])):
            districts = list(takewhile(has_district_prefix, areas[place + 1 :]))
            gaps = (totals[districts].cumsum() / totals[area] - 1).abs()
            if len(gaps) > 1 and gaps.min() < _ROUNDING:
                return districts[: gaps.to_numpy().argmin() + 1]
    return []
