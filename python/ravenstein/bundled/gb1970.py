"""Write the study of Great Britain in 1970, from Rees (1979)."""

from importlib import resources
from pathlib import Path

import pandas as pd

_ZONES = """\
zone,name,lon,lat,external
N,North,-2.2,54.8,false
YH,Yorkshire and Humberside,-1.3,53.7,false
NW,North West,-2.6,53.6,false
EM,East Midlands,-1.0,52.9,false
WM,West Midlands,-2.0,52.5,false
EA,East Anglia,0.8,52.4,false
SE,South East,-0.2,51.4,false
SW,South West,-2.9,51.0,false
W,Wales,-3.5,52.0,false
S,Scotland,-3.7,56.1,false
RW,Rest of the world,,,true
"""
_STUDY = """\
name: gb1970
title: Great Britain in 1970, from Rees (1979), with reconstructed age detail
zones: zones.csv
age_groups: {width: 5, open_from: 85}
projection: {base_year: 1970, to: 2020, method: life_table}
sources:
  # The paper uses one-year migrants as rates by age at the move.
  - {file: migrants.csv, kind: flows, measure: transitions, age_at: event, use: control, year: 1970,
     basis: reconstructed}
  - {file: population.csv, kind: population, year: 1970, basis: reconstructed}
  - {file: births.csv, kind: births, year: 1970, basis: reconstructed}
  - {file: deaths.csv, kind: deaths, year: 1970, basis: reconstructed}
  - {file: accounts_1966.csv, kind: accounts, year: 1966}
  - {file: accounts_1971.csv, kind: accounts, year: 1971}
"""


def published(prefix: str) -> pd.DataFrame:
    """One of the bundled tables, by the start of its file name, such as 'rees1979_table28'."""
    file = next(
        entry
        for entry in (resources.files("ravenstein.bundled") / "published").iterdir()
        if entry.name.startswith(prefix)
    )
    with file.open("rb") as stream:
        return pd.read_csv(stream)


def write_gb1970(folder: Path) -> None:
    (folder / "study.yml").write_text(_STUDY, encoding="utf-8")
    (folder / "zones.csv").write_text(_ZONES, encoding="utf-8")
    for measure, rows in published("gb_1970_by_age").rename(columns={"persons": "count"}).groupby("measure"):
        columns = {"region": "origin", "destination": "destination"} if measure == "migrants" else {"region": "zone"}
        rows[[*columns, "age", "count"]].rename(columns=columns).to_csv(folder / f"{measure}.csv", index=False)
    for year, table in ((1966, "07"), (1971, "08")):
        cells = published(f"rees1979_table{table}").query("origin != 'ALL' and destination != 'ALL'")
        persons = cells.set_index(["initial_state", "origin", "final_state", "destination"])["persons"]
        # Three cells of Table 7 are illegible, and stay unknown.
        whole = persons.reindex(pd.MultiIndex.from_product(persons.index.levels))  # type: ignore[attr-defined]
        whole.rename("count").to_csv(folder / f"accounts_{year}.csv", na_rep="..")
