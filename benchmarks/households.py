"""Our households, from the ONS's 2018-based population, beside its own. It writes the table in the manual.

python -m benchmarks.households [FOLDER]
"""

import sys
import tempfile
from pathlib import Path

import duckdb
import yaml

from benchmarks.accuracy import build
from benchmarks.measure import ROOT, STUDIES, rewrite_table

PAGE = ROOT / "docs" / "methods" / "households.md"
NATIONAL = STUDIES / "england_wales"
SOURCES = {
    "population.csv.gz": {"kind": "population"},
    "households_by_age.csv": {"kind": "households"},
    "households.csv": {"kind": "households"},
    "communal.csv": {"kind": "communal"},
    "ons_projection_2018.csv.gz": {"kind": "projection", "name": "ons"},
    "ons_households_2018.csv.gz": {"kind": "household_projection", "name": "ons"},
}
GAPS = """
    with both_ways as (
        select zone_code, year, sum(households) filter (is_worked_out) as ours,
            sum(households) filter (not is_worked_out) as theirs
        from fct_reference_household group by all having ours > 0 and theirs > 0
    ),
    zones as (select distinct zone_code, basis = 'estimated' as has_ages from fct_household_rate)
    select year, coalesce(if(has_ages, 'With their own ages', 'With totals only'), ''), grouping(has_ages), count(*),
        100 * (sum(ours) / sum(theirs) - 1), 100 * avg(abs(ours / theirs - 1)), 100 * max(abs(ours / theirs - 1))
    from both_ways join zones using (zone_code)
    where year in (2018, 2040)
    group by grouping sets ((year), (year, has_ages))
    order by year, grouping(has_ages) desc, has_ages desc
"""


def table(folder: Path) -> list[list[str]]:
    if not (folder / "warehouse.duckdb").exists():
        sources = [{"file": str(NATIONAL / name), **keys} for name, keys in SOURCES.items()]
        study = {"zones": str(NATIONAL / "zones.csv"), "other_zones": "ignore", "sources": sources}
        (folder / "study.yml").write_text(yaml.safe_dump(study | {"projection": {"base_year": 2018, "to": 2043}}))
        build(folder, folder, "+fct_reference_household +fct_household_rate")
    rows = [["Year", "Districts", "Number", "Gap in their sum, %", "Mean gap, %", "Largest gap, %"]]
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as connection:
        for year, which, is_all, count, in_sum, mean, largest in connection.execute(GAPS).fetchall():
            rows.append([year, "All" if is_all else which, count, f"{in_sum:+.1f}", f"{mean:.1f}", f"{largest:.1f}"])
    return rows


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        rewrite_table(PAGE, "households", table(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve()))
