"""Superset's settings. Like start.py, this runs in Superset's environment, which lacks Ravenstein."""

import json
import os
from pathlib import Path
from typing import Any

_HOME = Path(os.environ["SUPERSET_HOME"])
SECRET_KEY = json.loads((_HOME / "login.json").read_text(encoding="utf-8"))["secret_key"]
# Another site's name that leads to this machine is refused.
TRUSTED_HOSTS = ["127.0.0.1", "localhost"]
SCARF_ANALYTICS = False


def _open_read_only(address: Any, params: dict[str, Any], *_: object) -> tuple[Any, dict[str, Any]]:
    if address.drivername == "duckdb" and "RAVENSTEIN_WAREHOUSE" in os.environ:
        address = address.set(database=os.environ["RAVENSTEIN_WAREHOUSE"])
        params["connect_args"] = {"read_only": True, "config": {"enable_external_access": False}}
    return address, params


DB_CONNECTION_MUTATOR = _open_read_only
