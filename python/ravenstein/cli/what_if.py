"""The command `what-if`."""

import gc
import sys
from pathlib import Path
from typing import Annotated

import typer

from ravenstein.cli.options import DEFAULT_OUT, OutOption, ZoneOption
from ravenstein.cli.querying import TABLE_ROWS, Format, FormatOption, print_rows
from ravenstein.errors import InputError

LARGEST_SHOWN = 15


def what_if(
    file: Annotated[Path, typer.Argument(help="A YAML list of scenarios, written as in the study file.")],
    out: OutOption = DEFAULT_OUT,
    zone: ZoneOption = None,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Run scenarios on the warehouse's stored rates, and print how they differ from the principal one."""
    # The command is over in seconds and makes little garbage, but a tenth of its time would go in looking for it.
    gc.disable()
    from ravenstein.warehouse import what_if as library
    from ravenstein.warehouse.contents import connect, find_zone
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    code = None
    if zone is not None:
        with connect(out) as connection:
            code = find_zone(connection, zone)
    result = library.what_if(file, out, by_group=False, with_components=False)
    totals = result.totals if code is None else result.totals[result.totals["zone_code"] == code]
    if totals.empty:
        raise InputError.at("--zone", f"'{zone}' has no population to project", "Name a zone that is not external.")
    if result.is_synthetic:
        print(SYNTHETIC_NOTICE, file=sys.stderr)
    for warning in result.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    if output_format is Format.TABLE:
        if len(totals) > TABLE_ROWS:
            last = totals[totals["year"] == totals["year"].max()]
            largest_first = last.sort_values("population_difference", key=abs, ascending=False, kind="stable")
            totals = largest_first.groupby("scenario").head(LARGEST_SHOWN).sort_values("scenario", kind="stable")
            print("These zones change most. --zone gives one in every year, and --format csv all.", file=sys.stderr)
        totals = totals.round().astype(dict.fromkeys(totals.select_dtypes("float"), "Int64"))
    rows = totals.astype(object).where(totals.notna(), None).itertuples(index=False)
    print_rows(list(totals.columns), rows, output_format)
