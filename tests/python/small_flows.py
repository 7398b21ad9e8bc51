"""Small tables of flows, as the estimator takes them."""

from dataclasses import replace

import numpy as np

from ravenstein.balancing import Table
from ravenstein.estimation import Evidence, flow_space

NAMES = dict(zip("odase", ("origin", "destination", "age", "sex", "ethnic_group"), strict=True))
THREE = flow_space(list("ABC"), ["0-19", "20+"], ethnic_groups=["x", "y"])
CORRIDORS = np.array([[0, 30, 10], [20, 0, 40], [50, 60, 0]])


def given(space, dims, values, year=2000, use="control", measure="moves", **more):
    table = Table([NAMES[dim] for dim in dims], values, name=f"{dims}.csv")
    return replace(Evidence.of(space, table, year, use, measure), **more)
