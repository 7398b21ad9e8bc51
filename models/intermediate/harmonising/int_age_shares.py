from typing import Any

from ravenstein.pipeline.age_shares import age_shares


def model(dbt: Any, session: Any) -> Any:
    """Shares that split broad age groups, and shares that convert between definitions of age."""
    return age_shares(dbt.ref("int_age_profiles"), dbt.ref("stg_tables").df(), dbt.ref("stg_ages").df())
