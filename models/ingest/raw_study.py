from typing import Any

from ravenstein.pipeline.context import load_sources


def model(dbt: Any, session: Any) -> Any:
    """Write the files of the source `study`. `ravenstein build` does that itself, and leaves this model out."""
    return load_sources()
