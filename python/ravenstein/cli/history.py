"""The commands `diff` and `rollback`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ravenstein.cli.options import DEFAULT_OUT, OutOption, ZoneOption


def diff(
    old: Annotated[
        Path | None, typer.Argument(help="A warehouse or its folder. Default: the build before the last in OUT.")
    ] = None,
    new: Annotated[Path | None, typer.Argument(help="Default: the warehouse in OUT.")] = None,
    out: OutOption = DEFAULT_OUT,
    tolerance: Annotated[float, typer.Option(min=0, help="Ignore relative changes smaller than this.")] = 1e-9,
    zone: ZoneOption = None,
) -> None:
    """Explain what moved between two builds: the inputs, the zones that moved most, and then each table."""
    from ravenstein.warehouse.contents import connect, find_zone, has_table, is_synthetic
    from ravenstein.warehouse.diff import both_builds, changed_inputs, differences, explain_update, moved_zones
    from ravenstein.warehouse.folder import previous_build
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    old = old or previous_build(out)
    new = new or out
    with connect(new) as connection:
        code = None if zone is None else find_zone(connection, zone)
        has_study = has_table(connection, "dim_source")
        if is_synthetic(connection):
            print(SYNTHETIC_NOTICE, file=sys.stderr)
    with both_builds(old, new) as connection:
        sections = (
            [("Settings and sources", list(changed_inputs(connection))), *moved_zones(connection, code)]
            if has_study
            else []
        )
    if code is not None and has_study:
        sections.insert(1, explain_update(old, new, code))
    for heading, lines in sections:
        if lines:
            print(f"{heading}:", *lines, sep="\n    ", end="\n\n")
    found = list(differences(old, new, tolerance, zone=code))
    for difference in found:
        counts = f"{difference.changed:,} changed, {difference.added:,} added, {difference.removed:,} removed"
        print(
            f"{difference.table}: {counts}",
            *difference.largest,
            sep="\n    ",
        )
    print({0: "No figure moved.", 1: "1 table differs."}.get(len(found), f"{len(found)} tables differ."))


def rollback(out: OutOption = DEFAULT_OUT) -> None:
    """Restore the build before the last. Running it again undoes that."""
    from ravenstein.warehouse.contents import connect
    from ravenstein.warehouse.folder import previous_build, roll_back

    connect(previous_build(out)).close()
    roll_back(out)
    print(f"Restored the build before in {out}.")
