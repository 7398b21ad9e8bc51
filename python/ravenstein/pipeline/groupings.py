"""Flows that stay inside a group of zones, from the factors, so that fct_flow need not be scanned."""

import numpy as np
import pandas as pd

from ravenstein.balancing import Table as Factor
from ravenstein.estimation.evidence import AGE, CORRIDOR, ETHNIC, ORIGIN, SEX
from ravenstein.pipeline.factors import StoredFlows
from ravenstein.pipeline.rows import Rows, Table, grid


def flows_inside_groups(flows: StoredFlows | None, groupings: pd.DataFrame) -> Table:
    rows = Rows("year:int grouping_name:text member:text age_group:text sex:text ethnic_group:text flow:float")
    for year in flows.years if flows is not None and len(groupings) else []:
        assert flows is not None
        factors, (origins, destinations) = flows.factors(year), flows.ends
        for name, zones in groupings.groupby("grouping_name"):
            group, members = pd.factorize(
                zones.set_index("zone_code")["member"].reindex(flows.labels(ORIGIN)), sort=True
            )
            is_inside = Factor(CORRIDOR, group[origins] == group[destinations])
            by_origin = flows.space.margin([*factors, is_inside], (ORIGIN, AGE, SEX, ETHNIC))
            by_member = np.tensordot(group == np.arange(len(members))[:, None], by_origin, axes=1)
            cells = grid(
                member=members, age_group=flows.labels(AGE), sex=flows.labels(SEX), ethnic_group=flows.labels(ETHNIC)
            )
            rows.add(year=year, grouping_name=name, **cells, flow=by_member.ravel())
    return rows.table()
