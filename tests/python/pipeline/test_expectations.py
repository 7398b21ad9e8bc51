import duckdb
import pandas as pd
import pytest

from ravenstein.pipeline.ingest.expectations import check_sources


@pytest.mark.parametrize(
    ("column", "failed"), [("year", {"years_are_plausible": 2}), ("sex", {"sexes_are_conformed": 2}), ("quantity", {})]
)
def test_only_a_count_may_be_null(column, failed):
    whole = """
        select 1 as table_id, 2011 as year, null as initial_state, range as origin, null as final_state,
            null as destination, null as zone, 0 as age_from, 5 as age_stop, 'male' as sex, null as ethnicity,
            1::double as quantity
        from range(3)
    """
    counts = duckdb.sql(f"select * replace (case when origin = 0 then {column} end as {column}) from ({whole})")
    results = check_sources(counts, pd.DataFrame({"table_id": [1], "dimensions": ["OAS"], "cell_count": [3]}))
    assert {row["check_name"]: row["failures"] for row in results.to_pylist() if row["status"] != "pass"} == failed
