"""Send each parsed table to Great Expectations, and gather its verdicts."""

import pickle
import subprocess
import sys

import pandas as pd

from ravenstein.pipeline.tables import ArrowTable, Relation, Rows

_CELL = "year, initial_state, origin, final_state, destination, zone, age_from, age_stop, sex, ethnicity"


def check_sources(counts: Relation, tables: pd.DataFrame) -> ArrowTable:
    """One row per table and expectation.

    The suites run in a process of their own, since importing the library would hold up every other model for seconds.
    """
    command = [sys.executable, "-P", "-m", "ravenstein.pipeline.ingest.suites"]
    rows = Rows("table_id:int check_name:text status:text failures:int")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as checker:
        assert checker.stdin is not None and checker.stdout is not None
        for table in tables.to_dict("records"):
            frame = _checked_columns(counts.filter(f"table_id = {table['table_id']}"))
            pickle.dump((frame, str(table["dimensions"]), int(table["cell_count"])), checker.stdin)
            checker.stdin.flush()
            for verdict in pickle.load(checker.stdout):
                rows.add(table_id=table["table_id"], **verdict)
    return rows.table()


def _checked_columns(counts: Relation) -> pd.DataFrame:
    """Expectations of values pass over nulls. Only a count may be null, where it was suppressed."""
    has_age = "age_from is not null"
    if "is_age_not_stated" in counts.columns:
        has_age += " or is_age_not_stated"
    frame: pd.DataFrame = counts.project(
        f"coalesce(year, 0) as year, {has_age} as has_age, coalesce(sex, '') as sex, quantity, hash({_CELL}) as cell"
    ).df()
    return frame
