"""`dbt build` for `run_dbt`: it parses the project, waits to be told what to run, and ends when its parent does."""

import gc
import json
import os
import sys
import threading
from concurrent.futures import Future
from typing import Any

_NODES = ("--resource-type", "model", "--resource-type", "seed")
_BUILD = ("build", "--fail-fast", "--exclude-resource-type", "unit_test", "--exclude-resource-type", "exposure")


def _listen() -> Future[dict[str, list[str]]]:
    """Standard input gives the `Plan`. It is a pipe, so it closes even if the parent is killed outright."""
    # On Windows, a library that looks at standard input as it loads would wait behind the read. So the pipe is moved.
    pipe = os.fdopen(os.dup(0), "rb", buffering=0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    plan: Future[dict[str, list[str]]] = Future()

    def wait() -> None:
        for line in pipe:
            plan.set_result(json.loads(line))
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
    return plan


def _build(options: list[str]) -> bool:
    told = _listen()
    # dbt keeps millions of objects, and at the default pace the collector would rescan them constantly.
    gc.set_threshold(100_000, 20, 50)
    from dbt.cli.main import dbtRunner

    parsed: Any = dbtRunner().invoke(["parse", *options])
    if not parsed.success:
        return False
    dbt = dbtRunner(parsed.result)
    plan = told.result()
    exclude = plan["exclude"]
    if plan["wanted"]:
        # Left out by name, because dbt then leaves out just the tests that would read them.
        listed: Any = dbt.invoke(["ls", "--select", *plan["wanted"], *_NODES, "--output", "name", *options])
        models = {node.name for node in parsed.result.nodes.values() if node.resource_type in ("model", "seed")}
        exclude += sorted(models - set(listed.result))
    if plan["select"]:
        options += ["--select", *plan["select"]]
    if exclude:
        options += ["--exclude", *exclude]
    return dbt.invoke([*_BUILD, *options]).success


if __name__ == "__main__":
    sys.exit(0 if _build(sys.argv[1:]) else 1)
