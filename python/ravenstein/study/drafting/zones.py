"""Choose a draft's zones, and take its files' areas to them: by code changes, lookups, old names and merged rows."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import pandas as pd

from ravenstein.errors import InputError, Problems, listing
from ravenstein.readers.geography import AreaTable
from ravenstein.readers.meaning.area_labels import AREA_CODE, has_district_prefix, name_key
from ravenstein.readers.meaning.lookups import has_code_ending
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.study.areas import LENDING_KINDS, TOTAL_TOLERANCE, AreaMatch
from ravenstein.study.drafting.entries import Entry, populations_by_age, relative_path
from ravenstein.study.recodes import Geography, Recodes, Shares, lacks_shares, read_recodes
from ravenstein.study.spec import Source
from ravenstein.study.zones import Zones

# What may join the names of two areas that are published as one.
_JOINS = re.compile(r"\s*[,/&+]\s*|\s+and\s+")
# In- and out-totals that differ by more than this share count moves with somewhere else.
OPEN_FROM = 1e-4

# Two tables are of the same areas, a few of them redrawn, if they have this share in common.
SAME_AREAS = 0.75
FEW_ZONES = 20
_OWN_COLUMNS = ["name", "lon", "lat"]


class AreaMatcher:
    """`recodes` gathers the old names and merged rows that it has worked out, for the file `own_file`.

    If some zones are `chosen`, the study is to have only those.
    """

    def __init__(
        self,
        folder: Path,
        zones: Zones,
        entries: Sequence[Entry],
        area_tables: Mapping[Path, AreaTable],
        own_file: str,
        chosen: Sequence[str] = (),
    ) -> None:
        self.chosen = set(chosen)
        self.folder = folder
        self.zones = zones
        self.own_file = own_file
        self.changes = next((path for path, table in area_tables.items() if table.kind == "recodes"), None)
        self.recodes: dict[str, Shares] = {}
        self.with_people: set[str] = set()
        self._changes = [read_recodes(self.changes, zones)] if self.changes else []
        self._plain = Geography(zones, self._changes)
        self._lookups = [path for path, table in area_tables.items() if table.kind == "areas"]
        self._codes = _codes_by_name(entries, list(area_tables.values()))
        self._people = self._latest_people(entries)

    def match(self, entry: Entry) -> None:
        geography, lookup = self._best_geography(entry)
        if lookup:
            entry.keys["recodes"] = relative_path(self.folder, lookup)
            # In- and out-totals of smaller areas count the moves between them inside a zone.
            if entry.kind == "flows" and not entry.is_by_corridor:
                entry.keys["includes_within"] = True
        elif worked_out := self._worked_out(entry):
            self.recodes |= worked_out
            entry.keys["recodes"] = self.own_file
            entry.comments.append(
                f"Old names and merged rows are matched in {self.own_file}: {listing(list(worked_out), 4)}."
            )
            geography = Geography(self.zones, [Recodes(worked_out, dict.fromkeys(worked_out, "")), *self._changes])
        areas = entry.areas()
        matched = _matched_areas(entry, geography)
        if areas and not matched and not self._can_lend(entry):
            entry.leave_out(f"none of its areas ({listing(areas, 3)}) is a zone. Add `recodes` to use it.")
            return
        covered = {zone for area in matched for zone in geography.shares(area)}
        if entry.kind == "population":
            self.with_people |= covered
        if not self.chosen:
            self._settle_others(entry, geography, sorted(set(areas) - set(matched)), covered)
        elif covered.isdisjoint(self.chosen):
            entry.only_lends = True
            if not self._can_lend(entry):
                entry.leave_out("it has none of the zones.")

    def _can_lend(self, entry: Entry) -> bool:
        return bool(self.chosen) and entry.kind in LENDING_KINDS and len(entry.ages) > 2

    def recodes_file(self) -> pd.DataFrame:
        rows = [(old, zone, round(share, 6)) for old, shares in self.recodes.items() for zone, share in shares.items()]
        return pd.DataFrame(rows, columns=["from", "to", "share"])

    def _settle_others(self, entry: Entry, geography: Geography, others: list[str], covered: set[str]) -> None:
        problems = Problems()
        AreaMatch(entry.table, Source.model_validate(entry.keys), geography, problems)
        if problems.found:
            entry.keys["other_zones"] = "external" if entry.kind == "flows" else "ignore"
            names = [entry.table.area_names.get(area, area) for area in others]
            fate = "are taken as the rest of the country, or as totals" if entry.kind == "flows" else "are ignored"
            entry.comments.append(f"{len(others)} of its areas are not zones, and {fate}: {listing(names, 4)}.")
            absent = [name for zone, name in self.zones.names.items() if zone not in covered]
            if 0 < len(absent) < len(covered):
                entry.doubts.append(f"no area in it matches {listing(absent, 4)}. If one should, add a recode.")
        elif _is_open(entry):
            entry.keys["other_zones"] = "external"
            entry.comments.append("Its in- and out-moves differ in total. An external zone takes up the difference.")

    def _best_geography(self, entry: Entry) -> tuple[Geography, Path | None]:
        """The geography that takes most of the entry's areas to zones, and the lookup that it needs, if any."""
        best = self._plain
        best_lookup = None
        reached = {zone for area in _matched_areas(entry, best) for zone in best.shares(area)}
        if len(reached) > 0.9 * len(self.zones.names):
            return best, None
        for lookup in self._lookups:
            # A file of boundaries, for one, cannot serve as recodes.
            with suppress(InputError):
                through_lookup = Geography(self.zones, [read_recodes(lookup, self.zones), *self._changes])
                if len(_matched_areas(entry, through_lookup)) > len(_matched_areas(entry, best)):
                    best = through_lookup
                    best_lookup = lookup
        return best, best_lookup

    def _worked_out(self, entry: Entry) -> dict[str, Shares]:
        """The areas that reach no zone as they stand, or several with no shares, but do by name or in parts."""
        found = {}
        listed: set[str] = set()
        for area in entry.areas():
            shares = self._plain.shares(area)
            if shares.keys() <= self.zones.names.keys() and not lacks_shares(shares):
                listed |= shares.keys()
            elif zones := self._zones_of(area) or self._zones_of_parts(area):
                found[area] = self._by_population(zones)
        # An area that is printed beside its own parts is their total.
        found = {area: shares for area, shares in found.items() if len(shares) == 1 or not shares.keys() <= listed}
        if not self.chosen:
            return found
        found = {area: shares for area, shares in found.items() if self.chosen & shares.keys()}
        return found | self._under_old_codes(
            entry, self.chosen - listed - {zone for each in found.values() for zone in each}
        )

    def _under_old_codes(self, entry: Entry, absent: set[str]) -> dict[str, Shares]:
        """A small change of boundary gives a council a new code, and leaves its name."""
        found = {}
        for area, name in entry.table.area_names.items():
            if (zone := self.zones.find(name)) in absent and has_district_prefix(area):
                found[area] = {str(zone): 1.0}
                entry.doubts.append(f"its {name} has the code {area}, and was taken for {zone}.")
        return found

    def _zones_of(self, label: str) -> set[str]:
        """By its code, or by the codes that any file gives beside its name, if they agree."""
        for labels in ([label], self._codes.get(name_key(label), [])):
            reached = {frozenset(self._plain.shares(code)) for code in labels}
            if len(inside := [zones for zones in reached if zones <= self.zones.names.keys()]) == 1:
                return set(inside[0])
        return set()

    def _zones_of_parts(self, label: str) -> set[str]:
        """'Cornwall and Isles of Scilly', or the same by codes. Either name may itself hold an 'and' or a comma."""
        if len(codes := AREA_CODE.findall(label)) > 1:
            cuts = [codes]
        else:
            cuts = [[label[: join.start()], label[join.end() :]] for join in _JOINS.finditer(label)]
        for parts in cuts:
            if all(zones := [self._zones_of(part) for part in parts]):
                return set().union(*zones)
        return set()

    def _by_population(self, zones: set[str]) -> Shares:
        """With no population to go by, the shares are left blank."""
        people = pd.Series(self._people, dtype=float).reindex(sorted(zones))
        return {min(zones): 1.0} if len(zones) == 1 else dict(people / people.sum(skipna=False))

    def _latest_people(self, entries: Sequence[Entry]) -> dict[str, float]:
        people: dict[str, float] = {}
        for entry in sorted((entry for entry in entries if entry.kind == "population"), key=lambda one: max(one.years)):
            frame = entry.table.frame
            if "year" in frame:
                frame = frame[frame["year"] == str(max(entry.years))]
            totals = frame.groupby("zone", observed=True)["count"].sum()
            people |= {zone: total for area, total in totals.items() if (zone := self.zones.find(str(area)))}
        return people


def _codes_by_name(entries: Sequence[Entry], area_tables: Sequence[AreaTable]) -> dict[str, list[str]]:
    pairs = [pair for entry in entries for pair in entry.table.area_names.items()]
    for table in area_tables:
        pairs += table.names
        if {"zone", "name"} <= set(table.frame):
            pairs += zip(table.frame["zone"], table.frame["name"], strict=True)
    codes: dict[str, list[str]] = {}
    for code, name in dict.fromkeys(pairs):
        codes.setdefault(name_key(str(name)), []).append(code)
    return codes


def _matched_areas(entry: Entry, geography: Geography) -> list[str]:
    return [area for area in entry.areas() if geography.shares(area).keys() <= geography.zones.names.keys()]


def _is_open(entry: Entry) -> bool:
    frame = entry.table.frame
    if entry.kind != "flows" or entry.is_by_corridor or not {"origin", "destination"} <= set(frame):
        return False
    outward, inward = (frame["count"][frame[end].isin(entry.areas(end))].sum() for end in ("origin", "destination"))
    return bool(abs(outward - inward) > OPEN_FROM * outward)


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
    frame = entry.table.frame
    others = [dim for dim in entry.table.dims if dim != "zone"]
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
