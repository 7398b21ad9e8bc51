from functools import partial
from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.structure import interaction_models
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Spatial interaction models and their betas."""
    factors = dbt.ref("factor_corridor"), dbt.ref("factor_zone"), dbt.ref("factor_cell")
    flows = StoredFlows.open(*factors, dbt.ref("dim_zone"))
    fit = partial(interaction_models, distances=dbt.ref("int_distances"))
    return hand_over(session, dbt.this, side_analysis(session, dbt.this, fit, flows, None))
