import numpy as np
from pytest import approx

from ravenstein.balancing import Table
from ravenstein.estimation import Estimator, Evidence, flow_space

SPACE, IS_EXTERNAL = flow_space(["A", "B", "X"]), np.array([False, False, True])
TRUTH = np.array([[0, 100, 30], [200, 0, 10], [50, 40, 0.0]])


def totals(end, counts):
    return Evidence(end, 2020, (end,), np.arange(2), counts[:2], covers=(Table(end, ~IS_EXTERNAL),))


def estimate(*patterns):
    evidence = [totals("origin", TRUTH.sum(axis=1)), totals("destination", TRUTH.sum(axis=0)), *patterns]
    return Estimator(SPACE, evidence, is_external=IS_EXTERNAL).estimate(2020)


def test_the_external_zone_takes_up_the_difference():
    found = estimate()
    assert found.margin("origin") == approx([130, 210, 50], abs=1e-3)
    assert found.margin("destination") == approx([250, 140, 0], abs=1e-3)


def test_a_table_by_corridor_says_how_many_go_each_way():
    pattern = Evidence.of(SPACE, Table(("origin", "destination"), TRUTH / 2), 2011, "pattern")
    found = estimate(pattern)
    assert found.margin("origin") == approx(TRUTH.sum(axis=1), rel=1e-4)
    assert found.margin("destination") == approx(TRUTH.sum(axis=0), rel=1e-4)


def of_part(moves_out, moves_in):
    """Zones cut from a country, with their totals and no table by corridor."""
    zones = [*"ABCD"[: len(moves_out)], "elsewhere"]
    is_external = np.array(zones) == "elsewhere"
    evidence = [
        Evidence(end, 2020, (end,), np.arange(len(counts)), np.array(counts), covers=(Table(end, ~is_external),))
        for end, counts in (("origin", moves_out), ("destination", moves_in))
    ]
    return Estimator(flow_space(zones), evidence, is_external=is_external).estimate(2020)


def test_all_of_a_lone_zones_moves_are_with_the_outside():
    assert of_part([300.0], [500.0]).margin("corridor") == approx([300, 500])


def test_with_no_matrix_half_the_moves_of_four_like_zones_are_assumed_to_be_with_the_outside():
    found = of_part([100.0] * 4, [100.0] * 4)
    assert found.margin("origin")[-1] == approx(200)
    assert "external_share_assumed" in [adjustment.step for adjustment in found.adjustments]


def test_a_zone_that_dwarfs_its_neighbour_can_still_be_met():
    assert of_part([1000.0, 3.0], [900.0, 5.0]).margin("destination")[:2] == approx([900, 5], rel=1e-4)
