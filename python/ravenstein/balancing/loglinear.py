"""Compare hierarchical log-linear models of a complete table."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import scipy

from ravenstein.balancing.result import Status
from ravenstein.balancing.solver import balance
from ravenstein.balancing.space import Space
from ravenstein.balancing.table import Dims, Table
from ravenstein.labelling import in_order, labels_of

Model = Sequence[Sequence[str]]


@dataclass(frozen=True)
class ModelFit:
    terms: tuple[Dims, ...]
    g2: float
    degrees_of_freedom: int
    bic: float
    misallocated_pct: float
    status: Status


def misallocated_pct(estimate: np.ndarray, truth: np.ndarray) -> float:
    """The share of the total that is in the wrong cell: 50 sum|estimate - truth| / sum truth."""
    order = [labels_of(truth, axis) for axis in range(np.ndim(truth))]
    true_counts = np.asarray(truth, dtype=float)
    return float(50 * np.abs(in_order(estimate, "estimate", *order) - true_counts).sum() / true_counts.sum())


def fit_model(table: Table, terms: Model, space: Space | None = None) -> ModelFit:
    """Fit the model whose highest terms are `terms`. Give a `space` with pairs to leave out a diagonal.

    G2 = 2 sum n log(n / fit), and BIC = G2 - df log(N) (Raftery 1986). The degrees of freedom allow
    for structural zeros, but not for margins that happen to be zero.
    """
    space = space or Space.spanning([table])
    table = space.conform(table)
    margins = [space.total(table, space.ordered(term)) for term in terms]
    result = balance(margins, space=space, tolerance=1e-8, absolute_tolerance=1e-4, max_iterations=300)
    fitted = space.margin(result.factors, table.dims)
    g2 = max(0.0, 2 * float(scipy.special.rel_entr(table.values, fitted).sum()))
    freedom = table.values.size - _parameter_count(space, terms)
    bic = g2 - freedom * math.log(table.values.sum())
    return ModelFit(tuple(map(tuple, terms)), g2, freedom, bic, misallocated_pct(fitted, table.values), result.status)


def usual_models(dims: Sequence[str]) -> list[list[Dims]]:
    """Each order of interaction in full; all two-way terms less each one; and those plus each three-way term."""
    pairs = list(combinations(dims, 2))
    models = [list(combinations(dims, order)) for order in range(1, min(len(dims), 4))]
    models += [[pair for pair in pairs if pair != dropped] for dropped in pairs if len(dims) > 2]
    models += [
        [*(pair for pair in pairs if not set(pair) < set(added)), added]
        for added in combinations(dims, 3)
        if len(dims) > 3
    ]
    return models


def _parameter_count(space: Space, terms: Model) -> int:
    ends = set(space.pairs.ends) if space.pairs else set()
    # For each interaction of the other dimensions, the ends of the pairs that some term joins it with.
    joined: dict[frozenset[str], set[frozenset[str]]] = {}
    for term in map(space.plain, terms):
        others = term - ends
        for size in range(len(others) + 1):
            for subset in combinations(others, size):
                joined.setdefault(frozenset(subset), set()).add(term & ends)
    return sum(
        _rank(space, with_ends) * math.prod(space.sizes[dim] - 1 for dim in subset)
        for subset, with_ends in joined.items()
    )


def _rank(space: Space, with_ends: set[frozenset[str]]) -> int:
    pairs = space.pairs
    used = frozenset[str]().union(*with_ends)
    if pairs is None or not used:
        return 1
    if frozenset(pairs.ends) in with_ends:
        return len(pairs)
    if len(used) == 1:
        return len(np.unique(pairs.positions(min(used))))
    # Row and column effects share one degree of freedom in each connected block of pairs.
    size = sum(pairs.shape)
    graph = scipy.sparse.coo_array(
        (np.ones(len(pairs)), (pairs.first, pairs.second + pairs.shape[0])), shape=(size, size)
    )
    return int(size - scipy.sparse.csgraph.connected_components(graph, directed=False)[0])
