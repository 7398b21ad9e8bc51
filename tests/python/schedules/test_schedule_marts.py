import pytest


def test_uk_regions_out_migration_in_2013_is_fitted_within_6_percent(real):
    errors = real("uk_regions").frame("""
        select 100 * sum(abs(fitted_rate - observed_rate)) / sum(observed_rate) as error from fct_schedule
        where year = 2013 and direction = 'out' and age_group != '90+' group by zone_code, sex
    """)["error"]
    assert len(errors) == 20
    assert errors.median() <= 6


def test_every_district_is_fitted_and_resorts_and_university_towns_are_told_apart(real):
    districts = real("uk_districts")
    areas = districts.frame("from fct_area_class join dim_zone using (zone_code) where direction = 'in'").set_index(
        "zone_name"
    )
    assert len(areas) == 331
    assert areas[["parameter_class", "cluster_class", "status", "peak_age"]].notna().all(axis=None)
    classes = districts.frame("from fct_class where direction = 'in' and method = 'clustering'").set_index(
        "class_number"
    )
    (resorts,) = set(areas["cluster_class"][["Tendring", "Rother", "Arun"]])
    (students,) = set(areas["cluster_class"][["Oxford", "Cambridge", "Nottingham"]])
    assert classes["has_retirement_peak"][resorts]
    assert classes["peak_timing"][students] == "early"


def test_rates_use_the_stated_people_at_risk(demo):
    cell = "year = 2000 and age_group = '20-24' and sex = 'female'"
    rates = demo.mapping(f"select direction, observed_rate from fct_schedule where {cell} and zone_code = 'LN'")
    for direction, end, zones in (("out", "origin", "="), ("in", "destination", "!=")):
        moves = demo.value(f"select sum(flow) from fct_flow where {cell} and {end}_code = 'LN'")
        people = demo.value(f"select sum(population) from fct_population where {cell} and zone_code {zones} 'LN'")
        assert rates[direction] == pytest.approx(moves / people)


def test_a_retirement_peak_shows_in_a_stream_and_not_its_counter_stream(demo):
    peaks = demo.mapping(
        "select zone_code, destination_code, retirement_peak_age from fct_schedule_fit where scope = 'corridor'"
    )
    assert 55 < peaks["LN", "SW"] < 70
    assert peaks["SW", "LN"] is None
    assert demo.value("select count(distinct ethnic_group) from fct_ethnic_schedule") == 4
