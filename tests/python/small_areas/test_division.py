import numpy as np
import pytest

from ravenstein.ages import AgeGroup, scheme
from ravenstein.small_areas import Areas, Sites, backtests, balanced, divide
from ravenstein.small_areas.counts import Count, completed
from ravenstein.small_areas.sites import movers_to_new_homes

FIVES = list(scheme(range(0, 86, 5)))
SINGLE = list(scheme(range(91)))
YEARS = [2020, 2025, 2030, 2040]


def wards(ages, count=4, seed=0):
    return np.random.default_rng(seed).uniform(20, 200, (count, len(ages), 2))


def steady(people, years=YEARS):
    return np.array([people.sum(axis=0)] * len(years))


def headship(ages):
    return np.array([[0.5, 0.5] if age.start >= 20 else [0, 0] for age in ages])


def test_the_worked_example():
    shares = np.array([[110.0, 330], [220, 440]])[None, :, :, None]
    people = balanced(shares, np.array([[500.0, 600]]), np.array([[[330.0], [770]]]))
    assert people.ravel() == pytest.approx([127.07, 372.93, 202.93, 397.07], abs=0.005)


@pytest.mark.parametrize(
    "ages, counted", [(FIVES, [2020]), (FIVES, [2010, 2020]), (FIVES, [2017, 2020]), (SINGLE, range(2012, 2021))]
)
def test_stationary_wards_and_their_hall_stay_as_they_are(ages, counted):
    people = wards(ages)
    people[0] = [[500, 500] if 15 <= age.start < 25 else [0, 0] for age in ages]
    people[1] = 0
    division = divide(Areas(ages, dict.fromkeys(counted, people)), YEARS, steady(people))
    assert division.people == pytest.approx(np.array([people] * 4), abs=1e-3)


def test_a_large_cohort_grows_older_in_its_ward():
    def with_bulge(place):
        people = np.full((2, len(FIVES), 2), 1000.0)
        people[0, place] += 1000
        return people

    zone = np.array([with_bulge(9).sum(axis=0), with_bulge(10).sum(axis=0)])
    division = divide(Areas(FIVES, {2015: with_bulge(8), 2020: with_bulge(9)}), [2020, 2025], zone)
    # Ageing in place gives 2,000, and a constant share 1,500.
    assert 1850 < division.people[1, 0, 10, 0] < 2000


def test_an_area_with_steady_ages_keeps_shrinking():
    people = 50 * wards(FIVES, count=20)
    earlier = people.copy()
    earlier[0] *= 1.05
    first, second, *_ = divide(Areas(FIVES, {2015: earlier, 2020: people}), YEARS, steady(people)).totals[:, 0]
    assert second / first == pytest.approx(1 - 0.6 * 0.05, abs=0.01)


def test_a_new_estate_does_not_compound():
    earlier = np.full((10, len(FIVES), 2), 100.0)
    later = earlier.copy()
    earlier[0] = 1
    totals = divide(Areas(FIVES, {2015: earlier, 2020: later}), YEARS, steady(later)).totals[:, 0]
    assert totals[0] < totals[1] < totals[0] * 2 and totals[-1] < 5 * totals[0]


@pytest.mark.parametrize("are_planned", [False, True])
@pytest.mark.parametrize("ages", [FIVES, SINGLE])
def test_a_thousand_homes_bring_a_thousand_households(ages, are_planned):
    people = 20 * wards(ages)
    zone = steady(people)
    homes = np.zeros((20, 4))
    homes[:5, 2] = 200
    movers, _ = movers_to_new_homes(ages, zone[0], None, None)
    sites = Sites(homes, movers, are_planned)
    areas = Areas(ages, {2020: people})
    without = divide(areas, YEARS, zone, households=zone * headship(ages))
    if are_planned:
        zone = zone + sites.residents(YEARS, ages, zone, np.array([headship(ages)] * 4)).sum(axis=1)
    division = divide(areas, YEARS, zone, sites, zone * headship(ages))
    gained = division.households - without.households
    assert gained[:, 2] == pytest.approx([0, 1000, 1000, 1000], abs=0.1)
    assert gained.sum(axis=1)[1:] == pytest.approx(1000 * are_planned, abs=0.1)
    first, *_, last = np.average(
        np.broadcast_to([age.start for age in ages], (3, len(ages))), 1, division.on_sites[1:].sum(axis=(1, 3))
    )
    assert first < last < np.average([age.start for age in ages], weights=zone[0].sum(axis=1))


def test_a_site_too_large_for_its_zone_says_so():
    people = wards(FIVES)
    sites = Sites(np.full((20, 4), 1000.0), np.ones((len(FIVES), 2)))
    assert divide(Areas(FIVES, {2020: people}), YEARS, steady(people), sites).sites_filled < 0.2


def test_totals_follow_dwellings():
    people = np.full((2, len(FIVES), 2), 100.0)
    dwellings = {2020: np.array([1500.0, 1500]), 2030: np.array([3000.0, 1500])}
    zone = steady(people) * np.array([1, 1.25, 1.5, 1.5])[:, None, None]
    totals = divide(Areas(FIVES, {2020: people}, dwellings=dwellings), YEARS, zone).totals
    assert totals / 3600 == pytest.approx(np.array([[1, 1], [1.5, 1], [2, 1], [2, 1]]))


def test_an_old_count_of_households_grows_with_the_people():
    earlier = np.full((3, len(FIVES), 2), 100.0) * np.array([1, 1, 0])[:, None, None]
    people = np.full((3, len(FIVES), 2), 100.0) * np.array([2, 1, 1])[:, None, None]
    areas = Areas(FIVES, {2010: earlier, 2020: people}, households={2010: np.array([1000.0, 2000, 0])})
    zone = steady(people)
    # The first two have 2,000 each at their own rates, and share the zone's 0.4 for their 10,800 people.
    assert divide(areas, YEARS, zone, households=0.4 * zone).households[0] == pytest.approx([2160, 2160, 1440])


def test_a_prison_keeps_its_people_while_its_zone_doubles():
    people = wards(FIVES)
    people[0] = 0
    people[0, 5:9, 1] = 250
    prison = np.zeros_like(people)
    prison[0] = people[0]
    zone = steady(people) * np.array([1, 1.2, 1.5, 2])[:, None, None]
    division = divide(Areas(FIVES, {2020: people}, {2020: prison}), YEARS, zone, households=0.4 * zone)
    assert division.people[-1, 0] == pytest.approx(people[0], abs=1e-3)
    assert division.households[-1, 0] == pytest.approx(0, abs=1e-3)


def test_a_prison_opens_in_its_own_ward():
    people = np.full((4, len(FIVES), 2), 100.0)
    prison = np.zeros_like(people)
    prison[0, 5:9, 1] = 400
    zone = steady(people)
    zone[2:] += prison[0]
    totals = divide(Areas(FIVES, {2020: people}, {2020: 0 * prison, 2027: prison}), YEARS, zone).totals
    assert totals[:, 0] == pytest.approx([3600, 3600, 5200, 5200])


@pytest.mark.parametrize("at_first", [0, 1])
def test_a_new_estate_has_its_zones_ages_and_size_of_household(at_first):
    pattern = np.linspace(2, 0.1, len(FIVES))[:, None] * np.ones(2)
    people = np.array([at_first, 300, 300])[:, None, None] * pattern
    dwellings = {2020: np.array([100.0, 4500, 4500]), 2030: np.array([1800.0, 4500, 4500])}
    zone = steady(people)
    division = divide(Areas(FIVES, {2020: people}, dwellings=dwellings), YEARS, zone, households=0.4 * zone)
    assert division.people[2, 0] / division.totals[2, 0] == pytest.approx(pattern / pattern.sum(), rel=1e-3)
    assert division.households[2, 0] / division.totals[2, 0] == pytest.approx(0.4, abs=0.01)


def test_unknown_births_are_not_none():
    people = np.full((3, len(FIVES), 2), 300.0)
    counts = {2015: people * np.array([1.1, 1.1, 1])[:, None, None], 2020: people}
    areas = Areas(FIVES, counts, births={2020: np.array([120, np.nan, 120])})
    known, unknown, _ = divide(areas, YEARS, steady(people)).people[1, :, 0, 0]
    assert unknown == pytest.approx(known, rel=0.01)


def test_totals_alone_have_a_trend():
    counts = {2015: np.array([9000.0, 11000])[:, None, None], 2020: np.full((2, 1, 1), 10000.0)}
    totals = divide(Areas([AgeGroup(0, 200)], counts), YEARS, steady(counts[2020])).totals
    assert totals[:, 0] == pytest.approx([10000, 10600, 11200, 12400])


def test_gaps_in_counts_are_filled():
    whole = np.outer([1, 2, 3], [10.0, 20, 30])[:, :, None]
    suppressed, absent = whole.copy(), 2 * whole
    suppressed[1, 1] = absent[2] = np.nan
    ages = list(scheme([0, 20, 60]))
    counts = {2000: Count(suppressed, ages), 2005: Count(absent, ages)}
    counts[2010] = Count(3 * whole.sum(axis=1, keepdims=True), [AgeGroup(0, 200)])
    people = completed(counts, ages, whole.sum(axis=0))
    assert people[2000] == pytest.approx(whole, rel=1e-4)
    assert people[2005] == pytest.approx(2 * whole, rel=1e-4)
    assert people[2010][:2] == pytest.approx(3 * whole[:2], rel=1e-4)


@pytest.mark.parametrize("seed", range(40))
def test_any_areas_add_up_to_their_zone(seed):
    rng = np.random.default_rng(seed)
    ages = [FIVES, SINGLE, list(scheme([0, 16, 65])), [AgeGroup(0, 200)]][seed % 4]
    shape = (rng.integers(1, 6), len(ages), rng.integers(1, 3))

    def sparse(shape, most=300):
        return rng.integers(0, most, shape) * (rng.random(shape) < rng.choice([0.1, 0.9])).astype(float)

    counted = rng.choice(np.arange(2005, 2023), rng.integers(1, 8), replace=False).tolist()
    areas = Areas(
        ages,
        {year: sparse(shape) for year in sorted(counted)},
        communal={2015: sparse(shape)} if seed % 3 == 0 else {},
        births={2019: sparse(shape[:1])},
        dwellings={year: sparse(shape[:1]) for year in (2018, 2027)} if seed % 5 < 2 else {},
    )
    zone = sparse((4, *shape[1:]), 2000)
    sites = Sites(sparse((20, shape[0]), 30), rng.random(shape[1:]), seed % 7 < 3) if seed % 3 else None
    division = divide(areas, YEARS, zone, sites, 0.4 * zone, 0.5 * zone.sum(axis=(1, 2)))
    assert division.people.min() >= 0
    assert division.people.sum(axis=1) == pytest.approx(zone, abs=1e-6)
    assert division.households.sum(axis=1) == pytest.approx(0.4 * zone.sum(axis=(1, 2)), abs=1e-6)
    assert division.dwellings.sum(axis=1) == pytest.approx(0.5 * zone.sum(axis=(1, 2)), abs=1e-6)


def test_a_back_test_by_hand():
    earlier = np.full((2, len(FIVES), 2), 100.0)
    later = earlier * np.array([1.25, 0.75])[:, None, None]
    errors = backtests.errors([Areas(FIVES, {2010: earlier, 2015: later})], {2010: [2015]})
    (score,) = (score for score in backtests.scores(errors) if score["method"] == "constant_share")
    assert score["area_error_pct"] == pytest.approx(100 * (0.25 / 1.25 + 0.25 / 0.75) / 2)
