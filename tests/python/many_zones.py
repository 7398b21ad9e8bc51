"""Two hundred made-up districts, projected from 2011 and counted until 2019, as a national study's pages meet them."""

import numpy as np
import pandas as pd

from stationary import AGES, bump
from studies import control, pattern

NAMES = ["Leeds", "Oxford", "Salford", "Leicester", "Lewes", *(f"District {number}" for number in range(6, 201))]
CODES = [f"Z{number:03}" for number in range(len(NAMES))]
LEEDS, OXFORD = CODES[:2]
BANDS = [*(f"{start}-{start + 4}" for start in range(0, 85, 5)), "85+"]
# Leeds's published population gains this many fewer a year than its events give, as after a census's revision.
UNEXPLAINED = 400


def _in_bands(by_age):
    return np.add.reduceat(by_age, range(0, 90, 5))


def _rows(counts, **axes):
    return pd.DataFrame(
        {"count": np.ravel(counts)}, pd.MultiIndex.from_product(axes.values(), names=axes)
    ).reset_index()


def files():
    rng = np.random.default_rng(3)
    count = len(CODES)
    # The last thirty are a crowded city.
    places = np.vstack([rng.uniform([-3, 51], [1, 55], (count - 30, 2)), rng.normal([0, 51.5], 0.02, (30, 2))])
    sizes = rng.uniform(80_000, 300_000, count)
    alive = np.exp(-1.5e-4 * np.exp(0.1 * AGES))
    people = sizes[:, None, None] * (_in_bands(alive) / alive.sum())[:, None] * [0.5, 0.5]
    deaths = sizes[:, None, None] * _in_bands(-np.diff(alive, append=0))[:, None] / alive.sum() * [0.5, 0.5]
    births = deaths.sum(axis=(1, 2))

    distances = np.hypot(*(places[:, None] - places).T) + 0.2
    pairs = 3e-10 * np.outer(sizes, sizes) / distances**1.5 * (1 - np.eye(count))
    students = rng.uniform(0, 1, (2, count, 1)) ** 3
    by_age = [0.02 + 0.06 * bump(26, 7) + 0.4 * own * bump(age, 2) for own, age in zip(students, (22, 18), strict=True)]
    shares = [np.array([_in_bands(row * alive) for row in profile]) for profile in by_age]
    sexes = np.stack([0.45 + 0.1 * students, 0.55 - 0.1 * students], axis=-1)
    moves = [
        pairs.sum(axis=1)[:, None, None] * (own / own.sum(axis=1, keepdims=True))[..., None] * by_sex
        for own, by_sex in zip(shares, sexes, strict=True)
    ]

    years = np.arange(2008, 2020)
    totals = np.outer(np.ones(len(years)), sizes) * np.exp(rng.normal(0, 0.001, (len(years), count)).cumsum(axis=0))
    totals[:, 0] = sizes[0] - UNEXPLAINED * (years - 2011)
    totals[:, 1] = sizes[1] * (1 - 0.02 * np.maximum(years - 2011, 0))
    with_ages = [2011, 2015, 2019]
    counted = np.array([people * (totals[year - years[0]] / sizes)[:, None, None] for year in with_ages])
    cells = {"zone": CODES, "age": BANDS, "sex": ["female", "male"]}

    def in_and_out(counts, **axes):
        return _rows(counts[0], **axes).rename(columns={"count": "out"}).assign(**{"in": np.ravel(counts[1])})

    def matrix(year):
        return _rows(pairs, origin=CODES, destination=CODES).query("origin != destination").assign(year=year)

    return {
        "zones.csv": pd.DataFrame({"zone": CODES, "name": NAMES, "lon": places[:, 0], "lat": places[:, 1]}),
        "moves.csv": in_and_out([np.tile(pairs.sum(axis=1), (4, 1))] * 2, year=[2010, 2011, 2018, 2019], zone=CODES),
        "pairs.csv": pd.concat([matrix(2011), matrix(2018)]),
        "ages.csv": in_and_out(moves, **cells).assign(year=2011),
        "people.csv": _rows(counted, year=with_ages, **cells),
        "totals.csv": _rows(totals, year=years, zone=CODES),
        "births.csv": _rows([births] * len(years), year=years, zone=CODES),
        "deaths.csv": _rows([deaths] * len(years), year=years, **cells),
        "households.csv": _rows(sizes * 0.42, year=[2011], zone=CODES),
        "communal.csv": f"year,zone,0-74,75+\n2011,{LEEDS},2000,900\n",
        "dwellings.csv": _rows(
            [sizes * 0.44 + 300 * later for later in range(11)], year=range(2011, 2022), zone=CODES
        ).query("zone <= 'Z009'"),
    }


KEYS = {
    "sources": [
        control("moves.csv"),
        pattern("pairs.csv"),
        pattern("ages.csv"),
        {"file": "people.csv", "kind": "population"},
        {"file": "totals.csv", "kind": "population"},
        *(
            {"file": f"{kind}.csv", "kind": kind}
            for kind in ("births", "deaths", "households", "communal", "dwellings")
        ),
    ],
    "projection": {"base_year": 2011, "to": 2021, "step": 1, "scenarios": [{"name": "as_built", "dwellings": "stock"}]},
}
