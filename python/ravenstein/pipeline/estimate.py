"""Run the estimator, and lay its factors out as the tables that `fct_flow` multiplies."""

from collections.abc import Mapping

import numpy as np

from ravenstein.arrays import Bools, Floats
from ravenstein.balancing import Space
from ravenstein.balancing import Table as Factor
from ravenstein.balancing.contraction import dims_of
from ravenstein.balancing.result import describe
from ravenstein.estimation import YearEstimate
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.pipeline.context import current_executor, reporting_bad_input
from ravenstein.pipeline.evidence import COLUMNS, FlowEvidence
from ravenstein.pipeline.rows import Rows, Table, labelled, stacked

_CELL = "year:int origin_code:text destination_code:text age_group:text sex:text ethnic_group:text"


@reporting_bad_input()
def estimate_flows(given: FlowEvidence | None) -> Table:
    parts = {
        "corridor": Rows(f"{_CELL} weight:float flow:float unadjusted_flow:float is_given:bool is_observed:bool"),
        "origin": Rows(f"{_CELL} weight:float flow:float unadjusted_flow:float is_given:bool sex_ratio:float"),
        "destination": Rows(f"{_CELL} weight:float flow:float unadjusted_flow:float is_given:bool"),
        "cell": Rows(f"{_CELL} weight:float is_observed:bool"),
        "fit": Rows(
            "year:int status:text iterations:int worst_margin:text worst_cell:text worst_error:float has_cells:bool"
            " cell_count:float"
        ),
        "adjustment": Rows("year:int source_id:int step:text detail:text amount:float largest_change:float"),
    }
    if given is not None:
        estimator = given.estimator()
        for year, estimate in zip(
            estimator.years, current_executor().map(estimator.estimate, estimator.years), strict=True
        ):
            _add_factors(parts, estimate)
            for each in estimate.adjustments:
                source_id = given.source_ids.get(each.source)
                parts["adjustment"].add(
                    year=year,
                    source_id=source_id,
                    step=each.step,
                    detail=each.detail,
                    amount=each.amount,
                    largest_change=each.largest_change,
                )
    return stacked(parts)


def _add_factors(parts: dict[str, Rows], estimate: YearEstimate) -> None:
    space, observed = estimate.fit.space, estimate.observed
    homes: dict[str, list[Factor]] = {"corridor": [], "origin": [], "destination": [], "cell": []}
    for factor in estimate.factors:
        homes[_home(factor)].append(factor)
    dims: tuple[str, ...]
    observed_home = _home(observed) if observed is not None else None
    for name, dims in (
        ("corridor", (CORRIDOR, ETHNIC)),
        ("origin", (ORIGIN, AGE, SEX, ETHNIC)),
        ("destination", (DESTINATION, AGE, SEX, ETHNIC)),
    ):
        unadjusted = estimate.margin(*dims, adjusted=False)
        values: dict[str, Floats | Bools] = {
            "weight": space.product(homes[name], dims),
            "flow": estimate.margin(*dims),
            "unadjusted_flow": unadjusted,
            "is_given": estimate.is_given(*dims),
        }
        if name == "origin":
            values["sex_ratio"] = space.product([estimate.sex_ratio], dims)
        if name == "corridor":
            values["is_observed"] = (
                space.product([observed], dims) > 0
                if observed and observed_home == name
                else np.zeros(unadjusted.shape, dtype=bool)
            )
        add_cells(parts[name], space, dims, unadjusted > 0, {**values, "year": estimate.year})
    if homes["cell"]:
        dims = space.ordered({CORRIDOR, AGE, SEX, *dims_of(homes["cell"])})
        weight = space.product(homes["cell"], dims)
        is_observed = (
            space.product([observed], dims) > 0
            if observed and observed_home == "cell"
            else np.zeros(weight.shape, dtype=bool)
        )
        add_cells(
            parts["cell"],
            space,
            dims,
            weight > 0,
            {"year": estimate.year, "weight": weight, "is_observed": is_observed},
        )
    worst = estimate.fit.worst
    parts["fit"].add(
        year=estimate.year,
        status=estimate.fit.status.value,
        iterations=estimate.fit.iterations,
        worst_margin=worst.margin,
        worst_cell=describe(worst.cell),
        worst_error=worst.error,
        has_cells=bool(homes["cell"]),
        cell_count=float(space.margin([each.with_values(each.values > 0) for each in estimate.factors], ())),
    )


def _home(factor: Factor) -> str:
    if CORRIDOR in factor.dims:
        return "cell" if {AGE, SEX} & set(factor.dims) else "corridor"
    return "destination" if DESTINATION in factor.dims else "origin"


def add_cells(rows: Rows, space: Space, dims: tuple[str, ...], kept: Bools, values: Mapping[str, object]) -> None:
    """Add the `kept` cells of arrays over `dims`, labelled. Other values are the same on every row."""
    index = dict(zip(dims, np.nonzero(kept), strict=True))
    if CORRIDOR in index and space.pairs is not None:
        corridors = index.pop(CORRIDOR)
        index |= {ORIGIN: space.pairs.first[corridors], DESTINATION: space.pairs.second[corridors]}
    labels = {COLUMNS[dim]: labelled(space.labels[dim], at) for dim, at in index.items()}
    rows.add(
        **labels, **{name: value[kept] if isinstance(value, np.ndarray) else value for name, value in values.items()}
    )
