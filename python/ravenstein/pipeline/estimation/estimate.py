"""Run the estimator, and lay its factors out as the tables that `fct_flow` multiplies."""

from collections.abc import Mapping

import numpy as np

from ravenstein.arrays import Bools
from ravenstein.balancing import Space, Table
from ravenstein.balancing.contraction import dims_of
from ravenstein.balancing.result import describe
from ravenstein.estimation import YearEstimate
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.parallel import TwoThreads
from ravenstein.pipeline.context import current_executor, reporting_bad_input
from ravenstein.pipeline.estimation.evidence import COLUMNS
from ravenstein.pipeline.tables import Results, Rows, labelled

_CORRIDOR = "year:int origin_code:text destination_code:text"
_PEOPLE = "age_group:text sex:text ethnic_group:text"
_FLOWS = "weight:float flow:float unadjusted_flow:float is_given:bool"
# A cell of a factor. The columns of dimensions that the factor lacks are null.
FACTOR_COLUMNS = f"{_CORRIDOR} {_PEOPLE} factor:text weight:float"
_ZONE_COLUMNS = COLUMNS | {ORIGIN: "zone_code", DESTINATION: "zone_code"}


@reporting_bad_input()
def estimate_flows(given: FlowEvidence | None) -> Results:
    corridors = Rows(f"{_CORRIDOR} ethnic_group:text {_FLOWS} is_observed:bool")
    zones = Rows(f"year:int direction:text zone_code:text {_PEOPLE} {_FLOWS} sex_ratio:float")
    cells = Rows(f"{_CORRIDOR} {_PEOPLE} weight:float is_observed:bool")
    fits = Rows(
        "year:int status:text iterations:int worst_margin:text worst_cell:text worst_error:float has_cells:bool"
        " cell_count:float"
    )
    adjustments = Rows("year:int source_id:int step:text detail:text amount:float largest_change:float")
    gaps = Rows(FACTOR_COLUMNS)
    in_use = Rows("origin_code:text destination_code:text corridor_order:int")
    transitions = Rows(f"{_CORRIDOR} flow:float")
    if given is not None:
        order = np.arange(given.space.sizes[CORRIDOR])
        add_cells(in_use, given.space, (CORRIDOR,), order >= 0, {"corridor_order": order})
        for year, flows in given.five_year_transitions.items():
            add_cells(transitions, given.space, (CORRIDOR,), flows > 0, {"year": year, "flow": flows})
        estimator = given.estimator()
        for estimate in current_executor(TwoThreads()).map(estimator.estimate, estimator.years):
            _add_corridors(corridors, estimate)
            _add_zones(zones, estimate)
            _add_cells(cells, estimate)
            add_gaps(gaps, estimate)
            _add_fit(fits, estimate)
            _add_adjustments(adjustments, estimate, given.source_ids)
    return {
        "int_corridor_factors": corridors,
        "int_zone_factors": zones,
        "int_cell_factors": cells,
        "int_flow_gaps": gaps,
        "int_flow_corridors": in_use,
        "int_five_year_transitions": transitions,
        "int_flow_fits": fits,
        "int_estimation_adjustments": adjustments,
    }


def _home(factor: Table) -> str:
    """The stored factor that this one is multiplied into."""
    if CORRIDOR in factor.dims:
        return "cell" if {AGE, SEX} & set(factor.dims) else CORRIDOR
    return DESTINATION if DESTINATION in factor.dims else ORIGIN


def _factors(estimate: YearEstimate, home: str) -> list[Table]:
    return [factor for factor in estimate.factors if _home(factor) == home]


def _is_observed(estimate: YearEstimate, home: str, dims: tuple[str, ...]) -> Bools | bool:
    if estimate.observed is None or _home(estimate.observed) != home:
        return False
    return estimate.fit.space.product([estimate.observed], dims) > 0


def _margin(estimate: YearEstimate, dims: tuple[str, ...]) -> tuple[Bools, dict[str, object]]:
    """The cells of a margin that have any flow, and its columns."""
    unadjusted = estimate.margin(*dims, adjusted=False)
    return unadjusted > 0, {
        "year": estimate.year,
        "weight": estimate.fit.space.product(_factors(estimate, dims[0]), dims),
        "flow": estimate.margin(*dims),
        "unadjusted_flow": unadjusted,
        "is_given": estimate.is_given(*dims),
    }


def _add_corridors(rows: Rows, estimate: YearEstimate) -> None:
    dims = (CORRIDOR, ETHNIC)
    has_flow, values = _margin(estimate, dims)
    values["is_observed"] = _is_observed(estimate, CORRIDOR, dims)
    add_cells(rows, estimate.fit.space, dims, has_flow, values)


def _add_zones(rows: Rows, estimate: YearEstimate) -> None:
    space = estimate.fit.space
    for end, direction in ((ORIGIN, "out"), (DESTINATION, "in")):
        dims = (end, AGE, SEX, ETHNIC)
        has_flow, values = _margin(estimate, dims)
        if end == ORIGIN:
            values["sex_ratio"] = space.product([estimate.sex_ratio], dims)
        add_cells(rows, space, dims, has_flow, values | {"direction": direction}, _ZONE_COLUMNS)


def _add_cells(rows: Rows, estimate: YearEstimate) -> None:
    if factors := _factors(estimate, "cell"):
        space = estimate.fit.space
        dims = space.ordered({CORRIDOR, AGE, SEX, *dims_of(factors)})
        weight = space.product(factors, dims)
        values = {"year": estimate.year, "weight": weight, "is_observed": _is_observed(estimate, "cell", dims)}
        add_cells(rows, space, dims, weight > 0, values)


def _add_fit(rows: Rows, estimate: YearEstimate) -> None:
    fit = estimate.fit
    supports = [factor.with_values(factor.values > 0) for factor in estimate.factors]
    rows.add(
        year=estimate.year,
        status=fit.status.value,
        iterations=fit.iterations,
        worst_margin=fit.worst.margin,
        worst_cell=describe(fit.worst.cell),
        worst_error=fit.worst.error,
        has_cells=bool(_factors(estimate, "cell")),
        cell_count=float(fit.space.margin(supports, ())),
    )


def _add_adjustments(rows: Rows, estimate: YearEstimate, source_ids: Mapping[str, int]) -> None:
    for adjustment in estimate.adjustments:
        rows.add(
            year=estimate.year,
            source_id=source_ids.get(adjustment.source),
            step=adjustment.step,
            detail=adjustment.detail,
            amount=adjustment.amount,
            largest_change=adjustment.largest_change,
        )


def add_gaps(rows: Rows, estimate: YearEstimate, **key: object) -> None:
    """The cells that no control speaks for."""
    for number, mask in enumerate(estimate.covered, start=1):
        add_factor(rows, estimate.fit.space, mask, absent=1, factor=f"gap_{number}", year=estimate.year, **key)


def add_factor(rows: Rows, space: Space, table: Table, absent: float, **key: object) -> None:
    """A row for each cell whose weight is not the `absent` one."""
    if not table.dims:
        rows.add(**key, weight=table.values)
        return
    dims = space.ordered(table.dims)
    weights = space.product([table], dims)
    is_kept = weights != absent
    # A factor of all zeros keeps one row, or it would drop out of the product.
    is_kept.flat[0] |= absent == 0
    add_cells(rows, space, dims, is_kept, {**key, "weight": weights})


def add_cells(
    rows: Rows,
    space: Space,
    dims: tuple[str, ...],
    kept: Bools,
    values: Mapping[str, object],
    columns: Mapping[str, str] = COLUMNS,
) -> None:
    """Add the `kept` cells of arrays over `dims`, labelled. Other values are the same on every row."""
    index = dict(zip(dims, np.nonzero(kept), strict=True))
    if CORRIDOR in index and space.pairs is not None:
        corridors = index.pop(CORRIDOR)
        index |= {ORIGIN: space.pairs.first[corridors], DESTINATION: space.pairs.second[corridors]}
    labels = {columns[dim]: labelled(space.labels[dim], places) for dim, places in index.items()}
    rows.add(
        **labels, **{name: value[kept] if isinstance(value, np.ndarray) else value for name, value in values.items()}
    )
