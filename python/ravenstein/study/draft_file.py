"""Write a drafted study as a commented study file and a zones file."""

import json
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

from ravenstein.errors import InputError
from ravenstein.study.draft_entries import Entry
from ravenstein.study.drafting import Draft

_TEMPLATE = """\
# Paths are relative to this file. Read each CHECK below, then run `ravenstein check` and `ravenstein build`.
name: {name}
title: {name}

# zone and name; optionally lon, lat, external, and any groupings.
zones: {zones}

# Boundary changes and other spellings: from, to and optionally share.
{recodes}

# The default is the finest age groups that the sources share.
# age_groups: {{width: 5, open_from: 90}}

estimation:
  smoothing: auto        # or none
  extrapolation: damped  # or geometric, or hold
  # sex_adjustment: [15-19, 20-24, 25-29]

# A control's counts are matched; a pattern lends its proportions. Where sources disagree, the earlier wins.
sources:
"""


def write_draft(folder: Path, draft: Draft) -> Path:
    path = folder / "study.yml"
    _refuse_to_replace(path)
    folder.mkdir(parents=True, exist_ok=True)
    names = ["zones.csv", *(f"zones_{number}.csv" for number in range(2, 1000))]
    zones = next(name for name in names if not (folder / name).exists())
    draft.zones.to_csv(folder / zones, index=False)
    recodes = f"recodes: {_scalar(draft.recodes)}" if draft.recodes else "# recodes: recodes.csv"
    lines = [_TEMPLATE.format(name=_scalar(folder.resolve().name), zones=zones, recodes=recodes).rstrip()]
    for entry in draft.entries:
        lines += [*_entry_lines(entry), ""]
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def _entry_lines(entry: Entry) -> Iterator[str]:
    for comment in entry.comments:
        yield from textwrap.wrap(comment, 110, initial_indent="  # ", subsequent_indent="  # ")
    margin = "  " if entry.is_usable else "  # "
    for position, (key, value) in enumerate(entry.keys.items()):
        bullet = "- " if position == 0 else "  "
        yield f"{margin}{bullet}{key}: {_scalar(value)}"


def write_example(folder: Path) -> Path:
    """With no files to go by, a tiny study to edit."""
    _refuse_to_replace(folder / "study.yml")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "zones.csv").write_text("zone,name\nA,First zone\nB,Second zone\n", encoding="utf-8")
    (folder / "moves.csv").write_text("year,origin,destination,count\n2020,A,B,10\n2020,B,A,20\n", encoding="utf-8")
    text = _TEMPLATE.format(name=_scalar(folder.resolve().name), zones="zones.csv", recodes="# recodes: recodes.csv")
    text += "  - {file: moves.csv, kind: flows, use: control, measure: moves}\n"
    (folder / "study.yml").write_text(
        f"{text}\n# Delete this once the made-up files are replaced.\nsynthetic: true\n", encoding="utf-8"
    )
    return folder / "study.yml"


def _refuse_to_replace(path: Path) -> None:
    if path.exists():
        raise InputError.at(path, "it exists already", "Delete it, or choose another folder.")


def _scalar(value: object) -> str:
    is_plain = (
        isinstance(value, str)
        and re.fullmatch(r"[A-Za-z_.][\w./-]*", value)
        and value.lower() not in ("true", "false", "null")
    )
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)
