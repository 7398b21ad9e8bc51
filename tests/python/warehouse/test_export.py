import json
import shutil
import zipfile

import duckdb
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from ravenstein.cli import querying
from ravenstein.errors import InputError
from ravenstein.warehouse import export
from ravenstein.warehouse.diff import differences
from studies import ODD_NAMES, ravenstein

ID = "123e4567-e89b-12d3-a456-426614174000"


@pytest.mark.parametrize("form", ["parquet", "csv"])
def test_every_table_is_written_with_a_dictionary(odd, tmp_path, form):
    ravenstein("export", "--out", odd.folder, "--format", form, "--to", tmp_path, expect=0)
    read = (
        pd.read_parquet
        if form == "parquet"
        else lambda path: pd.read_csv(path, dtype={"zone_code": str}, keep_default_na=False)
    )
    zones = read(tmp_path / f"dim_zone.{form}")
    assert list(zones["zone_code"]) == ["A", "B", "C", "01", "NA"]
    assert list(zones["zone_name"][:3]) == (ODD_NAMES if form == "parquet" else ["O'Brien <b>", "'=1+1", "{{ x }}"])
    assert read(tmp_path / f"fct_flow.{form}")["flow"].sum() == pytest.approx(
        odd.value("select sum(flow) from fct_flow")
    )
    described = pd.read_csv(tmp_path / "data_dictionary.csv").query("type == 'table'")["table"]
    assert set(described) == {path.stem for path in tmp_path.glob(f"*.{form}")} - {"data_dictionary", "keys"}


def test_a_workbook_has_no_formulae_and_keeps_codes(odd, tmp_path):
    ravenstein("export", "--out", odd.folder, "--format", "xlsx", "--to", tmp_path, expect=0)
    rows = CalamineWorkbook.from_path(tmp_path / "warehouse.xlsx").get_sheet_by_name("dim_zone").to_python()
    assert [rows[2][1], rows[4][0]] == ["=1+1", "01"]
    with zipfile.ZipFile(tmp_path / "warehouse.xlsx") as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist())


def test_a_long_table_is_split_or_left_out_and_never_cut_silently(demo, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "SHEET_ROWS", 4)
    notices = export.export(demo.folder, tmp_path, "xlsx", ["dim_zone"])
    book = CalamineWorkbook.from_path(tmp_path / "warehouse.xlsx")
    sheets = [book.get_sheet_by_name(name).to_python() for name in ("dim_zone", "dim_zone_2", "dim_zone_3")]
    assert [len(rows) - 1 for rows in sheets] == [4, 4, 1]
    assert sheets[0][0][-1] == "is_synthetic"
    assert "continues over 3 sheets" in notices[-1]
    assert any(
        notice.startswith("dim_zone has 9 rows") and "left out" in notice
        for notice in export.export(demo.folder, tmp_path, "xlsx")
    )


def small_warehouse(path, rows):
    """One table, fct_small(label, figure)."""
    with duckdb.connect(path) as connection:
        connection.execute("create table audit_build as select 1 as schema_version, false as is_synthetic")
        connection.execute("create table fct_small (label text, figure double)")
        connection.executemany("insert into fct_small values (?, ?)", rows)
    return path


def test_a_figure_that_is_not_finite_is_an_error_cell(tmp_path):
    warehouse = small_warehouse(tmp_path / "small.duckdb", [("a", "nan"), ("b", "inf"), ("c", "2")])
    export.export(warehouse, tmp_path, "xlsx", ["fct_small"])
    with zipfile.ZipFile(tmp_path / "warehouse.xlsx") as book:
        xml = book.read("xl/worksheets/sheet2.xml")
    assert all(value in xml for value in (b"<v>#NUM!</v>", b"<v>#DIV/0!</v>", b"<v>2</v>"))


def test_text_too_long_for_a_cell_does_not_cost_its_row_the_figures(tmp_path):
    warehouse = small_warehouse(tmp_path / "small.duckdb", [("x" * 32_767, 1), ("x" * 32_768, 2)])
    with pytest.raises(InputError, match="fct_small, row 2: it has text longer"):
        export.export(warehouse, tmp_path, "xlsx", ["fct_small"])
    assert not (tmp_path / "warehouse.xlsx").exists()


@pytest.mark.parametrize(
    ("was", "now", "changed"),
    [("nan", "5", 1), ("inf", "5", 1), ("inf", "-inf", 1), ("5", "nan", 1), (None, "5", 1), ("nan", "nan", 0)],
)
def test_diff_sees_figures_that_are_not_finite(tmp_path, was, now, changed):
    old = small_warehouse(tmp_path / "old.duckdb", [("a", was), ("b", "1")])
    new = small_warehouse(tmp_path / "new.duckdb", [("a", now), ("b", "1.000000000001")])
    assert sum(each.changed for each in differences(old, new)) == changed


def test_json_keeps_columns_of_one_name_and_has_no_nan(tmp_path, capsys):
    query = "select 1 as flow, 2 as flow, 3 as flow_1, {'rates': ['nan'::double, 4]} as nested"
    querying.sql(query, small_warehouse(tmp_path / "small.duckdb", [("a", 1)]), querying.Format.JSON)
    assert json.loads(capsys.readouterr().out) == [
        {"flow": 1, "flow_2": 2, "flow_1": 3, "nested": {"rates": [None, 4]}}
    ]


def test_a_users_own_marts_fit_a_workbook(plain, tmp_path):
    folder = shutil.copytree(plain.folder, tmp_path / "out")
    long = "people_in_each_ward_of_the_city_"
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        connection.execute(f"create table {long}now as select [1, 2] as list, {{'a': 1}} as struct, '{ID}'::uuid as id")
        connection.execute(f"create table {long}then as select '2020-01-02 03:04+00'::timestamptz as moment, 7 as n")
    notices = export.export(folder, tmp_path, "xlsx", [f"{long}now", f"{long}then"])
    book = CalamineWorkbook.from_path(tmp_path / "warehouse.xlsx")
    assert book.get_sheet_by_name(long[:31]).to_python()[1] == ["[1, 2]", "{'a': 1}", ID]
    moment, number = book.get_sheet_by_name(f"{long[:29]}_2").to_python()[1]
    assert (pd.Timestamp(moment), number) == (pd.Timestamp("2020-01-02 03:04+00"), 7)
    assert f"{long}then is on the sheet {long[:29]}_2." in notices
