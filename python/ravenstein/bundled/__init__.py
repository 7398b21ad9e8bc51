"""Studies that come with Ravenstein, written out on demand."""

from pathlib import Path

from ravenstein.bundled.demo import write_demo
from ravenstein.bundled.gb1970 import write_gb1970
from ravenstein.errors import InputError, suggestion

WRITERS = {"demo": write_demo, "gb1970": write_gb1970}


def locate_study(name: str, scratch: Path) -> Path:
    """The path for a folder, a study file or a bundled name. A bundled study is written under `scratch`."""
    path = Path(name)
    if name in WRITERS and not (path / "study.yml").is_file():
        folder = scratch / name
        folder.mkdir(parents=True, exist_ok=True)
        WRITERS[name](folder)
        return folder
    if not path.exists():
        remedy = (
            f"{suggestion(name, WRITERS)}Give a folder that holds study.yml, a study file, or one of:"
            f" {', '.join(WRITERS)}."
        )
        raise InputError.at(name, "there is no such study", remedy)
    return path
