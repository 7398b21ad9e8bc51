"""Back-tests and forecasts, from estimates that each use nothing later than their own year."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, sample_of
from ravenstein.estimation.evidence import AGE, CORRIDOR, ORIGIN
from ravenstein.estimation.intervals import IntervalModel, calibrate
from ravenstein.forecasting import History, Recommended, backtests
from ravenstein.forecasting.backtest import HORIZONS
from ravenstein.pipeline.context import current_executor, reporting_bad_input
from ravenstein.pipeline.evidence import FlowEvidence
from ravenstein.pipeline.frames import column, distance_matrix, pivot
from ravenstein.pipeline.rows import Relation, Rows, Table, labelled, stacked

BAND_YEARS = 5
# Larger histories are forecast for all ages together; and larger still, without Stillwell's methods.
BY_AGE_CELLS = 5_000_000
STILLWELL_ZONES = 1_000


@reporting_bad_input()
def forecast_flows(given: FlowEvidence | None, population: Relation, distances: Relation, breaks: Relation) -> Table:
    key = "method:text base_year:int year:int horizon:int"
    parts = {
        "backtest": Rows(f"{key} deviation_pct:float"),
        "backtest_by_age": Rows(f"{key} age_from:int age_stop:int deviation_pct:float"),
        "forecast": Rows(
            f"{key} origin_code:text destination_code:text measure:text flow:float flow_lower:float flow_upper:float"
        ),
        "forecast_by_age": Rows(f"{key} origin_code:text destination_code:text age_from:int age_stop:int flow:float"),
    }
    measures = {each.year: each.measure for each in given.evidence if each.use == "control"} if given else {}
    for measure in sorted(set(measures.values())):
        years = sorted(year for year, each in measures.items() if each == measure)
        if given is not None and len(years) > 1:
            history, bands, aged_from = _history(given, years, population, distances)
            history = replace(history, breaks=frozenset(column(breaks.filter("is_break"), "year")))
            errors = _add_backtests(parts, history, bands, aged_from)
            if years[-1] == max(measures):
                _add_forecasts(parts, given, _since(history, years[-1], aged_from), bands, errors, measure.split()[-1])
    return stacked(parts)


def _history(
    given: FlowEvidence, years: list[int], population: Relation, distances: Relation
) -> tuple[History, list[AgeGroup], int]:
    """The history, its bands of age, and the first year that had any evidence of age."""
    space, zones = given.space, list(given.space.labels[ORIGIN])
    ages = [AgeGroup.from_label(str(label)) for label in space.labels[AGE]]
    is_small = space.sizes[CORRIDOR] * len(years) * min(len(ages), 20) <= BY_AGE_CELLS
    firsts = [
        0,
        *(
            place
            for place, age in enumerate(ages)
            if place and is_small and (age.start % BAND_YEARS == 0 or age.stop - age.start > 1)
        ),
    ]
    bands = [
        AgeGroup(ages[first].start, ages[stop - 1].stop)
        for first, stop in zip(firsts, [*firsts[1:], len(ages)], strict=True)
    ]
    flows = np.zeros((len(years), space.sizes[CORRIDOR], len(bands)))
    for period, year in enumerate(years):
        estimate = given.as_of(year).estimate(year)
        if len(bands) > 1:
            flows[period] = np.add.reduceat(estimate.margin(CORRIDOR, AGE, adjusted=False), firsts, axis=1)
        else:
            flows[period, :, 0] = estimate.margin(CORRIDOR, adjusted=False)
    people = population.aggregate("year, zone_code, age_group, sum(population) as population").df()
    # A population with no ages still says how each zone grew.
    by_age = np.add.reduceat(
        pivot(people, "population", year=years, zone_code=zones, age_group=space.labels[AGE]), firsts, axis=2
    )
    counts = np.where(
        by_age.any(axis=2, keepdims=True),
        by_age,
        pivot(people, "population", year=years, zone_code=zones)[:, :, None] / len(bands),
    )
    km = distance_matrix(distances, zones) if len(zones) <= STILLWELL_ZONES else None
    is_complete = km is not None and np.isfinite(km).sum() == len(zones) * (len(zones) - 1)
    assert space.pairs is not None
    history = History(
        years,
        space.pairs,
        flows,
        np.where(counts.any(axis=2, keepdims=True), counts, np.nan),
        km if is_complete else None,
    )
    return history, bands, min((each.year for each in given.evidence if AGE in each.dims), default=years[0])


def _since(history: History, year: int, aged_from: int) -> History:
    """Years before the first evidence of age take its shares; before that year, all ages go together."""
    if aged_from <= history.years[0]:
        return history
    if year < aged_from:
        people = None if history.populations is None else history.populations.sum(axis=2, keepdims=True)
        return replace(history, flows=history.flows.sum(axis=2, keepdims=True), populations=people)
    known = np.array(history.years) >= aged_from
    first = history.flows[known][0].sum(axis=0)
    return replace(
        history,
        flows=np.where(
            known[:, None, None], history.flows, history.flows.sum(axis=2, keepdims=True) * first / first.sum()
        ),
    )


def _add_backtests(
    parts: dict[str, Rows], history: History, bands: list[AgeGroup], aged_from: int
) -> dict[int, list[Floats]]:
    """Also gives, for each horizon, samples of the default forecast beside what happened."""
    errors: dict[int, list[Floats]] = {}
    for scores in current_executor().map(partial(_scores, history, aged_from), history.years[:-1]):
        for key, deviation, by_age, sample in scores:
            parts["backtest"].add(**key, deviation_pct=deviation)
            for band, value in zip(bands, by_age, strict=True) if len(by_age) > 1 else ():
                parts["backtest_by_age"].add(**key, age_from=band.start, age_stop=band.stop, deviation_pct=value)
            if sample is not None:
                errors.setdefault(key["horizon"], []).append(sample)
    return errors


def _scores(
    history: History, aged_from: int, base_year: int
) -> list[tuple[dict[str, Any], float, Floats, Floats | None]]:
    scores = []
    for test in backtests(
        _since(history, base_year, aged_from), base_year, history.corridors.shape[0] <= STILLWELL_ZONES
    ):
        key, sample = {"method": test.method, "base_year": base_year, "year": test.year, "horizon": test.horizon}, None
        if test.method == "recommended" and not any(base_year < year <= test.year for year in history.breaks):
            cells = sample_of(len(test.forecast), 5_000)
            sample = np.stack([test.forecast[cells].sum(axis=1), test.observed[cells].sum(axis=1)])
        scores.append((key, test.deviation_pct, test.deviation_by_age_pct, sample))
    return scores


def _add_forecasts(
    parts: dict[str, Rows],
    given: FlowEvidence,
    history: History,
    bands: list[AgeGroup],
    errors: dict[int, list[Floats]],
    measure: str,
) -> None:
    model, pairs, zones = Recommended(history), history.corridors, given.space.labels[ORIGIN]
    base_year, interval = history.years[-1], IntervalModel(np.nan, np.nan)
    for horizon in range(1, HORIZONS + 1):
        year = base_year + horizon * (base_year - history.years[-2])
        # With too few back-tests this far ahead, the variance grows as a random walk's does.
        if horizon in errors and (horizon == 1 or len(errors[horizon]) >= 3):
            found = calibrate(*np.concatenate(errors[horizon], axis=1))
            interval = IntervalModel(*np.fmax([found.noise, found.misfit], [interval.noise, interval.misfit]))
        elif horizon > 1:
            interval = IntervalModel(interval.noise, interval.misfit * horizon / (horizon - 1))
        by_age = model.forecast(year)
        key = {"method": "recommended", "base_year": base_year, "year": year, "horizon": horizon}
        used = np.flatnonzero(by_age.any(axis=1))
        flows = by_age[used].sum(axis=1)
        lower, upper = interval.bounds(flows)
        ends = {
            "origin_code": labelled(zones, pairs.first[used]),
            "destination_code": labelled(zones, pairs.second[used]),
        }
        parts["forecast"].add(**key, **ends, measure=measure, flow=flows, flow_lower=lower, flow_upper=upper)
        if by_age.shape[1] > 1 and (horizon == 1 or by_age.size * HORIZONS <= given.max_stored_cells):
            corridor, band = np.nonzero(by_age)
            ends = {
                "origin_code": labelled(zones, pairs.first[corridor]),
                "destination_code": labelled(zones, pairs.second[corridor]),
            }
            starts, stops = np.array(bands)[band].T
            parts["forecast_by_age"].add(**key, **ends, age_from=starts, age_stop=stops, flow=by_age[corridor, band])
