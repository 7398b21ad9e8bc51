import zipfile

import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from ravenstein.warehouse import export
from studies import ODD_NAMES, ravenstein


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
    assert set(described) == {path.stem for path in tmp_path.glob(f"*.{form}")} - {"data_dictionary"}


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
