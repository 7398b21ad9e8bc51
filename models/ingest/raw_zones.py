from typing import Any

from ravenstein.pipeline import ingest
from ravenstein.pipeline.context import current_inputs


def model(dbt: Any, session: Any) -> Any:
    """The study's zones, with a column for each grouping."""
    return ingest.zones(current_inputs())
