"""Where the dbt project is: inside an installed wheel, or at the top of a checkout."""

from pathlib import Path


def dbt_project_dir() -> Path:
    package = Path(__file__).resolve().parent
    installed = package / "dbt_files"
    return installed if (installed / "dbt_project.yml").is_file() else package.parents[1]
