from typing import Any

from ravenstein.pipeline.audit import refusing_the_impossible


def model(dbt: Any, session: Any) -> Any:
    """Results that a demographer would query, the worst first."""
    return refusing_the_impossible(dbt.ref("int_plausibility"), dbt.ref("stg_settings"))
