"""Two stationary groups that live in the same three zones, but move and die at rates of their own."""

import numpy as np
import pandas as pd

from planned_study import SYSTEM, ZONES
from stationary import AGES, System, bounds_of, bump, table
from studies import control

_BIRTHS = np.array([600.0, 60.0, 30.0])
_MOVES = (0.004 + 0.02 * bump(28, 8))[:, None, None] * (_BIRTHS / _BIRTHS.sum())[:, None] * (1 - np.eye(3))
SYSTEMS = {
    "Plain": SYSTEM,
    "Hill": System(_MOVES, (0.001 + 4e-5 * np.exp(0.1 * AGES))[:, None, None] * np.ones((2, 3)), _BIRTHS),
}
PEOPLE = {
    (zone, group): people
    for group, system in SYSTEMS.items()
    for zone, people in zip(ZONES, system.people.sum(axis=(0, 1)), strict=True)
}
SOURCES = [
    control("moves.csv"),
    {"file": "people.csv", "kind": "population"},
    {"file": "births.csv", "kind": "births"},
    {"file": "deaths.csv", "kind": "deaths"},
]


def files():
    def by_group(counts, years, *places):
        return pd.concat(
            table(counts(system), bounds_of(5), ZONES, years, *places).assign(ethnicity=group)
            for group, system in SYSTEMS.items()
        )

    years = range(2019, 2022)
    moves = by_group(lambda system: system.flows("moves", 1, "event"), years, "destination", "origin")
    return {
        "people.csv": by_group(lambda system: system.people, [2021, 2031], "zone"),
        "moves.csv": moves[moves["origin"] != moves["destination"]],
        "births.csv": by_group(System.born, years, "zone"),
        "deaths.csv": by_group(lambda system: system.deaths * system.people, years, "zone"),
    }
