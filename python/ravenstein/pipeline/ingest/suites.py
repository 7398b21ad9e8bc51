"""Great Expectations as a program, which answers each table and suite on standard input with its verdicts."""

import gc
import json
import os
import pickle
import sys
from typing import Any


def main() -> None:
    # Nothing that the library prints may get among the answers.
    answers = sys.stdout.buffer
    sys.stdout = sys.stderr
    gx = great_expectations()
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = {"globally": False}
    asset = context.data_sources.add_pandas("sources").add_dataframe_asset("counts")
    definition = asset.add_batch_definition_whole_dataframe("table")
    questions: Any = sys.stdin.buffer
    while questions.peek(1):
        frame, suite = pickle.load(questions)
        batch = definition.get_batch({"dataframe": frame})
        pickle.dump([_verdict(gx, batch, expectation) for expectation in suite], answers)
        answers.flush()


def great_expectations() -> Any:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    # The collector would spend as long on the import's objects as the import itself takes.
    gc.disable()
    import great_expectations as gx

    gc.freeze()
    gc.enable()
    return gx


def _verdict(gx: Any, batch: Any, given: dict[str, Any]) -> dict[str, object]:
    # Suites from before Great Expectations 1.0 have `expectation_type`.
    kind = given.get("type") or given.get("expectation_type")
    name = str(kind)
    try:
        arguments = given.get("kwargs") or {}
        meta = given.get("meta") or {}
        name = meta.get("name") or (f"{kind}({arguments['column']})" if "column" in arguments else name)
        configuration = gx.expectations.expectation_configuration.ExpectationConfiguration(kind, arguments, meta)
        result = batch.validate(configuration.to_domain_obj(), result_format="SUMMARY").to_json_dict()
    except Exception as error:
        return {"check_name": name, "status": "error", "error": " ".join(str(error).split()).rstrip(".")}
    # The library reports an expectation that it could not run as one that failed.
    for raised in (result["exception_info"], *result["exception_info"].values()):
        if isinstance(raised, dict) and raised.get("raised_exception"):
            return {"check_name": name, "status": "error", "error": raised["exception_message"].rstrip(".")}
    details = result["result"]
    failures = details.get("unexpected_count", 0 if result["success"] else 1)
    found = f"it has {details.get('observed_value')}"
    if examples := details.get("partial_unexpected_list"):
        found = f"it has {examples[0]}, and {failures:,} of its {details['element_count']:,} rows fail"
    return {
        "check_name": name,
        "status": "pass" if result["success"] else "fail",
        "failures": failures,
        "found": found,
        "positions": details.get("partial_unexpected_index_list") or [],
        "result_json": json.dumps(result),
    }


if __name__ == "__main__":
    main()
    # The answers are sent, and tidying up the library would take a second more.
    os._exit(0)
