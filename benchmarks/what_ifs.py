"""`england_wales` from 2011 with its households and dwellings: 336 zones, single years of age and 25 steps."""

import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pandas as pd
import yaml

from benchmarks import live_page
from benchmarks.builds import PEER, one_model_build
from benchmarks.measure import BIN, STUDIES, Result, run, timed
from ravenstein.warehouse.what_if import open_projection

TITLE = "What-ifs, the live page and rebuilds"
SCENARIOS = {
    "A what-if of fertility": {"name": "fewer_births", "fertility": 0.9},
    "A housing-led what-if": {"name": "more_homes", "dwellings": {"zones": ["Leeds"], "per_year": 3000}},
}


def measure(scratch: Path) -> Iterator[Result]:
    if not STUDIES.is_dir():
        return
    study_file = shutil.copytree(STUDIES / "england_wales", scratch / "study") / "study.yml"
    study = yaml.safe_load(study_file.read_text())
    study["sources"] += [{"file": f"{kind}.csv", "kind": kind} for kind in ("households", "dwellings")]
    study["projection"] = {"base_year": 2011, "to": 2036, "method": "recommended", "step": 1}
    study_file.write_text(yaml.safe_dump(study))
    baseline, full = one_model_build(scratch), run(BIN / "ravenstein", "build", "study", cwd=scratch)
    yield Result("The full build", full, PEER, baseline)
    for job, scenario in SCENARIOS.items():
        baseline = one_model_build(scratch)
        (scratch / "what_if.yml").write_text(yaml.safe_dump([scenario]))
        # The better of two, as the peer's is.
        costs = [run(BIN / "ravenstein", "what-if", "what_if.yml", cwd=scratch) for _ in range(2)]
        cost = min(costs, key=lambda each: each.seconds)
        yield Result(job, cost, PEER, baseline)
        projection = open_projection(scratch / "build")
        projection.run([{"name": "first", "mortality": 1.1}])
        again = timed(partial(projection.run, [scenario]))
        yield Result("The same, on an open projection", again, PEER, baseline)
    yield from live_page.measure(scratch)

    def rebuild(job: str) -> Result:
        baseline = one_model_build(scratch)
        return Result(job, run(BIN / "ravenstein", "build", "study", cwd=scratch), PEER, baseline)

    yield rebuild("A rebuild with nothing changed")
    study["projection"]["scenarios"] = [SCENARIOS["A housing-led what-if"]]
    study_file.write_text(yaml.safe_dump(study))
    yield rebuild("A rebuild for a new scenario")
    dwellings = pd.read_csv(study_file.with_name("dwellings.csv"))
    dwellings.assign(count=dwellings["count"] + 10).to_csv(study_file.with_name("dwellings.csv"), index=False)
    yield rebuild("A rebuild for a new file of dwellings")
