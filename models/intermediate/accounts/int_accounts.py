from typing import Any

from ravenstein.pipeline.accounts import transition_accounts


def model(dbt: Any, session: Any) -> Any:
    """Transition accounts, with any minor flows and stayers estimated."""
    known, zones = dbt.ref("int_known_accounts"), dbt.ref("dim_zone")
    return transition_accounts(known, dbt.ref("int_whole_population"), dbt.ref("int_whole_events"), zones)
