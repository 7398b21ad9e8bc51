"""How each source's broad age groups divide among the study's (Rees 1979, section 3.2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup, spans
from ravenstein.arrays import Floats, ratio
from ravenstein.frames import age_groups, pivot
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import SINGLE_YEARS, membership, regroup, single_years, split_shares
from ravenstein.schedules import FitStatus, ScheduleFits, fit_schedules


@dataclass(frozen=True, eq=False)
class AgeProfile:
    """One source's table. `counts` has year, zone_code, sex, age_from, age_stop and quantity; 'all' where it has none.

    `kind` is 'flows' or 'population'. `margin_count` is how many margins the estimator takes from it.
    """

    name: str
    kind: str
    use: str | None
    margin_count: int
    counts: pd.DataFrame
    groups: list[AgeGroup]

    def of_year(self, year: int) -> pd.DataFrame:
        return self.counts[self.counts["year"] == year]

    def nearest_year(self, year: int) -> int:
        """The latest up to `year`, or else the first after it, so that a split uses later figures only if it must."""
        return min(self._years, key=lambda known: (known > year, abs(known - year)))

    @cached_property
    def _years(self) -> list[int]:
        return list(self.counts["year"].unique().tolist())


@dataclass(frozen=True, eq=False)
class Split:
    """`shares` [zone, broad group, study's group] for one year and sex. `standard` says where they came from."""

    year: int
    sex: str
    zones: list[str]
    groups: list[AgeGroup]
    shares: Floats
    standard: str
    # The year of the latest table that it used.
    known_by: int


def broad_groups(groups: list[AgeGroup], scheme: list[AgeGroup]) -> list[AgeGroup]:
    """Those that do not lie inside any one group of `scheme`."""
    return [group for group in groups if not any(target.holds(group) for target in scheme)]


class AgeSplitter:
    """Splits a broad count X as x = X r P / sum(r P), for standard rates r and people at risk P by single year.

    The rates are a finer source's, or else a Rogers-Castro curve through the table's own groups. A population
    is split by a finer one, or else by a monotone curve. Of `profiles` that are equally good, the first is used.
    """

    def __init__(self, profiles: list[AgeProfile], scheme: list[AgeGroup]) -> None:
        self.profiles = profiles
        self.scheme = scheme

    def splits(self, table: AgeProfile) -> Iterator[Split]:
        for key, rows in table.counts.groupby(["year", "sex"]):
            year = int(str(key[0]))
            sex = str(key[1])
            if groups := broad_groups(age_groups(rows), self.scheme):
                zones = list(rows["zone_code"].unique())
                weigh = self._population_weights if table.kind == "population" else self._flow_weights
                weights, standard = weigh(table, year, sex, zones)
                finer = self._finest(table.kind, year, table, more_groups_than=len(table.groups))
                known_by = max(year, finer.nearest_year(year)) if finer else year
                yield Split(year, sex, zones, groups, split_shares(groups, self.scheme, weights), standard, known_by)

    def _finest(self, kind: str, year: int, split: AgeProfile, more_groups_than: int = 0) -> AgeProfile | None:
        """Of the tables of this kind that are known soonest, that with the most age groups, and then the nearest."""
        candidates = [
            table
            for table in self.profiles
            if table.kind == kind and table.use != "truth" and len(table.groups) > more_groups_than
        ]
        if kind == "population":
            # A population of a few ages would put everyone in a broad group at those.
            candidates = [table for table in candidates if spans(table.groups, split.groups)]
        return min(
            candidates,
            key=lambda table: (
                max(table.nearest_year(year), year),
                -len(table.groups),
                year - table.nearest_year(year),
                table.use != "control",
            ),
            default=None,
        )

    def _population_weights(self, table: AgeProfile, year: int, sex: str, zones: list[str]) -> tuple[Floats, str]:
        finer = self._finest("population", year, table, more_groups_than=len(table.groups))
        by_zone, _ = _people(finer or table, year, sex, zones)
        return by_zone, f"the ages of {finer.name}" if finer else "a monotone curve through its own groups"

    def _flow_weights(self, table: AgeProfile, year: int, sex: str, zones: list[str]) -> tuple[Floats, str]:
        controls = [other for other in self.profiles if other.use == "control" and len(other.of_year(year))]
        # Controls of one year must split alike, or their totals by age would no longer agree.
        must_agree = table in controls and (len(controls) > 1 or table.margin_count > 1)
        if must_agree:
            sex = "all"
        by_zone = national = standards.survivors()
        if population := self._finest("population", year, table):
            by_zone, national = _people(population, year, sex, zones)
        finer = self._finest("flows", year, table, more_groups_than=len(table.groups))
        if finer:
            rates = _rates_of_finer(finer, year, sex, national)
            standard = f"the ages of {finer.name}"
        else:
            rates, standard = _curve_through(*_national(controls[0] if must_agree else table, year, sex), national)
        at_risk = national if must_agree else by_zone
        return np.broadcast_to(rates * at_risk, (len(zones), standards.YEARS)), standard


def _rows(table: AgeProfile, year: int, sex: str) -> pd.DataFrame:
    """Those of the nearest year, and of `sex` if the table has it."""
    rows = table.of_year(table.nearest_year(year))
    return rows[rows["sex"] == sex] if (rows["sex"] == sex).any() else rows


def _national(table: AgeProfile, year: int, sex: str) -> tuple[Floats, list[AgeGroup]]:
    rows = _rows(table, year, sex)
    groups = age_groups(rows)
    return pivot(rows, "quantity", age_from=[group.start for group in groups]), groups


def _people(table: AgeProfile, year: int, sex: str, zones: list[str]) -> tuple[Floats, Floats]:
    """Single years of age for each zone and for the nation. A zone that is absent is like the nation."""
    rows = _rows(table, year, sex)
    groups = age_groups(table.of_year(table.nearest_year(year)))
    starts = [group.start for group in groups]
    national = single_years(pivot(rows, "quantity", age_from=starts), groups)
    by_zone = single_years(pivot(rows, "quantity", zone_code=zones, age_from=starts), groups)
    return np.where(by_zone.any(axis=1, keepdims=True), by_zone, national), national


def _rates_of_finer(finer: AgeProfile, year: int, sex: str, people: Floats) -> Floats:
    """Its own rates where it has moves, and elsewhere a curve at their level."""
    counts, groups = _national(finer, year, sex)
    curve, _ = _curve_through(counts, groups, people)
    moves = regroup(counts, groups, SINGLE_YEARS, curve * people)
    level = ratio(moves.sum(), (curve * people)[moves > 0].sum())
    return np.where(moves > 0, ratio(moves, people), curve * level)


def _curve_through(counts: Floats, groups: list[AgeGroup], people: Floats) -> tuple[Floats, str]:
    """Rates by single year: a Rogers-Castro curve fitted to the groups, if they are enough to fix one."""
    fits = _fitted(tuple(counts), tuple(membership(groups) @ people), tuple(groups))
    if fits.status[0] != FitStatus.CONVERGED:
        return standards.migration_rates(), "a standard migration schedule"
    ages = np.minimum(np.arange(standards.YEARS) + 0.5, fits.design.nodes[-1])
    return fits.curve(ages)[0], "a schedule fitted to its own groups"


@lru_cache(maxsize=64)
def _fitted(counts: tuple[float, ...], people: tuple[float, ...], groups: tuple[AgeGroup, ...]) -> ScheduleFits:
    """Many years and tables are split by the same curve."""
    return fit_schedules(counts, people, groups)
