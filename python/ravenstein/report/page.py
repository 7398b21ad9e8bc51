"""Put the page, its scripts and its data into one file."""

import html
import json
import re
from importlib import resources
from pathlib import Path

from ravenstein.report.data import report_data
from ravenstein.warehouse.connection import connect
from ravenstein.warehouse.folder import replacing


def write_report(warehouse: Path, target: Path) -> None:
    assets = resources.files("ravenstein.report") / "assets"
    with connect(warehouse) as connection:
        data = report_data(connection)
    parts = {
        name: (assets / name).read_text(encoding="utf-8")
        for name in ("report.css", "echarts.min.js", "data.js", "charts.js", "report.js")
    }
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
