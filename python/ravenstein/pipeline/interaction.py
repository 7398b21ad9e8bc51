"""Calibrate spatial interaction models on each year's flows."""

from typing import get_args

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.estimation.evidence import AGE, CORRIDOR, ORIGIN
from ravenstein.interaction import InteractionFit, calibrate
from ravenstein.interaction.models import Constraint, Decay
from ravenstein.pipeline.factors import StoredFlows
from ravenstein.pipeline.frames import distance_matrix
from ravenstein.pipeline.rows import Relation, Rows, Table, labelled, stacked

# Each fit solves a dense system over the zones. Past these sizes, only the latest year gets them all.
BY_AGE_CELLS = 5_000_000
EVERY_YEAR_ZONES = 500
MOST_ZONES = 1_500


def interaction_models(flows: StoredFlows | None, distances: Relation) -> Table:
    parts = {
        "beta": Rows(
            "year:int decay:text scope:text member:text beta:float standard_error:float poisson_standard_error:float"
            " mean_distance_km:float"
        ),
        "model": Rows(
            "year:int decay:text constraint_type:text beta:float standard_error:float origin_total:float"
            " destination_total:float srmse:float r_squared:float deviance:float deviation_pct:float converged:bool"
        ),
        "flow": Rows(
            "year:int decay:text origin_code:text destination_code:text distance_km:float flow:float fitted_flow:float"
        ),
    }
    if flows is not None and len(zones := flows.labels(ORIGIN)) <= MOST_ZONES:
        km = distance_matrix(distances, zones)
        is_small = len(flows.years) * len(flows.labels(AGE)) * km.size <= BY_AGE_CELLS
        for year in flows.years if len(zones) <= EVERY_YEAR_ZONES else flows.years[-1:]:
            is_latest = year == flows.years[-1]
            by_age = (
                flows.margin(year, CORRIDOR, AGE) if is_small or is_latest else flows.margin(year, CORRIDOR)[:, None]
            )
            total = _matrix(flows, by_age.sum(axis=1), km)
            for decay in get_args(Decay) if total.any() else ():
                _add_year(parts, {"year": year, "decay": decay}, total, km, decay, zones, is_latest)
                for age, column in zip(flows.labels(AGE), by_age.T, strict=True) if by_age.shape[1] > 1 else ():
                    if (matrix := _matrix(flows, column, km)).any():
                        _add_betas(
                            parts["beta"],
                            {"year": year, "decay": decay, "scope": "age"},
                            [age],
                            calibrate(matrix, km, decay=decay),
                            km,
                            None,
                        )
    return stacked(parts)


def _matrix(flows: StoredFlows, by_corridor: Floats, km: Floats) -> Floats:
    matrix = np.zeros(km.shape)
    matrix[flows.ends] = by_corridor
    return matrix * ~np.isnan(km)


def _add_year(
    parts: dict[str, Rows],
    key: dict[str, object],
    matrix: Floats,
    km: Floats,
    decay: Decay,
    zones: list[str],
    is_latest: bool,
) -> None:
    fits = {constraint: calibrate(matrix, km, constraint, decay) for constraint in get_args(Constraint)}
    for constraint, fit in fits.items():
        parts["model"].add(
            **key,
            constraint_type=constraint,
            beta=fit.beta[0],
            standard_error=fit.standard_error[0],
            converged=fit.converged,
            **fit.exponents,
            **fit.statistics,
        )
    _add_betas(parts["beta"], key | {"scope": "system"}, ["all"], fits["doubly"], km, None)
    _add_betas(
        parts["beta"], key | {"scope": "origin"}, zones, calibrate(matrix, km, decay=decay, scope="origin"), km, 1
    )
    _add_betas(
        parts["beta"],
        key | {"scope": "destination"},
        zones,
        calibrate(matrix, km, decay=decay, scope="destination"),
        km,
        0,
    )
    if is_latest or len(zones) <= 50:
        cells = np.nonzero(fits["doubly"].is_modelled)
        ends = {"origin_code": labelled(zones, cells[0]), "destination_code": labelled(zones, cells[1])}
        parts["flow"].add(
            **key, **ends, distance_km=km[cells], flow=matrix[cells], fitted_flow=fits["doubly"].fitted[cells]
        )


def _add_betas(
    rows: Rows, key: dict[str, object], members: list[str], fit: InteractionFit, km: Floats, axis: int | None
) -> None:
    travelled, moves = (np.atleast_1d(each.sum(axis=axis)) for each in (fit.observed * np.nan_to_num(km), fit.observed))
    errors = fit.standard_error
    for place in np.flatnonzero(~np.isnan(fit.beta) & fit.converged).tolist():
        rows.add(
            **key,
            member=members[place],
            beta=fit.beta[place],
            standard_error=errors[place],
            poisson_standard_error=fit.poisson_standard_error[place],
            mean_distance_km=travelled[place] / moves[place],
        )
