from typing import Any

from ravenstein.pipeline import ingest
from ravenstein.pipeline.context import current_inputs


def model(dbt: Any, session: Any) -> Any:
    """The study's name, keys and software versions."""
    return ingest.settings(current_inputs())
