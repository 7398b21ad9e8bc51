"""The manual's page of tables, from the dbt descriptions. `python -m ravenstein.warehouse.table_docs` prints it."""

import re

import yaml

from ravenstein.paths import dbt_project_dir

# The order of the page. Any other folder of marts follows these.
SUBJECTS = (
    "core",
    "wide",
    "sources",
    "estimation",
    "schedules",
    "structure",
    "forecasts",
    "accounts",
    "rates",
    "life_tables",
    "projections",
    "intervals",
    "households",
    "labour",
    "planning",
    "small_areas",
    "audit",
)
HEADER = """\
# Tables

Written by `make docs` from the dbt descriptions, which the warehouse also carries as comments. All
are in the schema `main`. A table whose inputs are missing is empty, and `audit_skipped` says why.

```mermaid
erDiagram
    dim_year ||--o{ fct_flow : year
    dim_zone ||--o{ fct_flow : "origin_code, destination_code"
    dim_age ||--o{ fct_flow : age_group
    dim_sex ||--o{ fct_flow : sex
    dim_ethnic_group ||--o{ fct_flow : ethnic_group
    dim_year ||--o{ fct_population : year
    dim_zone ||--o{ fct_population : zone_code
    dim_age ||--o{ fct_population : age_group
    dim_sex ||--o{ fct_population : sex
    dim_ethnic_group ||--o{ fct_population : ethnic_group
    dim_scenario ||--o{ fct_population_projection : scenario
    dim_year ||--o{ fct_population_projection : year
    dim_zone ||--o{ fct_population_projection : zone_code
    dim_age_band ||--o{ fct_population_projection : age_group
    dim_source ||--o{ fct_observed_flow : source_id
    dim_zone ||--o{ bridge_zone_grouping : zone_code
```
"""


def tables_page() -> str:
    marts = dbt_project_dir() / "models" / "marts"
    blocks = dict(
        re.findall(
            r"{% docs (\w+) %}(.*?){% enddocs %}",
            "".join(path.read_text(encoding="utf-8") for path in marts.glob("*/*.md")),
        )
    )
    lines = [HEADER]
    used = set()
    others = sorted({path.parent.name for path in marts.glob("*/_*__models.yml")} - set(SUBJECTS))
    for subject in (*SUBJECTS, *others):
        lines += [f"## {subject.replace('_', ' ').capitalize()}", "", "| Table | Holds | Columns |", "|---|---|---|"]
        for model in yaml.safe_load((marts / subject / f"_{subject}__models.yml").read_text(encoding="utf-8"))[
            "models"
        ]:
            lines.append(
                f"| `{model['name']}` | {model['description']} |"
                f" {', '.join(column['name'] for column in model['columns'])} |"
            )
            used |= {column["description"].split("'")[1] for column in model["columns"]}
        lines.append("")
    lines += ["## Columns", "", "| Column | Meaning |", "|---|---|"]
    lines += [
        f"| `{name.replace('__', '.')}` | {blocks[name]} |"
        for name in sorted(used, key=lambda name: name.split("__")[::-1])
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    print(tables_page(), end="")
