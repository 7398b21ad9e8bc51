"""People who are held apart from ageing and migration: forces, prisoners, boarders."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.frames import age_groups, pivot
from ravenstein.grid import TRACE, WITHIN_ZONE, Grid
from ravenstein.harmonising import standards
from ravenstein.rates.spreading import band_weights, spread

# They may outnumber a zone's people of their age by this share of themselves, as counts made on other days will.
MOST_EXCESS = 0.05


@dataclass(frozen=True, eq=False)
class SpecialPeople:
    """`rows` have source_id, file_name, year, zone_code, age_from, age_stop, sex and people. Sources add up.

    Whatever detail they lack is that of the zone's `people`.
    """

    grid: Grid
    rows: pd.DataFrame
    people: Floats

    def of(self, year: int) -> Floats:
        """Each source's latest count for each zone up to `year`, or else its first."""
        total = np.zeros(self.grid.shape)
        for by_year in self._by_source:
            found = np.zeros(self.grid.shape)
            for counted in sorted(by_year, key=lambda counted: (counted > year, abs(counted - year)), reverse=True):
                people, has_zone = by_year[counted]
                found[has_zone] = people[has_zone]
            total += found
        return total

    def within(self, year: int, people: Floats) -> Floats:
        """Those of `year`, who must be among its `people`."""
        special = self.of(year)
        excess = (special - people).clip(min=0).sum(axis=WITHIN_ZONE)
        is_too_many = excess > MOST_EXCESS * special.sum(axis=WITHIN_ZONE) + 1
        if is_too_many.any() and year in set(self.rows["year"]):
            zone = self.grid.zones[int(is_too_many.argmax())]
            what = f"in {year} it has more people of some ages in {self.grid.name_of(zone)} than the population"
            files = ", ".join(self.rows["file_name"][self.rows["zone_code"] == zone].unique())
            raise InputError.at(files, what, "A special population is part of its zone's: check its ages and sexes.")
        return np.minimum(special, people)

    @cached_property
    def years(self) -> list[int]:
        return sorted(self.rows["year"].unique().tolist())

    @cached_property
    def _by_source(self) -> list[dict[int, tuple[Floats, np.ndarray]]]:
        return [
            {
                int(str(year)): (self._on_grid(rows), np.isin(self.grid.zones, rows["zone_code"].unique()))
                for year, rows in of_source.groupby("year")
            }
            for _, of_source in self.rows.groupby("source_id")
        ]

    def _on_grid(self, rows: pd.DataFrame) -> Floats:
        grid, bands = self.grid, age_groups(rows)
        has_sexes = grid.sexes != ["all"] and rows["sex"].notna().all()
        rows, sexes = (rows, grid.sexes) if has_sexes else (rows.assign(sex="all"), ["all"])
        counts = pivot(rows, "people", zone_code=grid.zones, age_from=[band.start for band in bands], sex=sexes)
        weights = band_weights(bands, grid.ages, standards.survivors(), np.ones(standards.YEARS))
        return spread(counts[..., None], weights, self.people + TRACE)
