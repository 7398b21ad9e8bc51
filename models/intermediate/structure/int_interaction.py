from typing import Any

from ravenstein.pipeline.factors import StoredFlows
from ravenstein.pipeline.interaction import interaction_models


def model(dbt: Any, session: Any) -> Any:
    """Spatial interaction models and their betas."""
    factors = dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")
    return interaction_models(StoredFlows.open(*factors, dbt.ref("dim_zone")), dbt.ref("int_distances"))
