from typing import Any

from ravenstein.pipeline.context import current_inputs
from ravenstein.pipeline.ingest.raw import raw_tables
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Read the study and its files, once. Every other raw table is one of its results."""
    return hand_over(session, dbt.this, raw_tables(current_inputs()))
