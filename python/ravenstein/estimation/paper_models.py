"""Models 1 to 4 of Raymer, Smith and Giulietti (2008), each from a study's own tables."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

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
    measure = next(each.measure for each in evidence if each.year == fitted.year and each.use == "control")
    patterns = [each for each in evidence if each.use == "pattern" and each.measure != measure]
    for name, (margins, offsets) in MODELS.items():
        census = [_census_tables(space, patterns, dims) for dims in offsets]
        if all(census):
            register = [
                Evidence.of(space, fitted.fit.margin(dims), fitted.year, "control", measure) for dims in margins
            ]
            # A census with empty corridors cannot serve unsmoothed.
            with suppress(InputError):
                estimator = Estimator(space, register + [each for tables in census for each in tables], PAPER)
                yield (
                    name,
                    space.plain(dim for dims in margins + offsets for dim in dims),
                    estimator.estimate(fitted.year),
                )


def _census_tables(space: Space, patterns: Sequence[Evidence], dims: Dims) -> list[Evidence]:
    return [
        replace(
            Evidence.of(space, space.total(each.table(space), dims), each.year, "pattern", each.measure), rank=each.rank
        )
        for each in patterns
        if space.plain(dims) <= space.plain(each.dims)
    ]
