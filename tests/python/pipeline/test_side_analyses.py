"""An analysis that cannot be computed leaves its tables empty, and the rest of the warehouse whole."""

import shutil

import duckdb

from studies import Warehouse, dbt


def test_a_year_that_could_not_be_estimated_skips_only_the_forecasts(demo, tmp_path):
    for database in demo.folder.glob("*.duckdb"):
        shutil.copy(database, tmp_path)
    problems = '[{"where": "moves.csv", "what": "the margins of 1993 cannot be met", "remedy": ""}]'
    with duckdb.connect(tmp_path / "scratch.duckdb") as connection:
        vintages = "int_earlier_estimates__int_flow_vintages"
        connection.execute(f"update {vintages} set problems = ? where known_in = 1993", [problems])
    marts = ("fct_flow_backtest", "fct_flow_forecast", "audit_skipped", "audit_adjustment")
    dbt(tmp_path, "run", "--select", "int_forecasts+1", "int_skipped_analyses", *marts)
    built = Warehouse(tmp_path)
    reason = "The forecasts of flows could not be computed. The margins of 1993 cannot be met."
    assert built.value("select count(*) from fct_flow_backtest") == 0
    assert built.mapping("from audit_skipped")["fct_flow_backtest"] == reason
    assert built.rows("select detail, is_warning from audit_adjustment where step = 'analysis_skipped'") == [
        (reason, True)
    ]
    assert not (tmp_path / "problems.json").exists()
    assert demo.rows("from audit_adjustment where step = 'analysis_skipped'") == []
