"""Scenarios on made-up stationary studies, in which most zones hold 95,357 people and 39,334 dwellings."""

import shutil
from pathlib import Path

import pytest
import yaml
from pytest import approx

from ravenstein.errors import InputError
from ravenstein.study import load_inputs
from ravenstein.warehouse.what_if import open_projection
from studies import Warehouse, build_study, ravenstein, write_study

STUDIES = Path(__file__).with_name("studies")
HOMES = {"zones": ["A"], "per_year": 500}


def with_projection(name, folder, **keys):
    study = Path(shutil.copytree(STUDIES / name, folder / "study"))
    written = yaml.safe_load((study / "study.yml").read_text())
    (study / "study.yml").write_text(yaml.safe_dump(written | {"projection": written["projection"] | keys}))
    return study


def in_2041(warehouse, **keys):
    """A what-if, and its totals for 2041 by zone."""
    result = open_projection(warehouse.folder).run([{"name": "test", **keys}])
    return result, result.totals.query("year == 2041").set_index("zone_code")


def by_zone(warehouse, table, column, where):
    return warehouse.mapping(f"select zone_code, sum({column}) from {table} where {where} group by all")


@pytest.fixture(scope="module")
def five_yearly(once):
    return Warehouse(
        once("five-yearly", lambda out: build_study(with_projection("five", out, step=1, scenarios=[]), out))
    )


class TestFive:
    @pytest.mark.parametrize(
        ("keys", "share"), [({"dwellings": HOMES}, 0.02), ({"immigration": {"multiplier": 3, "ages": "20-24"}}, 0.05)]
    )
    def test_steps_of_five_and_of_one_bring_the_same_people(self, case, five_yearly, keys, share):
        gains = [in_2041(built, **keys)[1].loc["A", "population_difference"] for built in (case("five"), five_yearly)]
        assert gains[0] == approx(gains[1], rel=share)
        assert gains[0] > 5000

    def test_homes_stay_when_their_plan_ends(self, case):
        """The trend needs no homes, so a plan that ends is one that goes on at none. They would hold 4,850."""
        once = {"zones": ["A"], "per_year": 5000, "from_year": 2022, "to_year": 2022}
        ended, continued = (
            in_2041(case("five"), dwellings=plans)[1].loc["A", "households_difference"]
            for plans in ([once], [once, {"zones": ["A"], "per_year": 0}])
        )
        assert ended == approx(continued, rel=0.005)
        assert 4000 < ended < 4850

    def test_the_nations_total_and_that_of_the_old_are_both_met(self, case):
        old = {2041: [{"ages": "65+", "total": 220_000}]}
        result, totals = in_2041(case("five"), national_totals={2041: 1_300_000}, national_totals_by_age=old)
        people = result.population.query("year == 2041")
        is_old = people["age_group"].isin(["65-69", "70-74", "75-79", "80-84", "85-89", "90+"])
        assert [totals["population"].sum(), people["population"][is_old].sum()] == approx([1_300_000, 220_000])

    def test_zones_that_exchange_no_one_with_a_keep_their_groups(self, case):
        where = "(scenario, year, ethnic_group) = ('zt', 2041, 'Green')"
        green = by_zone(case("five"), "fct_population_projection", "population", where)
        everyone = by_zone(case("five"), "fct_population_projection", "population", "(scenario, year) = ('zt', 2041)")
        assert [green[zone] / everyone[zone] for zone in "DE"] == approx([0.2, 0.2], abs=5e-5)

    def test_more_homes_cannot_be_demolished_than_there_are(self, case):
        with pytest.raises(InputError, match="demolishes 37,500 of A's 39,334 dwellings"):
            in_2041(case("five"), dwellings=HOMES | {"per_year": -2500})

    def test_a_huge_multiplier_is_refused_by_the_command(self, case):
        done = ravenstein("what-if", STUDIES / "five" / "what-if-huge.yml", "--out", case("five").folder, expect=2)
        assert "multiplies `fertility` by 1e+12, and the limit is 10" in done.stderr

    def test_multipliers_that_are_huge_only_together_are_refused(self, case):
        with pytest.raises(InputError, match="together multiply `fertility` by 81"):
            in_2041(case("five"), fertility=[9, 9])


@pytest.mark.parametrize(
    ("scenarios", "message"),
    [
        ([{"name": "huge", "fertility": 1e12}], "the limit is 10"),
        ([{"name": "gone", "dwellings": HOMES | {"per_year": -2500}}], "demolishes 37,500 of A's 39,334"),
        ([{"name": f"s{number}"} for number in range(101)], "101 scenarios, and the limit is 100"),
    ],
)
def test_check_refuses_what_is_past_a_limit(scenarios, message, tmp_path):
    with pytest.raises(InputError, match=message):
        load_inputs(with_projection("five", tmp_path, scenarios=scenarios))


def test_check_names_each_implausible_count_of_homes():
    said = ravenstein("check", STUDIES / "implausible_homes", expect=2).stderr
    for count in ("51,000 households", "40,000 communal people", "13 dwellings"):
        assert f"Ashby Vale {count}, but there are 36,000 people" in said


def test_households_are_not_judged_by_a_population_of_some_ages(tmp_path):
    files = {"old.csv": "year,zone,age,count\n2021,A,65+,900\n", "homes.csv": "year,zone,count\n2021,A,4000\n"}
    sources = [{"file": "old.csv", "kind": "population"}, {"file": "homes.csv", "kind": "households"}]
    assert load_inputs(write_study(tmp_path, files, sources=sources)).warnings == []


class TestOdd:
    def test_a_prison_that_opens_and_a_barracks_that_closes_change_no_household(self, case):
        first, last = (
            by_zone(case("odd"), "fct_household_projection", "households", f"(scenario, year) = ('closed', {year})")
            for year in (2021, 2041)
        )
        assert [last[zone] for zone in ("PRIS", "SHUT")] == approx([first["PRIS"], first["SHUT"]], abs=10)

    def test_no_moves_is_no_migration_where_there_is_none_overseas(self, case):
        people = in_2041(case("odd"), internal_migration=0)[1]["population"]
        assert [people["ODD"], people["N"]] == approx([100_144, 95_354], abs=1)

    def test_one_odd_year_is_not_carried_on_or_paid_for_by_the_others(self, case):
        people = by_zone(
            case("odd"), "fct_population_projection", "population", "(scenario, year) = ('principal', 2041)"
        )
        assert people["ODD"] <= 112_219
        assert people["N"] == approx(95_357, rel=0.005)
        (warning,) = case("odd").rows("select detail from audit_adjustment where is_warning and detail like '%aside%'")
        assert "ODD in 2021" in warning[0]
        assert " N in" not in warning[0]

    def test_a_band_that_widens_later_is_narrow_at_first(self, case):
        where = "(scenario, name, year) = ('principal', 'band', 2021)"
        assert by_zone(case("odd"), "fct_derived_projection", "value", where)["N"] == approx(26_574, abs=1)

    def test_a_rate_for_part_of_the_open_group_has_a_labelled_value(self, case):
        """The system itself has about 800 people aged 90 or over, and a few dozen of them are 100."""
        ((value, is_pro_rata),) = case("odd").rows(
            "select value, is_pro_rata from fct_derived_projection"
            " where (scenario, name, year, zone_code) = ('principal', 'c100', 2021, 'N')"
        )
        assert 5 < value < 60
        assert is_pro_rata

    def test_a_suppressed_special_cell_is_not_zero(self, case):
        """SUP has the same people as REF, whose cell is 1,000."""
        special = by_zone(case("odd"), "fct_special_population", "population", "(year, age_group) = (2021, '25-29')")
        assert special["SUP"] == approx(1000, rel=0.02)


class TestEthnic:
    def test_added_immigrants_are_of_the_immigrants_group(self, case):
        people = case("ethnic").mapping(
            "select scenario, ethnic_group, sum(population) from fct_population_projection"
            " where year = 2041 group by all"
        )
        green, blue = (people["imm500", group] - people["principal", group] for group in ("Green", "Blue"))
        assert green == approx(10_299, rel=0.03)
        assert abs(blue) < 500

    def test_a_what_if_says_that_it_does_not_inherit(self, case):
        (warning,) = in_2041(case("ethnic"))[0].warnings
        assert "do not inherit from `principal`, which sets `fertility`" in warning
        assert in_2041(case("ethnic"), fertility=1.1)[0].warnings == []
