"""Match the areas in one source to the study's zones."""

import math

import pandas as pd

from ravenstein.errors import Problems, listing
from ravenstein.readers import CountTable
from ravenstein.readers.labels import NOT_STATED, fold
from ravenstein.readers.meaning.area_labels import AREA_CODE, has_district_prefix, name_key
from ravenstein.readers.options import AREA_COLUMNS, Note
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.study.recodes import Geography, Shares
from ravenstein.study.spec import Source

SUGGESTED = 60
TOTAL_TOLERANCE = 0.01


class AreaMatch:
    """`shares` maps each area that is kept to zones; an area that is left out maps to nothing."""

    def __init__(self, table: CountTable, source: Source, geography: Geography, problems: Problems) -> None:
        self.table, self.source, self.zones, self.problems = table, source, geography.zones, problems
        self.notes: list[Note] = []
        self.sizes = {
            dim: table.frame.groupby(dim, observed=True)["count"].sum() for dim in AREA_COLUMNS if dim in table.frame
        }
        labels = dict.fromkeys(str(label) for sizes in self.sizes.values() for label in sizes.index)
        reached = {label: self._reach(label, geography) for label in labels if label not in ("", NOT_STATED)}
        self.shares: dict[str, Shares] = {
            label: {zone: share for zone, share in shares.items() if zone in self.zones.names}
            for label, shares in reached.items()
        }
        self._leave_out_parts_of_listed_zones()
        self._settle_unknown(
            {label: shares for label, shares in reached.items() if not shares.keys() <= self.zones.names.keys()}
        )
        self._check_coverage()

    def _reach(self, label: str, geography: Geography) -> Shares:
        codes = AREA_CODE.findall(label)
        if len(codes) > 1 and label not in geography.successors and label not in self.zones.names:
            # 'E06000052, E06000053' needs no recode where both lie in one zone.
            parts = [geography.shares(code) for code in codes]
            if all(part == parts[0] for part in parts):
                return parts[0]
        return geography.shares(label)

    def _first_at(self, label: str) -> str:
        return self.table.first_at(next(dim for dim, sizes in self.sizes.items() if label in sizes.index), label)

    def _adds_up(self, whole: str, parts: list[str], least_cells: int = 1) -> bool:
        frame = self.table.frame
        for dim in (dim for dim, sizes in self.sizes.items() if whole in sizes.index):
            others = [each for each in self.table.dims if each != dim] or None
            own, summed = (
                rows.groupby(others or (lambda _: 0), observed=True)["count"].sum()
                for rows in (frame[frame[dim] == whole], frame[frame[dim].isin(parts)])
            )
            gap = (own - summed.reindex(own.index, fill_value=0)).abs().sum()
            slack = self.table.rounding * len(own) * len(parts) ** 0.5 if self.table.rounding > 1 else 0
            if len(own) < least_cells or gap > TOTAL_TOLERANCE * own.sum() + slack:
                return False
        return True

    def _leave_out_parts_of_listed_zones(self) -> None:
        """A file of every area level lists a region and its districts: recoding both would count it twice."""
        recoded: dict[str, list[str]] = {}
        for label, shares in self.shares.items():
            if len(shares) == 1 and self.zones.find(label) not in shares:
                recoded.setdefault(min(shares), []).append(label)
        for label, shares in list(self.shares.items()):
            parts = recoded.get(min(shares), []) if len(shares) == 1 and self.zones.find(label) in shares else []
            is_higher_level = (
                bool(AREA_CODE.fullmatch(label))
                and not has_district_prefix(label)
                and any(map(has_district_prefix, parts))
            )
            if (
                parts
                and self._share_a_year(label, parts)
                and (is_higher_level or self._adds_up(label, parts, least_cells=1 if len(parts) > 1 else 4))
            ):
                self.shares |= {part: {} for part in parts}
                self.notes.append(
                    Note(
                        "parts_left_out",
                        f"'{label}' is given whole, so its parts were not added to it: {listing(parts)}.",
                    )
                )

    def _share_a_year(self, label: str, parts: list[str]) -> bool:
        frame = self.table.frame
        if "year" not in frame:
            return True
        years = [
            {year for dim in self.sizes for year in frame["year"][frame[dim].isin(labels)].unique()}
            for labels in ([label], parts)
        ]
        return years[1] <= years[0]

    def _members(self, label: str) -> tuple[list[str], bool]:
        """The areas that `label` would be the total of, and whether its name says that it is one."""
        known = [each for each, shares in self.shares.items() if shares]
        keys = {name_key(label), name_key(self.table.area_names.get(label, label))}
        for _, grouping in self.zones.groupings.items():
            inside = set(self.zones.frame["zone_code"][grouping.fillna("").map(name_key).isin(keys)])
            if inside:
                return [each for each in known if self.shares[each].keys() <= inside], True
        letters = PUBLISHED.nations.get(fold(label))
        coded = [
            each
            for each in known
            if letters and all(AREA_CODE.fullmatch(zone) and zone[0] in letters for zone in self.shares[each])
        ]
        return coded or known, letters is not None

    def _settle_unknown(self, unknown: dict[str, Shares]) -> None:
        if self.source.other_zones == "ignore":
            return
        for position, (label, reached) in enumerate(unknown.items()):
            members, is_named = self._members(label) if position < SUGGESTED else ([], False)
            if len(members) > 1 and self._adds_up(label, members, least_cells=1 if is_named else 6):
                self.notes.append(
                    Note(
                        "totals_left_out",
                        f"'{label}' was checked against the sum of its {len(members)} parts and left out.",
                    )
                )
                continue
            lost = next(area for area in reached if area not in self.zones.names)
            what = (
                f"'{label}' is not a zone"
                if lost == label
                else f"'{label}' is recoded to '{lost}', which is not a zone"
            )
            if is_named:
                what += ", and is not the total of its parts in this file"
            name = self.table.area_names.get(label, "")
            namesake = self.zones.find(name) if name else None
            near = (
                f"Zone {namesake} has the same name, {name}. "
                if namesake
                else self.zones.nearest(lost)
                if position < SUGGESTED
                else ""
            )
            self.problems.add(
                self._first_at(label),
                what,
                f"{near}Correct it, add it to the zones or the recodes, or set `other_zones: ignore`.",
            )

    def _check_coverage(self) -> None:
        covered = {zone for shares in self.shares.values() for zone in shares}
        where = self.table.wheres[0]
        if self.sizes and not covered and self.source.other_zones == "ignore":
            self.problems.add(
                where,
                f"none of its areas ({listing(list(self.shares), 4)}) is a zone",
                "Add recodes from its areas to the zones.",
            )
        for label, shares in self.shares.items():
            if self.source.kind != "flows" and any(map(math.isnan, shares.values())):
                self.problems.add(
                    self._first_at(label),
                    f"'{label}' is split between {listing(list(shares))} with no shares",
                    "Add a `share` to each of its recodes.",
                )
        frame = self.zones.frame
        expected = frame["zone_code"] if self.source.kind == "flows" else frame["zone_code"][~frame["is_external"]]
        if self.sizes and (absent := [zone for zone in expected if zone not in covered]):
            is_surprising = self.source.other_zones == "ignore" and not all(self.shares.values())
            self.notes.append(
                Note("zones_not_covered", f"It does not cover {listing(absent)}.", is_warning=is_surprising)
            )

    def frame(self) -> pd.DataFrame:
        rows = [(label, zone, share) for label, shares in self.shares.items() for zone, share in shares.items()]
        return pd.DataFrame(rows, columns=["area", "zone_code", "share"])
