"""Great Expectations suites over the parsed sources."""

import os
from typing import Any

import pandas as pd

from ravenstein.pipeline.relations import Relation
from ravenstein.pipeline.rows import ArrowTable, Rows
from ravenstein.readers.labels import NOT_STATED

_CELL = "year, initial_state, origin, final_state, destination, zone, age_from, age_stop, sex, ethnicity"


def check_sources(counts: Relation, tables: pd.DataFrame) -> ArrowTable:
    """One row per table and expectation."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    # Imported here because it takes seconds.
    import great_expectations as gx

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = {"globally": False}
    definition = (
        context.data_sources.add_pandas("sources")
        .add_dataframe_asset("counts")
        .add_batch_definition_whole_dataframe("table")
    )
    rows = Rows("table_id:int check_name:text status:text failures:int")
    has_age = "age_from is not null"
    if "is_age_not_stated" in counts.columns:
        has_age += " or is_age_not_stated"
    for table in tables.to_dict("records"):
        # Expectations of values pass over nulls. Only a count may be null, where it was suppressed.
        columns = (
            f"coalesce(year, 0) as year, {has_age} as has_age, coalesce(sex, '') as sex, quantity,"
            f" hash({_CELL}) as cell"
        )
        frame = counts.filter(f"table_id = {table['table_id']}").project(columns).df()
        suite = _suite(gx.expectations, str(table["dimensions"]), int(table["cell_count"]))
        batch = definition.get_batch({"dataframe": frame})
        outcome = batch.validate(gx.ExpectationSuite("source", suite), result_format="BASIC")
        for result in outcome.results:
            rows.add(
                table_id=table["table_id"],
                check_name=result.expectation_config.meta["name"],
                status="pass" if result.success else "fail",
                failures=result.result.get("unexpected_count", int(not result.success)),
            )
    return rows.table()


def _suite(expect: Any, dimensions: str, cell_count: int) -> list[Any]:
    def named(name: str, expectation: Any, **arguments: object) -> Any:
        return expectation(meta={"name": name}, **arguments)

    suite = [
        named("every_cell_was_loaded", expect.ExpectTableRowCountToEqual, value=cell_count),
        named(
            "counts_are_not_negative",
            expect.ExpectColumnValuesToBeBetween,
            column="quantity",
            min_value=0,
            max_value=1e11,
        ),
        named(
            "years_are_plausible", expect.ExpectColumnValuesToBeBetween, column="year", min_value=1600, max_value=2500
        ),
        named("cells_are_unique", expect.ExpectColumnValuesToBeUnique, column="cell"),
    ]
    if "A" in dimensions:
        suite.append(named("ages_are_present", expect.ExpectColumnValuesToBeInSet, column="has_age", value_set=[True]))
    if "S" in dimensions:
        suite.append(
            named(
                "sexes_are_conformed",
                expect.ExpectColumnValuesToBeInSet,
                column="sex",
                value_set=["female", "male", NOT_STATED],
            )
        )
    return suite
