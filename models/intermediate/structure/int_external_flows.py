from typing import Any

from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.structure import external_flows
from ravenstein.pipeline.tables import column


def model(dbt: Any, session: Any) -> Any:
    """Each area's flows with external zones, by age, sex and ethnic group."""
    factors, zones = (dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")), dbt.ref("dim_zone")
    external_zones = column(zones.filter("is_external"), "zone_code")
    return external_flows(StoredFlows.open(*factors, zones), dbt.ref("int_areas").df(), external_zones)
