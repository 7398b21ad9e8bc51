"""What the tables of flows themselves say of age, which may be finer or broader than the study's groups."""

from dataclasses import dataclass
from itertools import pairwise

import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.frames import age_groups, pivot
from ravenstein.grid import TRACE, ZONE, summed_like
from ravenstein.harmonising import standards
from ravenstein.rates.demography import Demography
from ravenstein.rates.grids import usual_width
from ravenstein.rates.spreading import Profile, band_weights, spread

PROFILE_YEARS = 5


@dataclass(frozen=True, eq=False)
class FlowAges:
    """`profiles` has whole_id, year, direction, zone_code, sex, age_from, age_stop and flow, in each table's own ages.

    The direction is 'out', 'in', or 'all' for a national table. Without `profiles`, flows have the study's ages.
    """

    grid: Demography
    profiles: pd.DataFrame | None

    def known_bands(self, bands: list[AgeGroup], latest: int) -> list[AgeGroup]:
        """The study's `bands`, joined where no table up to `latest` divides them."""
        if self.profiles is None:
            return bands
        cuts = self._cuts(self.profiles, latest) | {bands[0].start}
        bounds = [band.start for band in bands if band.start in cuts]
        return [AgeGroup(start, stop) for start, stop in pairwise([*bounds, bands[-1].stop])]

    def zones_band_starts(self, bands: list[AgeGroup], latest: int) -> Ints:
        """The grid's ages at which some table by zone starts a band. Inside those, the spread is only a guess."""
        if self.profiles is None:
            return self.grid.starts_of([AgeGroup(0, 1), *bands])
        cuts = self._cuts(self.profiles[self.profiles["direction"] != "all"], latest)
        return self.grid.starts_of([AgeGroup(cut, cut + 1) for cut in sorted(cuts | {0}) if cut < standards.YEARS])

    def finer_than(self, bands: list[AgeGroup], ends: dict[str, Ints], year: int, latest: int) -> list[Profile]:
        """In each direction, the finest table that divides any of `bands`. `ends` has each direction's places."""
        if self.profiles is None:
            return []
        dividing = {age.start for age in self.grid.ages} - {bound for band in bands for bound in band}
        known, found = self.profiles[self.profiles["year"] <= latest], []
        for direction, places in ends.items():
            tables = [rows for _, rows in known[known["direction"] == direction].groupby("whole_id")]
            finer = [rows for rows in tables if dividing & set(rows["age_from"].unique())]
            if finer:
                finest = min(finer, key=lambda rows: usual_width(age_groups(rows)))
                found.append(Profile(places, self._on_grid(finest, direction, year)))
        return found

    def _on_grid(self, rows: pd.DataFrame, direction: str, year: int) -> Floats:
        """[place, age, sex, 1], pooled over the table's years nearest to `year`. Places are those of `FlowRows`."""
        grid, bands = self.grid, age_groups(rows)
        nearest = sorted(rows["year"].unique(), key=lambda other: abs(other - year))[:PROFILE_YEARS]
        rows = rows[rows["year"].isin(nearest)]
        sexes = grid.sexes if set(grid.sexes) <= set(rows["sex"].unique()) else ["all"]
        places = ["all"] if direction == "all" else [*grid.zones, "all", "pool"]
        rows = rows.assign(
            sex=rows["sex"] if sexes != ["all"] else "all",
            zone_code=rows["zone_code"].where(rows["zone_code"].isin(grid.zones), "all"),
        )
        counts = pivot(rows, "flow", zone_code=places, age_from=[band.start for band in bands], sex=sexes)[..., None]
        weights = band_weights(bands, grid.ages, grid.by_single_years, standards.migration_rates())
        nation = grid.populations[grid.year].sum(axis=ZONE, keepdims=True) + TRACE
        return spread(counts, weights, summed_like(nation, counts))

    @staticmethod
    def _cuts(profiles: pd.DataFrame, latest: int) -> set[int]:
        return {bound for band in age_groups(profiles[profiles["year"] <= latest]) for bound in band}
