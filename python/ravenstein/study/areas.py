"""Match the areas in one source to the study's zones."""

import pandas as pd

from ravenstein.errors import Problems, listing
from ravenstein.grid import ELSEWHERE
from ravenstein.readers import CountTable
from ravenstein.readers.labels import NO_AREA, NOT_STATED, fold
from ravenstein.readers.meaning.area_labels import AREA_CODE, has_district_prefix, name_key
from ravenstein.readers.options import AREA_COLUMNS, Note
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.study.recodes import Geography, Shares, lacks_shares
from ravenstein.study.spec import Source

# Only so many unknown areas are looked into, as a file of the wrong areas may have thousands.
SUGGESTED = 60
TOTAL_TOLERANCE = 0.01
LENDING_KINDS = ("births", "deaths", "households", "communal")


class AreaMatch:
    """`shares` maps each area that is kept to zones; an area that is left out maps to nothing.

    If it `may_lend`, the `lenders` are the other areas, whose pattern by age the zones may borrow.
    """

    def __init__(
        self, table: CountTable, source: Source, geography: Geography, problems: Problems, may_lend: bool = False
    ) -> None:
        self.table = table
        self.source = source
        self.zones = geography.zones
        self.problems = problems
        self.notes: list[Note] = []
        self.sizes = {
            dim: table.frame.groupby(dim, observed=True)["count"].sum() for dim in AREA_COLUMNS if dim in table.frame
        }
        reached = {label: self._reach(label, geography) for label in self._areas()}
        self.shares: dict[str, Shares] = {label: self._in_zones(shares) for label, shares in reached.items()}
        self._leave_out_parts_of_listed_zones()
        if source.other_zones == "error":
            self._settle_unknown(reached)
        elif source.other_zones == "external" and source.kind in ("flows", "population", "projection"):
            self._send_elsewhere(reached)
        self.lenders = []
        if may_lend and source.other_zones == "external" and source.kind in LENDING_KINDS and "age" in table.frame:
            has_districts = any(map(has_district_prefix, reached))
            others = (label for label, shares in self.shares.items() if not shares)
            self.lenders = [label for label in others if not self._is_total(label, has_districts)]
        self._check_coverage()

    def _areas(self) -> list[str]:
        labels = dict.fromkeys(str(label) for sizes in self.sizes.values() for label in sizes.index)
        return [label for label in labels if label not in (NO_AREA, NOT_STATED)]

    def _in_zones(self, shares: Shares) -> Shares:
        return {zone: share for zone, share in shares.items() if zone in self.zones.names}

    def _reach(self, label: str, geography: Geography) -> Shares:
        codes = AREA_CODE.findall(label)
        if len(codes) > 1 and label not in geography.successors and label not in self.zones.names:
            # 'E06000052, E06000053' needs no recode where both lie in one zone.
            parts = [geography.shares(code) for code in codes]
            if all(part == parts[0] for part in parts):
                return parts[0]
        shares = geography.shares(label)
        if label in shares and label not in self.zones.names and AREA_CODE.fullmatch(label):
            # Zones that have no official codes can be known only by name.
            name = self.table.area_names.get(label, label)
            namesake = self.zones.find(name)
            if namesake and not AREA_CODE.fullmatch(namesake) and list(self.table.area_names.values()).count(name) == 1:
                return {namesake: 1.0}
        return shares

    def _first_at(self, label: str) -> str:
        return self.table.first_at(next(dim for dim, sizes in self.sizes.items() if label in sizes.index), label)

    def _adds_up(self, whole: str, parts: list[str], least_cells: int) -> bool:
        """Whether `whole` is the sum of `parts`, over enough cells for that not to be chance."""
        dims = [dim for dim, sizes in self.sizes.items() if whole in sizes.index]
        for dim in dims:
            published = self._sum_over(dim, [whole])
            summed = self._sum_over(dim, parts)
            gap = (published - summed.reindex(published.index, fill_value=0)).abs().sum()
            slack = self.table.rounding * len(published) * len(parts) ** 0.5 if self.table.rounding > 1 else 0
            if len(published) < least_cells or gap > TOTAL_TOLERANCE * published.sum() + slack:
                return False
        return True

    def _sum_over(self, dim: str, areas: list[str]) -> pd.Series:
        """The counts of these areas together, by every other dimension."""
        rows = self.table.frame[self.table.frame[dim].isin(areas)]
        if others := [other for other in self.table.dims if other != dim]:
            return rows.groupby(others, observed=True)["count"].sum()
        return pd.Series([rows["count"].sum()])

    def _leave_out_parts_of_listed_zones(self) -> None:
        """A file of every area level lists a region and its districts: recoding both would count it twice."""
        zone_of = {label: next(iter(shares)) for label, shares in self.shares.items() if len(shares) == 1}
        listed: dict[str, str] = {}
        recoded: dict[str, list[str]] = {}
        for label, zone in zone_of.items():
            if self.zones.find(label) == zone:
                listed[label] = zone
            else:
                recoded.setdefault(zone, []).append(label)
        for label, zone in listed.items():
            parts = recoded.get(zone)
            if parts and self._is_whole_of(label, parts):
                self.shares |= {part: {} for part in parts}
                detail = f"'{label}' is given whole, so its parts were not added to it: {listing(parts)}."
                self.notes.append(Note("parts_left_out", detail))
            elif parts and (run := self._run_that_it_totals(label, parts)):
                self.shares[label] = {}
                detail = f"'{label}' is larger than the zone of that name, and was left out as the total of"
                self.notes.append(Note("totals_left_out", f"{detail} {listing(run)}."))

    def _run_that_it_totals(self, label: str, parts: list[str]) -> list[str]:
        """An old county may have a zone's name. It stands above its districts, not all of which are in that zone."""
        areas = self._areas()
        following = areas[areas.index(label) + 1 :]
        if not set(parts) <= set(following):
            return []
        shortest = max(map(following.index, parts)) + 1
        runs = (following[:length] for length in range(shortest, 2 * len(parts) + 2))
        return next((run for run in runs if self._adds_up(label, run, least_cells=4)), [])

    def _is_whole_of(self, label: str, parts: list[str]) -> bool:
        if not self._share_a_year(label, parts):
            return False
        is_above_districts = bool(AREA_CODE.fullmatch(label)) and not has_district_prefix(label)
        if is_above_districts and any(map(has_district_prefix, parts)):
            return True
        return self._adds_up(label, parts, least_cells=1 if len(parts) > 1 else 4)

    def _share_a_year(self, label: str, parts: list[str]) -> bool:
        return "year" not in self.table.frame or self._years_of(parts) <= self._years_of([label])

    def _years_of(self, areas: list[str]) -> set[str]:
        frame = self.table.frame
        return {year for dim in self.sizes for year in frame["year"][frame[dim].isin(areas)].unique()}

    def _members(self, label: str) -> tuple[list[str], bool]:
        """The areas that `label` would be the total of, and whether its name says that it is one."""
        if grouped := self._zones_grouped_as(label):
            return self._areas_within(grouped), True
        every_area = self._areas_within(set(self.zones.names))
        if (letters := PUBLISHED.nations.get(fold(label))) is None:
            return every_area, False
        in_nation = {zone for zone in self.zones.names if AREA_CODE.fullmatch(zone) and zone[0] in letters}
        return self._areas_within(in_nation) or every_area, True

    def _zones_grouped_as(self, label: str) -> set[str]:
        """The zones that a grouping in the zones file puts under this area's code or name."""
        keys = {name_key(label), name_key(self.table.area_names.get(label, label))}
        for _, grouping in self.zones.groupings.items():
            if inside := set(self.zones.frame["zone_code"][grouping.fillna("").map(name_key).isin(keys)]):
                return inside
        return set()

    def _areas_within(self, zones: set[str]) -> list[str]:
        return [area for area, shares in self.shares.items() if shares and shares.keys() <= zones]

    def _settle_unknown(self, reached: dict[str, Shares]) -> None:
        """An area that does not lie wholly in the zones must be a total of those that do."""
        unknown = [label for label, shares in reached.items() if not shares.keys() <= self.zones.names.keys()]
        for label in unknown[:SUGGESTED]:
            members, is_named = self._members(label)
            if len(members) > 1 and self._adds_up(label, members, least_cells=1 if is_named else 6):
                detail = f"'{label}' was checked against the sum of its {len(members)} parts and left out."
                self.notes.append(Note("totals_left_out", detail))
            else:
                self._refuse(label, reached[label], is_named_as_total=is_named, with_suggestion=True)
        for label in unknown[SUGGESTED:]:
            self._refuse(label, reached[label], is_named_as_total=False, with_suggestion=False)

    def _send_elsewhere(self, reached: dict[str, Shares]) -> None:
        """Areas that are not zones become one external zone, but for those that are totals of other areas."""
        unknown = [label for label, shares in reached.items() if not shares.keys() <= self.zones.names.keys()]
        has_districts = any(map(has_district_prefix, reached))
        sent = [label for label in unknown if not self._is_total(label, has_districts)]
        if len(sent) > 1 and self.source.kind == "flows" and not self.table.is_by_corridor:
            detail = f"Left out, as their totals count moves among themselves: {listing(sent)}."
            self.notes.append(Note("areas_left_out", detail))
            unknown = [label for label in unknown if label not in sent]
            sent = []
        for label in sent:
            outside = sum(share for zone, share in reached[label].items() if zone not in self.zones.names)
            self.shares[label] = self.shares[label] | {ELSEWHERE: outside if self.shares[label] else 1.0}
        if sent:
            self.notes.append(Note("areas_made_external", f"Taken together as one external zone: {listing(sent)}."))
        if totals := [label for label in unknown if label not in sent]:
            self.notes.append(Note("totals_left_out", f"Left out as totals, or as abroad: {listing(totals)}."))

    def _is_total(self, label: str, has_districts: bool) -> bool:
        """Or abroad, whose migrants are immigration."""
        if label in PUBLISHED.abroad_codes or fold(label) in PUBLISHED.nations:
            return True
        if has_districts and AREA_CODE.fullmatch(label) and not has_district_prefix(label):
            # A country with none of its districts in the file stands for them.
            return any(area[0] == label[0] and has_district_prefix(area) for area in self.shares)
        if AREA_CODE.fullmatch(label) and has_district_prefix(label):
            return False
        members, is_named = self._members(label)
        return is_named or (len(members) > 1 and self._adds_up(label, members, least_cells=6))

    def _refuse(self, label: str, reached: Shares, is_named_as_total: bool, with_suggestion: bool) -> None:
        lost = next(area for area in reached if area not in self.zones.names)
        what = f"'{label}' is not a zone" if lost == label else f"'{label}' is recoded to '{lost}', which is not a zone"
        if is_named_as_total:
            what += ", and is not the total of its parts in this file"
        remedy = "Correct it, add it to the zones or the recodes, or set `other_zones: ignore` or `external`."
        name = self.table.area_names.get(label)
        if name and (namesake := self.zones.find(name)):
            remedy = f"Zone {namesake} has the same name, {name}. {remedy}"
        elif with_suggestion:
            remedy = self.zones.nearest(lost) + remedy
        self.problems.add(self._first_at(label), what, remedy)

    def _check_coverage(self) -> None:
        if not self.sizes:
            return
        covered = {zone for shares in self.shares.values() for zone in shares}
        if not covered - {ELSEWHERE} and self.source.other_zones != "error" and not self.lenders:
            what = f"none of its areas ({listing(list(self.shares), 4)}) is a zone"
            self.problems.add(self.table.wheres[0], what, "Add recodes from its areas to the zones.")
        if self.source.kind != "flows":
            self._require_shares()
        self._note_absent_zones(covered)

    def _require_shares(self) -> None:
        """Only flows can be split corridor by corridor."""
        for label, shares in self.shares.items():
            if lacks_shares(shares):
                what = f"'{label}' is split between {listing(list(shares))} with no shares"
                self.problems.add(self._first_at(label), what, "Add a `share` to each of its recodes.")

    def _note_absent_zones(self, covered: set[str]) -> None:
        frame = self.zones.frame
        expected = frame["zone_code"] if self.source.kind == "flows" else frame["zone_code"][~frame["is_external"]]
        if absent := [self.zones.names[zone] for zone in expected if zone not in covered and zone != ELSEWHERE]:
            # A table of a few zones, or of someone else's projection, is not meant to have them all.
            is_nearly_whole = len(absent) < len(covered) and self.source.kind != "projection"
            is_surprising = self.source.other_zones != "error" and not all(self.shares.values()) and is_nearly_whole
            detail = f"It does not cover {listing(absent)}."
            if is_surprising:
                detail += " If it has them under other codes or names, add those to `recodes`."
            self.notes.append(Note("zones_not_covered", detail, is_warning=is_surprising))

    def frame(self) -> pd.DataFrame:
        rows = [(label, zone, share) for label, shares in self.shares.items() for zone, share in shares.items()]
        return pd.DataFrame(rows, columns=["area", "zone_code", "share"])
