"""Read a zone's small areas and its projection out of the marts. Builds and what-ifs both come this way."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.errors import InputError, listing
from ravenstein.frames import labelled_age_groups, pivot
from ravenstein.harmonising.grids import in_fives
from ravenstein.pipeline.tables import Relation, frame_of
from ravenstein.projection.scenario import Scenario
from ravenstein.small_areas import Areas, Division, Sites, Trend, divide
from ravenstein.small_areas.counts import CELLS, Count, completed, nearest, shares_of
from ravenstein.small_areas.trend import SPAN
from ravenstein.study.zones import Zones

# Counts that differ from their zone's by more than this share are a warning, and not only a note.
SURPRISING_GAP = 0.05


@dataclass(frozen=True, eq=False)
class ZonePath:
    """One scenario of one zone: `people` [year, age, sex], and any `households` by five-year age and `dwellings`."""

    years: Sequence[int]
    people: Floats
    households: Floats | None = None
    dwellings: Floats | None = None


@dataclass(frozen=True)
class Remark:
    detail: str
    is_warning: bool = True
    step: str = "small_areas"
    amount: float | None = None


class Lookup:
    """From dim_small_area."""

    def __init__(self, areas: Relation) -> None:
        self.frame = frame_of(areas.project("area_code, area_name, zone_code").order("area_code"))
        self.areas = Zones.named(dict(zip(self.frame["area_code"], self.frame["area_name"], strict=True)))
        self.zone_of: dict[str, str] = dict(zip(self.frame["area_code"], self.frame["zone_code"], strict=True))
        self.of_zone = {str(zone): list(codes) for zone, codes in self.frame.groupby("zone_code")["area_code"]}

    def homes(self, scenario: Scenario, zone: str, years: Sequence[int]) -> Floats | None:
        """Those of its sites in a zone, [calendar year after the base, area]."""
        codes = self.of_zone[zone]
        homes = np.zeros((years[-1] - years[0], len(codes)))
        for site in scenario.sites:
            code = self.areas.find(site.area or "")
            if code and self.zone_of[code] == zone:
                built = [site.in_year(year) for year in range(years[0] + 1, years[-1] + 1)]
                homes[:, codes.index(code)] += np.nan_to_num(built)
        return homes if homes.any() else None

    def zones_with_sites(self, scenario: Scenario) -> set[str]:
        return {self.zone_of[code] for site in scenario.sites if (code := self.areas.find(site.area or ""))}


@dataclass(frozen=True, eq=False)
class CountedZone:
    """A zone's `rows` of fct_small_area_count, and its own people [age, sex] in the `base_year`."""

    code: str
    name: str
    codes: list[str]
    rows: pd.DataFrame
    ages: list[AgeGroup]
    base_year: int
    base: Floats

    def _count(self, rows: pd.DataFrame) -> Count:
        ages = labelled_age_groups(rows)
        labels = [age.label for age in ages] if len(ages) > 1 else [rows["age_group"].iloc[0]]
        sexes = ["all"] if (rows["sex"] == "all").any() else ["female", "male"]
        people = pivot(rows, "count", area_code=self.codes, age_group=labels, sex=sexes)
        people[~pd.Index(self.codes).isin(rows["area_code"].unique())] = np.nan
        return Count(people, ages)

    def _by_year(self, kind: str) -> dict[int, pd.DataFrame]:
        return {int(str(year)): rows for year, rows in self.rows[self.rows["kind"] == kind].groupby("year")}

    def _counts(self, kind: str) -> dict[int, Count]:
        counts = {year: self._count(rows) for year, rows in self._by_year(kind).items()}
        return {year: count for year, count in counts.items() if count.is_known.any()}

    @cached_property
    def _populations(self) -> dict[int, Count]:
        return self._counts("population")

    @cached_property
    def _people(self) -> dict[int, Floats]:
        return completed(self._populations, self.ages, self.base)

    @cached_property
    def _homes(self) -> dict[str, dict[int, Floats]]:
        """Totals by kind and year, NaN for an area that has people and no count."""
        totals: dict[str, dict[int, Floats]] = {"households": {}, "dwellings": {}}
        for kind, by_year in totals.items():
            for year, count in self._counts(kind).items():
                is_empty = self._people[nearest(list(self._people), year)].sum(axis=CELLS) < 1
                by_year[year] = np.where(count.is_known | is_empty, count.filled().sum(axis=CELLS), np.nan)
        return totals

    def _held(self, year: int, rows: pd.DataFrame) -> Floats:
        """A count with no ages is of the ages that its area has most of, against the zone."""
        people = self._people[nearest(list(self._people), year)]
        pattern = people * shares_of(people) ** 2
        parts = [self._count(own).spread(self.ages, pattern) for _, own in rows.groupby("source_id")]
        return np.asarray(np.sum(parts, axis=0))

    def _communal(self) -> dict[int, Floats]:
        """A count of communal people is of every area. Each area's special people hold until its own next count."""
        communal = {year: self._held(year, rows) for year, rows in self._by_year("communal").items()}
        special: dict[int, Floats] = {}
        held = nobody = np.zeros((len(self.codes), *self.base.shape))
        for year, rows in self._by_year("special").items():
            is_counted = pd.Index(self.codes).isin(rows["area_code"].unique())
            held = special[year] = np.where(is_counted[:, None, None], self._held(year, rows), held)
        if special and min(special) > self.base_year:
            special[self.base_year] = nobody
        kinds = [counts for counts in (communal, special) if counts]
        return {
            year: np.sum([counts[nearest(list(counts), year)] for counts in kinds], axis=0)
            for year in sorted({*communal, *special})
        }

    def _is_of_base(self, years: Collection[int]) -> bool:
        """Whether homes are counted early enough to stand for those of the base."""
        return bool(years) and min(years) <= max(self.base_year + 2, *self._people)

    @cached_property
    def areas(self) -> Areas | None:
        if not self._populations:
            return None
        whole = {
            kind: {year: totals for year, totals in by_year.items() if not np.isnan(totals).any()}
            for kind, by_year in self._homes.items()
        }
        homes = [by_year if self._is_of_base(by_year) else {} for by_year in whole.values()]
        births = {year: count.people.sum(axis=CELLS) for year, count in self._counts("births").items()}
        absent = {year: ~count.is_known for year, count in self._populations.items()}
        without_ages = [year for year, count in self._populations.items() if len(count.ages) == 1]
        return Areas(self.ages, self._people, self._communal(), births, homes[0], homes[1], absent, without_ages)

    @cached_property
    def trend(self) -> Trend:
        assert self.areas is not None
        return self.areas.trend(self.base_year)

    def remarks(self) -> Iterator[Remark]:
        if self.areas is None:
            yield Remark(f"The small areas of {self.name} have no population, so they were not projected.")
            return
        year = nearest(list(self._people), self.base_year)
        count = self._populations[year]
        gaps = self.base - self._people[year].sum(axis=0)
        if np.abs(gaps).sum() > 0.5:
            detail = (
                f"The small areas of {self.name} have {self._people[year].sum():,.0f} people in {year}. They were"
                f" scaled to each age and sex of its {self.base.sum():,.0f} in {self.base_year}."
            )
            is_surprising = abs(gaps.sum()) > (SURPRISING_GAP + 0.02 * abs(year - self.base_year)) * self.base.sum()
            yield Remark(detail, bool(is_surprising), "small_areas_scaled", float(np.abs(gaps).sum()))
        for recent in (each for each in self._people if nearest(list(self._people), year - SPAN) <= each <= year):
            if absent := list(np.array(self.codes)[self.areas.absent[recent]]):
                yield Remark(
                    f"There is no population in {recent} for {listing(absent)}. Each keeps its share of {self.name} in"
                    " another year, or with none starts empty. Write 0 if it had no one, or add recodes."
                )
        if suppressed := np.isnan(count.people[count.is_known]).sum():
            detail = f"{suppressed} suppressed cells of the small areas of {self.name} were estimated."
            yield Remark(detail, False, "suppressed_cells")
        for kind, by_year in self._homes.items():
            if years := [year for year, totals in by_year.items() if np.isnan(totals).any()]:
                yield Remark(
                    f"Some small areas of {self.name} lack {kind} in {listing(years)}, so none were used then."
                )
            if by_year and not self._is_of_base(by_year):
                yield Remark(f"The small areas' {kind} in {self.name} were not used. Add those of {self.base_year}.")

    def divided(
        self, scenario: Scenario, path: ZonePath, homes: Floats | None, movers: Floats, total_weight: float
    ) -> Division:
        assert self.areas is not None
        sites = None
        if homes is not None:
            plans = scenario.dwellings if isinstance(scenario.dwellings, list) else []
            zones = Zones.named({self.code: self.name})
            names_it = (not plan.zones or any(map(zones.find, plan.zones)) for plan in plans)
            sites = Sites(homes, movers, are_planned=scenario.dwellings == "stock" or any(names_it))
        households = None
        if path.households is not None:
            bands = in_fives(self.ages)
            inside = np.array([[band.holds(age) for age in self.ages] for band in bands], dtype=float)
            households = inside.T @ ratio(path.households, inside @ path.people) * path.people
        return divide(self.areas, path.years, path.people, sites, households, path.dwellings, total_weight)


def site_warnings(scenario: Scenario, zone: CountedZone, division: Division) -> list[str]:
    found = []
    if division.on_sites is None:
        found.append(f"Its sites in {zone.name} have no homes in the projected years.")
    elif division.sites_filled < 0.99:
        found.append(
            f"{zone.name} has the people for only {division.sites_filled:.0%} of its sites' homes. Add them to"
            " `dwellings` as well."
        )
    return [f"Scenario '{scenario.name}': {text}" for text in found]


def require_projected(scenario: Scenario, lookup: Lookup, projected: Sequence[str]) -> None:
    if lacking := sorted(lookup.zones_with_sites(scenario) - set(projected)):
        what = f"it has sites in {listing(lacking)}, whose small areas have no population to project"
        raise InputError.at(f"Scenario '{scenario.name}'", what, "Add a source of it with `level: small_area`.")
