"""Tables of moves in and out by age, which say nothing of the rest of the country."""

import numpy as np
import pytest
from pytest import approx

from ravenstein.balancing import Table
from ravenstein.estimation import Estimator, Evidence, Settings, flow_space

AGES = ["0-14", "15-19", "20+"]


@pytest.mark.parametrize("zones", [["A"], ["A", "B"]])
def test_students_arrive_and_graduates_leave(zones):
    space = flow_space([*zones, "elsewhere"], AGES)
    count = len(zones) + 1
    corridors = np.full((count, count), 20.0) * (1 - np.eye(count))
    corridors[-1, :-1] = corridors[:-1, -1] = 100 - 20 * (len(zones) - 1)
    evidence = [Evidence.of(space, Table(("origin", "destination"), corridors), 2020, "control", "1-year moves")]
    profiles = {"origin": [10.0, 10, 80], "destination": [10.0, 60, 30]}
    for end, profile in profiles.items():
        by_age = np.array([profile] * len(zones) + [[np.nan] * 3])
        evidence.append(Evidence.of(space, Table((end, "age"), by_age), 2020, "pattern", "1-year moves"))
    is_external = np.arange(count) == len(zones)
    fit = Estimator(space, evidence, Settings(smoothing="none"), is_external=is_external).estimate(2020).fit
    for end, profile in profiles.items():
        assert fit.margin((end, "age")).values[0] == approx(profile, rel=1e-6)


def test_a_small_outside_is_not_made_to_hold_what_the_tables_differ_by():
    """In-movers are a little younger than out-movers. The outside has 2 moves in 100, and could not explain that."""
    space = flow_space(["A", "B", "C", "elsewhere"], AGES)
    corridors = np.full((4, 4), 500.0) * (1 - np.eye(4))
    corridors[-1, :-1] = corridors[:-1, -1] = 10
    evidence = [Evidence.of(space, Table(("origin", "destination"), corridors), 2020, "control", "1-year moves")]
    for end, profile in {"origin": [20.0, 20, 60], "destination": [23.0, 20, 57]}.items():
        by_age = np.array([profile] * 3 + [[np.nan] * 3])
        evidence.append(Evidence.of(space, Table((end, "age"), by_age), 2020, "pattern", "1-year moves"))
    estimate = Estimator(space, evidence, Settings(smoothing="none"), is_external=np.arange(4) == 3).estimate(2020)
    assert "margin_relaxed" not in [adjustment.step for adjustment in estimate.adjustments]
    assert estimate.fit.margin(("origin", "age")).values[-1] == approx([6, 6, 18], rel=1e-6)
