from typing import Any

from ravenstein.pipeline.results import hand_over
from ravenstein.pipeline.schedules.classes import classify_areas


def model(dbt: Any, session: Any) -> Any:
    """Bracken and Bates's two classifications of the zones."""
    return hand_over(session, dbt.this, classify_areas(dbt.ref("int_zone_exposure")))
