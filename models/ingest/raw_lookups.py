from typing import Any

from ravenstein.pipeline import ingest
from ravenstein.pipeline.context import current_inputs


def model(dbt: Any, session: Any) -> Any:
    """Ages, area shares, groupings, distances, ethnic labels, margins and the readers' notes."""
    return ingest.lookups(current_inputs())
