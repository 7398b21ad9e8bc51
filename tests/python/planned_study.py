"""Three stationary zones with every kind of source that a planner adds, and scenarios that use them."""

import numpy as np
import pandas as pd

from stationary import AGES, System, bounds_of, bump, table
from studies import control, squares

ZONES = ["A", "B", "C"]
BIRTHS = np.array([1000.0, 2000.0, 500.0])
_MOVES = (0.01 + 0.04 * bump(25, 6))[:, None, None] * (BIRTHS / BIRTHS.sum())[:, None] * (1 - np.eye(3))
SYSTEM = System(_MOVES, (0.0003 + 1.5e-5 * np.exp(0.1 * AGES))[:, None, None] * np.ones((2, 3)), BIRTHS)
PEOPLE = dict(zip(ZONES, SYSTEM.people.sum(axis=(0, 1)), strict=True))
SOLDIERS = 600
# Alpha's are counted by age, and the others' only in all.
ALPHA_HOUSEHOLDS = {"15-24": 2_000, "25-64": 21_000, "65+": 10_000}
HOUSEHOLDS = {"A": 33_000, "B": 70_000, "C": 16_000}
DWELLINGS = {"A": 34_000, "B": 73_000, "C": 20_000}


def files():
    fives, years = bounds_of(5), range(2012, 2022)
    people = table(SYSTEM.people, fives, ZONES, [2011, 2016, 2021, 2026], "zone")
    # The last count is far out, and must reach no back-test and no rate.
    people.loc[people["year"] == 2026, "count"] *= 1.25
    moves = table(SYSTEM.flows("moves", 1, "event"), fives, ZONES, years, "destination", "origin")
    official = [(year, zone, PEOPLE[zone] * growth) for year, growth in ((2021, 1), (2026, 1.5)) for zone in ZONES]
    by_age = [(2021, "A", age, count) for age, count in ALPHA_HOUSEHOLDS.items()]
    return {
        "zones.geojson": squares(*ZONES),
        "households_by_age.csv": pd.DataFrame(by_age, columns=["year", "zone", "age", "count"]),
        "households.csv": pd.DataFrame({"year": 2021, "zone": ZONES, "count": HOUSEHOLDS.values()}),
        "communal.csv": "year,zone,15-24,25-74,75+\n2021,A,900,0,400\n2021,B,0,0,1000\n",
        "dwellings.csv": pd.DataFrame(
            [(2021, zone, count) for zone, count in DWELLINGS.items()] + [(2031, "A", 36_000)],
            columns=["year", "zone", "count"],
        ),
        "work.csv": "year,age,rate\n2021,20-64,0.7\n2031,20-64,0.8\n",
        "people.csv": people,
        "moves.csv": moves[moves["origin"] != moves["destination"]],
        "births.csv": table(SYSTEM.born(), fives, ZONES, years, "zone"),
        "deaths.csv": table(SYSTEM.deaths * SYSTEM.people, fives, ZONES, years, "zone"),
        "official.csv": pd.DataFrame(official, columns=["year", "zone", "count"]),
        "barracks.csv": f"year,zone,age,sex,count\n2021,C,20-24,male,0\n2040,C,20-24,male,{SOLDIERS}\n",
    }


KEYS = {
    "boundaries": "zones.geojson",
    "sources": [
        control("moves.csv"),
        {"file": "people.csv", "kind": "population"},
        {"file": "births.csv", "kind": "births"},
        {"file": "deaths.csv", "kind": "deaths"},
        {"file": "official.csv", "kind": "projection", "name": "official"},
        {"file": "barracks.csv", "kind": "special"},
        {"file": "households.csv", "kind": "households"},
        {"file": "households_by_age.csv", "kind": "households"},
        {"file": "communal.csv", "kind": "communal"},
        {"file": "dwellings.csv", "kind": "dwellings"},
        {"file": "work.csv", "kind": "rates", "name": "labour_force"},
    ],
    "projection": {
        "method": "recommended",
        "base_year": 2021,
        "to": 2041,
        "step": 1,
        "rate_years": 3,
        "skip_years": [2020],
        "scenarios": [
            {"name": "target", "zone_totals": {"Alpha": {2031: 90_000}}},
            {"name": "children", "national_totals_by_age": {2031: [{"ages": "0-14", "total": 60_000}]}},
            {"name": "as_official", "national_totals_from": "official"},
            {"name": "more_homes", "dwellings": {"per_year": 300, "zones": ["Alpha"], "to_year": 2031}},
            {"name": "local_plan", "dwellings": "stock", "housing_weight": 1},
        ],
    },
}
