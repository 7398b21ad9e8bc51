from typing import Any

from ravenstein.pipeline.context import side_analysis
from ravenstein.pipeline.schedules import classify_areas
from ravenstein.pipeline.tables import hand_over


def model(dbt: Any, session: Any) -> Any:
    """Bracken and Bates's two classifications of the zones."""
    exposure = dbt.ref("int_zone_exposure")
    return hand_over(session, dbt.this, side_analysis(session, dbt.this, classify_areas, exposure, exposure.limit(0)))
