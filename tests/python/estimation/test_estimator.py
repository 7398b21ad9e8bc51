from dataclasses import replace

import numpy as np
import pytest

from dense_tables import dense_fit, random_case
from ravenstein.ages import AgeGroup
from ravenstein.balancing import Table
from ravenstein.errors import InputError
from ravenstein.estimation import Estimator, Settings, flow_space
from small_flows import CORRIDORS, NAMES, THREE, given

PAPER = Settings(smoothing="none", extrapolation="geometric")
SPACE = flow_space(list("ABCDE"), ["0-14", "15-19", "20-24", "25+"], ["female", "male"], list("xyz"))


def estimate(space, evidence, year=2000, settings=PAPER):
    ranked = [replace(each, rank=rank) for rank, each in enumerate(evidence)]
    return Estimator(space, ranked, settings).estimate(year)


def full(result, adjusted=True):
    space = result.fit.space
    dense = np.zeros([len(labels) for labels in space.labels.values()])
    dense[space.pairs.first, space.pairs.second] = result.margin(*NAMES.values(), adjusted=adjusted)
    return dense


def margins(truth, names, year=2000, use="control"):
    return [given(SPACE, dims, np.einsum(f"odase->{dims}", truth), year, use) for dims in names]


def steps(result):
    return {each.step for each in result.adjustments}


@pytest.mark.parametrize(("year", "power"), [(1991, 0), (1996, 0.5), (2001, 1), (2007, 1.6)])
@pytest.mark.parametrize("use", ["control", "pattern"])
def test_with_the_papers_inputs_it_is_model_3(year, power, use):
    truth, first = random_case(3)
    second = random_case(4)[1]
    censuses = [
        given(SPACE, "ode", table, when, "pattern", "transitions") for when, table in ((1991, first), (2001, second))
    ]
    evidence = margins(truth, ["od"], year) + margins(truth, ["oa", "da", "as"], year, use) + censuses
    offset = first * (second / np.where(first > 0, first, 1)) ** power
    expected = dense_fit(np.broadcast_to(offset[:, :, None, None], truth.shape), truth, ("od", "oa", "da", "as"))
    np.testing.assert_allclose(full(estimate(SPACE, evidence, year)), expected, atol=1e-6)


def test_zone_totals_and_a_census_offset_are_model_2():
    truth, census = random_case(5)
    result = estimate(SPACE, [*margins(truth, ["oa", "das"]), given(SPACE, "ode", census, 1991, "pattern")])
    expected = dense_fit(np.broadcast_to(census[:, :, None, None], truth.shape), truth, ("oa", "das"))
    np.testing.assert_allclose(full(result), expected, atol=1e-6)


def test_a_pattern_gives_proportions_and_the_earlier_one_wins():
    by_origin = given(THREE, "oa", [[1, 3], [1, 1], [9, 1]], use="pattern")
    national = given(THREE, "a", [1, 99], use="pattern")
    result = estimate(THREE, [given(THREE, "od", CORRIDORS), by_origin, national])
    np.testing.assert_allclose(result.margin("origin", "age"), [[10, 30], [30, 30], [99, 11]])


@pytest.mark.parametrize("smoothing", ["none", "auto"])
def test_a_zone_that_a_pattern_misses_takes_the_pooled_pattern(smoothing):
    covers = (Table("destination", [1, 1, 0]),)
    groups = given(THREE, "de", [[9e5, 1e5], [5e5, 5e5], [0, 0]], 1990, "pattern", covers=covers)
    result = estimate(THREE, [given(THREE, "od", CORRIDORS), groups], settings=Settings(smoothing))
    np.testing.assert_allclose(result.margin("destination", "ethnic_group"), [[63, 7], [45, 45], [35, 15]], rtol=1e-4)
    assert "pattern_gap_filled" in steps(result)


def test_a_corridor_that_the_census_missed_is_an_error_or_a_recorded_fill():
    census = np.stack([CORRIDORS * 3, CORRIDORS], axis=2)
    census[0, 2] = 0
    evidence = [given(THREE, "od", CORRIDORS), given(THREE, "ode", census, use="pattern")]
    with pytest.raises(InputError, match="origin A, destination C"):
        estimate(THREE, evidence)
    result = estimate(THREE, evidence, settings=Settings())
    np.testing.assert_allclose(full(result)[0, 2].sum(axis=(0, 1)), [7.5, 2.5])
    assert "pattern_zero_filled" in steps(result)


@pytest.mark.parametrize("settings", [PAPER, Settings(), Settings("none", "damped"), Settings("auto", "geometric")])
@pytest.mark.parametrize("year", [1985, 1996, 2007, 2021])
def test_a_flow_of_0_then_12_stays_plausible(settings, year):
    second = np.stack([CORRIDORS * 10, CORRIDORS], axis=2)
    second[0, 1] = (300, 12)
    first = second.copy()
    first[0, 1, 1] = 0
    censuses = [
        given(THREE, "ode", table, when, "pattern", "transitions") for when, table in ((1991, first), (2001, second))
    ]
    share = (
        full(estimate(THREE, [given(THREE, "od", CORRIDORS, year), *censuses], year, settings))[0, 1, ..., 1].sum() / 30
    )
    assert 0 <= share < (0.15 if settings.extrapolation == "damped" or settings.smoothing == "none" else 0.5)


def test_hold_keeps_the_last_census():
    censuses = [given(THREE, "e", shares, when, "pattern") for when, shares in ((1980, [9, 1]), (1990, [3, 1]))]
    result = estimate(THREE, [given(THREE, "od", CORRIDORS), *censuses], settings=Settings("none", "hold"))
    np.testing.assert_allclose(result.margin("ethnic_group"), [157.5, 52.5])


def test_percentages_are_not_mistaken_for_small_counts():
    shares = given(THREE, "oe", [[0.9, 0.1], [0.5, 0.5], [0.8, 0.2]], 1990, "pattern")
    result = estimate(THREE, [given(THREE, "od", CORRIDORS), shares], settings=Settings())
    np.testing.assert_allclose(result.margin("origin", "ethnic_group"), [[36, 4], [30, 30], [88, 22]])


def test_controls_that_disagree_are_an_error_with_both_totals():
    with pytest.raises(InputError, match=r"203 .* 200"):
        estimate(THREE, [given(THREE, "o", [60, 70, 70], rounding=1), given(THREE, "d", [61, 71, 71], rounding=1)])


def test_controls_that_differ_by_their_rounding_are_reconciled_and_recorded():
    result = estimate(
        THREE, [given(THREE, "o", [60, 70, 70], rounding=10), given(THREE, "d", [70, 70, 70], rounding=10)]
    )
    np.testing.assert_allclose(result.margin("destination"), [200 / 3] * 3)
    (note,) = (each for each in result.adjustments if each.step == "control_reconciled")
    assert (note.source, note.amount) == ("d.csv", pytest.approx(10))


def test_controls_that_no_table_can_meet_are_infeasible():
    with pytest.raises(InputError, match=r"Infeasible.*origin A"):
        estimate(THREE, [given(THREE, "o", [80, 10, 10]), given(THREE, "d", [40, 30, 30])])


def test_a_pattern_that_no_table_can_meet_gives_way_to_the_controls():
    space = flow_space(list("AB"), ["0-19", "20+"])
    outward, inward = (
        given(space, "oa", [[9, 1], [1, 9]], use="pattern"),
        given(space, "da", [[5, 5], [5, 5]], use="pattern"),
    )
    result = estimate(space, [given(space, "od", [[0, 100], [100, 0]]), outward, inward])
    np.testing.assert_allclose(result.margin("origin", "age"), [[90, 10], [10, 90]])
    assert "margin_relaxed" in steps(result)


def test_a_zone_with_only_an_in_total_mirrors_its_out_flows():
    known = np.zeros((3, 3, 2))
    known[0, 1], known[1, 0], known[2, 0], known[2, 1] = (10, 30), (10, 10), (5, 5), (15, 15)
    in_total = given(THREE, "d", [0, 0, 80], covers=(Table("destination", [0, 0, 1]),))
    result = estimate(THREE, [given(THREE, "oda", known), in_total])
    np.testing.assert_allclose(full(result).sum(axis=(3, 4))[:2, 2], [[5, 15], [30, 30]], rtol=1e-4)
    assert "missing_corridors" in steps(result)


def test_young_men_are_raised_to_the_number_of_young_women():
    truth = random_case(6)[0] * np.array([1, 0.7])[:, None]
    settings = replace(PAPER, sex_adjustment=(AgeGroup(15, 20), AgeGroup(20, 25)))
    result = estimate(SPACE, margins(truth, ["od", "oa", "da", "as"]), settings=settings)
    expected = truth.sum(axis=(0, 1, 4))
    np.testing.assert_allclose(result.margin("age", "sex", adjusted=False), expected)
    expected[1:3, 1] = expected[1:3, 0]
    np.testing.assert_allclose(result.margin("age", "sex"), expected)


def test_only_a_control_of_every_dimension_is_observed():
    truth = random_case(7)[0].round()
    assert estimate(SPACE, margins(truth, ["odas", "e"])).observed is None
    result = estimate(SPACE, margins(truth, ["odase"]))
    assert result.observed.values.all()
    assert (full(result) == truth).all()
