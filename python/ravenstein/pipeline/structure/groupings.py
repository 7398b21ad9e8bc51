"""Flows inside groups of zones, and with external zones, from the factors, so that fct_flow need not be scanned."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats, Ints, total_by
from ravenstein.balancing import Table
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.rows import ArrowTable, Rows, cell_labels

_CELL = "year:int grouping_name:text member:text age_group:text sex:text ethnic_group:text"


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
