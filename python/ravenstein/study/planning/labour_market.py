"""The file of unemployment, commuting and jobs per worker."""

from pathlib import Path

import pandas as pd

from ravenstein.errors import LISTED, InputError, Problems
from ravenstein.readers.records import read_records
from ravenstein.study.planning.plan_files import years_in
from ravenstein.study.zones import Zones

# The least and the most of each. Unemployment is a share, so that 5 for 5% is refused.
MEASURES = {"unemployment_rate": (0, 0.9), "commuting_ratio": (0.001, 100), "jobs_per_worker": (0.2, 5)}


def read_labour_market(path: Path, zones: Zones, ignores_others: bool) -> pd.DataFrame:
    """zone_code, year, measure and value. A row with no zone is for the other zones, and a blank is not known."""
    spellings = {name.replace("_", " "): name for name in (*MEASURES, "year")} | {"zone code": "zone"}
    records = read_records(path, ["zone"], spellings)
    if records.columns.keys().isdisjoint(MEASURES):
        raise InputError.at(path, "it has no figures", f"Give it any of the columns {', '.join(MEASURES)}.")
    problems = Problems()
    if unread := [
        heading for heading in records.columns if heading.casefold() not in {*MEASURES, "zone", "year", "name", "notes"}
    ]:
        problems.add(
            path, f"the column '{unread[0]}' is not known", f"Remove it, or head it one of {', '.join(MEASURES)}."
        )
    frame = pd.DataFrame({name: records.numbers(name, *limits, problems) for name, limits in MEASURES.items()})
    labels = pd.Series(records.texts("zone"))
    frame["zone_code"] = labels.map(zones.find)
    frame["year"] = pd.array(years_in(records, "year", problems), dtype="Int32")
    is_unknown = frame["zone_code"].isna() & (labels != "")
    for row, label in labels[is_unknown & (not ignores_others)].head(LISTED).items():
        remedy = f"{zones.nearest(label)}Correct it, or set `other_zones` for the study."
        problems.add(records.sheet.at(int(str(row))), f"'{label}' is not a zone", remedy)
    frame = frame[~is_unknown]
    for row in frame.index[frame.duplicated(["zone_code", "year"])][:LISTED]:
        problems.add(records.sheet.at(row), "its zone and year have a row already", "Keep one.")
    if 0 < frame["year"].count() < len(frame):
        problems.add(
            records.sheet.at(frame.index[frame["year"].isna()][0]), "it has no year", "Give one in every row, or none."
        )
    problems.raise_any()
    return frame.melt(["zone_code", "year"], var_name="measure").dropna(subset="value")
