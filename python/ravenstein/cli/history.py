"""The commands `diff` and `rollback`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ravenstein.cli.options import DEFAULT_OUT, OutOption


def diff(
    old: Annotated[
        Path | None, typer.Argument(help="A warehouse or its folder. Default: the build before the last in OUT.")
    ] = None,
    new: Annotated[Path | None, typer.Argument(help="Default: the warehouse in OUT.")] = None,
    out: OutOption = DEFAULT_OUT,
    tolerance: Annotated[float, typer.Option(min=0, help="Ignore relative changes smaller than this.")] = 1e-9,
) -> None:
    """Show which figures moved between two builds."""
    from ravenstein.warehouse.connection import connect, is_synthetic
    from ravenstein.warehouse.diff import differences
    from ravenstein.warehouse.folder import previous_build
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    found = list(differences(old or previous_build(out), new or out, tolerance))
    with connect(new or out) as connection:
        if is_synthetic(connection):
            print(SYNTHETIC_NOTICE, file=sys.stderr)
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
    from ravenstein.warehouse.connection import connect
    from ravenstein.warehouse.folder import previous_build, roll_back

    connect(previous_build(out)).close()
    roll_back(out)
    print(f"Restored the build before in {out}.")
