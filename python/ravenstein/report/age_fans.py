"""Intervals for every band of ages that a zone's page offers, from the stored draws."""

from itertools import combinations

import numpy as np
from duckdb import DuckDBPyConnection

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.intervals.draws import interval_of
from ravenstein.pipeline.tables import frame_of
from ravenstein.report.sentences import chance
from ravenstein.report.tables import Table
from ravenstein.warehouse.intervals import has_draws, stored_draws

# Past this many intervals, a report keeps every fifth year, and bands between the broad bounds only.
MOST_INTERVALS = 100_000
BROAD_BOUNDS = (0, 5, 15, 25, 65, 85)


def age_fans(connection: DuckDBPyConnection, zone: str | None = None) -> dict[str, Table]:
    """By zone: the `years`, the `bounds` of age, and each band's rows of people, lower and upper, and its chance."""
    if not has_draws(connection):
        return {}
    query = "from factor_draw_population where scenario = 'principal' and zone_code = coalesce($zone, zone_code)"
    rows = frame_of(connection.sql(query, params={"zone": zone}))
    if rows.empty:
        return {}
    cells, draws = stored_draws(connection, list(rows["zone_code"].unique()))
    people = cells.holding(rows, "population")
    bounds = [group.start for group in cells.ages]
    years = np.array(cells.years)
    is_kept = np.ones(len(years), dtype=bool)
    if people.size * len(bounds) / 2 > MOST_INTERVALS:
        bounds = [bound for bound in bounds if bound in BROAD_BOUNDS]
        is_kept = ((years - years[0]) % 5 == 0) | (years == years[-1])
    bands = [AgeGroup(*ends) for ends in combinations([*bounds, OPEN_END], 2)]
    in_band = np.array([[band.holds(group) for band in bands] for group in cells.ages])

    fans = {}
    for place, code in enumerate(cells.zones):
        counts = people[is_kept, place, :, None] * in_band
        futures = draws.factors(place)[is_kept] @ counts
        figures = np.stack([counts.sum(axis=1), *interval_of(futures)], axis=-1).round().astype(int)
        by_band = {
            f"{band.start}-{band.stop}": {
                "rows": figures[:, at].tolist(),
                "chance": chance(futures[-1, :, at], band, cells.years[-1]),
            }
            for at, band in enumerate(bands)
        }
        fans[code] = {"years": years[is_kept].tolist(), "bounds": [*bounds, OPEN_END], "bands": by_band}
    return fans
