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
