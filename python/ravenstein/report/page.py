"""Put the page, its scripts and its data into one file."""

import html
import json
import re
from collections.abc import Sequence
from importlib import resources
from pathlib import Path
from typing import Any

from ravenstein.report.data import report_data, small_area_data
from ravenstein.warehouse.contents import connect
from ravenstein.warehouse.folder import replacing

_SHARED = ("data.js", "elements.js", "page.js", "charts.js", "maps.js", "zone.js")
SCRIPTS = (*_SHARED, "overview.js", "corridors.js", "detail.js", "report.js")
LIVE_SCRIPTS = (*_SHARED, "levers.js", "live.js")


def write_report(warehouse: Path, target: Path, zone: str | None = None, area: str | None = None) -> None:
    """The whole study or, given the code of a zone or a small area, its page alone."""
    with connect(warehouse) as connection:
        data = small_area_data(connection, area) if area else report_data(connection, zone)
    with replacing(target) as draft:
        draft.write_text(page_of(data), encoding="utf-8")


def page_of(data: dict[str, Any], scripts: Sequence[str] = SCRIPTS) -> str:
    assets = resources.files("ravenstein.report") / "assets"
    parts = {name: (assets / name).read_text(encoding="utf-8") for name in ("report.css", "echarts.min.js", *scripts)}
    parts["scripts"] = "\n".join(parts[name] for name in scripts)
    # No text of the study's can then close the script element or open a comment.
    parts["data"] = json.dumps(data, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")
    parts["title"] = html.escape(data["title"])
    parts["connect"] = "'self'" if data.get("is_served") else "'none'"
    template = (assets / "report.html").read_text(encoding="utf-8")
    return re.sub(r"@@([\w.]+)@@", lambda found: parts[found[1]], template)
