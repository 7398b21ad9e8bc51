from typing import Any

from ravenstein.pipeline.harmonising import age_shifts


def model(dbt: Any, session: Any) -> Any:
    """Shares that convert between definitions of age."""
    return age_shifts(dbt.ref("stg_tables").df(), dbt.ref("stg_ages").df())
