"""Ethnic groups in the warehouse, on stationary systems and on real censuses."""

import pytest
from pytest import approx

from grouped_study import PEOPLE, SOURCES, files
from ravenstein.errors import InputError
from ravenstein.study import load_inputs
from ravenstein.warehouse.what_if import what_if
from shared_data import DATA, needs_data
from studies import Warehouse, build, built_for, write_study

PROJECTION = {"base_year": 2021, "to": 2046}
MODELS = "fct_population_projection audit_plausibility"


@pytest.fixture(scope="module")
def grouped(once):
    return Warehouse(once("grouped", lambda out: build(out, files(), sources=SOURCES, projection=PROJECTION)))


def in_year(warehouse, year):
    rows = f"fct_population_projection where year = {year}"
    return warehouse.mapping(f"select zone_code, ethnic_group, sum(population) from {rows} group by all")


def test_groups_with_rates_of_their_own_stay_as_they_are(grouped):
    assert in_year(grouped, 2046) == approx(PEOPLE, rel=0.02)
    assert grouped.value("select group_error_pct from fct_group_backtest where year = 2031") < 0.1
    assert grouped.value("select count(*) from audit_plausibility where check_name = 'group_share_change'") == 0
    said = grouped.value("select detail from audit_adjustment where step = 'group_rates'")
    assert "people by age in 2021; births by group; deaths by group; moves by group" in said


def test_totals_by_group_are_met(grouped):
    every = {"name": "every", "group_totals": {2031: {"Plain": 280_000, "hill": 70_000}}}
    one = {"name": "one", "group_totals": {2031: {"Hill": 70_000}}}
    people = what_if([every, one], grouped.folder).population.query("year == 2031")
    totals = people.groupby(["scenario", "ethnic_group"], observed=True)["population"].sum()
    assert totals["every"].to_dict() == approx({"Plain": 280_000, "Hill": 70_000})
    assert totals["one"].to_dict() == approx({"Plain": sum(PEOPLE.values()) - 70_000, "Hill": 70_000}, rel=0.005)
    with pytest.raises(InputError, match="no population has the group 'Hills'"):
        what_if([{"name": "x", "group_totals": {2031: {"Hills": 1}}}], grouped.folder)


@pytest.mark.slow
def test_with_only_totals_each_zone_keeps_its_mix_but_for_those_who_change(tmp_path):
    plain = {name: frame.drop(columns="ethnicity") for name, frame in files().items()}
    plain = {name: frame.groupby([*frame.columns.drop("count")], as_index=False).sum() for name, frame in plain.items()}
    plain["groups.csv"] = "year,zone,ethnicity,count\n" + "".join(
        f"2021,{zone},Hill,{share}\n2021,{zone},Plain,{90 - share}\n2021,{zone},Old,{5 if zone == 'C' else 0}\n"
        f"2021,{zone},New,{5 if zone == 'C' else 10}\n"
        for zone, share in {"A": 40, "B": 5, "C": 10}.items()
    )
    plain["change.csv"] = "from,to,rate,zone\nPlain,New,0.03,C\n"
    sources = [*SOURCES, {"file": "groups.csv", "kind": "population"}]
    warehouse = build(tmp_path, plain, MODELS, sources=sources, projection=PROJECTION, ethnic_change="change.csv")
    people = in_year(warehouse, 2031)
    totals = {zone: sum(count for cell, count in people.items() if cell[0] == zone) for zone in "ABC"}
    assert [people[zone, "Hill"] / totals[zone] for zone in "ABC"] == approx([0.4, 0.05, 0.1], abs=0.01)
    assert people["C", "Plain"] / totals["C"] == approx(0.8 * 0.7408, abs=0.03)
    flagged = "select distinct zone_code from audit_plausibility where check_name = 'group_share_change'"
    assert warehouse.rows(flagged) == [("C",)]


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("ethnic_mixing", "mother,child,share\nHill,Hill,0.8\nHill,Plain,0.1\n", r"row 2.*Hill mothers sum to 0.9,"),
        ("ethnic_mixing", "mother,child,share\nHill,Mixed,1\n", r"row 2.*no population has the group 'Mixed'"),
        ("ethnic_mixing", "mother,child,share,zone\nHill,Hill,1,Q\n", "'Q' is not a zone"),
        ("ethnic_mixing", "mother,child,share,year\nHill,Hill,1,2020\n", "'year' has no meaning"),
        ("ethnic_change", "from,to,rate\nHill,Plain,3\n", "not a number from 0 to 1"),
        ("ethnic_change", "from,to,rate,age\nHill,Plain,0.1,0-19\nHill,Plain,0.1,15+\n", "row 3.*already have a rate"),
        ("ethnic_mortality", "ethnicity,ratio\nHill,\n", "the ratio is missing"),
    ],
)
def test_faulty_rules_are_refused(tmp_path, key, text, message):
    people = {"people.csv": "year,zone,ethnicity,count\n2021,A,Hill,5\n2021,A,Plain,7\n", "rule.csv": text}
    with pytest.raises(InputError, match=message):
        load_inputs(write_study(tmp_path, people, sources=SOURCES[1:2], **{key: "rule.csv"}))


@needs_data
@pytest.mark.slow
def test_floridas_mix_five_years_on(tmp_path):
    florida = built_for("fct_group_backtest", DATA / "studies" / "florida", tmp_path)
    ((error, no_change),) = florida.rows("select columns('error') from fct_group_backtest where year = 2009")
    assert no_change == approx(3.88, abs=0.005)
    assert error < 1.3
