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
    is_projected: bool = False

    @property
    def corridors(self) -> float:
        return self.zones * (self.zones - 1) * self.corridor_share


def write_study(folder: Path, size: Size) -> Path:
    """Flows by corridor, in- and out-moves and populations by age and sex, and one census by corridor and group.

    A study that `is_projected` also has its populations by group, and births and deaths.
    """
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
    group_names = [f"Group {n}" for n in range(size.groups)]
    groups = rng.dirichlet([30, *[1] * (size.groups - 1)], size.zones)
    write(
        "census",
        rng.poisson(flows[0][:, None] * (groups[origin] + groups[destination]) / 2),
        year=years[:1],
        corridor=range(len(origin)),
        ethnicity=group_names,
    )
    alive, moving = (membership(ages) @ (standards.survivors() * rates) for rates in (1, standards.migration_rates()))
    by_age = {"age": [group.label for group in ages], "sex": SEXES}
    for name, end in (("origin", origin), ("destination", destination)):
        totals = np.array([np.bincount(end, of_year, size.zones) for of_year in flows])
        write(
            name,
            rng.poisson(totals[:, :, None, None] * moving[:, None] / moving.sum() * [0.5, 0.5]),
            year=years,
            **{name: codes},
            **by_age,
        )
    living = (
        np.ones(size.years)[:, None, None, None] * people[:, None, None] * alive[:, None] / alive.sum() * [0.5, 0.5]
    )
    by_zone = {"year": years, "zone": codes, **by_age}
    kinds = ["population"]
    if size.is_projected:
        write("population", rng.poisson(living[..., None] * groups[:, None, None]), **by_zone, ethnicity=group_names)
        for kind, rates in (("births", 3 * standards.fertility_rates()), ("deaths", standards.death_rates())):
            by_group = membership(ages) @ (standards.survivors() * rates) / alive
            write(kind, rng.poisson(living * by_group[:, None]), **by_zone)
            kinds.append(kind)
    else:
        write("population", rng.poisson(living), **by_zone)
    (folder / "study.yml").write_text(
        "synthetic: true\nzones: zones.csv\nsources:\n"
        "  - {file: moves.csv, kind: flows, measure: moves, use: control}\n"
        "  - {file: origin.csv, kind: flows, measure: moves, use: pattern}\n"
        "  - {file: destination.csv, kind: flows, measure: moves, use: pattern}\n"
        "  - {file: census.csv, kind: flows, measure: transitions, use: pattern}\n"
        + "".join(f"  - {{file: {kind}.csv, kind: {kind}}}\n" for kind in kinds)
    )
    return folder
