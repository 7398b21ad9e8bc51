"""The command `what-if`."""

import gc
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ravenstein.cli.options import DEFAULT_OUT, AreaOption, OutOption, ZoneOption
from ravenstein.cli.querying import TABLE_ROWS, Format, FormatOption, print_rows
from ravenstein.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from ravenstein.warehouse.what_if import WhatIf

LARGEST_SHOWN = 15
_OPTIONAL = ("dwellings_needed", "jobs_supported")


def what_if(
    file: Annotated[
        Path | None, typer.Argument(help="A YAML list of scenarios, as in the study file, or a spreadsheet of plans.")
    ] = None,
    out: OutOption = DEFAULT_OUT,
    zone: ZoneOption = None,
    output_format: FormatOption = Format.TABLE,
    homes: Annotated[
        float | None, typer.Option(help="In place of a file: net new homes a year in --zone, or a site in --area.")
    ] = None,
    jobs: Annotated[float | None, typer.Option(help="In place of a file: net new jobs a year in --zone.")] = None,
    above_trend: Annotated[bool, typer.Option("--above-trend", help="They are on top of the trend's.")] = False,
    from_year: Annotated[int | None, typer.Option(help="Their first year.")] = None,
    to_year: Annotated[int | None, typer.Option(help="Their last year.")] = None,
    housing_weight: Annotated[float | None, typer.Option(help="From 0 to 1, at which every home is filled.")] = None,
    based_on: Annotated[str, typer.Option(help="The study's scenario that they are added to.")] = "principal",
    area: AreaOption = None,
) -> None:
    """Run scenarios on the warehouse's stored rates, and print how they differ from the principal one."""
    # The command is over in seconds and makes little garbage, but a tenth of its time would go in looking for it.
    gc.disable()
    from ravenstein.study.spec import Projection
    from ravenstein.warehouse import what_if as library
    from ravenstein.warehouse.contents import connect, find_small_area, find_zone, stored_study
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    code = area_code = None
    with connect(out) as connection:
        if area is not None:
            area_code, code = find_small_area(connection, area)
        elif zone is not None:
            code = find_zone(connection, zone)
        listed = (stored_study(connection).projection or Projection()).scenarios
    base = next((scenario for scenario in listed if scenario.name == based_on), None)
    plan = {"zones": [code], "from_year": from_year, "to_year": to_year, "above_trend": above_trend}
    keys: dict[str, Any] = {
        key: plan | {"per_year": number} for key, number in (("dwellings", homes), ("jobs", jobs)) if number is not None
    }
    has_plan_flags = above_trend or from_year or to_year or housing_weight is not None or based_on != "principal"
    if (file is None) == (not keys) or (file and has_plan_flags):
        raise InputError.at("what-if", "it needs either a file, or a plan in flags", "Try --zone NAME --homes 500.")
    if keys and code is None:
        raise InputError.at("what-if", "--homes and --jobs are those of one zone", "Name it with --zone.")
    if area_code and homes is not None:
        keys["sites"] = {"area": area_code, "per_year": homes, "from_year": from_year, "to_year": to_year}
        if above_trend:
            keys["housing_weight"] = 1
        else:
            del keys["dwellings"]
    if housing_weight is not None:
        keys["housing_weight"] = housing_weight
    for key in keys.keys() & ({"sites", "dwellings", "jobs"} if above_trend else {"sites"}):
        if isinstance(earlier := getattr(base, key, None), list):
            keys[key] = [*earlier, keys[key]]
    scenarios = file or [{"name": "plan", "based_on": based_on, **keys}]
    areas_of = [code] if area_code and code else []
    result = library.what_if(scenarios, out, by_group=False, with_components=False, areas_of=areas_of)
    totals = _chosen(result, code, area_code)
    if totals.empty:
        raise InputError.at("--zone", f"'{zone}' has no population to project", "Name a zone that is not external.")
    if result.is_synthetic:
        print(SYNTHETIC_NOTICE, file=sys.stderr)
    for warning in result.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    _print(totals, output_format)


def _chosen(result: "WhatIf", zone: str | None, area: str | None) -> "pd.DataFrame":
    """Small areas if one is named, or if no zone is and every scenario has sites."""
    totals, of_areas = result.totals, result.small_areas
    if area:
        return of_areas[of_areas["area_code"] == area]
    if zone is None and set(of_areas["scenario"]) == set(totals["scenario"]):
        return of_areas
    if len(of_areas):
        print("Sites change small areas, which --area shows.", file=sys.stderr)
    return totals if zone is None else totals[totals["zone_code"] == zone]


def _print(totals: "pd.DataFrame", output_format: Format) -> None:
    if output_format is Format.TABLE:
        if len(totals) > TABLE_ROWS:
            last = totals[totals["year"] == totals["year"].max()]
            largest_first = last.sort_values("population_difference", key=abs, ascending=False, kind="stable")
            totals = largest_first.groupby("scenario").head(LARGEST_SHOWN).sort_values("scenario", kind="stable")
            noun = "area" if "area_code" in totals else "zone"
            print(
                f"These {noun}s change most. --{noun} gives one in every year, and --format csv all.", file=sys.stderr
            )
        totals = totals.drop(columns=[name for name in _OPTIONAL if name in totals and totals[name].isna().all()])
        totals = totals.round().astype(dict.fromkeys(totals.select_dtypes("float"), "Int64"))
    rows = totals.astype(object).where(totals.notna(), None).itertuples(index=False)
    print_rows(list(totals.columns), rows, output_format)
