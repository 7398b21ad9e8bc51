"""How each source's age groups divide among the study's, and how its definition of age converts."""

from itertools import product

import numpy as np
import pandas as pd

from ravenstein.frames import age_groups
from ravenstein.harmonising import AgeProfile, AgeSplitter, age_shift_matrix
from ravenstein.harmonising.broad_ages import broad_groups
from ravenstein.pipeline.tables import ArrowTable, Relation, Rows, labelled


def age_splits(profiles: Relation, tables: pd.DataFrame, ages: pd.DataFrame) -> ArrowTable:
    """`profiles` holds counts by table_id, year, zone_code, sex and age, with 'all' for what a table lacks."""
    rows = Rows(
        "table_id:int year:int zone_code:text sex:text age_from:int age_stop:int to_age_from:int share:float"
        " standard:text known_by:int"
    )
    scheme = age_groups(ages)
    if not broad_groups(age_groups(profiles.project("age_from, age_stop").distinct().df()), scheme):
        return rows.table()
    by_parts = _age_profiles(profiles, tables)
    splitter = AgeSplitter(list(by_parts.values()), scheme)
    starts = np.array([group.start for group in scheme])
    for table_ids, profile in by_parts.items():
        splits = splitter.splits(profile) if broad_groups(profile.groups, scheme) else ()
        for split, table_id in product(splits, table_ids):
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
                known_by=split.known_by,
            )
    return rows.table()


def _age_profiles(profiles: Relation, tables: pd.DataFrame) -> dict[tuple[int, ...], AgeProfile]:
    """One for each whole table, under the table_id of each of its parts."""
    every_count = profiles.order("table_id, year, zone_code, sex, age_from").df()
    found = {}
    for _, parts in tables.sort_values("table_id").groupby(["whole_id", "dimensions"], sort=False):
        counts = every_count[every_count["table_id"].isin(parts["table_id"])]
        table = parts.iloc[0]
        if len(counts):
            found[tuple(parts["table_id"].tolist())] = AgeProfile(
                table["file_name"], table["kind"], table["use"], table["margin_count"], counts, age_groups(counts)
            )
    return found


def age_shifts(tables: pd.DataFrame, ages: pd.DataFrame) -> ArrowTable:
    rows = Rows("table_id:int age_from:int to_age_from:int share:float")
    scheme = age_groups(ages)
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
