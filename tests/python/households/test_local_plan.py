"""One council's job, from national files to its table of scenarios. Its people are stationary."""

import io

import duckdb
import pandas as pd
import pytest
from pytest import approx
from python_calamine import CalamineWorkbook

from council_study import ALPHA, JOBS
from ravenstein.errors import InputError
from ravenstein.report.data import report_data
from ravenstein.report.workbook import write_zone_workbook
from ravenstein.warehouse.what_if import what_if
from studies import ravenstein


def summary(council, scenario):
    return council.frame(f"from fct_scenario_summary where scenario = '{scenario}'").iloc[0]


def test_the_one_zone_stays_as_it_is_and_only_its_rows_are_carried(council):
    assert council.mapping("select zone_code, is_external from dim_zone") == {"A": False, "elsewhere": True}
    assert summary(council, "principal")["population"] == approx(ALPHA, rel=0.005)
    carried = council.mapping("select file_name, cell_count from dim_source")
    assert carried["moves.csv"] == len(pd.read_csv(council.folder / "study" / "moves.csv")) / 2


def test_types_give_back_their_counts_and_add_up(council):
    types = "select household_type, sum(households) from fct_household_type_projection where scenario = 'principal'"
    alone = 2000 * 0.5 + 21_000 * 0.2 + 10_000 * 0.6
    assert council.mapping(f"{types} and year = 2021 group by all") == approx(
        {"One person": alone, "=Other": 33_000 - alone}
    )
    old = council.mapping(f"{types} and year = 2036 and age_group = '70-74' group by all")
    assert old["One person"] / sum(old.values()) == approx(0.6)
    assert council.value(
        "select communal_75_plus from fct_household_projection where scenario = 'plan' and year = 2021"
    ) == approx(400)


def test_other_projections_of_households_stand_beside_ours(council):
    found = council.mapping("select name, is_worked_out, households from fct_reference_household where year = 2031")
    # The 900 young people in halls do not grow with the rest, so a few more form households.
    assert found == {("theirs", False): 35_000, ("larger", True): approx(1.1 * 33_000, rel=0.002)}


def test_the_standard_method(council):
    need = council.mapping("select year, dwellings_per_year from fct_housing_need where measure = 'standard_method'")
    assert need == approx(dict.fromkeys(range(2024, 2034), 0.008 * 34_000 * (1 + 0.95 * (7 - 5) / 5)))


def test_the_base_supports_the_jobs_that_were_counted(council):
    base = council.frame("from fct_labour_projection where scenario = 'principal' and year = 2021").iloc[0]
    assert (base["jobs_supported"], base["employed_residents"]) == approx((JOBS, 0.94 * base["labour_force"]))
    assert council.value("select unemployment_rate from fct_labour_market where year = 2026") == approx(0.05)
    assert council.mapping("select scenario, year, labour_force from fct_labour_projection") == approx(
        council.mapping("select scenario, year, value from fct_derived_projection")
    )


def test_the_table_of_scenarios(council):
    plan, filled, growth = (summary(council, name) for name in ("plan", "filled", "growth"))
    assert (plan["from_year"], plan["to_year"], plan["planned_per_year"]) == (2023, 2033, 300)
    assert plan["plan_filled_pct"] == approx(100 * plan["dwellings_per_year"] / 300)
    assert plan["plan_filled_pct"] < 90 < 98 < filled["plan_filled_pct"] < 102
    assert growth["jobs_per_year"] == approx(250, abs=0.01)
    need = council.value("select avg(dwellings_per_year) from fct_housing_need where measure = 'plan'")
    assert need == approx(plan["dwellings_per_year"])
    natural = council.value(
        "select sum(births - deaths) from fct_projection_component"
        " where scenario = 'plan' and year between 2024 and 2033"
    )
    assert plan["population_change"] == approx(natural + 10 * plan["net_migration_per_year"])


def test_assumptions_are_in_plain_units(council):
    assumed = "select year, value from fct_scenario_assumption where (scenario, assumption) = "
    assert council.mapping(assumed + "('sites', 'homes_planned')") == {2023: 100, 2024: 500, 2025: 0}
    assert list(council.mapping(assumed + "('longer', 'total_fertility')").values()) == approx([1.5] * 15)


def test_a_scenario_has_rates_of_its_own_years(council):
    notes = [
        detail for (detail,) in council.rows("select detail from audit_adjustment where contains(detail, 'rest on')")
    ]
    assert any(note.startswith("Scenario 'longer'") and "flows of 2014-2021" in note for note in notes)
    assert any(note.startswith("Rates for 2021") and "flows of 2017-2021" in note for note in notes)
    with pytest.raises(InputError, match="on its own `rate_years`, which the warehouse does not hold"):
        what_if([{"name": "other", "rate_years": 2}], council.folder)


def test_flags_and_a_spreadsheet_give_the_builds_figures(council, tmp_path):
    def printed(*arguments):
        done = ravenstein("what-if", *arguments, "--out", council.folder, "-f", "csv", expect=0)
        return pd.read_csv(io.StringIO(done.stdout)).query("year == 2033").set_index("scenario")

    flagged = printed("--zone", "Alpha", "--homes", 300, "--from-year", 2024, "--to-year", 2033)
    assert flagged["population"]["plan"] == approx(summary(council, "plan")["population"])
    (tmp_path / "plans.csv").write_text(
        "Scenario,Zone,From year,To year,Homes,Jobs,Housing weight\n"
        "filled,Alpha,2024,2028,300,,1\nfilled,A,2029,2033,300,,\ngrowth,A,2024,2033,,250,\n"
    )
    for name, row in printed(tmp_path / "plans.csv").iterrows():
        assert row[["population", "jobs_supported"]].tolist() == approx(
            summary(council, name)[["population", "jobs_supported"]].tolist()
        )
    again = what_if([{"name": "again", "based_on": "longer"}], council.folder).totals.query("year == 2033")
    assert again["population"].item() == approx(summary(council, "longer")["population"])


def test_the_page_and_the_workbook_have_the_table(council, tmp_path):
    with duckdb.connect(council.path, read_only=True) as connection:
        (profile,) = report_data(connection, "A")["profiles"]
    table = profile["tables"]["plans"]
    rows = {row[0]: dict(zip(table["columns"], row, strict=True)) for row in table["rows"]}
    assert (rows["growth"]["Jobs a year"], rows["Standard method"]["Homes needed a year"]) == (250, 375)
    assert "England's standard method gives 375 a year" in " ".join(profile["opening"])
    write_zone_workbook(council.folder, tmp_path / "A.xlsx", "A")
    book = CalamineWorkbook.from_path(tmp_path / "A.xlsx")
    assert [row[2] for row in book.get_sheet_by_name("Scenarios").to_python()[1:]] == list(rows)
    assert "=Other" in [row[3] for row in book.get_sheet_by_name("Household types").to_python()]
