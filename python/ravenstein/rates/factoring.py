"""Hold a large system's moves as three factors, in place of a rate for every corridor, age and sex."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Pairs
from ravenstein.grid import GROUP, ZONE

SWEEPS_OF_ALL, SWEEPS_OF_ZONES = 8, 40
# Every zone draws a trace of every cohort, so that everyone who leaves has somewhere to go.
TRACE_SHARE = 1e-9


def corridor_and_attraction(
    corridors: Pairs, by_corridor: Floats, moved_out: Floats, moved_in: Floats
) -> tuple[Floats, Floats]:
    """w [corridor, 1, 1, group] and d [zone, cohort, sex, group], for moves = o(i, c) w(i, j) d(j, c).

    They are fitted to each cohort's moves out of and into each zone, and to each corridor's share of all moves.
    """
    moved_in = moved_in + TRACE_SHARE * moved_in.mean()
    moved_in = moved_in * ratio(moved_out.sum(axis=ZONE), moved_in.sum(axis=ZONE))
    weights, attraction = np.zeros((len(corridors), 1, 1, moved_in.shape[GROUP])), np.zeros(moved_in.shape)
    for group in range(moved_in.shape[GROUP]):
        outward, inward = (moves[..., group].reshape(len(moves), -1) for moves in (moved_out, moved_in))
        weights[:, 0, 0, group], pull = _fitted(corridors, by_corridor[:, group], outward, inward)
        attraction[..., group] = ratio(pull, pull.mean(axis=ZONE)).reshape(moved_in.shape[:GROUP])
    return weights, attraction


def _fitted(corridors: Pairs, by_corridor: Floats, outward: Floats, inward: Floats) -> tuple[Floats, Floats]:
    weights, pull = by_corridor, np.ones(inward.shape)
    matrix = corridors.matrix(weights)
    for sweep in range(SWEEPS_OF_ALL + SWEEPS_OF_ZONES):
        push = ratio(outward, matrix @ pull)
        pull = ratio(inward, matrix.T @ push)
        if sweep < SWEEPS_OF_ALL:
            weights = ratio(by_corridor, corridors.inner(push, pull))
            matrix = corridors.matrix(weights)
    by_origin = corridors.total_by(corridors.ends[0], weights)
    return ratio(weights, by_origin[corridors.first]), pull
