"""Score the intervals and the methods of four studies on their back-tests, and write the tables in the manual.

    python -m benchmarks.coverage [FOLDER]

FOLDER keeps a build of each study under its name, and one that is there already is used again.
"""

import sys
import tempfile
from pathlib import Path

import duckdb

from benchmarks.measure import BIN, ROOT, STUDIES, rewrite_table, run
from ravenstein.projection.inputs import Weights

NAMES = ("england_wales", "uk_regions", "australia", "florida")
BANDS = ("all", "0-4", "5-14", "65+", "85+")
COVERAGE = """
select
    level,
    age_group,
    sum(coverage_pct * sum_count) / sum(sum_count),
    sum(interval_score_pct * sum_count) / sum(sum_count)
from fct_interval_record
group by all
"""
# Each method beside `recommended`, on the back-tests that both have.
RIVALS = """
select theirs.method, count(*), avg(ours.zone_error_pct) as ours, avg(theirs.zone_error_pct) as theirs
from fct_projection_backtest as ours
inner join fct_projection_backtest as theirs using (base_year, year)
where ours.method = 'recommended' and theirs.method != 'recommended'
group by all
order by avg(ours.zone_error_pct) / avg(theirs.zone_error_pct) desc
limit 1
"""
WEIGHTS = "select weight from fct_method_weight where not is_backtest order by list_position($names, weight_name)"


def main(folder: Path) -> None:
    coverage = [["Study", "Level", "Total", *BANDS[1:], "Score of totals"]]
    rivals = [["Study", "Nearest rival", "Back-tests", "`recommended`", "The rival", "Weights learnt"]]
    for name in NAMES:
        warehouse = folder / name / "warehouse.duckdb"
        if not warehouse.exists():
            run(BIN / "ravenstein", "build", STUDIES / name, "--out", name, cwd=folder)
        with duckdb.connect(warehouse, read_only=True) as connection:
            record = {(level, band): scores for level, band, *scores in connection.execute(COVERAGE).fetchall()}
            ((rival, count, ours, theirs),) = connection.execute(RIVALS).fetchall()
            weights = connection.execute(WEIGHTS, {"names": Weights._fields}).fetchall()
        for level in ("zone", "region", "nation"):
            if (level, "all") in record:
                held = [f"{record[level, band][0]:.0f}" if (level, band) in record else "" for band in BANDS]
                coverage.append([f"`{name}`", level, *held, f"{record[level, 'all'][1]:.2f}"])
        learnt = ", ".join(f"{weight:.2f}" for (weight,) in weights)
        rivals.append([f"`{name}`", f"`{rival}`", str(count), f"{ours:.2f}", f"{theirs:.2f}", learnt])
    rewrite_table(ROOT / "docs" / "methods" / "intervals.md", "coverage", coverage)
    rewrite_table(ROOT / "docs" / "methods" / "recommended.md", "rivals", rivals)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve())
