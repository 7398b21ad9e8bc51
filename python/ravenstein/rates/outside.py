"""The people of the external zones. Arrivals follow their numbers, and the zones may borrow their rates by age."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ravenstein.ages import spans
from ravenstein.arrays import Floats, ratio
from ravenstein.frames import age_groups, pivot
from ravenstein.grid import GROUP, TRACE, ZONE, mothers
from ravenstein.harmonising import standards
from ravenstein.projection.rates import Rates
from ravenstein.projection.step import accounted_for, aged, take_step
from ravenstein.rates.events import band_weights, spread

if TYPE_CHECKING:
    from ravenstein.rates.base_rates import BaseRates
    from ravenstein.rates.demography import Demography

GROWTH_YEARS = 10
LENT_YEARS = 5


def outside_people(rates: "BaseRates", years: range) -> dict[int, Floats]:
    """The people [1, age, sex, 1] of the external zones together in each of `years`. Empty if no source has them.

    They follow a source's projection, in whatever detail it has. Otherwise their latest count by age is carried on at
    the zones' own birth and death rates, with enough migrants for it to start at its past growth.
    """
    grid = rates.grid
    if grid.outside_rows is None or not rates.cohort_rates.arrivals.any():
        return {}
    own = grid.populations[grid.year].sum(axis=(ZONE, GROUP), keepdims=True)
    counts = _whole_series(grid, grid.outside_rows.query(f"kind == 'population' and year <= {grid.year}"), own)
    projections = _whole_series(grid, grid.outside_rows.query("kind == 'projection'"), own)
    projections = [each for each in projections if min(each.people) <= grid.year + 1 < max(each.people)]
    if not counts and not projections:
        return {}
    # The most useful series has ages, and is recent.
    best = max(counts or projections, key=lambda each: (each.has_ages, max(each.people)))
    people = best.of(grid.year)
    if projections and projections[0].has_ages:
        grid.notes.add("Arrivals from external zones follow a source's projection of their people.")
        return {year: people * ratio(projections[0].of(year), projections[0].of(grid.year), 1.0) for year in years}

    cohort_rates = rates.cohort_rates
    of_zones = grid.populations[grid.year] + TRACE
    pooled = {
        name: np.average(values, axis=ZONE, weights=np.broadcast_to(weights, values.shape), keepdims=True)
        for name, values, weights in (
            ("mortality", cohort_rates.mortality, aged(of_zones) + TRACE),
            ("fertility", cohort_rates.fertility, mothers(of_zones)),
        )
    }
    natural = Rates.of_separate_zones(grid.width, 1, **pooled)
    net_migrants = np.zeros(people.shape)
    longest = max(counts, key=lambda each: len(each.people), default=None)
    if longest and len(counted := [year for year in longest.people if year >= grid.year - GROWTH_YEARS]) > 1:
        growth = longest.of(max(counted)).sum() / longest.of(min(counted)).sum()
        wanted = people.sum() * growth ** (grid.width / (max(counted) - min(counted)))
        by_age = cohort_rates.arrivals.sum(axis=ZONE, keepdims=True)
        net_migrants = (wanted - accounted_for(take_step(people, natural, {}).events).sum()) * by_age / by_age.sum()
    path = {grid.year: people}
    for year in years[1:]:
        people = (accounted_for(take_step(people, natural, {}).events) + net_migrants).clip(min=0)
        path[year] = people
    if not projections:
        grid.notes.add("Arrivals from external zones follow their people, carried on from the latest count.")
        return path
    grid.notes.add("Arrivals from external zones follow their people, held to a source's projection of their total.")
    per_head = path[grid.year].sum() / projections[0].of(grid.year).sum()
    return {year: each * per_head * projections[0].of(year).sum() / each.sum() for year, each in path.items()}


def lent_pattern(grid: "Demography", rows: pd.DataFrame, standard: Floats, of_mothers: bool = False) -> Floats | None:
    """[1, age, sex, 1]: the rates of the outside's counts in `rows`, over a `standard` schedule by single years.

    Its level is arbitrary, since the counts and the people need not be of the same areas. None unless both have ages.
    """
    if grid.outside_rows is None or rows.empty or len(grid.ages) == 1:
        return None
    like = grid.populations[grid.year].sum(axis=(ZONE, GROUP), keepdims=True)
    series = [
        each for each in _whole_series(grid, grid.outside_rows.query("kind == 'population'"), like) if each.has_ages
    ]
    tables = [table for _, table in rows.groupby(["year", "whole_id"])]
    finest = max(len(age_groups(table)) for table in tables)
    if not series or finest < 3:
        return None
    observed, expected = np.zeros((2, *like.shape))
    for table in [table for table in tables if len(age_groups(table)) == finest][-LENT_YEARS:]:
        year = int(table["year"].iloc[0])
        people = min(series, key=lambda each: min(abs(counted - year) for counted in each.people)).of(year) + TRACE
        people = np.broadcast_to(mothers(people), like.shape) if of_mothers else people
        bands = age_groups(table)
        sexes = grid.sexes if set(grid.sexes) <= set(table["sex"]) and not of_mothers else ["all"]
        table = table if sexes == grid.sexes else table.assign(sex="all")
        counts = pivot(table, "people", age_from=[band.start for band in bands], sex=sexes)
        weights = band_weights(bands, grid.ages, standards.survivors(), standard)
        observed += spread(counts[None, :, :, None], weights, people)
        expected += weights.sum(axis=0)[:, None, None] * people
    expected *= ratio(observed.sum(), expected.sum())
    # Half an event keeps an age with none from being ruled out.
    return np.asarray((observed + 0.5) / (expected + 0.5))


@dataclass(frozen=True, eq=False)
class _Series:
    """One table's `people` [1, age, sex, 1], by year."""

    people: dict[int, Floats]
    has_ages: bool

    def of(self, year: int) -> Floats:
        """On a line between the years that it has, and held beyond them."""
        before = max((known for known in self.people if known <= year), default=min(self.people))
        after = min((known for known in self.people if known >= year), default=before)
        share = (year - before) / (after - before) if after > before else 0
        return (1 - share) * self.people[before] + share * self.people[after]


def _whole_series(grid: "Demography", rows: pd.DataFrame, like: Floats) -> list[_Series]:
    """The tables that have all ages. Whatever detail they lack is that of the people whom they are `like`."""
    found = []
    for _, table in rows.groupby("whole_id"):
        bands = age_groups(table)
        has_sexes = set(grid.sexes) <= set(table["sex"])
        if spans(bands, grid.ages) and table["people"].sum() > 0:
            years = sorted(table["year"].unique().tolist())
            table = table if has_sexes else table.assign(sex="all")
            sexes = grid.sexes if has_sexes else ["all"]
            counts = pivot(table, "people", year=years, age_from=[band.start for band in bands], sex=sexes)
            weights = band_weights(bands, grid.ages, standards.survivors(), np.ones(standards.YEARS))
            by_year = [spread(of_year[None, :, :, None], weights, like + TRACE) for of_year in counts]
            found.append(_Series(dict(zip(years, by_year, strict=True)), len(bands) > 1))
    return found
