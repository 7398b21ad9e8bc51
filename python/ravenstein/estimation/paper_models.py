"""Models 1 to 4 of Raymer, Smith and Giulietti (2008), each from a study's own tables."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from ravenstein.balancing import Space
from ravenstein.balancing.table import Dims
from ravenstein.errors import InputError
from ravenstein.estimation.estimator import Estimator, YearEstimate
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX, Evidence
from ravenstein.estimation.validation import PAPER

_ZONES: list[Dims] = [(ORIGIN,), (DESTINATION,)]
_BY_AGE: list[Dims] = [(CORRIDOR,), (ORIGIN, AGE), (DESTINATION, AGE)]
# The register's margins that each model fits, and the census tables that it takes as offsets.
MODELS: dict[str, tuple[list[Dims], list[Dims]]] = {
    "model_1": (_ZONES, [(CORRIDOR,)]),
    "model_2": (_ZONES, [(CORRIDOR, ETHNIC)]),
    "model_3": ([*_BY_AGE, (AGE, SEX)], [(CORRIDOR, ETHNIC)]),
    "model_4": (_BY_AGE, [(CORRIDOR, ETHNIC), (AGE, SEX)]),
}


def paper_models(
    space: Space, evidence: Sequence[Evidence], fitted: YearEstimate
) -> Iterator[tuple[str, frozenset[str], YearEstimate]]:
    """Each model that the study's patterns allow, and its dimensions. The register's margins are those of `fitted`."""
    measure = next(table.measure for table in evidence if table.year == fitted.year and table.use == "control")
    patterns = [table for table in evidence if table.use == "pattern" and table.measure != measure]
    for name, (margins, offsets) in MODELS.items():
        census = [_census_tables(space, patterns, dims) for dims in offsets]
        if not all(census):
            continue
        register = _register_margins(space, fitted, margins, measure)
        # A census with empty corridors cannot serve unsmoothed.
        with suppress(InputError):
            estimate = Estimator(space, [*register, *chain(*census)], PAPER).estimate(fitted.year)
            yield name, space.plain(chain(*margins, *offsets)), estimate


def _register_margins(space: Space, fitted: YearEstimate, margins: list[Dims], measure: str) -> list[Evidence]:
    return [Evidence.of(space, fitted.fit.margin(dims), fitted.year, "control", measure) for dims in margins]


def _census_tables(space: Space, patterns: Sequence[Evidence], dims: Dims) -> list[Evidence]:
    return [
        replace(
            Evidence.of(space, space.total(pattern.table(space), dims), pattern.year, "pattern", pattern.measure),
            rank=pattern.rank,
        )
        for pattern in patterns
        if space.plain(dims) <= space.plain(pattern.dims)
    ]
