"""`diff` explains a change. The second build is the first with known changes made in it."""

import json
import re
import shutil

import duckdb
import pytest

from studies import ravenstein

PRINCIPAL = "scenario = 'principal' and zone_code = 'LN'"
ONE_CELL = "age_group = '20-24' and sex = 'male'"


@pytest.fixture(scope="module")
def changed(demo, tmp_path_factory):
    """London starts with 100 more, and has 40 more births, 7 more deaths and 20 more moves out."""
    path = shutil.copy(demo.path, tmp_path_factory.mktemp("changed") / "warehouse.duckdb")
    study = json.loads(demo.value("select study_json from audit_build"))
    study["sources"] = [{"file": "new.csv", "kind": "special"}, *study["sources"]]
    study["sources"][8]["lag_months"] = 3
    study["projection"]["rate_years"] = {"fertility": 3}
    del study["projection"]["scenarios"][0]
    with duckdb.connect(path) as connection:
        connection.execute("update audit_build set study_json = ?", [json.dumps(study)])
        connection.execute(f"""
            update dim_source set checksum = 'other' where file_name = 'deaths.csv';
            update fct_population_projection set population = population + if(year = 2001, 100, 113)
            where {PRINCIPAL} and {ONE_CELL} and ethnic_group = 'White' and year in (2001, 2031);
            update fct_projection_component set births = births + 40, deaths = deaths + 7, out_flow = out_flow + 20
            where {PRINCIPAL} and {ONE_CELL} and year = 2011;
            update fct_projection_interval set population = population * (1 + 3e-9) where zone_code = 'NE'""")
    return path


def test_inputs_come_first_then_zones_and_then_tables(demo, changed):
    inputs, zones, tables = ravenstein("diff", demo.path, changed, expect=0).stdout.split("\n\n")
    assert sorted(map(str.strip, inputs.splitlines()[1:])) == [
        "births.csv (births): lag_months: 0 to 3",
        "deaths.csv (deaths): its contents changed",
        "new.csv (special): added",
        "projection.rate_years.fertility: not set to 3",
        "projection.scenarios.zero_migration: removed",
    ]
    (line,) = zones.splitlines()[1:]
    assert re.fullmatch(
        r" +London \(LN\): .* \(\+113\): base population \+100, births \+40, deaths -7, migration -20", line
    )
    assert "fct_projection_interval: 7 changed" in tables
    assert not re.search(r" (\S+) to \1$", tables, re.MULTILINE)


def test_one_zone_leaves_out_the_others(demo, changed):
    report = ravenstein("diff", demo.path, changed, "--zone", "North East", expect=0).stdout
    assert "LN" not in report
    assert report.endswith("1 table differs.\n")
