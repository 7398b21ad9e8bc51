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
