"""Measure how ethnic groups differ from all people, from whatever a study has, and say what that was."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.errors import listing, year_runs
from ravenstein.frames import pivot
from ravenstein.grid import AGE, GROUP, SEX, ZONE, mothers, shares_along
from ravenstein.projection.groups import mothers_schedule
from ravenstein.projection.inputs import GroupRates, Start
from ravenstein.projection.step import take_step
from ravenstein.rates.base_rates import BaseRates
from ravenstein.rates.demography import Demography
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.start import RATIO_YEARS, cohort_ratios

MOST_SWEEPS = 2000
TOLERANCE = 1e-10
# A zone's own ratio counts for half where this many children were expected.
PRIOR_CHILDREN = 50.0

CHILDREN_UNDER = 5
# A census's children were born when their mothers were about this much younger.
MOTHERS_YEARS_YOUNGER = 2.5
# Words by which a group is known to be of mixed descent.
MIXED = ("mixed", "multiple", "two or more", "multiracial")
# People whose mix differs by less than this between ages were only divided by their zone's totals.
SAME_MIX = 1e-4
_NAMES = {"flows": "moves", "births": "births", "deaths": "deaths", "immigration": "immigration"}


def relative_fertility(expected: Floats, counted: Floats, mixing: Floats) -> Floats:
    """r by group, such that the sum over mothers' groups e of r(e) E(e) K(e, c) is the C(c) children counted.

    All are by zone first, and r is for the zones together. E is the children that each group's women would have at
    common rates, and K the share of e's children who are of group c.

    >>> mixing = np.array([[[0.95, 0, 0.05], [0, 0.9, 0.1]]])
    >>> relative_fertility(np.array([[2000.0, 500]]), np.array([[1900.0, 720, 180]]), mixing).round(6)
    array([1. , 1.6])
    """
    relative = np.ones(expected.shape[1])
    for _ in range(MOST_SWEEPS):
        theirs = _by_mothers_group(relative * expected, counted, mixing)
        previous = relative
        relative = ratio(theirs.sum(axis=0), expected.sum(axis=0), otherwise=1.0)
        if np.abs(relative - previous).max() < TOLERANCE:
            break
    return relative


def local_fertility(expected: Floats, counted: Floats, mixing: Floats | None, is_mixed: Bools) -> Floats:
    """[zone, group]: each zone's own r, drawn toward the nation's.

    Without `mixing`, the children of a mixed group would all be put down to its own few women, so its r is 1.
    """
    shares = np.eye(counted.shape[1])[None] if mixing is None else mixing
    expected = expected * ratio(counted.sum(axis=1), expected.sum(axis=1))[:, None]
    national = relative_fertility(expected, counted, shares)
    theirs = _by_mothers_group(national * expected, counted, shares)
    local = national * (theirs + PRIOR_CHILDREN) / (national * expected + PRIOR_CHILDREN)
    return np.where(is_mixed & (mixing is None), 1.0, local)


def _by_mothers_group(expected: Floats, counted: Floats, mixing: Floats) -> Floats:
    """Share the children of each group among the groups of mothers that would have had them."""
    by_both = expected[:, :, None] * mixing
    return np.asarray((by_both * ratio(counted, by_both.sum(axis=1))[:, None, :]).sum(axis=2))


@dataclass(frozen=True, eq=False)
class GroupMeasures:
    """`grid` has the groups, and `everyone` and `start` are of all its people. `migration` gives a grid's flows.

    `given` has whatever the study itself says of mixing, change of group and mortality.
    """

    grid: Demography
    everyone: BaseRates
    start: Start
    migration: Callable[[Demography], MigrationEvents]
    given: GroupRates
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def rates(self) -> GroupRates:
        rates = replace(self.given, ratios=self._ratios, share_trend=self._share_trend, **self._from_events)
        if rates.fertility is None and self.has_ages(self.grid.year):
            rates = replace(rates, fertility=self._fertility_from_children)
        return rates

    @cached_property
    def totals(self) -> dict[int, Floats]:
        """[zone, group], for each year that has these groups in every zone."""
        grid = self.grid
        return {
            year: pivot(rows, "population", zone_code=grid.zones, ethnic_group=grid.groups)
            for year, rows in grid.people_rows.items()
            if _has_groups(rows, grid)
        }

    def has_ages(self, year: int) -> bool:
        if year not in self.totals or year not in self.grid.counted:
            return False
        people = self.grid.counted[year]
        of_zone = shares_along(people.sum(axis=AGE, keepdims=True), GROUP)
        return bool(np.abs(people - people.sum(axis=GROUP, keepdims=True) * of_zone).sum() > SAME_MIX * people.sum())

    @cached_property
    def _years_with_ages(self) -> list[int]:
        return [year for year in sorted(self.totals) if year <= self.everyone.year and self.has_ages(year)]

    @cached_property
    def _ratios(self) -> Floats | None:
        years = self._years_with_ages
        grid = self.grid
        if len(years) < 2 or grid.year not in years:
            return None
        counted = replace(grid, people_rows={year: grid.people_rows[year] for year in years}, _estimated={})
        return cohort_ratios(counted, years[-1], self.everyone.window)

    @cached_property
    def _trend_from(self) -> int | None:
        """The earlier count that is nearest to ten years before the base."""
        earlier = [year for year in self.totals if year < self.grid.year]
        return min(earlier, key=lambda year: abs(self.grid.year - RATIO_YEARS - year), default=None)

    @property
    def _share_trend(self) -> Floats | None:
        if self._ratios is not None or self._trend_from is None:
            return None
        then, now = (self.totals[year].sum(axis=ZONE) for year in (self._trend_from, self.grid.year))
        return np.asarray((now / now.sum() - then / then.sum()) / (self.grid.year - self._trend_from))

    @cached_property
    def _by_group(self) -> BaseRates:
        return BaseRates(self.grid, self.migration(self.grid), self.everyone.year, self.everyone.window)

    @cached_property
    def _kinds_by_group(self) -> list[str]:
        """The kinds of event that the rates have by group."""
        if self.start.rates is None:
            return []
        kinds = {kind for (kind, _), rows in self.grid.event_rows.items() if rows["ethnic_group"].notna().any()}
        flows = self.everyone.migration.given
        if flows is not None and list(flows.space.labels["ethnic_group"]) == self.grid.groups:
            kinds.add("flows")
        return [kind for kind in sorted(kinds) if self._by_group.pooled_rates(kind).rates.shape[GROUP] > 1]

    @cached_property
    def _from_events(self) -> dict[str, Any]:
        kinds = self._kinds_by_group
        people = self.grid.fixed_people
        if not kinds:
            return {}
        rates = self._by_group.cohort_rates
        everyones = self.everyone.cohort_rates
        found = {}
        if "births" in kinds:
            theirs, usual = ((of.fertility * mothers(people)).sum(axis=(AGE, SEX)) for of in (rates, everyones))
            found["fertility"] = ratio(theirs, usual, otherwise=1.0)[:, None, None]
        if "deaths" in kinds and self.given.mortality is None:
            found["mortality"] = ratio(rates.mortality, everyones.mortality, otherwise=1.0)
        if "emigration" in kinds:
            found["emigration"] = ratio(rates.emigration, everyones.emigration, otherwise=1.0)
        if "immigration" in kinds:
            found["immigration"] = shares_along(rates.immigrants + 1e-6 * shares_along(people, GROUP), GROUP)
        if "flows" in kinds:
            theirs, usual = (of.out_rates + of.departures for of in (rates, everyones))
            found["out_migration"] = ratio(theirs, usual, otherwise=1.0)
            in_flow = take_step(people, rates, {}).events["in_flow"]
            found["in_migration"] = shares_along(in_flow + 1e-6 * shares_along(people, GROUP), GROUP)
        return found

    @property
    def _fertility_from_children(self) -> Floats:
        grid = self.grid
        people = self.grid.counted[self.grid.year]
        middles = np.array([age.start + grid.width / 2 for age in grid.ages])
        by_age = mothers_schedule(self.start).sum(axis=(SEX, GROUP))
        when_born = np.array([np.interp(middles - MOTHERS_YEARS_YOUNGER, middles, zones) for zones in by_age])
        expected = (when_born[:, :, None] * mothers(people)[:, :, 0]).sum(axis=AGE)
        children = people[:, [age.start < CHILDREN_UNDER for age in grid.ages]].sum(axis=(AGE, SEX))
        return local_fertility(expected, children, self.given.mixing, np.isin(grid.groups, self._groups_called_mixed))[
            :, None, None
        ]

    @property
    def _groups_called_mixed(self) -> list[str]:
        return [group for group in self.grid.groups if any(word in group.casefold() for word in MIXED)]

    def describe(self, weight_of_past: float) -> list[str]:
        """What the groups' figures rest on, and what would improve them. It also fills `warnings`."""
        rates = self.rates
        year = self.grid.year
        kinds = self._kinds_by_group
        by_ratios = rates.ratios is not None and weight_of_past > 0
        is_on_trend = rates.share_trend is not None and weight_of_past > 0
        by_events = not by_ratios or weight_of_past < 1
        detail = "people by age" if self.has_ages(year) else "totals"
        grounds = [f"each group's {detail} in {year}"]
        if by_ratios:
            grounds.append(f"cohort ratios from {year_runs(self._years_with_ages)}")
        if is_on_trend:
            grounds.append(f"the trend in their national shares since {self._trend_from}")
        if by_events:
            grounds += self._events_used()
            self._warn(is_on_trend)
        elif rates.has_own_events:
            self.warnings.append("Cohort ratios divide the groups, so their own rates and rules have no effect.")
        sentences = [f"The ethnic groups rest on {'; '.join(grounds)}."]
        if by_events and "flows" not in kinds:
            sentences.append("With no moves by group, each zone keeps its own mix, in step with the nation's.")
        wanted = {
            "the population by group, age and sex (in England and Wales, census table RM032)": not self.has_ages(year),
            "an earlier census by group and age": rates.ratios is None,
            "moves by group (ODMG03EW)": "flows" not in kinds,
        }
        if lacking := [what for what, is_lacking in wanted.items() if is_lacking]:
            sentences.append(f"To improve them, add {'; '.join(lacking)}.")
        return sentences

    def _events_used(self) -> list[str]:
        given = {"mixing of births": self.given.mixing, "change of group": self.given.change}
        given["ratios of mortality"] = self.given.mortality
        used = [f"{_NAMES.get(kind, kind)} by group" for kind in self._kinds_by_group]
        if self.rates.fertility is not None and "births" not in self._kinds_by_group:
            used.insert(0, "fertility from the children counted")
        return used + [f"the study's {name}" for name, rule in given.items() if rule is not None]

    def _warn(self, is_on_trend: bool) -> None:
        if self._groups_called_mixed and self.given.mixing is None and not is_on_trend:
            self.warnings.append(
                f"Every child takes its mother's ethnic group, so {listing(self._groups_called_mixed, 2)} will grow"
                " too slowly. Give `ethnic_mixing`, or `group_totals`."
            )
        has_immigrants = self.start.rates is not None and self.start.rates.immigrants.any()
        if has_immigrants and self.rates.immigration is None and not is_on_trend:
            self.warnings.append(
                "Immigrants take the ethnic mix of their zone's residents, which understates growing groups. Give"
                " immigration by group, or `group_totals`."
            )


def _has_groups(rows: pd.DataFrame, grid: Demography) -> bool:
    rows = rows[rows["zone_code"].isin(grid.zones)]
    return bool(rows["ethnic_group"].isin(grid.groups).all()) and rows["zone_code"].nunique() == len(grid.zones)
