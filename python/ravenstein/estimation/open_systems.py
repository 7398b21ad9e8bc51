"""Zones' in- and out-totals count moves with external zones, which have no totals of their own. Estimate those."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.balancing import Space, Table
from ravenstein.estimation.evidence import CORRIDOR, DESTINATION, ORIGIN, Adjustment, Evidence
from ravenstein.grid import ELSEWHERE

# At the very most, some corridors would have to be empty, which no fit reaches.
MOST_OF_POSSIBLE = 0.95
SOURCE = "the totals estimated for external zones"


@dataclass(frozen=True, eq=False)
class ExternalTotals:
    """Further controls for one year, and a mask that leaves out the corridors between two external zones."""

    controls: list[Evidence]
    corridors: Table
    adjustment: Adjustment


def external_totals(
    space: Space, is_external: Bools, controls: Sequence[Evidence], evidence: Sequence[Evidence]
) -> ExternalTotals | None:
    """For a year's `controls`, if they are in- and out-totals that leave the external zones out.

    Arrivals less departures are the zones' in-total less their out-total. Both are as near as that allows to the
    shares that they have in the nearest table by corridor: that is, arrivals x f and departures / f.
    """
    pair = _finest_pair(space, controls)
    if pair is None or space.pairs is None:
        return None
    outward, inward = pair
    lacks_totals = is_external & _is_unknown(outward) & _is_unknown(inward)
    if not lacks_totals.any() or _is_closed(space, controls, outward):
        return None
    moves_out, moves_in = (np.nansum(table.values, axis=0) for table in pair)
    to_shares, from_shares = _shares(space, lacks_totals, evidence, controls[0].year)
    is_assumed = not (to_shares.any() or from_shares.any())
    if is_assumed and ELSEWHERE in space.labels[ORIGIN]:
        to_shares = from_shares = _among(to_shares, lacks_totals) * _assumed_share(outward, inward)
    net = moves_in - moves_out
    product = moves_out * to_shares.sum() * moves_in * from_shares.sum()
    arrivals = (net + np.sqrt(net**2 + 4 * product)) / 2
    # No more can have come from other zones than those zones have sent: for a lone zone, no one.
    largest = np.nan_to_num(outward.values + inward.values).max(axis=0)
    possible = (moves_out + moves_in - largest).clip(min=0)
    arrivals = np.where(moves_in - arrivals < possible, arrivals, moves_in - MOST_OF_POSSIBLE * possible)
    filled = [
        Table(table.dims, np.multiply.outer(_among(shares, lacks_totals), np.maximum(total, 0)))
        for table, shares, total in ((outward, from_shares, arrivals), (inward, to_shares, arrivals - net))
    ]
    detail = (
        "Its in- and out-totals count moves with external zones, which took up the difference between them."
        f" About {arrivals.sum():,.0f} came from those and {(arrivals - net).sum():,.0f} went to them."
    )
    step = "external_totals"
    if is_assumed and ELSEWHERE in space.labels[ORIGIN] and (~is_external).sum() > 1:
        step = "external_share_assumed"
        detail = (
            "No table by corridor says how many of the zones' moves are with each other, so that is assumed. Add one"
            " for any year, as a pattern."
        )
    return ExternalTotals(
        [found for control in controls if (found := _beside(control, space, filled, lacks_totals))],
        Table(CORRIDOR, ~(lacks_totals[space.pairs.first] & lacks_totals[space.pairs.second])),
        Adjustment(step, controls[0].source, detail, float(net.sum())),
    )


def _finest_pair(space: Space, controls: Sequence[Evidence]) -> tuple[Table, Table] | None:
    """The out- and in-totals with the most dimensions in common."""
    by_dims = {control.dims: control for control in controls}
    shared = [dims[1:] for dims in by_dims if dims[:1] == (ORIGIN,) and (DESTINATION, *dims[1:]) in by_dims]
    if not shared:
        return None
    rest = max(shared, key=len)
    return by_dims[ORIGIN, *rest].table(space), by_dims[DESTINATION, *rest].table(space)


def _is_unknown(table: Table) -> Bools:
    return np.asarray(np.isnan(table.values).reshape(len(table.values), -1).all(axis=1))


def _is_closed(space: Space, controls: Sequence[Evidence], outward: Table) -> bool:
    """Whether a control by corridor accounts for all the moves in the totals."""
    by_corridor = [np.nansum(control.counts) for control in controls if CORRIDOR in control.dims]
    return bool(by_corridor and max(by_corridor) > 0.999 * np.nansum(outward.values))


def _shares(space: Space, is_external: Bools, evidence: Sequence[Evidence], year: int) -> tuple[Floats, Floats]:
    """By external zone, its share of the zones' moves out, and of their moves in. Zero if no table says."""
    assert space.pairs is not None
    leaves = is_external[space.pairs.second]
    arrives = is_external[space.pairs.first]
    for table in sorted(evidence, key=lambda table: (abs(table.year - year), table.rank)):
        if CORRIDOR in table.dims:
            flows = np.nan_to_num(table.table(space).values).reshape(len(space.pairs), -1).sum(axis=1)
            if flows[leaves != arrives].any():
                to_zones = space.pairs.total_by(DESTINATION, flows * (leaves & ~arrives))
                from_zones = space.pairs.total_by(ORIGIN, flows * (arrives & ~leaves))
                return ratio(to_zones, flows[~arrives].sum()), ratio(from_zones, flows[~leaves].sum())
    return np.zeros(len(is_external)), np.zeros(len(is_external))


def _assumed_share(outward: Table, inward: Table) -> float:
    """Of the moves of some zones cut from a country, those with the rest: all for one zone, half for four alike."""
    by_zone = np.nan_to_num(outward.values + inward.values).reshape(len(outward.values), -1).sum(axis=1)
    return float(np.linalg.norm(ratio(by_zone, by_zone.sum())))


def _among(shares: Floats, is_external: Bools) -> Floats:
    weights = shares if shares.any() else is_external
    return ratio(weights, weights.sum())


def _beside(control: Evidence, space: Space, filled: Sequence[Table], is_external: Bools) -> Evidence | None:
    """The external zones' rows for a control by origin or by destination."""
    for table in filled:
        if control.dims[:1] == table.dims[:1] and set(control.dims) <= set(table.dims):
            values = space.total(table, control.dims).values.ravel()
            positions = np.flatnonzero(values)
            return Evidence(
                SOURCE,
                control.year,
                control.dims,
                positions,
                values[positions],
                measure=control.measure,
                rank=control.rank,
                covers=(Table(control.dims[0], is_external),),
                is_estimated=np.ones(len(positions), dtype=bool),
            )
    return None
