"""The command `fetch`."""

from pathlib import Path
from typing import Annotated

import typer


def fetch(
    study: Annotated[Path, typer.Argument(help="A folder that holds study.yml, or a study file.")],
    max_mb: Annotated[float, typer.Option(min=0, max=1000, help="The most that one file may weigh.")] = 1000,
) -> None:
    """Download the sources that have a `url`, and record each one's address, date and checksum."""
    from ravenstein.cli.progress import Reporter
    from ravenstein.fetching.sources import fetch_sources
    from ravenstein.fetching.transfer import Client

    with Reporter(unit="kB") as reporter:

        def show(received: int, whole: int | None) -> None:
            reporter.step(received // 1000, whole // 1000 if whole else None, "")

        fetch_sources(study, Client(show, reporter.message), int(max_mb * 1e6), reporter.message)
