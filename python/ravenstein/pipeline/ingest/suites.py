"""Great Expectations suites. As a program, it answers each table on standard input with its verdicts."""

import gc
import os
import pickle
import sys
from typing import Any

from ravenstein.readers.labels import NOT_STATED


def main() -> None:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    # Nothing that the library prints may get among the answers.
    answers = sys.stdout.buffer
    sys.stdout = sys.stderr
    # The collector would spend as long on the import's objects as the import itself takes.
    gc.disable()
    import great_expectations as gx

    gc.freeze()
    gc.enable()

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = {"globally": False}
    asset = context.data_sources.add_pandas("sources").add_dataframe_asset("counts")
    definition = asset.add_batch_definition_whole_dataframe("table")
    questions: Any = sys.stdin.buffer
    while questions.peek(1):
        frame, dimensions, cell_count = pickle.load(questions)
        suite = gx.ExpectationSuite("source", _suite(gx.expectations, dimensions, cell_count))
        outcome = definition.get_batch({"dataframe": frame}).validate(suite, result_format="BASIC")
        pickle.dump([_verdict(result) for result in outcome.results], answers)
        answers.flush()


def _verdict(result: Any) -> dict[str, object]:
    return {
        "check_name": result.expectation_config.meta["name"],
        "status": "pass" if result.success else "fail",
        "failures": result.result.get("unexpected_count", 0 if result.success else 1),
    }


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


if __name__ == "__main__":
    main()
    # The answers are sent, and tidying up the library would take a second more.
    os._exit(0)
