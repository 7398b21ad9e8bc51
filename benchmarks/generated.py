"""Write a made-up study of any size."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import scheme
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership

SEXES = ("female", "male")


@dataclass(frozen=True)
class Size:
    zones: int
    age_width: int
    years: int
    corridor_share: float = 1.0
    groups: int = 6


def write_study(folder: Path, size: Size) -> Path:
    """Flows by corridor, in- and out-moves and populations by age and sex, and one census by corridor and group."""
    folder.mkdir()
    rng, ages = np.random.default_rng(0), scheme(range(0, 91, size.age_width))
    codes, years = np.array([f"Z{number:05}" for number in range(size.zones)]), np.arange(2012, 2012 + size.years)
    lon, lat, people = (
        rng.uniform(-5, 1, size.zones),
        rng.uniform(50, 56, size.zones),
        rng.lognormal(11.8, 0.5, size.zones),
    )
    pd.DataFrame({"zone": codes, "lon": lon, "lat": lat, "region": np.round(lat).astype(int)}).to_csv(
        folder / "zones.csv", index=False
    )
    used = (rng.random((size.zones, size.zones)) < size.corridor_share) & ~np.eye(size.zones, dtype=bool)
    origin, destination = np.nonzero(used)
    pull = (
        people[origin]
        * people[destination]
        / (0.1 + np.hypot(lon[origin] - lon[destination], lat[origin] - lat[destination])) ** 1.5
    )
    flows = 1 + rng.poisson(np.outer(rng.lognormal(0, 0.04, size.years), pull * 0.05 * people.sum() / pull.sum()))

    def write(name: str, counts: np.ndarray, **labels: object) -> None:
        index = pd.MultiIndex.from_product(list(labels.values()), names=list(labels))
        frame = pd.DataFrame({"count": counts.ravel()}, index=index).reset_index()
        if "corridor" in frame:
            corridor = frame.pop("corridor")
            frame = frame.assign(origin=codes[origin[corridor]], destination=codes[destination[corridor]])
        frame.to_csv(folder / f"{name}.csv", index=False)

    write("moves", flows, year=years, corridor=range(len(origin)))
    groups = rng.dirichlet([30, *[1] * (size.groups - 1)], size.zones)
    write(
        "census",
        rng.poisson(flows[0][:, None] * (groups[origin] + groups[destination]) / 2),
        year=years[:1],
        corridor=range(len(origin)),
        ethnicity=[f"Group {n}" for n in range(size.groups)],
    )
    alive, moving = (membership(ages) @ (standards.survivors() * each) for each in (1, standards.migration_rates()))
    by_age = {"age": [group.label for group in ages], "sex": SEXES}
    for name, end in (("origin", origin), ("destination", destination)):
        totals = np.array([np.bincount(end, each, size.zones) for each in flows])
        write(
            name,
            rng.poisson(totals[:, :, None, None] * moving[:, None] / moving.sum() * [0.5, 0.5]),
            year=years,
            **{name: codes},
            **by_age,
        )
    write(
        "population",
        rng.poisson(
            np.ones(size.years)[:, None, None, None] * people[:, None, None] * alive[:, None] / alive.sum() * [0.5, 0.5]
        ),
        year=years,
        zone=codes,
        **by_age,
    )
    (folder / "study.yml").write_text(
        "synthetic: true\nzones: zones.csv\nsources:\n"
        "  - {file: moves.csv, kind: flows, measure: moves, use: control}\n"
        "  - {file: origin.csv, kind: flows, measure: moves, use: pattern}\n"
        "  - {file: destination.csv, kind: flows, measure: moves, use: pattern}\n"
        "  - {file: census.csv, kind: flows, measure: transitions, use: pattern}\n"
        "  - {file: population.csv, kind: population}\n"
    )
    return folder
