"""Generated studies of 22 small areas to a zone, with three counts five years apart, projected for 25 years in one
scenario. A row's time is what the small areas add to a build of their zones alone; its memory is the whole build's.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.builds import one_model_build
from benchmarks.measure import BIN, Result, run
from ravenstein.ages import scheme

TITLE = "Wards"
AREAS_IN_ZONE = 22
_STUDY = """\
zones: zones.csv
projection: {method: recommended, to: 2045}
sources:
  - {file: zones.parquet, kind: population}
"""
_SMALL_AREAS = """\
  - {file: areas.parquet, kind: population, level: small_area}
small_areas: areas.csv
"""


def write_study(folder: Path, area_count: int, age_width: int) -> None:
    folder.mkdir()
    rng = np.random.default_rng(0)
    ages = [age.label for age in scheme(range(0, 91, age_width))]
    lookup = pd.DataFrame({"area": [f"A{area}" for area in range(area_count)]})
    lookup["zone"] = [f"Z{area // AREAS_IN_ZONE}" for area in range(area_count)]
    lookup.to_csv(folder / "areas.csv", index=False)
    lookup[["zone"]].drop_duplicates().to_csv(folder / "zones.csv", index=False)
    axes = {"year": [2010, 2015, 2020], "zone": lookup["area"], "age": ages, "sex": ["female", "male"]}
    means = rng.uniform(30, 60, (area_count, 1, 1)) * np.linspace(1.2, 0.5, len(ages))[:, None] * age_width
    counts = rng.poisson(means, [len(labels) for labels in axes.values()])
    people = pd.Series(counts.ravel(), pd.MultiIndex.from_product(list(axes.values()), names=list(axes)), name="count")
    people.reset_index().to_parquet(folder / "areas.parquet")
    in_zones = people.rename(dict(lookup.to_numpy()), level="zone").groupby(list(axes), sort=False).sum()
    in_zones.reset_index().to_parquet(folder / "zones.parquet")
    (folder / "without.yml").write_text(_STUDY, encoding="utf-8")
    (folder / "with.yml").write_text(_STUDY + _SMALL_AREAS, encoding="utf-8")


def measure(work: Path) -> Iterator[Result]:
    one_model = one_model_build(work)
    for area_count, age_width in ((3_500, 1), (7_000, 1), (35_000, 5)):
        folder = work / f"wards{area_count}"
        write_study(folder, area_count, age_width)
        without, whole = (
            run(BIN / "ravenstein", "build", f"{name}.yml", "--out", name, cwd=folder) for name in ("without", "with")
        )
        added = replace(whole, seconds=whole.seconds - without.seconds)
        job = f"{area_count:,} areas in {age_width}-year ages"
        yield Result(job, added, "A dbt project of one model", one_model, f"{without.peak_gb:.2g} GB without them")
