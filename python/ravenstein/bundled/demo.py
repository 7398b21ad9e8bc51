"""Write the demo study: the partial tables that a register and two censuses would publish."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.bundled.synthetic_england import AGES, GROUPS, REGIONS, SEED, SEXES, homes_of, simulate

CENSUS_YEARS = (1991, 2001)
# A census misses return moves and second moves within the year.
MIGRANTS_PER_MOVE = 0.85
_CODES = [region.code for region in REGIONS]
_AXES = {
    "o": ("origin", _CODES),
    "d": ("destination", _CODES),
    "z": ("zone", _CODES),
    "a": ("age", [group.label for group in AGES]),
    "s": ("sex", SEXES),
    "e": ("ethnicity", GROUPS),
}
_STUDY = """\
name: demo
title: A synthetic England, 1991-2007
synthetic: true
zones: zones.csv
age_groups: {width: 5, open_from: 75}
estimation:
  sex_adjustment: [15-19, 20-24, 25-29]
projection:
  base_year: 2001
  to: 2031
  scenarios:
    - {name: zero_migration, zero_migration: true}
    - {name: low_fertility, fertility: {path: {2011: 0.85}}}
    - {name: more_homes, dwellings: {per_year: 35000, zones: [EE], from_year: 2007, to_year: 2026}}
sources:
  - {file: register_corridors.csv, kind: flows, measure: moves, use: control}
  - {file: register_out_by_age.csv, kind: flows, measure: moves, use: control}
  - {file: register_in_by_age.csv, kind: flows, measure: moves, use: control}
  - {file: register_age_sex.csv, kind: flows, measure: moves, use: control}
  - {file: census_ethnicity.csv, kind: flows, measure: transitions, use: pattern}
  - {file: census_age_sex_ethnicity.csv, kind: flows, measure: transitions, use: pattern, age_at: event}
  - {file: population.csv, kind: population}
  - {file: births.csv, kind: births}
  - {file: deaths.csv, kind: deaths}
  - {file: immigration.csv, kind: immigration}
  - {file: emigration.csv, kind: emigration}
  - {file: households.csv, kind: households}
  - {file: communal.csv, kind: communal}
  - {file: dwellings.csv, kind: dwellings}
  # Used only to score the estimate.
  - {file: true_moves.csv, kind: flows, measure: moves, use: truth}
"""


def write_demo(folder: Path) -> None:
    years = simulate()
    (folder / "study.yml").write_text(_STUDY, encoding="utf-8")
    zones = pd.DataFrame(REGIONS, columns=["zone", "name", "lon", "lat", "size", "diversity", "north_south"])
    zones.drop(columns=["size", "diversity"]).to_csv(folder / "zones.csv", index=False)
    register = {simulated.year: simulated.registered_moves for simulated in years}
    for name, kept in (("corridors", "od"), ("out_by_age", "oa"), ("in_by_age", "da"), ("age_sex", "as")):
        _write(folder / f"register_{name}.csv", register, "odase", kept)
    rng = np.random.default_rng(SEED + 1)
    census = {
        simulated.year: rng.binomial(simulated.moves.astype(int), MIGRANTS_PER_MOVE).astype(float)
        for simulated in years
        if simulated.year in CENSUS_YEARS
    }
    _write(folder / "census_ethnicity.csv", census, "odase", "ode")
    _write(folder / "census_age_sex_ethnicity.csv", census, "odase", "ase")
    _write(folder / "true_moves.csv", {simulated.year: simulated.moves for simulated in years}, "odase", "odase")
    for kind in ("population", "births", "deaths", "immigration", "emigration"):
        _write(
            folder / f"{kind}.csv",
            {simulated.year: getattr(simulated, kind) for simulated in years},
            "zase",
            "zase" if kind == "population" else "zas",
        )
    homes = {simulated.year: homes_of(simulated) for simulated in years}
    for kind in ("households", "communal"):
        _write(folder / f"{kind}.csv", {year: getattr(homes[year], kind) for year in CENSUS_YEARS}, "zas", "zas")
    _write(folder / "dwellings.csv", {year: of_year.dwellings for year, of_year in homes.items()}, "z", "z")


def _write(path: Path, tables: Mapping[int, Floats], axes: str, kept: str) -> None:
    index = pd.MultiIndex.from_product(
        [list(tables), *(_AXES[axis][1] for axis in kept)], names=["year", *(_AXES[axis][0] for axis in kept)]
    )
    counts = np.einsum(f"y{axes}->y{kept}", np.array(list(tables.values()))).ravel().astype(int)
    frame = pd.DataFrame({"count": counts}, index=index).reset_index()
    (frame[frame["origin"] != frame["destination"]] if "od" in kept else frame).to_csv(path, index=False)
