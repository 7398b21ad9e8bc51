from typing import Any

from ravenstein.pipeline.ingest.expectations import check_sources


def model(dbt: Any, session: Any) -> Any:
    """Great Expectations' verdict on each parsed table."""
    return check_sources(dbt.ref("raw_counts"), dbt.ref("raw_tables").df())
