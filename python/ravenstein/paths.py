"""Where the dbt project is, inside an installed wheel or at the top of a checkout, and what its files hold."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

# Beside the warehouse: what a build keeps for the next. models/ingest/_ingest__sources.yml names SOURCES too.
CACHE = ".ravenstein-cache"
INPUTS = f"{CACHE}/inputs"
SOURCES = f"{CACHE}/sources"
_ENGINES = ("duckdb", "dbt-core", "dbt-duckdb", "numpy", "scipy", "pandas", "great-expectations")


def dbt_project_dir() -> Path:
    package = Path(__file__).resolve().parent
    installed = package / "dbt_files"
    return installed if (installed / "dbt_project.yml").is_file() else package.parents[1]


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def software_hash() -> str:
    """It changes with any of Ravenstein's own code, and with the version of any engine."""
    project = dbt_project_dir()
    files = [*Path(__file__).parent.rglob("*.py"), project / "dbt_project.yml", project / "selectors.yml"]
    for folder in ("models", "macros", "seeds", "tests/data"):
        files += (project / folder).rglob("*.*")
    parts = [checksum(file) for file in sorted(files) if file.is_file() and file.suffix != ".pyc"]
    return hashlib.sha256(" ".join([*parts, *map(version, _ENGINES)]).encode()).hexdigest()
