"""Divide a what-if's zones among their small areas, from the warehouse's stored counts."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError
from ravenstein.frames import pivot
from ravenstein.harmonising.grids import in_fives
from ravenstein.households.rates import Households
from ravenstein.pipeline.small_areas.stored import CountedZone, Lookup, ZonePath, require_projected, site_warnings
from ravenstein.pipeline.tables import frame_of
from ravenstein.projection.output import Trajectory
from ravenstein.projection.scenario import Scenario
from ravenstein.small_areas.counts import CELLS
from ravenstein.warehouse.contents import connect, has_table, stored_zones

_PRINCIPAL = """
    select year, area_code, area_name, totals.zone_code, population, households
    from fct_small_area_total as totals
    inner join dim_small_area using (area_code)
    left join fct_small_area_household using (scenario, year, area_code)
    where scenario = 'principal' and totals.zone_code = ?
"""
COLUMNS = ["scenario", "year", "area_code", "area_name", "zone_code", "population", "households"]
COLUMNS += ["population_difference", "households_difference", "site_population"]


def stored_lookup(connection: DuckDBPyConnection) -> Lookup | None:
    has_areas = has_table(connection, "dim_small_area") and len(connection.table("dim_small_area"))
    return Lookup(connection.table("dim_small_area")) if has_areas else None


def divided(
    out: Path,
    lookup: Lookup,
    scenario: Scenario,
    trajectory: Trajectory,
    households: Households | None,
    zones: Sequence[str],
) -> Iterator[tuple[pd.DataFrame, list[str]]]:
    """For each of the `zones` and those with sites: its areas' totals beside the principal scenario, and warnings."""
    grid = trajectory.grid
    with_sites = lookup.zones_with_sites(scenario)
    with connect(out) as connection:
        names = stored_zones(connection).names
        weights = dict(connection.sql("select zone_code, total_weight from fct_small_area_method").fetchall())
        require_projected(scenario, lookup, list(weights))
        for code in sorted({*zones, *with_sites}):
            if code not in weights:
                raise InputError.at(names[code], "its small areas were not projected", "See audit_adjustment.")
            counts, profile = (
                frame_of(connection.sql(f"from {table} where zone_code = ?", params=[code]))
                for table in ("fct_small_area_count", "fct_site_profile")
            )
            path = _path(trajectory, households, grid.zones.index(code))
            zone = CountedZone(
                code, names[code], lookup.of_zone[code], counts, list(grid.ages), path.years[0], path.people[0]
            )
            movers = pivot(profile, "share", age_group=grid.age_labels, sex=grid.sexes)
            division = zone.divided(scenario, path, lookup.homes(scenario, code, path.years), movers, weights[code])
            totals = pd.DataFrame(
                {
                    "scenario": scenario.name,
                    "year": np.repeat(path.years, len(zone.codes)),
                    "area_code": zone.codes * len(path.years),
                    "population": division.totals.ravel(),
                    "households": np.nan if division.households is None else division.households.ravel(),
                    "site_population": 0.0 if division.on_sites is None else division.on_sites.sum(axis=CELLS).ravel(),
                }
            )
            principal = frame_of(connection.sql(_PRINCIPAL, params=[code]))
            both = totals.merge(principal, on=["year", "area_code"], suffixes=("", "_principal"))
            for figure in ("population", "households"):
                both[f"{figure}_difference"] = (both[figure] - both[f"{figure}_principal"]).round(2) + 0.0
            yield both[COLUMNS], site_warnings(scenario, zone, division) if code in with_sites else []


def _path(trajectory: Trajectory, households: Households | None, place: int) -> ZonePath:
    people = trajectory.population[:, place].sum(axis=-1)
    if households is None or households.by_age is None or households.dwellings_needed is None:
        return ZonePath(trajectory.years, people)
    grid = trajectory.grid
    by_band = np.add.reduceat(households.by_age[:, place], grid.starts_of(in_fives(grid.ages)), axis=1)
    dwellings = households.dwellings_needed[:, place]
    return ZonePath(trajectory.years, people, by_band, None if np.isnan(dwellings).any() else dwellings)
