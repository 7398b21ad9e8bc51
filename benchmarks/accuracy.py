"""Score projections of the English districts beside the ONS's, and write the table in the manual.

    python -m benchmarks.accuracy [FOLDER]

FOLDER keeps the build, and one that is there already is used again.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import pandas as pd

from benchmarks.measure import BIN, ROOT, STUDIES, rewrite_table
from ravenstein.readers import read_counts

PAGE = ROOT / "docs" / "methods" / "recommended.md"
PUBLISHED = STUDIES.parent / "publisher"
CENSUS_BASED = PUBLISHED / "population" / "ukpopestimatesmid2021on2021geographyfinal.xls"
MODELS = "+fct_projection_backtest +fct_projection_interval +fct_projection_component +fct_projection_correction"
ROWS = ((2018, 2019), (2018, 2021), (2011, 2016), (2011, 2019))
METHODS = ("recommended", "cohort_component", "cohort_ratio", "ons_2018")
# The authorities that were merged in 2023, by the ranges of their codes.
MERGED_IN_2023 = {
    "E06000063": (26, 28, 29),
    "E06000064": (27, 30, 31),
    "E06000065": range(163, 170),
    "E06000066": (187, 188, 189, 246),
}


def build(folder: Path, study: Path = STUDIES / "england_wales", models: str = MODELS) -> None:
    """Plain dbt, which keeps the back-tests' populations in its scratch file."""
    paths = ("--profiles-dir", "profiles", "--target-path", folder / "target", "--log-path", folder / "logs")
    selection = (
        "--select",
        *models.split(),
        "--indirect-selection",
        "cautious",
        "--exclude-resource-type",
        "unit_test",
    )
    environment = os.environ | {"RAVENSTEIN_STUDY": str(study), "RAVENSTEIN_WORK": str(folder)}
    subprocess.run(
        [str(word) for word in (BIN / "dbt", "build", "-q", *paths, *selection)], cwd=ROOT, env=environment, check=True
    )


def later_codes() -> dict[str, str]:
    """For each authority that was merged by 2021, the code of its successor."""
    changes = pd.read_csv(PUBLISHED / "geography" / "gsscoder_lad_code_changes.csv").query("merge and not split")
    return dict(zip(changes["changed_from_code"], changes["changed_to_code"], strict=True))


def on_2023_districts(people: pd.DataFrame) -> pd.DataFrame:
    """England's, with the `age` in five-year groups."""
    later = later_codes() | {f"E07{old:06d}": new for new, olds in MERGED_IN_2023.items() for old in olds}
    people = people[people["zone"].astype(str).str.match("E0[6-9]")]
    zones = people["zone"].astype(str).map(lambda code: later.get(later.get(code, code), later.get(code, code)))
    first_ages = people["age"].astype(str).str.extract(r"(\d+)")[0].astype(int)
    return people.assign(zone=zones, age=first_ages.clip(upper=90) // 5 * 5)


def counted() -> pd.DataFrame:
    estimates = pd.read_csv(STUDIES / "england_wales" / "population.csv.gz", dtype={"age": str})
    rebased = read_counts(CENSUS_BASED).frame.astype({"year": int})
    return pd.concat([on_2023_districts(people[["year", "zone", "age", "count"]]) for people in (estimates, rebased)])


def projected(folder: Path) -> pd.DataFrame:
    columns = "year, zone_code as zone, age_group as age, sum(population) as count"
    with duckdb.connect(folder / "scratch.duckdb", read_only=True) as connection:
        ours = connection.sql(f"""
            select method, base_year, {columns} from int_every_projection where scenario = 'principal' group by all
            union all
            select method, base_year, {columns} from int_backtest_populations where base_year = 2011 group by all
        """).df()
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as connection:
        theirs = connection.sql(
            f"select name as method, 2018 as base_year, {columns} from fct_reference_projection group by all"
        ).df()
    people = pd.concat([ours, theirs], ignore_index=True)
    return on_2023_districts(people[people["year"].isin([year for _, year in ROWS])])


def errors(people: pd.DataFrame, truth: pd.DataFrame) -> tuple[float, float]:
    """Means over districts, in percent: of the error in the total, and of the summed errors of its age groups."""
    ours, theirs = (frame.groupby(["zone", "age"])["count"].sum().unstack() for frame in (people, truth))
    if not (ours.index.equals(theirs.index) and ours.columns.equals(theirs.columns)):
        raise ValueError("The two populations are not of the same districts and ages.")
    gaps = (ours - theirs).div(theirs.sum(axis=1), axis=0)
    return 100 * gaps.sum(axis=1).abs().mean(), 100 * gaps.abs().sum(axis=1).mean()


def scores(people: pd.DataFrame, truth: pd.DataFrame) -> dict[tuple[object, ...], tuple[float, float]]:
    """By method, base year and year."""
    return {
        run: errors(rows, truth[truth["year"] == run[2]])
        for run, rows in people.groupby(["method", "base_year", "year"])
        if run[0] in METHODS and run[1:] in ROWS
    }


def main(folder: Path) -> None:
    if not (folder / "warehouse.duckdb").exists():
        build(folder)
    found = scores(projected(folder), counted())
    rows = [["Base", "Year", "`recommended`", "`cohort_component`", "`cohort_ratio`", "ONS, 2018-based"]]
    for row in ROWS:
        cells = ["{:.2f}, {:.2f}".format(*found[method, *row]) if (method, *row) in found else "" for method in METHODS]
        rows.append([*map(str, row), *cells])
    rewrite_table(PAGE, "accuracy", rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve())
