"""A zone's workbook, and the sums that stand in for tables too long for a sheet."""

import zipfile

import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from ravenstein.warehouse import export
from ravenstein.warehouse.folder import file_stem
from studies import ODD_NAMES, ravenstein


def sheets_of(path):
    book = CalamineWorkbook.from_path(path)
    rows = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: pd.DataFrame(cells[1:], columns=cells[0]).replace("", None) for name, cells in rows.items()}


def test_a_zones_workbook_has_the_warehouses_figures_with_the_years_across(demo, tmp_path):
    ravenstein("export", "--out", demo.folder, "-f", "xlsx", "--zone", "london", "--to", tmp_path, expect=0)
    sheets = sheets_of(tmp_path / "LN.xlsx")
    assert next(iter(sheets)) == "Contents and notes"
    projected = "from fct_population_projection where zone_code = 'LN' and year = 2031 and scenario"
    checks = [
        ("Population", "Series == 'low_fertility'", "2031", f"sum(population) {projected} = 'low_fertility'"),
        ("Age and sex", "Sex == 'male'", "2031", f"sum(population) {projected} = 'principal' and sex = 'male'"),
        (
            "Broad ages",
            "Age == '0-14'",
            "1995",
            "sum(population) from fct_population join dim_age using (age_group)"
            " where zone_code = 'LN' and year = 1995 and age_from < 15",
        ),
        (
            "Origins and destinations",
            "Direction == 'In' and `Other zone` == 'North East'",
            "1999",
            "sum(flow) from fct_flow where year = 1999 and (origin_code, destination_code) = ('NE', 'LN')",
        ),
        (
            "Moves by age",
            "Direction == 'Out'",
            "1999",
            "sum(flow) from fct_flow where year = 1999 and origin_code = 'LN'",
        ),
        (
            "Components of change",
            "Series == 'Past' and Component == 'Deaths'",
            "2000",
            "sum(events) from fct_vital_event where (kind, zone_code, year) = ('deaths', 'LN', 2000)",
        ),
    ]
    for sheet, rows, year, query in checks:
        found = sheets[sheet].query(rows)
        assert found[year].sum() == pytest.approx(demo.value(f"select {query}")), sheet
        assert set(found["Zone"]) == {"London"} and all(found["Basis"].str.startswith("synthetic"))
    with zipfile.ZipFile(tmp_path / "LN.xlsx") as book:
        xml = book.read("xl/worksheets/sheet2.xml")
        assert all(mark in xml for mark in (b"<autoFilter", b'state="frozen"', b'customWidth="1"'))
        assert b'"#,##0"' in book.read("xl/styles.xml")


def test_names_stay_text_in_a_zones_workbook(odd, tmp_path):
    ravenstein("export", "--out", odd.folder, "-f", "xlsx", "--zone", "B", "--to", tmp_path, expect=0)
    assert set(sheets_of(tmp_path / "B.xlsx")["Origins and destinations"]["Zone"]) == {ODD_NAMES[1]}
    with zipfile.ZipFile(tmp_path / "B.xlsx") as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist())


def test_other_formats_keep_a_zones_rows(plain, tmp_path):
    export.export(plain.folder, tmp_path, "parquet", zone="A")
    touching = plain.value("select sum(flow) from fct_flow where 'A' in (origin_code, destination_code)")
    assert pd.read_parquet(tmp_path / "A" / "fct_flow.parquet")["flow"].sum() == touching < 210


def test_flows_and_a_projection_that_do_not_fit_are_summed_and_said_to_be_first(demo, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "SHEET_ROWS", 600)
    heard = []
    export.export(demo.folder, tmp_path, "xlsx", on_notice=heard.append, on_progress=lambda *step: heard.append(step))
    assert [type(each) for each in heard] == sorted(map(type, heard), key=lambda kind: kind is tuple)
    assert any("fct_flow has" in each and "--table" in each for each in heard) and heard[-1][0] == heard[-1][1]
    sheets = sheets_of(tmp_path / "warehouse.xlsx")
    moves = demo.value("select sum(flow) from fct_flow where year = 1999")
    assert sheets["flows_by_corridor"]["1999"].sum() == pytest.approx(moves)
    assert sheets["flows_by_zone"].query("Direction == 'in'")["1999"].sum() == pytest.approx(moves)
    people = demo.value("select sum(population) from fct_population_projection where year = 2031")
    assert sheets["projection"]["2031"].sum() == pytest.approx(people)


@pytest.mark.parametrize("command", ["report", "export", "diff"])
def test_an_unknown_zone_lists_the_nearest(demo, command):
    old = [demo.folder] if command == "diff" else []
    assert "London" in ravenstein(command, *old, "--out", demo.folder, "--zone", "Lundon", expect=2).stderr


def test_a_code_cannot_name_another_folder():
    assert [file_stem(code) for code in ("E08000035", "../x", "a:b", "Tŷ")] == [
        "E08000035",
        "%2E%2E%2Fx",
        "a%3Ab",
        "Tŷ",
    ]
