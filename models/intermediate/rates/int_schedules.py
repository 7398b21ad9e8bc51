from typing import Any

from ravenstein.pipeline.factors import StoredFlows
from ravenstein.pipeline.schedules import fit_all_schedules


def model(dbt: Any, session: Any) -> Any:
    """Rogers-Castro curves for zones, ethnic groups and corridors."""
    factors = dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")
    return fit_all_schedules(dbt.ref("int_zone_exposure"), StoredFlows.open(*factors, dbt.ref("dim_zone")))
