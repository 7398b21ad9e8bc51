from typing import Any

from ravenstein.pipeline.area_classes import classify_areas


def model(dbt: Any, session: Any) -> Any:
    """Bracken and Bates's two classifications of the zones."""
    return classify_areas(dbt.ref("int_zone_exposure"))
