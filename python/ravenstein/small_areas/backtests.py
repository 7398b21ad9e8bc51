"""Divide past years' true zones from earlier bases, score the result, and size intervals from the errors."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.small_areas.counts import CELLS, nearest, shares_of
from ravenstein.small_areas.division import Areas, divide
from ravenstein.small_areas.trend import SPAN, TOTAL_WEIGHT

HORIZONS = (1, 5, 10)
FEWEST_PEOPLE = 100
LEVEL = 0.8
FEWEST_ERRORS = 10
ERROR_COLUMNS = ["method", "base_year", "year", "size", "log_error", "area_error", "age_error", "is_established"]


def runs(years: Sequence[int], most_bases: int) -> dict[int, list[int]]:
    """For the latest bases, the later years to score: the next count, and those at `HORIZONS`."""
    years = sorted(years)
    later = {
        base: [year for year in years[place + 1 :] if year - base in HORIZONS or year == years[place + 1]]
        for place, base in enumerate(years[:-1])
    }
    longest_first = sorted(later, key=lambda base: (min(later[base][-1] - base, 5), base), reverse=True)
    return {base: later[base] for base in sorted(longest_first[:most_bases])}


def learnt_weight(zones: Sequence[Areas], base_year: int) -> float:
    """The weight of cohorts in totals: halfway to that which would have done best in the five years to the base."""
    moved, foretold = [], []
    for areas in zones:
        counted = areas.trend(base_year).people
        end = max(counted)
        start = nearest(list(counted), end - SPAN)
        trend = areas.trend(start, total_weight=1)
        if start < end and trend.step:
            true = counted[end].sum(axis=CELLS)
            zone = counted[end].sum(axis=0)
            constant = (trend.base_shares * zone).sum(axis=CELLS)
            by_cohort = trend.first_guess([end], zone[None])[1][0]
            is_used = (true >= FEWEST_PEOPLE) & (np.abs(by_cohort - constant) > 1e-6 * true)
            moved += list((true - constant)[is_used] / true[is_used])
            foretold += list((by_cohort - constant)[is_used] / true[is_used])
    if len(moved) < FEWEST_ERRORS:
        return TOTAL_WEIGHT
    # This weighted median has the least absolute error.
    best = np.quantile(np.divide(moved, foretold), 0.5, weights=np.abs(foretold), method="inverted_cdf")
    return float(TOTAL_WEIGHT + np.clip(best, 0, 1)) / 2


def errors(zones: Sequence[Areas], scored: dict[int, list[int]]) -> pd.DataFrame:
    """A row for each method, run and area. No count after a run's base is used, not even of dwellings."""
    weights = {base: learnt_weight(zones, base) for base in scored}
    found = [rows for areas in zones for rows in _errors_in(areas, scored, weights) if len(rows)]
    return pd.concat(found, ignore_index=True) if found else pd.DataFrame(columns=ERROR_COLUMNS)


def _errors_in(areas: Areas, scored: dict[int, list[int]], weights: dict[int, float]) -> Iterator[pd.DataFrame]:
    bands = np.flatnonzero([age.start % 5 == 0 or place == 0 for place, age in enumerate(areas.ages)])
    for base, years in scored.items():
        years = [year for year in years if year in areas.people]
        if base not in areas.people or not years or len(areas.people[base]) < 2:
            continue
        known = replace(areas, dwellings={}, communal={y: held for y, held in areas.communal.items() if y <= base})
        truth = np.array([areas.people[year] for year in years])
        zone = truth.sum(axis=1)
        with_base = np.concatenate([areas.people[base].sum(axis=0)[None], zone])
        projected = {
            "recommended": divide(known, [base, *years], with_base, total_weight=weights[base]).people[1:],
            "constant_share": shares_of(areas.people[base]) * zone[:, None],
        }
        trend = replace(known, communal={}).trend(base)
        if trend.step:
            projected["cohort_ratio"] = np.array([*map(trend.by_plain_ratios, years, zone)])

        sizes = truth.sum(axis=CELLS)
        is_scored = (sizes >= FEWEST_PEOPLE) & (areas.people[base].sum(axis=CELLS) >= FEWEST_PEOPLE)
        if areas.absent:
            is_scored &= ~(areas.absent[base] | np.array([areas.absent[year] for year in years]))
        has_ages = np.array([np.nan if year in areas.without_ages else 1 for year in years])[:, None]
        earlier = [people.sum(axis=CELLS) for year, people in areas.people.items() if year <= base]
        is_established = np.min(earlier, axis=0) >= FEWEST_PEOPLE
        for method, people in projected.items():
            totals = people.sum(axis=CELLS)[is_scored].clip(min=1)
            by_band = np.add.reduceat((people - truth).sum(axis=-1) * has_ages[..., None], bands, axis=-1)[is_scored]
            true = sizes[is_scored]
            columns = [method, base, np.array(years)[np.nonzero(is_scored)[0]], totals, np.log(true / totals)]
            columns += [np.abs(totals - true) / true, np.abs(by_band).sum(axis=-1) / true]
            columns.append(np.broadcast_to(is_established, sizes.shape)[is_scored])
            yield pd.DataFrame(dict(zip(ERROR_COLUMNS, columns, strict=True)))


def spread(horizon: Floats, size: Floats) -> Floats:
    """How the error of an area's log share grows with the years, and falls with its people."""
    return np.asarray((horizon / 5) ** 0.8 * (size.clip(min=FEWEST_PEOPLE) / 10_000) ** -0.25)


def interval_scale(found: pd.DataFrame) -> float | None:
    """The multiple of `spread` that holds 80% of the recommended method's errors."""
    own = found[found["method"] == "recommended"]
    return float(np.quantile(_standardised(own), LEVEL)) if len(own) >= FEWEST_ERRORS else None


def _standardised(found: pd.DataFrame) -> Floats:
    horizons = (found["year"] - found["base_year"]).to_numpy(dtype=float)
    return np.asarray(np.abs(found["log_error"].to_numpy()) / spread(horizons, found["size"].to_numpy()))


def scores(found: pd.DataFrame) -> Iterator[dict[str, object]]:
    """A run's coverage is that of intervals from the runs that had ended by its base.

    Areas that were once nearly empty widen the intervals, but would swamp a mean of percentages.
    """
    scales = {base: interval_scale(found[found["year"] <= base]) for base in found["base_year"].unique()}
    for (method, base, year), run in found[found["is_established"].astype(bool)].groupby(
        ["method", "base_year", "year"]
    ):
        scale = scales[base] if method == "recommended" else None
        yield {
            "method": method,
            "base_year": base,
            "year": year,
            "area_count": len(run),
            "area_error_pct": 100 * run["area_error"].mean(),
            "age_error_pct": 100 * run["age_error"].mean(),
            "coverage_pct": None if scale is None else 100 * (_standardised(run) <= scale + 1e-9).mean(),
        }
