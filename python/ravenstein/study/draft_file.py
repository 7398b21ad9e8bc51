"""Write a drafted study as a commented study file and a zones file."""

import json
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from ravenstein.errors import InputError
from ravenstein.study.draft_entries import Entry
from ravenstein.study.drafting import Draft, unused_name

_TEMPLATE = """\
# Paths are relative to this file. Run `ravenstein check` after any edit, and then `ravenstein build`.
{choices}name: {name}
title: {name}

# zone and name; optionally lon, lat, external, and any groupings.
zones: {zones}

# Boundary changes and other spellings: from, to and optionally share.
{recodes}

# GeoJSON or TopoJSON of the zones, for the report's maps.
{boundaries}

# Without this, the age groups are the finest that the flows and populations share.
{age_groups}

estimation:
  smoothing: auto        # or none
  extrapolation: damped  # or geometric, or hold
  # sex_adjustment: [15-19, 20-24, 25-29]
{projection}
# A control's counts are matched; a pattern lends its proportions. Where sources disagree, the earlier wins.
sources:
"""
_PROJECTION = """
projection:
  method: recommended  # The best that the sources allow. fct_projection_backtest shows how the others compare.
  step: 1              # A result for every year.
  {skip_years}  # No rate rests on these years.
  # base_year: 2021    # The default is the latest population by age,
  # to: 2046           # and 25 years on from it.
  # rate_years: {{internal_migration: 10}}
  # scenarios:
  #   more_immigration: {{immigration: 1.2}}
"""


def write_draft(folder: Path, draft: Draft) -> Path:
    path = folder / "study.yml"
    _refuse_to_replace(path)
    folder.mkdir(parents=True, exist_ok=True)
    zones = unused_name(folder, "zones")
    for name, frame in {zones: draft.zones, **draft.own_recodes}.items():
        frame.to_csv(folder / name, index=False)
    lines = [_head(folder, zones, draft).rstrip()]
    for entry in draft.entries:
        lines += [*_entry_lines(entry), ""]
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def _head(folder: Path, zones: str, draft: Draft) -> str:
    choices = [
        textwrap.fill(" ".join(choice.split()), 118, initial_indent="# CHECK: ", subsequent_indent="#        ")
        for choice in draft.choices
    ]
    ages = f"age_groups: {{width: 1, open_from: {draft.single_years_to}}}"
    skip_years = f"skip_years: {draft.skip_years}" if draft.skip_years else "# skip_years: [2020, 2021]"
    return _TEMPLATE.format(
        choices="\n".join(
            ["#", "# These choices move the answer. The other comments are only notes.", *choices, "", ""]
        )
        if choices
        else "",
        name=_scalar(folder.resolve().name),
        zones=zones,
        recodes=f"recodes: {_scalar(draft.recodes)}" if draft.recodes else "# recodes: recodes.csv",
        boundaries=f"boundaries: {_scalar(draft.boundaries)}" if draft.boundaries else "# boundaries: zones.geojson",
        age_groups=ages if draft.single_years_to else "# age_groups: {width: 5, open_from: 90}",
        projection=_PROJECTION.format(skip_years=skip_years) if draft.can_project else "",
    )


def _entry_lines(entry: Entry) -> Iterator[str]:
    for comment in entry.comments:
        yield from textwrap.wrap(comment[0].upper() + comment[1:], 110, initial_indent="  # ", subsequent_indent="  # ")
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
    text = _head(folder, "zones.csv", Draft(pd.DataFrame(), None, []))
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
