"""A generated study of 331 zones, 91 ages, 2 sexes, 6 groups and 11 years: 1.3 billion cells, served as a view."""

from collections.abc import Iterator
from pathlib import Path

import duckdb

from benchmarks.builds import one_model_build
from benchmarks.generated import Size, write_study
from benchmarks.measure import BIN, Result, run, timed

TITLE = "District scale"
QUERY = "select year, age_group, ethnic_group, sum(flow) from fct_flow where origin_code = 'Z00100' group by all"


def measure(scratch: Path) -> Iterator[Result]:
    study = write_study(scratch / "study", Size(zones=331, age_width=1, years=11))
    cost = run(BIN / "ravenstein", "build", study, "--out", scratch, cwd=scratch)
    path = scratch / "warehouse.duckdb"
    yield Result(
        "The build",
        cost,
        "one-model `dbt build`",
        one_model_build(scratch),
        f"file of {path.stat().st_size / 1e6:,.0f} MB",
    )
    with duckdb.connect(path, read_only=True) as connection:
        yield Result(
            "One district's flows by year, age and group",
            timed(lambda: connection.sql(QUERY).fetchall()),
            note="from the view `fct_flow`",
        )
