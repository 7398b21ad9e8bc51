from typing import Any

from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.schedules import fit_all_schedules
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Rogers-Castro curves for zones, ethnic groups and corridors."""
    factors = dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")
    flows = StoredFlows.open(*factors, dbt.ref("dim_zone"))
    return hand_over(session, dbt.this, fit_all_schedules(dbt.ref("int_zone_exposure"), flows))
