import pytest

from shared_data import DATA

UK = DATA / "studies" / "uk_regions"


def test_uk_regions_meets_every_control_cell(real):
    cells, worst = real("uk_regions").rows(f"""
        select count(*), max(abs(count - coalesce(flow, 0)))
        from read_csv('{UK}/moves_*.csv')
        left join (
            select year, origin_code as origin, destination_code as destination, sum(flow) as flow
            from fct_flow group by all
        )
        using (year, origin, destination)
    """)[0]
    assert cells == 21 * 132
    assert worst < 0.1


NET = """(
    select year, destination_code as zone, age_group as age, sex, flow from fct_flow
    union all select year, origin_code, age_group, sex, -flow from fct_flow
)"""


def test_uk_regions_keeps_net_migration_by_age(real):
    error = real("uk_regions").value(f"""
        select sum(abs(net.flow - (inward.count - outward.count))) / sum(abs(inward.count - outward.count))
        from (select *, destination as zone from read_csv('{UK}/in_moves_by_age_sex.csv', types = {{age: text}}))
            as inward
        join (select *, origin as zone from read_csv('{UK}/out_moves_by_age_sex.csv', types = {{age: text}})) as outward
            using (year, zone, age, sex)
        join (select year, zone, age, sex, sum(flow) as flow from {NET} group by all) as net
            using (year, zone, age, sex)
        where year = 2013
    """)
    assert error < 0.10


def test_london_gains_people_in_their_twenties(real):
    gains = real("uk_regions").mapping(
        f"select year, sum(flow) from {NET} where zone = 'E12000007' and age similar to '2[0-9]' and year <= 2013 group"
        " by year"
    )
    assert len(gains) == 12
    assert min(gains.values()) > 0


@pytest.mark.parametrize(
    ("study", "file"),
    [("australia", "migrants.csv"), ("italy", "moves.csv"), ("austria", "moves.csv"), ("yugoslavia_1961", "moves.csv")],
)
def test_a_full_table_comes_through_as_observed(real, study, file):
    warehouse = real(study)
    published = warehouse.rows(f"select count(*), sum(count) from '{DATA / 'studies' / study / file}' where count > 0")
    assert warehouse.rows("select count(*), sum(flow) from fct_flow where basis = 'observed'") == published


def test_ages_that_a_control_lacks_have_no_rows_and_are_recorded(real):
    assert real("australia").value("select count(*) from fct_flow where age_group = '0-4'") == 0
    assert "0-4" in real("australia").value("select detail from audit_adjustment where step = 'ages_not_covered'")


def test_a_census_that_also_counts_local_moves_is_warned_of(real, demo):
    query = "select file_name from audit_adjustment where step = 'census_exceeds_register' and is_warning"
    assert (real("uk_regions").rows(query), demo.rows(query)) == ([("movers_by_ethnicity_2021.csv",)], [])


def test_australias_small_areas_beat_constant_shares(real):
    errors = real("australia_sa2").mapping(
        "select method, [area_error_pct, age_error_pct] from fct_small_area_backtest where base_year = 2011"
    )
    # As worked out apart from Ravenstein.
    assert errors["constant_share"] == pytest.approx([6.68, 11.20], abs=0.01)
    assert errors["recommended"][0] < 5.3
    assert errors["recommended"][1] < 8.5
