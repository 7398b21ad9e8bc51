"""Forecasts of flows: every method's back-tests, and the recommended forecast."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, sample_of
from ravenstein.estimation.evidence import AGE, CORRIDOR, ORIGIN
from ravenstein.estimation.flow_evidence import FlowHistory
from ravenstein.forecasting import History, Recommended, backtests
from ravenstein.forecasting.aged_history import AgedHistory
from ravenstein.forecasting.backtest import HORIZONS
from ravenstein.forecasting.intervals import intervals_by_horizon
from ravenstein.frames import pivot
from ravenstein.pipeline.context import current_executor, reporting_bad_input
from ravenstein.pipeline.tables import Relation, Results, Rows, column, distance_matrix, labelled

BAND_YEARS = 5
MOST_BANDS = 20
# Larger histories are forecast for all ages together; and larger still, without Stillwell's methods.
BY_AGE_CELLS = 5_000_000
STILLWELL_ZONES = 1_000

SAMPLED_CELLS = 5_000


def history_of(
    given: FlowHistory, years: list[int], population: Relation, distances: Relation, breaks: frozenset[int]
) -> AgedHistory:
    space = given.space
    assert space.pairs is not None
    ages = [AgeGroup.from_label(str(label)) for label in space.labels[AGE]]
    is_small = space.sizes[CORRIDOR] * len(years) * min(len(ages), MOST_BANDS) <= BY_AGE_CELLS
    firsts = _first_of_each_band(ages) if is_small else [0]
    stops = [*firsts[1:], len(ages)]
    bands = [AgeGroup(ages[first].start, ages[stop - 1].stop) for first, stop in zip(firsts, stops, strict=True)]
    history = History(
        years,
        space.pairs,
        _gaps_filled(np.array([_flows(given, year, firsts) for year in years])),
        _people(given, population, years, firsts),
        _distances(distances, list(space.labels[ORIGIN])),
        breaks,
    )
    aged_from = given.known_from.get(AGE, years[0])
    return AgedHistory(history, bands, aged_from)


def _first_of_each_band(ages: list[AgeGroup]) -> list[int]:
    """Single years are joined in fives. Any wider group is a band of its own."""
    return [
        place for place, age in enumerate(ages) if place == 0 or age.start % BAND_YEARS == 0 or age.stop - age.start > 1
    ]


def _flows(given: FlowHistory, year: int, firsts: list[int]) -> Floats:
    """[corridor, band], NaN for the corridors that no control covers."""
    estimate = given.known_in(year).estimate(year)
    if len(firsts) == 1:
        flows = estimate.margin(CORRIDOR, adjusted=False)[:, None]
    else:
        flows = np.add.reduceat(estimate.margin(CORRIDOR, AGE, adjusted=False), firsts, axis=1)
    is_covered = given.space.product([mask for mask in estimate.covered if mask.dims == (CORRIDOR,)], (CORRIDOR,)) > 0
    return np.where(is_covered[:, None] | flows.any(axis=1, keepdims=True), flows, np.nan)


def _gaps_filled(by_year: Floats) -> Floats:
    """A corridor that a year does not cover keeps its last flow; or before it is ever covered, has its first."""
    for order in (by_year, by_year[::-1]):
        for before, flows in pairwise(order):
            np.copyto(flows, before, where=np.isnan(flows))
    return np.nan_to_num(by_year, copy=False)


def _people(given: FlowHistory, population: Relation, years: list[int], firsts: list[int]) -> Floats:
    """[year, zone, band], NaN where unknown. A population with no ages still says how each zone grew."""
    people = population.aggregate("year, zone_code, age_group, sum(population) as population").df()
    axes = {"year": years, "zone_code": given.space.labels[ORIGIN]}
    by_band = np.add.reduceat(pivot(people, "population", **axes, age_group=given.space.labels[AGE]), firsts, axis=2)
    spread_evenly = pivot(people, "population", **axes)[:, :, None] / len(firsts)
    counts = np.where(by_band.any(axis=2, keepdims=True), by_band, spread_evenly)
    return np.where(counts.any(axis=2, keepdims=True), counts, np.nan)


def _distances(distances: Relation, zones: list[object]) -> Floats | None:
    if len(zones) > STILLWELL_ZONES:
        return None
    km = distance_matrix(distances, zones)
    return km if np.isfinite(km).sum() == len(zones) * (len(zones) - 1) else None


@reporting_bad_input()
def forecast_flows(given: FlowHistory | None, population: Relation, distances: Relation, breaks: Relation) -> Results:
    key = "method:text base_year:int year:int horizon:int"
    ends = "origin_code:text destination_code:text"
    results = {
        "int_flow_backtests": Rows(f"{key} deviation_pct:float"),
        "int_flow_backtests_by_age": Rows(f"{key} age_from:int age_stop:int deviation_pct:float"),
        "int_flow_forecasts": Rows(f"{key} {ends} measure:text flow:float flow_lower:float flow_upper:float"),
        "int_flow_forecasts_by_age": Rows(f"{key} {ends} age_from:int age_stop:int flow:float"),
    }
    if given is None:
        return results
    measures = given.measures
    break_years = frozenset(column(breaks.filter("is_break"), "year"))
    for measure in sorted(set(measures.values())):
        years = sorted(year for year in measures if measures[year] == measure)
        if len(years) > 1:
            past = history_of(given, years, population, distances, break_years)
            errors = _add_backtests(results, past)
            if years[-1] == max(measures):
                _add_forecasts(results, given, past, errors)
    return results


@dataclass(frozen=True, eq=False)
class _Score:
    """`sample` is [forecast or observed, cell], for a back-test that intervals can be calibrated on."""

    key: dict[str, Any]
    deviation_pct: float
    deviation_by_age_pct: Floats
    sample: Floats | None


def _add_backtests(results: Results, past: AgedHistory) -> dict[int, list[Floats]]:
    """Also gives the samples of each horizon."""
    errors: dict[int, list[Floats]] = {}
    for scores in current_executor().map(partial(_scores, past), past.history.years[:-1]):
        for score in scores:
            results["int_flow_backtests"].add(**score.key, deviation_pct=score.deviation_pct)
            if len(score.deviation_by_age_pct) > 1:
                for band, deviation in zip(past.bands, score.deviation_by_age_pct, strict=True):
                    results["int_flow_backtests_by_age"].add(
                        **score.key, age_from=band.start, age_stop=band.stop, deviation_pct=deviation
                    )
            if score.sample is not None:
                errors.setdefault(score.key["horizon"], []).append(score.sample)
    return errors


def _scores(past: AgedHistory, base_year: int) -> list[_Score]:
    history = past.as_known_in(base_year)
    scores = []
    for test in backtests(history, base_year, with_stillwell=history.corridors.shape[0] <= STILLWELL_ZONES):
        sample = None
        crosses_a_break = any(base_year < year <= test.year for year in history.breaks)
        if test.method == "recommended" and not crosses_a_break:
            cells = sample_of(len(test.forecast), SAMPLED_CELLS)
            sample = np.stack([test.forecast[cells].sum(axis=1), test.observed[cells].sum(axis=1)])
        key = {"method": test.method, "base_year": base_year, "year": test.year, "horizon": test.horizon}
        scores.append(_Score(key, test.deviation_pct, test.deviation_by_age_pct, sample))
    return scores


def _add_forecasts(results: Results, given: FlowHistory, past: AgedHistory, errors: dict[int, list[Floats]]) -> None:
    previous_year, base_year = past.history.years[-2:]
    model = Recommended(past.as_known_in(base_year))
    pairs = past.history.corridors
    zones = given.space.labels[ORIGIN]
    measure = given.measures[base_year].split()[-1]

    def ends(corridors: Ints) -> dict[str, Any]:
        origins = pairs.first[corridors]
        destinations = pairs.second[corridors]
        return {"origin_code": labelled(zones, origins), "destination_code": labelled(zones, destinations)}

    for horizon, interval in enumerate(intervals_by_horizon(errors), start=1):
        year = base_year + horizon * (base_year - previous_year)
        key = {"method": "recommended", "base_year": base_year, "year": year, "horizon": horizon}
        by_age = model.forecast(year)
        used = np.flatnonzero(by_age.any(axis=1))
        flows = by_age[used].sum(axis=1)
        lower, upper = interval.bounds(flows) if interval else (None, None)
        results["int_flow_forecasts"].add(
            **key, **ends(used), measure=measure, flow=flows, flow_lower=lower, flow_upper=upper
        )
        if by_age.shape[1] > 1 and (horizon == 1 or by_age.size * HORIZONS <= given.max_stored_cells):
            corridor, band = np.nonzero(by_age)
            age_from, age_stop = np.array(past.bands)[band].T
            results["int_flow_forecasts_by_age"].add(
                **key, **ends(corridor), age_from=age_from, age_stop=age_stop, flow=by_age[corridor, band]
            )
