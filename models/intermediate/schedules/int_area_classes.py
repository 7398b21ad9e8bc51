from typing import Any

from ravenstein.pipeline.schedules import classify_areas
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Bracken and Bates's two classifications of the zones."""
    return hand_over(session, dbt.this, classify_areas(dbt.ref("int_zone_exposure")))
