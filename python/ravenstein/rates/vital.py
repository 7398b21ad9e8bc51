"""Births, deaths and overseas migration on the grid, from tables with any ages, sexes and gaps."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.frames import age_groups, sums_on_axes
from ravenstein.grid import AGE, GROUP, SEX, TRACE, WITHIN_ZONE, ZONE, Grid, mothers
from ravenstein.harmonising import standards
from ravenstein.harmonising.grids import usual_width
from ravenstein.rates.events import AT_EVENT, Events, Timing, band_weights, spread, with_ages_mapped

GIRLS_SHARE = 100 / 205
# The finest tables lend their shape from this many of their latest years.
PATTERN_YEARS = 5
# A zone's own shape counts for half where the pooled one expects this many events, and the pooled shape for half
# against the standard where that expects this many.
ZONE_PRIOR_EVENTS = 20.0
POOLED_PRIOR_EVENTS = 0.5


def standard_rates(kind: str) -> Floats:
    """By single year of age at the event. None is zero, so that any band can be spread."""
    if kind == "births":
        return np.asarray(standards.fertility_rates() + 1e-6 * np.exp(-np.abs(np.arange(standards.YEARS) - 32) / 2))
    return standards.death_rates() if kind == "deaths" else standards.migration_rates()


def shares_of_births(sexes: list[str]) -> Floats:
    """[sex, 1]: 105 boys to 100 girls."""
    return np.array([[{"female": GIRLS_SHARE, "male": 1 - GIRLS_SHARE}.get(sex, 1.0)] for sex in sexes])


@dataclass(frozen=True, eq=False)
class VitalEvents:
    """`rows` are by kind and year. `people_near(year, latest)` gives those at risk.

    `national(kind, latest)` may give multipliers that turn the standard schedule into the country's own.
    """

    grid: Grid
    rows: Mapping[tuple[str, int], pd.DataFrame]
    people_near: Callable[[int, int], Floats]
    single_years: Floats
    notes: set[str]
    _periods: dict[tuple[str, int, int], list[Events]] = field(default_factory=dict)
    _patterns: dict[tuple[str, tuple[int, ...]], Floats] = field(default_factory=dict)
    national: Callable[[str, int], Floats | None] = lambda *_: None

    def periods(self, kind: str, year: int, latest: int) -> list[Events]:
        """One for each source, spread with no table or population later than `latest`."""
        key = (kind, year, latest)
        if key not in self._periods:
            stated = [self._with_finest_shape(kind, year, rows, latest) for rows in self._tables(kind, year)]
            self._periods[key] = stated if kind == "deaths" else self._with_none_at_other_ages(kind, year, stated)
        return self._periods[key]

    def _with_none_at_other_ages(self, kind: str, year: int, stated: list[Events]) -> list[Events]:
        """A table of births or migrants may stop at the last ages that have any. People die at every age."""
        periods = []
        is_listed = np.zeros(self.grid.shape[:SEX], dtype=bool)
        for table in self._tables(kind, year):
            is_listed |= np.outer(self._has_zone(table), self._has_age(table))
        for events in stated:
            has_others = ~is_listed[:, :, None] & events.covered.any(axis=AGE, keepdims=True)
            periods.append(replace(events, covered=np.maximum(events.covered, has_others)))
            is_listed |= has_others.any(axis=SEX)
        return periods

    def _tables(self, kind: str, year: int) -> list[pd.DataFrame]:
        """A year's rows by table. The parts of one table, listed apart, share a `whole_id`."""
        rows = self.rows[kind, year]
        table_ids = rows["whole_id" if "whole_id" in rows else "source_id"].to_numpy()
        return [rows] if (table_ids == table_ids[0]).all() else [table for _, table in rows.groupby(table_ids)]

    def _with_finest_shape(self, kind: str, year: int, rows: pd.DataFrame, latest: int) -> Events:
        details = {key: detail for key, detail in self._details.items() if key[0] == kind and key[1] <= latest}
        finest = min(details.values(), default=_coarseness(rows))
        if _coarseness(rows) <= finest:
            return self._of_table(kind, year, rows, latest, shape=None)
        years = sorted(year for (_, year), detail in details.items() if detail == finest)
        nearest = tuple(sorted(sorted(years, key=lambda other: abs(other - year))[:PATTERN_YEARS]))
        self.notes.add(f"Broad tables of {kind} were split as the finest of them are.")
        if (kind, nearest) not in self._patterns:
            self._patterns[kind, nearest] = self._shape(kind, nearest, finest)
        return self._of_table(kind, year, rows, latest, self._patterns[kind, nearest])

    @cached_property
    def _details(self) -> dict[tuple[str, int], tuple[int, bool]]:
        return {key: min(map(_coarseness, self._tables(*key))) for key in self.rows}

    def _shape(self, kind: str, years: tuple[int, ...], finest: tuple[int, bool]) -> Floats:
        """[zone, age, sex, 1]: the finest tables' events over the standard's, each zone's shrunk to the pooled."""
        observed, expected = np.zeros((2, *self.grid.shape[:GROUP], 1))
        for year in years:
            for rows in self._tables(kind, year):
                if _coarseness(rows) == finest:
                    events = self._of_table(kind, year, rows, max(years), shape=None)
                    standard = self._weights(kind, events.timing, self.grid.ages).sum(axis=0)[:, None, None]
                    at_risk = self._at_risk(kind, year, max(years)).sum(axis=GROUP, keepdims=True)
                    observed += events.counts.sum(axis=GROUP, keepdims=True)
                    expected += standard * at_risk * events.interval * events.mask
        expected *= ratio(observed.sum(axis=WITHIN_ZONE, keepdims=True), expected.sum(axis=WITHIN_ZONE, keepdims=True))
        pooled = self.national(kind, max(years))
        if pooled is None:
            pooled = (observed.sum(axis=ZONE) + POOLED_PRIOR_EVENTS) / (expected.sum(axis=ZONE) + POOLED_PRIOR_EVENTS)
        return np.asarray(pooled * (observed + ZONE_PRIOR_EVENTS) / (expected * pooled + ZONE_PRIOR_EVENTS))

    def _of_table(self, kind: str, year: int, rows: pd.DataFrame, latest: int, shape: Floats | None) -> Events:
        grid = self.grid
        bands = age_groups(rows)
        interval = int(rows["interval_years"].iloc[0])
        age_at = str(rows["age_at"].iloc[0])
        counts, suppressed = self._on_axes(kind, rows, bands)
        weights = self._weights(kind, AT_EVENT if age_at == "event" else Timing(interval), bands)
        pattern = self.national(kind, latest) if shape is None else shape
        at_risk = self._at_risk(kind, year, latest) * (1 if pattern is None else pattern)
        if counts.shape[GROUP] < len(grid.groups):
            at_risk = at_risk.sum(axis=GROUP, keepdims=True)
            self.notes.add(f"{kind.capitalize()} have no ethnic groups, so every group has its zone's rates.")
        if pattern is None and not all(any(age.holds(band) for age in grid.ages) for band in bands):
            self.notes.add(f"Broad age groups of {kind} were split by a standard schedule and the people at risk.")
        covered = self._covered(rows, with_ages_mapped(suppressed, weights)[..., 0] > 0)
        on_grid = spread(counts, weights, at_risk) * covered[..., None]
        has_model_ages = shape is None and len(bands) == 1 and bands[0] == (0, OPEN_END)
        return Events(year, interval, age_at, on_grid, covered, has_model_ages=has_model_ages)

    def _weights(self, kind: str, timing: Timing, bands: list[AgeGroup]) -> Floats:
        return band_weights(bands, self.grid.ages, self.single_years, timing.standard(standard_rates(kind)))

    def _at_risk(self, kind: str, year: int, latest: int) -> Floats:
        people = self.people_near(year, latest) + TRACE
        return mothers(people) * shares_of_births(self.grid.sexes) if kind == "births" else people

    def _on_axes(self, kind: str, rows: pd.DataFrame, bands: list[AgeGroup]) -> tuple[Floats, Floats]:
        """The counts, and how many cells are suppressed: [zone, band, sex, group], with whichever the rows have."""
        grid = self.grid
        share = 1.0
        axes: dict[str, list[Any]] = {"zone_code": grid.zones, "age_from": [band.start for band in bands]}
        if grid.sexes == ["all"] or rows["sex"].isna().any():
            share = self._share_of_both_sexes(kind)
        else:
            axes["sex"] = grid.sexes
        if set(rows["ethnic_group"].unique().tolist()) <= set(grid.groups):
            axes["ethnic_group"] = grid.groups
        shape = [len(axes.get(name, ["all"])) for name in ("zone_code", "age_from", "sex", "ethnic_group")]
        events = rows["events"].to_numpy(dtype=float, na_value=np.nan)
        counts, suppressed = sums_on_axes(rows, [np.nan_to_num(events), np.isnan(events)], axes)
        return share * counts.reshape(shape), suppressed.reshape(shape).sum(axis=GROUP, keepdims=True)

    def _share_of_both_sexes(self, kind: str) -> float:
        """The grid's share of events that have no sex."""
        sexes = self.grid.sexes
        if sexes == ["all"]:
            return 1.0
        if kind == "births":
            how = "as 105 boys to 100 girls"
            share = float(shares_of_births(sexes).sum())
        elif len(sexes) > 1:
            how = "as the population is"
            share = 1.0
        else:
            how = "in halves"
            share = 0.5
        self.notes.add(f"{kind.capitalize()} were split by sex {how}.")
        return share

    def _covered(self, rows: pd.DataFrame, is_suppressed: Bools) -> Floats:
        """[zone, age, sex]: the table's zones, range of ages and sexes. Within those, a missing row is a zero."""
        sexes = self.grid.sexes
        has_every_sex = sexes == ["all"] or rows["sex"].isna().any()
        has_sex = np.isin(sexes, sexes if has_every_sex else rows["sex"].unique())
        is_listed = self._has_zone(rows)[:, None, None] & self._has_age(rows)[:, None] & has_sex
        return np.asarray(is_listed & ~is_suppressed, dtype=float)

    def _has_zone(self, rows: pd.DataFrame) -> Bools:
        listed = set(rows["zone_code"].unique().tolist())
        return np.array([zone in listed for zone in self.grid.zones])

    def _has_age(self, rows: pd.DataFrame) -> Bools:
        youngest = rows["age_from"].min()
        oldest = rows["age_stop"].max()
        return np.array([age.start < oldest and age.stop > youngest for age in self.grid.ages])


def _coarseness(rows: pd.DataFrame) -> tuple[int, bool]:
    return usual_width(age_groups(rows)), bool(rows["sex"].isna().any())
