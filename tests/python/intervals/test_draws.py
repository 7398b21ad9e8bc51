"""Sizes and draws, against made-up populations whose random process is known and is not the model's own."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from generated_worlds import project, start_of
from ravenstein.ages import AgeGroup, scheme
from ravenstein.intervals import ERRORS, Comparison, TrackRecord, draw_futures, interval_of
from ravenstein.intervals.draws import decades_rebased
from ravenstein.intervals.errors import USUAL_SIZES, regions_of
from ravenstein.intervals.sizing import band_weights

AGES = scheme(range(0, 90, 5))
REGIONS = np.repeat(range(4), 5)
HORIZONS = [3, 8]
_AGE = np.arange(100)
_HAZARD = 0.0003 + 2e-5 * np.exp(0.1 * _AGE)
_BASE = np.geomspace(300, 5000, len(REGIONS))[:, None] * np.exp(-np.cumsum(_HAZARD))
_MOBILITY = 0.4 + 2 * np.exp(-(((_AGE - 25) / 9) ** 2))


def run(count, rng=None):
    """[world, year, zone, age group] at the base and the horizons. With no `rng` it is the projection.

    Fertility and mortality are random walks. Net migration persists, at three levels. Every event has its chance too.
    """
    normal = (
        (lambda *shape: np.zeros((count, *shape))) if rng is None else (lambda *shape: rng.normal(size=(count, *shape)))
    )
    people = np.tile(_BASE, (count, 1, 1))
    fertility = mortality = migration = 0
    kept = [people]
    for year in range(1, HORIZONS[-1] + 1):
        fertility = fertility + 0.03 * normal(1) + 0.01 * normal(20)
        mortality = mortality + 0.03 * normal(1, 1)
        migration = 0.7 * migration + 0.002 * normal(1, 1) + 0.002 * normal(4, 1)[:, REGIONS] + 0.003 * normal(20, 1)
        births = people[..., 20:40].sum(axis=-1) * 0.051 * np.exp(fertility)
        people = people * np.exp(migration * _MOBILITY - _HAZARD * np.exp(mortality))
        people = np.concatenate([births[..., None], people[..., :-1]], axis=-1)
        people = np.maximum(people + np.sqrt(people * (0.06 * _MOBILITY + _HAZARD)) * normal(20, 100), 0)
        if year in HORIZONS:
            kept.append(people)
    return np.add.reduceat(np.stack(kept, axis=1), range(0, 90, 5), axis=-1)


(PROJECTED,) = run(1)


def comparisons(worlds, first_base=0):
    return [
        Comparison(
            base,
            base + horizon,
            AGES,
            PROJECTED[at],
            world[at],
            world[at].sum(axis=1),
            PROJECTED[0].sum(axis=1),
            REGIONS,
        )
        for base, world in zip(range(first_base, 10**6, 10), worlds, strict=False)
        for at, horizon in enumerate(HORIZONS, start=1)
    ]


def draws_of(sizes=USUAL_SIZES, count=1000):
    return draw_futures(PROJECTED, AGES, [0, *HORIZONS], REGIONS, sizes, count, rebased=np.zeros(3))


@cache
def coverage():
    """By level and band, of 2,000 new worlds, by draws that were sized on 400 others.

    There are many draws, so that this tests their sizes and not their luck.
    """
    rng = np.random.default_rng(0)
    draws = draws_of(TrackRecord(comparisons(run(400, rng))).sizes(known_in=10**6), count=4000)
    futures = np.stack([draws.factors(zone) for zone in range(20)], axis=2) * PROJECTED[:, None]
    outcomes = run(2000, rng)
    found = {}
    for level, members in {"nation": np.ones((1, 20)), "region": np.eye(4)[REGIONS].T, "zone": np.eye(20)}.items():
        for band, ages in band_weights(["all", "0-4", "5-14", "65+", "85+"], AGES).items():
            lower, upper = interval_of(futures @ ages @ members.T)
            sums = outcomes @ ages @ members.T
            found[level, band] = 100 * ((lower <= sums) & (sums <= upper))[:, 1:].mean()
    return found


@pytest.mark.slow
@pytest.mark.parametrize("level", ["nation", "region", "zone"])
def test_intervals_hold_four_outcomes_in_five_at_every_level(level):
    by_band = {band: held for (own, band), held in coverage().items() if own == level}
    assert 77 <= by_band["all"] <= 83 and 77 <= np.mean(list(by_band.values())) <= 83
    # 400 back-tests fix one band of the nation to about two points.
    assert all(75 <= held <= 85 for held in by_band.values()), by_band


def test_the_track_record_scores_the_intervals_that_the_draws_give():
    """An outcome that is just as projected scores the width of its interval."""
    scores = TrackRecord(comparisons([PROJECTED])).scores().set_index(["level", "age_group", "year"]).sort_index()
    draws = draws_of(count=4000)
    for band, ages in band_weights(["all", "0-4", "65+"], AGES).items():
        lower, upper = interval_of(draws.sums(PROJECTED * ages))
        width = 100 * (upper - lower) / (PROJECTED @ ages).sum(axis=1)
        assert scores.loc["nation", band]["interval_score_pct"].tolist() == approx(width[1:], rel=0.04)


def test_the_outcome_of_a_studys_only_zone_counts_once():
    base, projected = PROJECTED[:2, :1]
    totals = 1.01 * projected.sum(axis=1)
    run = Comparison(0, 3, AGES, projected, 1.01 * projected, totals, base.sum(axis=1), np.array([-1]))
    assert set(TrackRecord([run]).scores()["level"]) == {"zone"}


def test_a_miss_costs_ten_times_its_size():
    width, missed = (
        TrackRecord(comparisons([PROJECTED * factor]))
        .scores()
        .query("level == 'nation' and age_group == 'all'")
        .iloc[0]
        for factor in (1, 2)
    )
    half = width["interval_score_pct"] / 200
    upper = half + np.sqrt(half**2 + 1)
    assert (width["coverage_pct"], missed["coverage_pct"]) == (100, 0)
    assert missed["interval_score_pct"] == approx(100 * (2 * half + 10 * (2 - upper)) / 2)


def test_no_back_test_sizes_its_own_interval_or_an_earlier_projections():
    calm = run(3, np.random.default_rng(1))
    wild = calm * np.array([1, 1, 1.5])[:, None, None, None]
    one, other = (TrackRecord(comparisons(worlds)) for worlds in (calm, wild))
    assert one.sizes(known_in=18).tolist() == other.sizes(known_in=18).tolist() != other.sizes(known_in=28).tolist()
    assert one.sizes(known_in=2).tolist() == [error.size for error in ERRORS]
    # The last run's widths are set by the others alone, so being half as large again it misses everywhere.
    assert other.scores().query("base_year == 20")["coverage_pct"].max() == 0


def test_neighbours_err_together_and_an_error_persists():
    draws = draws_of()
    logs = np.log(np.stack([(draws.factors(zone) * PROJECTED[:, None, zone]).sum(axis=2) for zone in (15, 16, 10)]))
    beside = np.corrcoef(logs[:, -1])[0]
    assert beside[1] > beside[2] > 0.2
    assert np.corrcoef(logs[0, 1:])[0, 1] > 0.7


def test_a_census_widens_the_interval_only_once_it_has_come():
    assert decades_rebased([2018, 2020, 2021, 2035], 2011, 10).tolist() == [0, 0, 1, 1]
    assert decades_rebased([2006, 2011, 2016], 1996, 5).tolist() == [0, 0.5, 1]
    # If its year is not known, three futures in ten have had one after three years.
    assert (draw_futures(PROJECTED, AGES, [0, *HORIZONS], REGIONS).base_weight[:, :, 0] != 0).mean(axis=0) == approx(
        [0, 0.3, 0.8]
    )


def test_regions_are_a_grouping_or_else_patches_of_the_map():
    places = np.column_stack([np.arange(20.0), np.zeros(20)])
    assert regions_of([np.arange(20) // 10, REGIONS, np.arange(20)], places).tolist() == REGIONS.tolist()
    assert regions_of([], places).tolist() == REGIONS.tolist()
    assert set(regions_of([], places * np.nan)) == {-1} == set(regions_of([], places[:1]))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("width", "zones"), [(5, None), (1, ("A",))])
def test_in_any_world_futures_start_at_the_base_add_up_and_widen(seed, width, zones):
    """With groups, with special people on odd seeds, and in one zone that is open."""
    trajectory, _ = project(start_of(seed, width, zones), "recommended")
    people = np.add.reduceat(trajectory.population.sum(axis=(3, 4)), range(0, 90 // width, 5 // width), axis=2)
    count = people.shape[1]
    draws = draw_futures(people, AGES, trajectory.years, np.full(count, -1), count=100)
    whole = draws.sums(people)
    assert whole == approx(sum(draws.sums(people * (np.arange(count) == zone)[:, None]) for zone in range(count)))
    lower, upper = interval_of(whole)
    totals = people.sum(axis=(1, 2))
    assert (lower[0], upper[0]) == approx((totals[0], totals[0]))
    assert (
        (lower[1:] < totals[1:]).all()
        and (totals[1:] < upper[1:]).all()
        and upper[-1] / lower[-1] > upper[1] / lower[1]
    )


def test_a_projection_with_no_ages_and_an_empty_zone_has_futures():
    people = np.array([[[1000.0], [0.0]], [[1100.0], [0.0]]])
    lower, upper = interval_of(
        draw_futures(people, [AgeGroup.from_label("all")], [0, 5], np.array([-1, -1])).sums(people)
    )
    assert 800 < lower[1] < 1100 < upper[1] < 1500
