"""Say what the sources leave out of the rates, and what was put in its place."""

from collections.abc import Sequence

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, any_along
from ravenstein.errors import listing
from ravenstein.grid import AGE, GROUP, SEX, ZONE
from ravenstein.rates.demography import Demography
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.pooling import PooledRates

# Events further than this from every population are warned of.
NEAR_YEARS = 2
# Borrowed cells are warned of where they hold more than this share of a zone's events. A few tiny ones are usual.
WARNED_SHARE = 0.02


def warn_of_gaps(
    grid: Demography, migration: MigrationEvents, kind: str, pooled: PooledRates, years: Sequence[int], latest: int
) -> None:
    if not years:
        return
    if kind != "immigration" and (apart := min(grid.years_from_people(year, latest) for year in years)) > NEAR_YEARS:
        grid.warnings.add(
            f"{kind.capitalize()} of {listing(years)} are divided by a population {apart} or more years away. Add the"
            " population of those years."
        )
    if not pooled.is_borrowed.any():
        return
    grid.notes.add(f"Where {kind} are not known, the rate is the pooled one, scaled to the zone's other ages.")
    if kind == "flows":
        _warn_of_flows(grid, migration, pooled)
    else:
        _warn_of_zones(grid, kind, pooled)


def _warn_of_zones(grid: Demography, kind: str, pooled: PooledRates) -> None:
    people = grid.fixed_people.sum(axis=GROUP)
    events = pooled.rates.mean(axis=GROUP) * (people[:, :, :1] if kind == "births" else people)
    has_none = ~any_along(~pooled.is_borrowed, (AGE, SEX))
    borrowed = (events * pooled.is_borrowed).sum(axis=(AGE, SEX))
    has_gaps = ~has_none & (borrowed > WARNED_SHARE * events.sum(axis=(AGE, SEX)))
    if has_none.any():
        grid.warnings.add(
            f"No source gives the {kind} of {_zones(grid, has_none)}. The rates of the other zones were assumed. Add"
            f" them to its {kind}, if only as totals."
        )
    if has_gaps.any():
        ages = _ages(grid, pooled.is_borrowed[has_gaps].any(axis=(ZONE, SEX)))
        grid.warnings.add(
            f"The {kind} of {_zones(grid, has_gaps)} are suppressed or missing at ages {ages}. The other zones' rates"
            " were assumed, scaled to the zone."
        )


def _warn_of_flows(grid: Demography, migration: MigrationEvents, pooled: PooledRates) -> None:
    is_known = ~pooled.is_borrowed
    known_corridors = is_known.any(axis=(AGE, SEX)).astype(float)
    rows = migration.rows
    known_by_zone = rows.by_zone(rows.origins, known_corridors) + rows.by_zone(rows.destinations, known_corridors)
    if (has_none := known_by_zone == 0).any():
        grid.warnings.add(
            f"No recent control covers the flows of {_zones(grid, has_none)}. They were assumed to be like the other"
            " zones', for their size."
        )
    has_people = grid.fixed_people.sum(axis=(ZONE, SEX, GROUP)) >= 1
    # The youngest have a rule of their own.
    if (lacks_age := ~is_known.any(axis=(ZONE, SEX)) & has_people)[1:].any():
        grid.warnings.add(
            f"No control covers flows at ages {_ages(grid, lacks_age)}. They were assumed from a standard schedule,"
            " scaled to each corridor."
        )


def _zones(grid: Demography, chosen: Bools) -> str:
    return listing([grid.name_of(zone) for zone in np.array(grid.zones)[chosen].tolist()])


def _ages(grid: Demography, chosen: Bools) -> str:
    """Runs of ages, as '0-14 and 65+'."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], chosen, [0]]))).reshape(-1, 2)
    return listing([AgeGroup(grid.ages[first].start, grid.ages[stop - 1].stop).label for first, stop in edges])
