"""Shrink a table of counts toward simpler models, by as much as its own noise warrants."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import optimize, special

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio, sample_of
from ravenstein.balancing import Space, Table
from ravenstein.balancing.table import Dims
from ravenstein.estimation.evidence import AGE, CORRIDOR
from ravenstein.estimation.scaling import TRACE

# Passes over the terms of one, two and three dimensions. Higher terms get one.
BACKFITS = {1: 3, 2: 8, 3: 2}
SAMPLE_CELLS = 20_000
NEIGHBOURING_YEARS = 5
LOG_STRENGTH_BOUNDS = (-4.0, 14.0)


@dataclass(frozen=True, eq=False)
class Smoothed:
    """The smoothed table is `simple` x `detail`: its terms of up to two dimensions, and the rest."""

    simple: Floats
    detail: Floats


def prior_strength(observed: Floats, expected: Floats) -> float:
    """The k that makes the counts likeliest if each is Poisson(expected x r), with r ~ Gamma(k, k)."""
    cells = np.flatnonzero(expected > 0)
    cells = cells[sample_of(len(cells), SAMPLE_CELLS)]
    counts = observed.ravel()[cells]
    means = expected.ravel()[cells]

    def cost(log_strength: float) -> float:
        k = np.exp(log_strength)
        return -float(
            (
                special.gammaln(counts + k) - special.gammaln(k) - k * np.log1p(means / k) - counts * np.log(means + k)
            ).sum()
        )

    return float(
        np.exp(optimize.minimize_scalar(cost, bounds=LOG_STRENGTH_BOUNDS, method="bounded", options={"xatol": 0.02}).x)
    )


def holds_proportions(table: Table) -> bool:
    """Shares and percentages say nothing of how many people they rest on, so they are not shrunk."""
    values = np.nan_to_num(table.values)
    if not values.any() or (values[values > 0].mean() < 1):
        return True
    if values.max() > 100:
        return False
    subsets = (dims for size in range(len(table.dims)) for dims in combinations(table.dims, size))
    sums = (table.with_values(values).summed_to(dims).values for dims in subsets)
    is_whole = bool((values == values.round()).all())
    return any(_are_hundreds(totals, is_whole) for totals in sums)


def _are_hundreds(totals: Floats, is_whole: bool) -> bool:
    """Whole numbers may be counts that add to 100 by chance, so they must do so exactly, and more than twice."""
    gaps = np.abs(totals[totals > 0] - 100)
    if is_whole:
        return totals.size > 2 and not gaps.any()
    return bool((gaps <= 0.5).all())


def smooth(space: Space, table: Table) -> Smoothed:
    """Empirical-Bayes estimates of a table whose NaN cells are unknown.

    Terms enter from main effects upward. Each multiplies the model by (observed + k) / (expected + k)
    over its own margin, with k estimated for that term, so a term counts only as far as it stands
    out from Poisson noise.
    """
    space = space.within(table.dims)
    is_known = ~np.isnan(table.values)
    counts = table.with_values(np.nan_to_num(table.values))
    mask = [] if is_known.all() else [table.with_values(is_known)]
    names = [dim for dim, labels in space.labels.items() if len(labels) > 1]
    terms: dict[Dims, Table] = {(): Table((), counts.values.sum() / max(1, is_known.sum()))}
    simple = None
    for order in range(1, len(names) + 1):
        if order == 3:
            simple = space.product(list(terms.values()), table.dims)
            if {CORRIDOR, AGE} <= set(table.dims) and space.sizes[AGE] > 2:
                terms["neighbouring ages",] = _corridor_age_curves(space, counts, mask + list(terms.values()))
        _add_terms(space, counts, mask, terms, list(combinations(names, order)))
    full = space.product(list(terms.values()), table.dims)
    return Smoothed(full, np.ones(())) if simple is None else Smoothed(simple, ratio(full, simple, otherwise=1.0))


def _add_terms(space: Space, counts: Table, mask: list[Table], terms: dict[Dims, Table], added: list[Dims]) -> None:
    """Add terms of one order to `terms`. They overlap, so each is fitted again in turn given all the rest."""
    order = len(added[0])
    observed = {dims: space.total(counts, dims).values for dims in map(space.ordered, added)}
    passes = BACKFITS.get(order, 1) if len(added) > 1 else 1
    for _ in range(passes):
        for dims, margin in observed.items():
            other_terms = [term for key, term in terms.items() if key != dims]
            expected = space.margin(mask + other_terms, dims)
            strength = prior_strength(margin, expected) if order > 1 else TRACE
            terms[dims] = Table(dims, (margin + strength) / (expected + strength))


def _corridor_age_curves(space: Space, counts: Table, model: list[Table]) -> Table:
    """A corridor departs from the model alike at neighbouring ages, so they are pooled before each is judged alone."""
    groups = [AgeGroup.from_label(str(label)) for label in space.labels[AGE]]
    middles = np.array([group.start + 2.5 if group.is_open else sum(group) / 2 for group in groups])
    kernel = np.exp(-0.5 * ((middles[:, None] - middles) / NEIGHBOURING_YEARS) ** 2)
    # Scaled so that a weighted count has the variance of a Poisson count.
    kernel *= kernel.sum(axis=0) / (kernel**2).sum(axis=0)
    dims = (CORRIDOR, AGE)
    observed = space.total(counts, dims).values @ kernel
    expected = space.margin(model, dims) @ kernel
    k = prior_strength(observed, expected)
    return Table(dims, (observed + k) / (expected + k))
