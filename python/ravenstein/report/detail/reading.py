"""Queries as a page's data: records, and dense cubes that are small enough to embed."""

import base64
import json
import math
from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

from ravenstein.frames import pivot

# A larger array gives up its earliest years.
MOST_CELLS = 2_000_000
# To join on `age_group`. Single years go into fives.
BANDS = """(
    select age_group, case when age_to = age_from then age_from // 5 * 5 else age_from end as band_from from dim_age
) as bands"""


class Reader:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.connection = connection

    def records(self, query: str) -> list[dict[str, Any]]:
        return list(json.loads(self.connection.sql(query).df().to_json(orient="records")))

    def values(self, query: str) -> list[Any]:
        return [row[0] for row in self.connection.sql(query).fetchall()]

    def cube(self, query: str, measures: Sequence[str], **axes: list[Any]) -> dict[str, Any] | None:
        """Dense arrays over `axes`, the first of which is the year, as base64 of 32-bit floats."""
        per_year = math.prod(len(labels) for name, labels in axes.items() if name != "year")
        if not axes["year"] or not per_year:
            return None
        axes["year"] = axes["year"][-max(1, MOST_CELLS // per_year) :]
        frame = self.connection.sql(f"from ({query}) where year >= {axes['year'][0]}").df()
        encoded = {
            name: base64.b64encode(pivot(frame, name, **axes).astype("<f4").tobytes()).decode() for name in measures
        }
        return {"axes": axes, "values": encoded}

    def axes(self, table: str, *names: str) -> dict[str, list[Any]]:
        return {name: self.values(f"select distinct {name} from {table} order by all") for name in names}
