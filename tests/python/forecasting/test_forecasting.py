from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ravenstein.estimation import flow_space
from ravenstein.forecasting import History, Recommended, Stillwell
from studies import build, control, pattern

PAIRS = flow_space("ABC").pairs
BASE = np.array([30.0, 10, 20, 40, 50, 60])


def history(*levels, **more):
    return History(list(range(2000, 2000 + len(levels))), PAIRS, np.outer(levels, BASE)[:, :, None], **more)


def test_stillwells_methods_by_hand():
    people = np.array([[100.0, 100, 100], [110, 100, 50]])[:, :, None]
    forecasts = dict(Stillwell(history(1, 0.9, populations=people)).forecasts(2002))
    np.testing.assert_allclose(forecasts["rates"][:, 0], 0.9 * BASE * [1.1, 1.1, 1, 1, 0.5, 0.5])
    np.testing.assert_allclose(forecasts["components"][:, 0], 0.81 * BASE)
    truth = (BASE * [2, 2, 1, 1, 1, 1] * [1, 3, 1, 3, 1, 1])[:, None]
    np.testing.assert_allclose(dict(Stillwell(history(1)).forecasts(2001, truth))["growth_factor"], truth, rtol=1e-5)


@pytest.mark.parametrize("periods", [1, 2, 6])
def test_a_steady_history_is_forecast_unchanged(periods):
    np.testing.assert_allclose(Recommended(history(*[1] * periods)).forecast(2010)[:, 0], BASE, rtol=1e-4)


def test_a_flagged_break_is_not_a_trend_but_growth_is():
    jumped = history(1, 1, 1, 1.3, breaks=frozenset({2003}))
    assert Recommended(jumped).forecast(2004).sum() == pytest.approx(1.3 * 210)
    assert dict(Stillwell(jumped).forecasts(2004))["components"].sum() == pytest.approx(1.3 * 210)
    assert 1.04 < Recommended(history(*1.1 ** np.arange(8))).forecast(2008).sum() / (210 * 1.1**7) < 1.1


def test_flows_that_have_tracked_the_population_go_on_doing_so():
    growth = 1.1 ** np.arange(6)
    plain = history(*growth)
    tracked = replace(plain, populations=growth[:, None, None] * np.full((3, 1), 100.0))
    assert Recommended(tracked).forecast(2006).sum() == pytest.approx(210 * 1.1**6, rel=1e-3)


@pytest.mark.parametrize("uncovered", [[0, 1, 2, 3, 4], [4], [5]])
def test_a_year_that_lacks_a_zone_is_not_read_as_a_fall(uncovered):
    pairs = flow_space("ABCDE").pairs
    flows = np.full((6, len(pairs), 1), 100.0)
    flows[np.ix_(uncovered, (pairs.first == 0) | (pairs.second == 0))] = 0
    forecast = Recommended(History(list(range(2000, 2006)), pairs, flows)).forecast(2006)
    np.testing.assert_allclose(forecast, flows[-1], rtol=1e-4)


def test_a_zone_that_empties_gives_no_nan():
    flows = history(1, 1, 1).flows * np.array([[1] * 6, [0, 0, 0, 1, 0, 1], [0, 0, 1, 1, 0, 1]])[:, :, None]
    known = replace(history(1, 1, 1), flows=flows)
    for forecast in [Recommended(known).forecast(2003), *dict(Stillwell(known).forecasts(2003)).values()]:
        assert (forecast >= 0).all() and np.isfinite(forecast).all()


def test_repeating_the_last_year_scores_as_known_on_uk_regions(real):
    query = (
        "select horizon, avg(deviation_pct) from fct_flow_backtest where method = '{}' and base_year >= 2014 and"
        " horizon <= 2 group by all"
    )
    assert real("uk_regions").mapping(query.format("repeat_last")) == pytest.approx({1: 7.03, 2: 8.11}, abs=0.005)


def test_recommended_does_better_than_repeating_the_last_period(real):
    query = """
        select avg(deviation_pct) filter (method = 'recommended') / avg(deviation_pct) filter (method = 'repeat_last')
        from fct_flow_backtest where horizon = 1 and base_year > (select min(year) from dim_year where has_flows)
    """
    ratios = [real(study).value(query) for study in ("uk_regions", "australia", "italy")]
    assert max(ratios) <= 1.03
    assert np.mean(ratios) < 1


@pytest.mark.slow
def test_nothing_after_a_base_year_reaches_its_forecast(tmp_path):
    """One study stops at 2003. The other goes on, with later patterns, populations and a change of source."""
    rng = np.random.default_rng(0)

    def table(years, **labels):
        index = pd.MultiIndex.from_product([years, *labels.values()], names=["year", *labels])
        return pd.DataFrame({"count": rng.integers(500, 900, len(index))}, index=index).reset_index()

    files = {
        "moves.csv": table(range(2000, 2004), origin=list("ABC"), destination=list("ABC")),
        "later.csv": table([2004, 2005], origin=list("ABC"), destination=list("ABC")),
        "ages.csv": table([2000, 2005], origin=list("ABC"), age=["0-19", "20+"]),
        "people.csv": table(range(2000, 2006), zone=list("ABC"), age=["0-19", "20+"]),
    }
    shared = [pattern("ages.csv"), {"file": "people.csv", "kind": "population"}]
    marts = "fct_flow_backtest fct_flow_backtest_by_age fct_flow_forecast"
    past = {name: frame[frame["year"] <= 2003] for name, frame in files.items()}
    early = build(tmp_path / "early", past, marts, sources=[control("moves.csv"), *shared])
    late = build(tmp_path / "late", files, marts, sources=[control("moves.csv"), control("later.csv"), *shared])

    for name in ("fct_flow_backtest", "fct_flow_backtest_by_age"):
        query = f"from {name} where year <= 2003 order by all"
        pd.testing.assert_frame_equal(early.frame(query), late.frame(query))
    happened = files["later.csv"].query("year == 2004 and origin != destination")["count"].to_numpy()
    forecast = early.frame(
        "select flow from fct_flow_forecast where year = 2004 order by origin_code, destination_code"
    )["flow"]
    scored = late.value(
        "select deviation_pct from fct_flow_backtest where method = 'recommended' and base_year = 2003 and year = 2004"
    )
    assert scored == pytest.approx(100 * np.abs(forecast - happened).sum() / happened.sum())


def test_forecast_intervals_widen(demo):
    widths = demo.frame(
        "select sum(flow_upper - flow_lower) / sum(flow) as width from fct_flow_forecast group by year order by year"
    )["width"]
    assert 0 < widths[0] < widths[4] < 1


def test_flows_inside_a_grouping_drop_out_of_its_totals(demo):
    crossing = demo.value("""
        select sum(flow) from fct_flow
        join dim_zone as origins on origin_code = origins.zone_code
        join dim_zone as destinations on destination_code = destinations.zone_code
        where year = 2000 and age_group = '20-24'
            and origins.north_south = 'North' and destinations.north_south = 'South'
    """)
    query = (
        "select out_flow from fct_area_indicator_detail where year = 2000 and member = 'North' and category = '20-24'"
    )
    assert demo.value(query) == pytest.approx(crossing)
