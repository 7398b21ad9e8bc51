from typing import Any

from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.structure import interaction_models
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Spatial interaction models and their betas."""
    factors = dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")
    flows = StoredFlows.open(*factors, dbt.ref("dim_zone"))
    return hand_over(session, dbt.this, interaction_models(flows, dbt.ref("int_distances")))
