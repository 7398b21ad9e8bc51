from typing import Any

from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.structure import flows_inside_groups


def model(dbt: Any, session: Any) -> Any:
    """Flows between the zones of one group, by age, sex and ethnic group."""
    factors = dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")
    flows = StoredFlows.open(*factors, dbt.ref("dim_zone"))
    return flows_inside_groups(flows, dbt.ref("bridge_zone_grouping").df())
