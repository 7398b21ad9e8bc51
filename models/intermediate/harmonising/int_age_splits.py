from typing import Any

from ravenstein.pipeline.harmonising import age_splits


def model(dbt: Any, session: Any) -> Any:
    """Shares that split broad age groups among the study's."""
    return age_splits(dbt.ref("int_age_profiles"), dbt.ref("stg_tables").df(), dbt.ref("stg_ages").df())
