"""Put the page, its scripts and its data into one file."""

import html
import json
import re
from importlib import resources
from pathlib import Path

from ravenstein.report.data import report_data, small_area_data
from ravenstein.warehouse.contents import connect
from ravenstein.warehouse.folder import replacing

SCRIPTS = ("data.js", "elements.js", "charts.js", "maps.js", "zone.js", "overview.js", "detail.js", "report.js")


def write_report(warehouse: Path, target: Path, zone: str | None = None, area: str | None = None) -> None:
    """The whole study or, given the code of a zone or a small area, its page alone."""
    assets = resources.files("ravenstein.report") / "assets"
    with connect(warehouse) as connection:
        data = small_area_data(connection, area) if area else report_data(connection, zone)
    parts = {name: (assets / name).read_text(encoding="utf-8") for name in ("report.css", "echarts.min.js", *SCRIPTS)}
    parts["scripts"] = "\n".join(parts[name] for name in SCRIPTS)
    # No text of the study's can then close the script element or open a comment.
    parts["data"] = json.dumps(data, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")
    parts["title"] = html.escape(data["title"])
    with replacing(target) as draft:
        draft.write_text(
            re.sub(
                r"@@([\w.]+)@@", lambda found: parts[found[1]], (assets / "report.html").read_text(encoding="utf-8")
            ),
            encoding="utf-8",
        )
