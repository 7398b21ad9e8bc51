"""Measure the rates that turn people into households, from whatever counts a study has."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, Ints, ratio
from ravenstein.errors import InputError, listing, year_runs
from ravenstein.frames import age_groups, pivot
from ravenstein.grid import AGE, GROUP, TRACE, WITHIN_ZONE, ZONE
from ravenstein.harmonising import standards
from ravenstein.households.rates import FEWEST_TREND_YEARS, TREND_YEARS, Communal, HouseholdRates, trended
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import band_weights, shares_in_bands, spread
from ravenstein.rates.outside import lent_pattern

ADULT_FROM = 15
# Counts made on other days differ, so communal people include a special population if they are this share of it.
LEAST_INCLUDED = 0.8

# A count that sets a trend is at most this far from a population by age.
FURTHEST_FROM_PEOPLE = 2
USUAL_SHARE_EMPTY = 0.03
# A round curve for a country where about 2.4 people share a home: by age, the share who are reference persons.
STANDARD_RATES = {15: 0, 18: 0.04, 22: 0.25, 27: 0.42, 35: 0.53, 45: 0.58, 60: 0.6, 70: 0.65, 85: 0.8}


@dataclass(frozen=True, eq=False)
class Counted:
    """One year's `totals` by zone, NaN where there is none, and its `cells` for the zones that `have_ages`."""

    totals: Floats
    cells: Floats
    have_ages: Bools

    def shares_of(self, people: Floats) -> Floats | None:
        """[1, age, sex, 1]: the pooled rates of the zones that have ages, if any does."""
        if not self.have_ages.any():
            return None
        return ratio(*(values[self.have_ages].sum(axis=ZONE, keepdims=True) for values in (self.cells, people)))


def _standard_by_year() -> Floats:
    return np.interp(np.arange(standards.YEARS), list(STANDARD_RATES), list(STANDARD_RATES.values()))


def counted(
    grid: Demography, rows: pd.DataFrame, people: Floats, are_adults: bool, less: Floats | None = None
) -> Counted:
    """`rows` are of one year. A zone's total is that of its first table, and its ages those of its first with any.

    Within a table's band, every age and sex has one rate. A count that is large enough to include the people in `less`
    is taken to, and is given without them.
    """
    totals = np.full(len(grid.zones), np.nan)
    cells = np.zeros(people.shape)
    have_ages = np.zeros(len(grid.zones), dtype=bool)
    at_risk = np.where(np.arange(standards.YEARS) >= ADULT_FROM, 1, TRACE) if are_adults else np.ones(standards.YEARS)
    for table in _whole_tables(grid, rows, are_adults):
        has_zone = np.isin(grid.zones, table["zone_code"].unique())
        bands = age_groups(table)
        sexes = grid.sexes if table["sex"].notna().all() else ["all"]
        labelled = table.assign(sex="all") if sexes == ["all"] else table
        counts = pivot(labelled, "quantity", zone_code=grid.zones, age_from=[band.start for band in bands], sex=sexes)
        if less is not None:
            in_bands = np.einsum("zas,ab->zbs", less[..., 0], shares_in_bands(grid.ages, bands))
            in_bands = in_bands.sum(axis=2, keepdims=True) if sexes == ["all"] else in_bands
            counts = np.where(counts >= LEAST_INCLUDED * in_bands, (counts - in_bands).clip(min=0), counts)
        totals = np.where(np.isnan(totals) & has_zone, counts.sum(axis=(1, 2)), totals)
        if bands != [AgeGroup.from_label("all")]:
            weights = band_weights(bands, grid.ages, grid.by_single_years, at_risk)
            is_first = has_zone & ~have_ages
            cells[is_first] = spread(counts[..., None], weights, people + TRACE)[is_first]
            have_ages |= has_zone
    return Counted(
        totals, cells * ratio(np.nan_to_num(totals), cells.sum(axis=WITHIN_ZONE))[:, None, None, None], have_ages
    )


def _whole_tables(grid: Demography, rows: pd.DataFrame, are_adults: bool) -> Iterator[pd.DataFrame]:
    """Without the zones that have a suppressed cell. Communal people may be of any ages, but households are of all."""
    for _, table in rows.groupby("whole_id"):
        file = table["file_name"].iloc[0]
        year = table["year"].iloc[0]
        has_all_ages = table["age_from"].min() <= 25 and table["age_stop"].max() >= 75
        if are_adults and not (has_all_ages and table["sex"].nunique() in (0, max(len(grid.sexes), 2))):
            grid.warnings.add(f"{file} has only some ages or one sex in {year}, so it was not used. Add the rest.")
            continue
        is_whole = ~table["zone_code"].isin(table["zone_code"][table["quantity"].isna()])
        if not is_whole.all():
            grid.warnings.add(f"{file} has suppressed cells in {year}, so it was not used for those zones. Fill them.")
        if is_whole.any():
            yield table[is_whole]


def scaled_to_totals(rates: Floats, people: Floats, totals: Floats) -> Floats:
    """Each zone's rates, in proportion, so that they give its total. None goes over 1, and NaN leaves a zone be."""
    rates = np.broadcast_to(rates, people.shape).clip(max=1)
    for _ in range(100):
        given = (rates * people).sum(axis=WITHIN_ZONE)
        factors = ratio(np.where(np.isnan(totals), given, totals), given, otherwise=1.0)
        if np.allclose(factors, 1, rtol=0, atol=1e-12):
            break
        rates = (rates * factors[:, None, None, None]).clip(max=1)
    return np.asarray(rates)


@dataclass(frozen=True, eq=False)
class HouseholdMeasures:
    """`rows` have kind, whole_id, file_name, year, zone_code, age_from, age_stop, sex and quantity.

    Everything is measured on the grid's own ages, and given by the published ones. The grid's `notes` and `warnings`
    say what was borrowed.
    """

    grid: Demography
    rows: pd.DataFrame
    # The rest of the country's counts by age: kind, whole_id, year, age_from, age_stop, sex and people.
    lent: pd.DataFrame | None = None

    def rates(self, to: int) -> HouseholdRates:
        base = self.grid.year
        people = self._people(self.grid.year)
        communal = self._communal(base).among(people)
        first_ages = [age.start for age in self.grid.published.ages]
        published = Communal.measured(self._summed(communal), self._summed(people), first_ages)
        in_households = self._summed(people) - published.among(self._summed(people))
        has_trend = self._earlier_years != self._latest_years
        last = max(base, min(to, int(self._latest_years[has_trend].max(initial=0)) + TREND_YEARS))
        by_year = {
            year: ratio(self._summed(self._rates_in(year) * (people - communal)), in_households)
            for year in range(base, last + 1)
        }
        self._note_what_was_borrowed(has_trend)
        return HouseholdRates(by_year, published, self._households_per_dwelling, counted=self._past_rates)

    def households_in(self, year: int) -> Floats:
        """By the published ages and sexes of their reference persons."""
        return self._summed(self._rates_in(year) * self._in_households(year))

    def in_published_ages(self, rows: pd.DataFrame, year: int) -> Floats:
        """Another body's projected people, with the base year's detail. NaN for a zone that it lacks."""
        special = self.grid.special.of(year) if self.grid.special else None
        found = counted(self.grid, rows, self._people(self.grid.year), are_adults=False, less=special)
        return np.where(found.have_ages[:, None, None, None], self._summed(found.cells), np.nan)

    @property
    def _past_rates(self) -> dict[int, Floats]:
        found = {}
        for year in filter(self.has_people, self._years("households")):
            people = self._in_households(year)
            rates = ratio(self._summed(self._counted_rates[year] * people), self._summed(people))
            found[year] = np.where(np.isnan(self._household_counts[year].totals)[:, None, None, None], np.nan, rates)
        return found

    def _lent_pattern(self, kind: str, standard: Floats) -> Floats | None:
        if self.lent is None:
            return None
        rows = self.lent[self.lent["kind"] == kind]
        return lent_pattern(self.grid, rows[rows["year"] <= max(self.grid.year, rows["year"].min())], standard)

    @cached_property
    def has_own_ages(self) -> Bools:
        return self._in_any_year("households", lambda counts: counts.have_ages)

    @cached_property
    def has_own_total(self) -> Bools:
        return self._in_any_year("households", lambda counts: ~np.isnan(counts.totals))

    @cached_property
    def has_own_communal(self) -> Bools:
        return self._in_any_year("communal", lambda counts: ~np.isnan(counts.totals))

    @cached_property
    def stock(self) -> pd.DataFrame:
        """[year, zone]: the dwellings that the first table to have them gives, and on a line between those years."""
        rows = self._of("dwellings").groupby(["year", "zone_code", "whole_id"])["quantity"].sum(skipna=False).dropna()
        counts = rows.groupby(["year", "zone_code"]).first().unstack().reindex(columns=self.grid.zones)
        years = [self.grid.year, *counts.index]
        stock = counts.reindex(range(min(years), max(years) + 1)).astype(float).interpolate(limit_area="inside")
        # A plan may start the year after the base, which is then taken to have added as many as its second year.
        if len(after := stock.loc[self.grid.year + 1 : self.grid.year + 2]) == 2:
            stock.loc[self.grid.year] = stock.loc[self.grid.year].fillna(2 * after.iloc[0] - after.iloc[1])
        return stock

    @cached_property
    def own_households_per_dwelling(self) -> Floats:
        """In the latest year up to the base that has a stock, and NaN for a zone with none."""
        found = np.full(len(self.grid.zones), np.nan)
        for year in reversed(self.stock.loc[: self.grid.year].index):
            dwellings = self.stock.loc[year].to_numpy(dtype=float)
            if (is_new := np.isnan(found) & (dwellings > 0)).any():
                households = (self._rates_in(year) * self._in_households(year)).sum(axis=WITHIN_ZONE)
                found[is_new] = ratio(households, dwellings)[is_new]
        return found

    @property
    def _households_per_dwelling(self) -> Floats:
        own = self.own_households_per_dwelling
        return np.where(np.isnan(own), 1 - USUAL_SHARE_EMPTY if np.isnan(own).all() else np.nanmedian(own), own)

    def _of(self, kind: str) -> pd.DataFrame:
        return self.rows[(self.rows["kind"] == kind) & self.rows["zone_code"].isin(self.grid.zones)]

    def _people(self, year: int) -> Floats:
        return np.asarray(self.grid.people_near(year, max(year, self.grid.year)).sum(axis=GROUP, keepdims=True))

    def _in_households(self, year: int) -> Floats:
        return self._people(year) - self._communal(year).among(self._people(year))

    def _summed(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self.grid.starts_of(self.grid.published.ages), axis=AGE)

    def _years(self, kind: str) -> list[int]:
        """Those up to the base year; or if there are none, the first."""
        years = sorted(self._of(kind)["year"].unique().tolist())
        return [year for year in years if year <= self.grid.year] or years[:1]

    @cached_property
    def _communal_counts(self) -> dict[int, Counted]:
        """Without special populations, which are communal whether or not a source counts them so."""
        rows = self._of("communal")
        special = self.grid.special
        return {
            year: counted(
                self.grid, rows[rows["year"] == year], self._people(year), False, special.of(year) if special else None
            )
            for year in self._years("communal")
        }

    @cached_property
    def _household_counts(self) -> dict[int, Counted]:
        """With no count of households at all, the stock of dwellings stands in, less the usual share empty."""
        rows = self._of("households")
        years = self._years("households")
        if not years:
            rows = self._of("dwellings")
            years = self._years("dwellings")[-1:]
            rows = rows.assign(quantity=rows["quantity"] * (1 - USUAL_SHARE_EMPTY))
        found = {}
        for year in years:
            found[year] = counted(self.grid, rows[rows["year"] == year], self._in_households(year), are_adults=True)
            is_adult = [age.stop > ADULT_FROM for age in self.grid.ages]
            self._require_within(
                rows, year, found[year], self._in_households(year)[:, is_adult], "adults in households"
            )
        return found

    def _require_within(self, rows: pd.DataFrame, year: int, counts: Counted, people: Floats, who: str) -> None:
        most = people.sum(axis=WITHIN_ZONE)
        for place in np.flatnonzero(counts.totals > most * (1 + 1e-9))[:1]:
            zone = self.grid.zones[place]
            of_zone = rows[(rows["zone_code"] == zone) & (rows["year"] == year)]
            counted_as = {"communal": "communal people"}.get(of_zone["kind"].iloc[0], "households")
            what = (
                f"in {year} it gives {self.grid.name_of(zone)} {counts.totals[place]:,.0f} {counted_as}, but there are"
                f" only {most[place]:,.0f} {who}"
            )
            raise InputError.at(of_zone["file_name"].iloc[0], what, "Check its `kind`, its unit and its zones.")

    def _in_any_year(self, kind: str, has: Callable[[Counted], Bools]) -> Bools:
        by_year = self._communal_counts if kind == "communal" else self._household_counts
        found = [has(counts) for counts in by_year.values()] if self._years(kind) else []
        return np.asarray(np.any([np.zeros(len(self.grid.zones), dtype=bool), *found], axis=0))

    def _communal(self, year: int) -> Communal:
        """From each zone's nearest count. A zone with none has the shares of those that have one."""
        nearest_last = sorted(self._communal_counts, key=lambda other: (abs(other - year), other), reverse=True)
        count, share = np.zeros((2, *self.grid.shape[:GROUP], 1))
        is_own = np.zeros(len(self.grid.zones), dtype=bool)
        for other in nearest_last:
            has_total = ~np.isnan(self._communal_counts[other].totals)
            is_replaced = has_total | ~is_own
            is_own = is_own | has_total
            rule = self._communal_by_year[other]
            count[is_replaced] = rule.count[is_replaced]
            share[is_replaced] = rule.share[is_replaced]
        return Communal(count, share)

    @cached_property
    def _communal_by_year(self) -> dict[int, Communal]:
        found = {}
        for year, counts in self._communal_counts.items():
            people = self._people(year)
            has_total = ~np.isnan(counts.totals)
            self._require_within(self._of("communal"), year, counts, people, "people")
            pooled = counts.shares_of(people)
            if pooled is None:
                pattern = self._lent_pattern("communal", np.ones(standards.YEARS))
                pattern = np.ones(1) if pattern is None else pattern
                pooled = pattern * ratio(np.nansum(counts.totals), (pattern * people)[has_total].sum())
            shares = np.where(counts.have_ages[:, None, None, None], ratio(counts.cells, people), pooled)
            communal = scaled_to_totals(shares, people, counts.totals) * people
            found[year] = Communal.measured(communal, people, [age.start for age in self.grid.ages])
        return found

    @cached_property
    def _counted_rates(self) -> dict[int, Floats]:
        """For each year with a count. A zone's ages are its own of the nearest year, else pooled, else standard."""
        found = {}
        for year, counts in self._household_counts.items():
            shape = self._standard_rates
            is_own = np.zeros((len(self.grid.zones), 1, 1, 1), dtype=bool)
            for other in sorted(self._household_counts, key=lambda other: abs(other - year), reverse=True):
                by_age = self._household_counts[other]
                people = self._in_households(other)
                if (pooled := by_age.shares_of(people)) is not None:
                    has_ages = by_age.have_ages[:, None, None, None]
                    shape = np.where(has_ages, ratio(by_age.cells, people), np.where(is_own, shape, pooled))
                    is_own = is_own | has_ages
            people = self._in_households(year)
            has_total = ~np.isnan(counts.totals)
            # A zone with no total takes the level of those that have one.
            expected = (shape * people).sum(axis=WITHIN_ZONE)
            level = ratio(np.nansum(counts.totals), expected[has_total].sum(), otherwise=1.0)
            found[year] = scaled_to_totals(shape, people, np.where(has_total, counts.totals, level * expected))
        return found

    @cached_property
    def _standard_rates(self) -> Floats:
        """Bent to the rest of the country's, if those are known."""
        ages = self.grid.ages
        rates = band_weights(ages, ages, self.grid.by_single_years, _standard_by_year()).sum(axis=0)[:, None, None]
        return np.asarray(rates if self._national_rates is None else rates * self._national_rates)

    @cached_property
    def _national_rates(self) -> Floats | None:
        return self._lent_pattern("households", _standard_by_year())

    @cached_property
    def _latest_years(self) -> Ints:
        """By zone, the year of its latest count; or with none, of the latest."""
        years = np.full(len(self.grid.zones), max(self._household_counts))
        for year, counts in self._household_counts.items():
            years[~np.isnan(counts.totals)] = year
        return years

    @cached_property
    def _earlier_years(self) -> Ints:
        """By zone, the count that its trend starts from: the nearest to ten years before its latest, or else that."""
        latest = self._latest_years
        earlier = self._latest_years.copy()
        measurable = [year for year in self._household_counts if self.has_people(year)]
        for year in measurable:
            is_usable = ~np.isnan(self._household_counts[year].totals) & np.isin(latest, measurable)
            is_nearer = np.abs(latest - TREND_YEARS - year) < np.abs(latest - TREND_YEARS - earlier)
            earlier[is_usable & (is_nearer | (earlier == latest)) & (latest - year >= FEWEST_TREND_YEARS)] = year
        return earlier

    def has_people(self, year: int) -> bool:
        is_between = min(self.grid.populations) < year < self.grid.year
        return is_between or self.grid.years_from_people(year) <= FURTHEST_FROM_PEOPLE

    def _rates_in(self, year: int) -> Floats:
        first = self._earlier_years
        last = self._latest_years
        earlier, later = (
            np.array([self._counted_rates[counted_in][zone] for zone, counted_in in enumerate(years.tolist())])
            for years in (first, last)
        )
        periods = ratio(np.clip(year, first, last + TREND_YEARS) - first, last - first)
        return trended(earlier, later, periods[:, None, None, None])

    def _note_what_was_borrowed(self, has_trend: Bools) -> None:
        notes = self.grid.notes
        latest = year_runs(self._latest_years.tolist())
        borrowed = (
            "a standard schedule of rates by age" if self._national_rates is None else "the national rates by age"
        )
        if self.has_own_ages.any():
            borrowed = "pooled rates by age"
        if not self._years("households"):
            notes.add(
                f"No source counts households, so they were taken to fill {1 - USUAL_SHARE_EMPTY:.0%} of dwellings."
            )
        elif (~self.has_own_total).any():
            self.grid.warnings.add(
                f"No source counts the households of {self._names(~self.has_own_total)}, so they borrow the other"
                " zones' rates. Add their totals."
            )
        if (~self.has_own_ages).any():
            notes.add(
                f"No source gives households by age for {self._names(~self.has_own_ages)}. They borrow {borrowed},"
                " scaled to their totals."
            )
        if not self.has_own_communal.any():
            notes.add("No source counts communal people, so everyone is taken to live in a household.")
        elif not self.has_own_communal.all():
            notes.add(f"The communal people of {self._names(~self.has_own_communal)} are at the other zones' shares.")
        if has_trend.any():
            earlier = year_runs(self._earlier_years[has_trend].tolist())
            notes.add(
                f"Representative rates follow their trend from {earlier} to {latest}, for {TREND_YEARS} years more."
            )
        else:
            notes.add(
                f"Representative rates stay as in {latest}. A trend needs an earlier count, with its people by age."
            )
        if (lacks_stock := np.isnan(self.own_households_per_dwelling)).any():
            how = f"{USUAL_SHARE_EMPTY:.0%}" if lacks_stock.all() else "the median zone's share"
            notes.add(f"There is no stock of dwellings for {self._names(lacks_stock)}, so {how} are taken to be empty.")

    def _names(self, is_named: Bools) -> str:
        zones = [self.grid.name_of(self.grid.zones[place]) for place in np.flatnonzero(is_named)]
        return "any zone" if is_named.all() and len(zones) > 4 else listing(zones, 4)
