"""The English districts, beside the ONS."""

import pytest
from benchmarks import accuracy

from shared_data import needs_data
from studies import Warehouse

pytestmark = needs_data
UNIVERSITY_TOWNS = {
    "Oxford": "E07000178",
    "Cambridge": "E07000008",
    "Nottingham": "E06000018",
    "Leeds": "E08000035",
    "Exeter": "E07000041",
}


@pytest.fixture(scope="module")
def districts(once):
    return Warehouse(once("england_wales", accuracy.build))


@pytest.fixture(scope="module")
def people(districts):
    return accuracy.projected(districts.folder), accuracy.counted()


@pytest.mark.parametrize("year", [2019, 2021])
def test_regression_from_2018_against_the_ons(people, year):
    """The weights of `recommended` were chosen on these years, so this guards against a loss and proves no skill."""
    scores = accuracy.scores(*people)
    ours, theirs = scores["recommended", 2018, year], scores["ons_2018", 2018, year]
    assert ours[0] <= theirs[0]
    assert ours[1] <= theirs[1]


def test_regression_eight_years_on_from_2011(people):
    in_totals, by_age = accuracy.scores(*people)["recommended", 2011, 2019]
    assert in_totals <= 2.3
    assert by_age <= 4.9


def short_by(percent):
    return pytest.mark.xfail(strict=True, reason=f"its 15-19s are {percent}% short")


@pytest.mark.parametrize(
    "town",
    [
        "Oxford",
        "Cambridge",
        "Leeds",
        pytest.param("Nottingham", marks=short_by(15.02)),
        pytest.param("Exeter", marks=short_by(15.23)),
    ],
)
def test_from_2011_a_town_keeps_its_students(people, town):
    projected, counted = (frame.query("year == 2019 and age == 15") for frame in people)
    projected = projected.query("method == 'recommended' and base_year == 2011")
    ratios = projected.groupby("zone")["count"].sum() / counted.groupby("zone")["count"].sum()
    assert ratios[UNIVERSITY_TOWNS[town]] == pytest.approx(1, abs=0.15)


def test_intervals_hold_about_four_districts_in_five(districts, people):
    assert (
        70 < districts.value("select avg(coverage_pct) from fct_projection_backtest where method = 'recommended'") < 90
    )
    rebased = people[1].query("year == 2021").groupby("zone")["count"].sum()
    intervals = districts.frame("from fct_projection_interval where year = 2021").join(
        rebased, on="zone_code", how="inner"
    )
    assert 0.7 < intervals["count"].between(intervals["population_lower"], intervals["population_upper"]).mean() < 0.9
