"""Hand each result of one costly fit to a model of its own, since a dbt model returns only one table."""

from collections.abc import Mapping
from typing import Any

from ravenstein.pipeline.rows import ArrowTable, Rows

# Each result, by the name of the model that it is for.
Results = Mapping[str, Rows]


def hand_over(session: Any, fit: Any, results: Results) -> ArrowTable:
    """Store each result beside `fit`, which is `dbt.this`, where the macro `result_of` finds it.

    Gives the fit's own table: a row for each result.
    """
    contents = Rows("model:text row_count:float")
    with session.cursor() as cursor:
        for model, rows in results.items():
            table = rows.table()
            cursor.register("result", table)
            stored = f"{fit.database}.{fit.schema}.{fit.identifier}__{model}"
            cursor.execute(f"create or replace table {stored} as select * from result")
            contents.add(model=model, row_count=len(table))
    return contents.table()
