"""Flows that stay inside a group of zones, from the factors, so that fct_flow need not be scanned."""

import numpy as np
import pandas as pd

from ravenstein.balancing import Table
from ravenstein.estimation.evidence import AGE, CORRIDOR, ETHNIC, ORIGIN, SEX
from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.rows import ArrowTable, Rows, cell_labels


def flows_inside_groups(flows: StoredFlows | None, groupings: pd.DataFrame) -> ArrowTable:
    rows = Rows("year:int grouping_name:text member:text age_group:text sex:text ethnic_group:text flow:float")
    if flows is None or groupings.empty:
        return rows.table()
    origins, destinations = flows.ends
    for year in flows.years:
        factors = flows.factors(year)
        for name, zones in groupings.groupby("grouping_name"):
            member_of, members = pd.factorize(
                zones.set_index("zone_code")["member"].reindex(flows.labels(ORIGIN)), sort=True
            )
            is_inside = Table(CORRIDOR, member_of[origins] == member_of[destinations])
            by_origin = flows.space.margin([*factors, is_inside], (ORIGIN, AGE, SEX, ETHNIC))
            by_member = np.tensordot(member_of == np.arange(len(members))[:, None], by_origin, axes=1)
            cells = cell_labels(
                member=members, age_group=flows.labels(AGE), sex=flows.labels(SEX), ethnic_group=flows.labels(ETHNIC)
            )
            rows.add(year=year, grouping_name=name, **cells, flow=by_member.ravel())
    return rows.table()
