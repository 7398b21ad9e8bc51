"""Past years' flows, each estimated from nothing later than its own year, with their people and distances."""

from itertools import pairwise

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.estimation.evidence import AGE, CORRIDOR, ORIGIN
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.forecasting import History
from ravenstein.forecasting.aged_history import AgedHistory
from ravenstein.frames import pivot
from ravenstein.pipeline.relations import Relation, distance_matrix

BAND_YEARS = 5
MOST_BANDS = 20
# Larger histories are forecast for all ages together; and larger still, without Stillwell's methods.
BY_AGE_CELLS = 5_000_000
STILLWELL_ZONES = 1_000


def history_of(
    given: FlowEvidence, years: list[int], population: Relation, distances: Relation, breaks: frozenset[int]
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
    aged_from = min((table.year for table in given.evidence if AGE in table.dims), default=years[0])
    return AgedHistory(history, bands, aged_from)


def _first_of_each_band(ages: list[AgeGroup]) -> list[int]:
    """Single years are joined in fives. Any wider group is a band of its own."""
    return [
        place for place, age in enumerate(ages) if place == 0 or age.start % BAND_YEARS == 0 or age.stop - age.start > 1
    ]


def _flows(given: FlowEvidence, year: int, firsts: list[int]) -> Floats:
    """[corridor, band], NaN for the corridors that no control covers."""
    estimate = given.as_of(year).estimate(year)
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


def _people(given: FlowEvidence, population: Relation, years: list[int], firsts: list[int]) -> Floats:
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
