from typing import Any

from ravenstein.pipeline import ingest
from ravenstein.pipeline.context import current_inputs


def model(dbt: Any, session: Any) -> Any:
    """Every cell of every source, under the labels that it was published with."""
    return ingest.counts(current_inputs())
