"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

StudyArgument = Annotated[
    str, typer.Argument(help="A folder that holds study.yml, a study file, or a bundled study's name.")
]
OutOption = Annotated[Path, typer.Option("--out", help="The folder of the warehouse.")]
DEFAULT_OUT = Path("build")
ZoneOption = Annotated[str | None, typer.Option("--zone", help="One zone, by its code or name.")]
AreaOption = Annotated[str | None, typer.Option(help="Only this small area, by its code or name.")]
