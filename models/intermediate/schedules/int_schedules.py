from functools import partial
from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.schedules import fit_all_schedules
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Rogers-Castro curves for zones, ethnic groups and corridors."""
    factors = dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")
    flows = StoredFlows.open(*factors, dbt.ref("dim_zone"))
    exposure = dbt.ref("int_zone_exposure")
    fit = partial(fit_all_schedules, flows=flows)
    return hand_over(session, dbt.this, side_analysis(session, dbt.this, fit, exposure, exposure.limit(0)))
