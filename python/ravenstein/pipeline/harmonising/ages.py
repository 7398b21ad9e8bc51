"""How each source's age groups divide among the study's, and how its definition of age converts."""

import numpy as np
import pandas as pd

from ravenstein.frames import age_groups
from ravenstein.harmonising import AgeProfile, AgeSplitter, age_shift_matrix
from ravenstein.harmonising.broad_ages import broad_groups
from ravenstein.pipeline.relations import Relation
from ravenstein.pipeline.rows import ArrowTable, Rows, labelled


def age_splits(profiles: Relation, tables: pd.DataFrame, ages: pd.DataFrame) -> ArrowTable:
    """`profiles` holds counts by table_id, year, zone_code, sex and age, with 'all' for what a table lacks."""
    rows = Rows(
        "table_id:int year:int zone_code:text sex:text age_from:int age_stop:int to_age_from:int share:float"
        " standard:text"
    )
    scheme = age_groups(ages)
    if not broad_groups(age_groups(profiles.project("age_from, age_stop").distinct().df()), scheme):
        return rows.table()
    by_table = _age_profiles(profiles, tables)
    splitter, starts = AgeSplitter(list(by_table.values()), scheme), np.array([group.start for group in scheme])
    for table_id, profile in by_table.items():
        for split in splitter.splits(profile) if broad_groups(profile.groups, scheme) else ():
            zone, group, target = np.nonzero(split.shares)
            age_from, age_stop = np.array(split.groups)[group].T
            rows.add(
                table_id=table_id,
                year=split.year,
                sex=split.sex,
                zone_code=labelled(split.zones, zone),
                age_from=age_from,
                age_stop=age_stop,
                to_age_from=starts[target],
                share=split.shares[zone, group, target],
                standard=split.standard,
            )
    return rows.table()


def _age_profiles(profiles: Relation, tables: pd.DataFrame) -> dict[int, AgeProfile]:
    described, found = tables.set_index("table_id").to_dict("index"), {}
    for table_id, counts in profiles.order("table_id, year, zone_code, sex, age_from").df().groupby("table_id"):
        table = described[table_id]
        found[int(table_id)] = AgeProfile(
            table["file_name"], table["kind"], table["use"], table["margin_count"], counts, age_groups(counts)
        )
    return found


def age_shifts(tables: pd.DataFrame, ages: pd.DataFrame) -> ArrowTable:
    rows, scheme = Rows("table_id:int age_from:int to_age_from:int share:float"), age_groups(ages)
    starts = np.array([group.start for group in scheme])
    for table in tables[tables["needs_age_shift"]].to_dict("records"):
        published_interval = table["interval_years"] / table["sum_years"]
        shares = age_shift_matrix(scheme, published_interval, to_event=table["age_at"] == "end")
        source, target = np.nonzero(shares)
        rows.add(
            table_id=table["table_id"],
            age_from=starts[source],
            to_age_from=starts[target],
            share=shares[source, target],
        )
    return rows.table()
