"""The structure of flows: those inside groups of zones and with the outside, and spatial interaction models."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats, Ints, total_by
from ravenstein.balancing import Table
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.interaction import InteractionFit, calibrate
from ravenstein.interaction.models import Constraint, Decay
from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.tables import ArrowTable, Relation, Results, Rows, cell_labels, distance_matrix, labelled

_CELL = "year:int grouping_name:text member:text age_group:text sex:text ethnic_group:text"

# Each fit solves a dense system over the zones. Past these sizes, only the latest year gets them all.
BY_AGE_CELLS = 5_000_000
EVERY_YEAR_ZONES = 500
EVERY_YEARS_FLOWS_ZONES = 50
MOST_ZONES = 1_500
# The axis of a matrix [origin, destination] that each scope's betas are summed over.
_SUMMED_AXIS = {"origin": 1, "destination": 0}


def flows_inside_groups(flows: StoredFlows | None, groupings: pd.DataFrame) -> ArrowTable:
    rows = Rows(f"{_CELL} flow:float")
    if flows is not None and not groupings.empty:
        for grouped in _by_year_and_grouping(flows, groupings):
            rows.add(**grouped.cells, flow=grouped.total(ORIGIN, ~grouped.is_crossing))
    return rows.table()


def external_flows(flows: StoredFlows | None, areas: pd.DataFrame, external_zones: list[str]) -> ArrowTable:
    """Of the flows across each area's boundary, those with an external zone at either end."""
    rows = Rows(f"{_CELL} out_flow:float in_flow:float")
    if flows is not None and external_zones:
        is_external, (origins, destinations) = np.isin(flows.labels(ORIGIN), external_zones), flows.ends
        for grouped in _by_year_and_grouping(flows, areas):
            chosen = grouped.is_crossing & (is_external[origins] | is_external[destinations])
            rows.add(
                **grouped.cells, out_flow=grouped.total(ORIGIN, chosen), in_flow=grouped.total(DESTINATION, chosen)
            )
    return rows.table()


@dataclass(frozen=True, eq=False)
class _Grouped:
    """A year's flows under one grouping. `cells` label the totals. A zone in no group has -1 in `member_of`."""

    flows: StoredFlows
    factors: list[Table]
    member_of: Ints
    cells: dict[str, Any]

    @property
    def is_crossing(self) -> Bools:
        origins, destinations = self.flows.ends
        return np.asarray(self.member_of[origins] != self.member_of[destinations])

    def total(self, end: str, corridors: Bools) -> Floats:
        by_zone = self.flows.space.margin([*self.factors, Table(CORRIDOR, corridors)], (end, AGE, SEX, ETHNIC))
        is_member = self.member_of >= 0
        return total_by(self.member_of[is_member], by_zone[is_member], self.member_of.max() + 1).ravel()


def _by_year_and_grouping(flows: StoredFlows, groupings: pd.DataFrame) -> Iterator[_Grouped]:
    for year in flows.years:
        factors = flows.factors(year)
        for name, zones in groupings.groupby("grouping_name"):
            of_zones = zones.set_index("zone_code")["member"].reindex(flows.labels(ORIGIN))
            member_of, members = pd.factorize(of_zones, sort=True)
            cells = cell_labels(
                member=members, age_group=flows.labels(AGE), sex=flows.labels(SEX), ethnic_group=flows.labels(ETHNIC)
            )
            yield _Grouped(flows, factors, member_of, {"year": year, "grouping_name": name, **cells})


def interaction_models(flows: StoredFlows | None, distances: Relation) -> Results:
    results = {
        "int_distance_decays": Rows(
            "year:int decay:text scope:text member:text beta:float standard_error:float poisson_standard_error:float"
            " mean_distance_km:float"
        ),
        "int_interaction_models": Rows(
            "year:int decay:text constraint_type:text beta:float standard_error:float origin_total:float"
            " destination_total:float srmse:float r_squared:float deviance:float deviation_pct:float converged:bool"
        ),
        "int_interaction_flows": Rows(
            "year:int decay:text origin_code:text destination_code:text distance_km:float flow:float fitted_flow:float"
        ),
    }
    if flows is not None and len(zones := flows.labels(ORIGIN)) <= MOST_ZONES:
        km = distance_matrix(distances, zones)
        for year in flows.years if len(zones) <= EVERY_YEAR_ZONES else flows.years[-1:]:
            _Year(results, flows, km, year).calibrate_all()
    return results


@dataclass(frozen=True, eq=False)
class _Year:
    results: Results
    flows: StoredFlows
    km: Floats
    year: int

    @property
    def is_latest(self) -> bool:
        return self.year == self.flows.years[-1]

    def calibrate_all(self) -> None:
        flows = self.flows
        ages = self.flows.labels(AGE)
        is_small = len(flows.years) * len(ages) * self.km.size <= BY_AGE_CELLS
        by_age = flows.margin(self.year, CORRIDOR, AGE) if is_small or self.is_latest else None
        total = self._matrix(flows.margin(self.year, CORRIDOR) if by_age is None else by_age.sum(axis=1))
        if not total.any():
            return
        for decay in get_args(Decay):
            self._calibrate_all_ages(decay, total)
            if by_age is not None and len(ages) > 1:
                self._calibrate_each_age(decay, by_age)

    def _matrix(self, by_corridor: Floats) -> Floats:
        """[origin, destination], without the corridors that have no distance."""
        matrix = np.zeros(self.km.shape)
        matrix[self.flows.ends] = by_corridor
        return np.where(np.isnan(self.km), 0, matrix)

    def _calibrate_all_ages(self, decay: Decay, matrix: Floats) -> None:
        zones = self.flows.labels(ORIGIN)
        fits = {constraint: calibrate(matrix, self.km, constraint, decay) for constraint in get_args(Constraint)}
        for constraint, fit in fits.items():
            self.results["int_interaction_models"].add(
                year=self.year,
                decay=decay,
                constraint_type=constraint,
                beta=fit.beta[0],
                standard_error=fit.standard_error[0],
                converged=fit.converged,
                **fit.exponents,
                **fit.statistics,
            )
        self._add_betas(decay, "system", ["all"], fits["doubly"])
        self._add_betas(decay, "origin", zones, calibrate(matrix, self.km, decay=decay, scope="origin"))
        self._add_betas(decay, "destination", zones, calibrate(matrix, self.km, decay=decay, scope="destination"))
        if self.is_latest or len(zones) <= EVERY_YEARS_FLOWS_ZONES:
            origins, destinations = cells = np.nonzero(fits["doubly"].is_modelled)
            self.results["int_interaction_flows"].add(
                year=self.year,
                decay=decay,
                origin_code=labelled(zones, origins),
                destination_code=labelled(zones, destinations),
                distance_km=self.km[cells],
                flow=matrix[cells],
                fitted_flow=fits["doubly"].fitted[cells],
            )

    def _calibrate_each_age(self, decay: Decay, by_age: Floats) -> None:
        for age, by_corridor in zip(self.flows.labels(AGE), by_age.T, strict=True):
            if (matrix := self._matrix(by_corridor)).any():
                self._add_betas(decay, "age", [age], calibrate(matrix, self.km, decay=decay))

    def _add_betas(self, decay: Decay, scope: str, members: list[str], fit: InteractionFit) -> None:
        moves = np.atleast_1d(fit.observed.sum(axis=_SUMMED_AXIS.get(scope)))
        travelled = np.atleast_1d((fit.observed * np.nan_to_num(self.km)).sum(axis=_SUMMED_AXIS.get(scope)))
        errors = fit.standard_error
        for place in np.flatnonzero(~np.isnan(fit.beta) & fit.converged).tolist():
            self.results["int_distance_decays"].add(
                year=self.year,
                decay=decay,
                scope=scope,
                member=members[place],
                beta=fit.beta[place],
                standard_error=errors[place],
                poisson_standard_error=fit.poisson_standard_error[place],
                mean_distance_km=travelled[place] / moves[place],
            )
