"""The publishers' own files, against the answers that come with them."""

import io

import pandas as pd
import pytest

from ravenstein.readers import read_counts
from shared_data import DATA, needs_data
from studies import Warehouse, build_study, ravenstein

pytestmark = [needs_data, pytest.mark.slow]
FILES = DATA / "publisher"
REGION_CODES = "zone.str.match('E12|W92')"
REGION_NAMES = (
    "zone.str.fullmatch('NORTH .AST|NORTH WEST|YORKSHIRE AND THE HUMBER|.... MIDLANDS|EAST|LONDON|SOUTH ....|WALES')"
)
BETWEEN_ZONES = "origin != destination and origin.str.match('E|W')"


@pytest.mark.parametrize(
    ("name", "rows", "total"),
    [
        ("flows/regionsquarematrix2015.csv", "year == '2015'", 1_361_040),
        ("flows/regionsquarematrix2015.csv", "origin == 'E12000007' and destination == 'E12000008'", 107_490),
        ("flows/laandregionssex5age2016.csv", "origin == ''", 2_897_740),
        ("flows/nomis_MM01CUK_2011.csv", "year == '2011'", 6_815_401),
        ("flows/nomis_MM01CUK_2011.csv", "origin == 'Middlesbrough' and destination == 'Hartlepool'", 122),
        ("flows/ODMG01EW_LTLA.csv.gz", BETWEEN_ZONES, 2_752_607),
        ("flows/detailed_estimates_2017_age18.csv", "age == '18'", 50_893.0046),
        ("flows/australia_interstate_2011_2016.csv", "year == '2016'", 747_698),
        ("population/MYE2_*_2015.xls", "zone == 'K02000001' and year == '2015'", 65_110_034),
        ("population/ukmidyearestimates2016.xls", "zone == 'K02000001' and year == '2016'", 65_648_054),
        ("population/ukpop*.xls", "zone == 'K02000001' and year == '2021'", 67_026_292),
        ("population/nomis*.tsv", "count >= 0", 63_285_145),
        ("vital/births_2011.xls", REGION_NAMES, 723_718),
        ("vital/births_2016.xls", REGION_CODES, 696_093),
        ("vital/deaths_2011.xls", REGION_NAMES, 483_288),
        ("vital/deaths_2014.xls", REGION_NAMES, 500_314),
        ("vital/MYEB3*.csv", "year == '2019'", 66_796_807),
        ("ethnicity/TS021*.csv", "count >= 0", 59_597_578),
        ("ethnicity/KS201EW*.xlsx", "year == '2011'", 53_012_456),
    ],
)
def test_the_right_answer(name, rows, total):
    table = read_counts(next(FILES.glob(name)))
    frame = table.frame.astype(dict.fromkeys(table.dims, str))
    assert frame.query(rows)["count"].sum() == pytest.approx(total, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("gsscoder*", {"from": "E07000017", "to": "E06000049"}),
        ("*to_Region*", {"zone": "E06000001", "RGN21CD": "E12000001"}),
        ("la_all_codes.csv", {"zone": "E06000028", "LADCD_ACTIVE": "E06000058"}),
        ("*.geojson", {"name": "Hartlepool", "lat": "54.67614"}),
        ("geogUKregion.json", {"zone": "E12000007", "name": "London"}),
    ],
)
def test_read_prints_geography(name, row):
    printed = pd.read_csv(
        io.StringIO(ravenstein("read", next(FILES.glob(f"geography/{name}")), expect=0).stdout), dtype=str
    )
    assert row in printed[list(row)].to_dict("records")


def test_uk_districts_builds_from_the_files_as_published(real):
    query = "select year, round(sum(flow)) from fct_corridor_flow where {} group by year"
    parts = "list_sort([origin_code, destination_code]) in (['E09000001', 'E09000033'], ['E06000052', 'E06000053'])"
    warehouse = real("uk_districts")
    assert warehouse.mapping(query.format(f"year = 2021 or not {parts}")) == {2011: 2_482_377, 2021: 2_752_607}
    assert warehouse.rows(f"select distinct basis from fct_observed_flow where year = 2011 and {parts}") == [
        ("estimated",)
    ]


@pytest.mark.slow
def test_init_writes_a_study_that_builds(tmp_path):
    names = [
        "flows/regions*",
        "flows/laand*",
        "population/MYE2*",
        "vital/*2011.xls",
        "ethnicity/*",
        "geography/geogUK*",
        "geography/*Region*",
    ]
    ravenstein("init", tmp_path, *(path for name in names for path in FILES.glob(name)), expect=0)
    build_study(tmp_path, tmp_path)
    warehouse = Warehouse(tmp_path)
    assert warehouse.value("select round(sum(flow)) from fct_flow") == 1_361_040
    assert warehouse.value("select sum(population) from fct_population where year = 2015") == pytest.approx(65_110_034)
    assert warehouse.value("select sum(events) from fct_vital_event where kind = 'births'") == pytest.approx(723_718)
    assert "exists already" in ravenstein("init", tmp_path, next(FILES.glob(names[0])), expect=2).stderr


def test_the_join_in_uk_regions_is_flagged(real):
    assert real("uk_regions").rows("select year, round(change_pct), is_break from fct_level_break") == [
        (2012, 16, True)
    ]
