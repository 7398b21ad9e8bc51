from typing import Any

from ravenstein.pipeline import ingest
from ravenstein.pipeline.context import current_inputs


def model(dbt: Any, session: Any) -> Any:
    """One row for each table in a source, with what the study says of it."""
    return ingest.tables(current_inputs())
