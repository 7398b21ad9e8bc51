"""The demo's warehouse, as an analyst or a BI tool finds it."""

import json

import duckdb
import numpy as np
import pytest

from ravenstein.bundled.synthetic_england import AGES, simulate
from ravenstein.warehouse.catalogue import relations
from studies import ravenstein


def test_every_table_and_column_is_described_and_plainly_typed(demo):
    columns = demo.frame("from duckdb_columns() where database_name = 'warehouse' and not internal")
    relations = demo.frame(
        "select table_name, comment from duckdb_tables() union all select view_name, comment from duckdb_views() where"
        " not internal"
    )
    assert list(relations["table_name"][relations["comment"].fillna("") == ""]) == []
    assert columns.loc[columns["comment"].fillna("") == "", ["table_name", "column_name"]].to_numpy().tolist() == []
    assert set(columns["data_type"]) <= {"VARCHAR", "INTEGER", "BIGINT", "DOUBLE", "BOOLEAN", "TIMESTAMP"}
    assert set(columns["schema_name"]) == {"main"}


@pytest.mark.parametrize("study", ["demo", "uk_regions", "australia"])
def test_no_two_rows_of_a_fact_have_the_same_labels(demo, real, study):
    with duckdb.connect((demo if study == "demo" else real(study)).path, read_only=True) as connection:
        facts = [each for name, each in relations(connection).items() if name.startswith("fct_")]
        repeats = "select 1 from {} group by {} having count(*) > 1 limit 1"
        assert len(facts) > 70
        assert [
            each.name
            for each in facts
            if connection.sql(repeats.format(each.name, ", ".join(each.row_labels))).fetchall()
        ] == []


def test_the_demo_has_the_shape_of_the_papers_england(demo):
    assert demo.value("select count(*) from fct_flow") == 17 * 9 * 8 * 16 * 2 * 4
    totals = demo.mapping("select year, sum(unadjusted_flow) from fct_flow group by year")
    assert (totals[1991], totals[2007]) == (pytest.approx(0.88e6, rel=0.03), pytest.approx(1e6, rel=0.03))
    assert 1.05 < demo.value("select sum(flow) / sum(unadjusted_flow) from fct_flow") < 1.07
    assert demo.rows("select distinct basis from fct_flow") == [("estimated",)]
    assert demo.rows("select is_synthetic from dim_source union select is_synthetic from audit_build") == [(True,)]


def test_the_estimate_has_the_registers_age_margin(demo):
    found = demo.mapping("select age_group, sum(unadjusted_flow) from fct_flow where year = 2007 group by all")
    np.testing.assert_allclose(
        [found[group.label] for group in AGES], simulate()[-1].registered_moves.sum(axis=(0, 1, 3, 4))
    )


def test_checks_of_both_tools_are_recorded(demo):
    assert demo.rows("select distinct tool, status from audit_check order by tool") == [
        ("dbt", "pass"),
        ("great_expectations", "pass"),
    ]


def test_sql_prints_a_table_csv_or_json_and_says_synthetic(demo):
    def sql(*arguments):
        return ravenstein(
            "sql", "select '=1+1' as name, count(*) as n from dim_zone", "--out", demo.folder, *arguments, expect=0
        )

    assert sql().stdout.split() == ["name", "n", "----", "-", "=1+1", "9"]
    assert sql("--format", "csv").stdout == "name,n\n'=1+1,9\n"
    assert json.loads(sql("--format", "json").stdout) == [{"name": "=1+1", "n": 9}]
    assert "SYNTHETIC" in sql().stderr


@pytest.mark.parametrize("query", ["drop table dim_zone", "select nothing", "copy dim_zone to 'leak.csv'", ""])
def test_sql_refuses_to_write_and_explains_mistakes(demo, tmp_path, query):
    assert "Error" in ravenstein("sql", query, "--out", demo.folder, expect=2, cwd=tmp_path).stderr
    assert list(tmp_path.iterdir()) == []
