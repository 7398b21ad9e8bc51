"""Write the demo study: the partial tables that a register and two censuses would publish."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.bundled.synthetic_england import AGES, GROUPS, REGIONS, SEED, SEXES, Year, homes_of, simulate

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
    "t": ("household_type", ["One person", "With children", "Other"]),
}
_STUDY = """\
name: demo
title: A synthetic England, 1991-2007
synthetic: true
zones: zones.csv
labour_market: labour_market.csv
small_areas: wards.csv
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
    - {name: more_jobs, jobs: {per_year: 5000, zones: [YH], from_year: 2007, to_year: 2026, above_trend: true}}
    - {name: new_town, sites: {area: NE6, per_year: 1000, from_year: 2007, to_year: 2016}}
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
  - {file: household_types.csv, kind: households}
  - {file: jobs.csv, kind: jobs}
  - {file: labour_force.csv, kind: rates}
  - {file: affordability.csv, kind: affordability}
  - {file: ward_population.csv, kind: population, level: small_area}
"""
_LABOUR_MARKET = "zone,unemployment_rate,jobs_per_worker\n,0.05,1.04\nNE,0.07,1.03\nLN,0.07,1.04\n"
_ACTIVITY = {"15-19": 0.45, "20-24": 0.75, "25-54": 0.85, "55-64": 0.6, "65-74": 0.1}
# By the reference person's age: the shares who live alone, and who have children.
_ALONE = {15: 0.3, 35: 0.2, 55: 0.25, 80: 0.6}
_WITH_CHILDREN = {15: 0.15, 35: 0.55, 45: 0.5, 60: 0.03, 70: 0}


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
    _write_types(folder / "household_types.csv", {year: homes[year].households for year in CENSUS_YEARS})
    _write_economy(folder, next(simulated for simulated in years if simulated.year == CENSUS_YEARS[-1]))
    _write_wards(folder, years)


def _write_types(path: Path, households: Mapping[int, Floats]) -> None:
    starts = [group.start for group in AGES]
    alone, with_children = (
        np.interp(starts, list(shares), list(shares.values())) for shares in (_ALONE, _WITH_CHILDREN)
    )
    shares = np.stack([alone, with_children, 1 - alone - with_children], axis=1)
    _write(path, {year: np.einsum("zas,at->zat", counts, shares) for year, counts in households.items()}, "zat", "zat")


def _write_economy(folder: Path, base: Year) -> None:
    """London draws commuters, and homes cost more in the south."""
    (folder / "labour_market.csv").write_text(_LABOUR_MARKET, encoding="utf-8")
    pd.DataFrame(_ACTIVITY.items(), columns=["age", "rate"]).to_csv(folder / "labour_force.csv", index=False)
    activity = [sum(rate for ages, rate in _ACTIVITY.items() if AgeGroup.from_label(ages).holds(age)) for age in AGES]
    drawn = np.array([{"LN": 1.15, "SE": 0.93, "EE": 0.9}.get(code, 0.99) for code in _CODES])
    _write(folder / "jobs.csv", {base.year: np.einsum("zase,a->z", base.population, activity) * drawn}, "z", "z")
    ratios = [
        (year, region.code, round(5.8 - 0.9 * (region.lat - 52.5) + 0.2 * (year - 2005), 2))
        for year in range(2003, 2008)
        for region in REGIONS
    ]
    pd.DataFrame(ratios, columns=["year", "zone", "rate"]).to_csv(folder / "affordability.csv", index=False)


def _write_wards(folder: Path, years: list[Year]) -> None:
    """Twelve in the North East: the first has its students, and the others grow or shrink at their own pace."""
    rng = np.random.default_rng(SEED + 2)
    codes = [f"NE{number}" for number in range(1, 13)]
    places = np.arange(len(codes))
    wards: dict[str, object] = {"area": codes, "name": [f"Ward {number + 1}" for number in places], "zone": "NE"}
    wards |= {"lon": -2.1 + places % 3 * 0.3, "lat": 55.2 - places // 3 * 0.2}
    pd.DataFrame(wards).round(2).to_csv(folder / "wards.csv", index=False)
    weights = np.exp(np.outer(rng.normal(0, 0.2, len(codes)), np.linspace(-1, 1, len(AGES))))
    weights[0, [group.start in (15, 20) for group in AGES]] *= 3
    growth = rng.normal(0, 0.006, len(codes))
    tables = []
    for simulated in years[::5]:
        growth += rng.normal(0, 0.001, len(codes))
        shares = weights * np.exp(growth * (simulated.year - years[0].year))[:, None]
        people = simulated.population[_CODES.index("NE")].sum(axis=-1).astype(int)
        counts = rng.multinomial(people, (shares / shares.sum(axis=0)).T[:, None])
        index = pd.MultiIndex.from_product(
            [[simulated.year], _AXES["a"][1], SEXES, codes], names=["year", "age", "sex", "zone"]
        )
        tables.append(pd.Series(counts.ravel(), index, name="count"))
    pd.concat(tables).to_csv(folder / "ward_population.csv")


def _write(path: Path, tables: Mapping[int, Floats], axes: str, kept: str) -> None:
    index = pd.MultiIndex.from_product(
        [list(tables), *(_AXES[axis][1] for axis in kept)], names=["year", *(_AXES[axis][0] for axis in kept)]
    )
    counts = np.einsum(f"y{axes}->y{kept}", np.array(list(tables.values()))).ravel().astype(int)
    frame = pd.DataFrame({"count": counts}, index=index).reset_index()
    (frame[frame["origin"] != frame["destination"]] if "od" in kept else frame).to_csv(path, index=False)
