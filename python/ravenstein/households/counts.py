"""Tables of households or of communal people, put on the ages and sexes of the population."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.frames import age_groups, pivot
from ravenstein.grid import TRACE, WITHIN_ZONE, ZONE
from ravenstein.harmonising import standards
from ravenstein.rates import Demography
from ravenstein.rates.spreading import band_weights, spread

ADULT_FROM = 15


@dataclass(frozen=True, eq=False)
class Counted:
    """One year's `totals` by zone, NaN where there is none, and its `cells` for the zones that `have_ages`."""

    totals: Floats
    cells: Floats
    have_ages: Bools

    def shares_of(self, people: Floats) -> Floats | None:
        """[1, age, sex, 1]: the pooled rates of the zones that have ages, if any does."""
        if not self.have_ages.any():
            return None
        return ratio(*(values[self.have_ages].sum(axis=ZONE, keepdims=True) for values in (self.cells, people)))


def counted(grid: Demography, rows: pd.DataFrame, people: Floats, are_adults: bool) -> Counted:
    """`rows` are of one year. A zone's total is that of its first table, and its ages those of its first with any.

    Within a table's band, every age and sex has one rate.
    """
    totals, cells = np.full(len(grid.zones), np.nan), np.zeros(people.shape)
    have_ages = np.zeros(len(grid.zones), dtype=bool)
    at_risk = np.where(np.arange(standards.YEARS) >= ADULT_FROM, 1, TRACE) if are_adults else np.ones(standards.YEARS)
    for table in _whole_tables(grid, rows, are_adults):
        has_zone, bands = np.isin(grid.zones, table["zone_code"].unique()), age_groups(table)
        sexes = grid.sexes if table["sex"].notna().all() else ["all"]
        labelled = table.assign(sex="all") if sexes == ["all"] else table
        counts = pivot(labelled, "quantity", zone_code=grid.zones, age_from=[band.start for band in bands], sex=sexes)
        totals = np.where(np.isnan(totals) & has_zone, counts.sum(axis=(1, 2)), totals)
        if bands != [AgeGroup.from_label("all")]:
            weights = band_weights(bands, grid.ages, grid.by_single_years, at_risk)
            is_first = has_zone & ~have_ages
            cells[is_first] = spread(counts[..., None], weights, people + TRACE)[is_first]
            have_ages |= has_zone
    return Counted(
        totals, cells * ratio(np.nan_to_num(totals), cells.sum(axis=WITHIN_ZONE))[:, None, None, None], have_ages
    )


def _whole_tables(grid: Demography, rows: pd.DataFrame, are_adults: bool) -> Iterator[pd.DataFrame]:
    """Without the zones that have a suppressed cell. Communal people may be of any ages, but households are of all."""
    for _, table in rows.groupby("whole_id"):
        file, year = table["file_name"].iloc[0], table["year"].iloc[0]
        has_all_ages = table["age_from"].min() <= 25 and table["age_stop"].max() >= 75
        if are_adults and not (has_all_ages and table["sex"].nunique() in (0, max(len(grid.sexes), 2))):
            grid.warnings.add(f"{file} has only some ages or one sex in {year}, so it was not used. Add the rest.")
            continue
        is_whole = ~table["zone_code"].isin(table["zone_code"][table["quantity"].isna()])
        if not is_whole.all():
            grid.warnings.add(f"{file} has suppressed cells in {year}, so it was not used for those zones. Fill them.")
        if is_whole.any():
            yield table[is_whole]


def scaled_to_totals(rates: Floats, people: Floats, totals: Floats) -> Floats:
    """Each zone's rates, in proportion, so that they give its total. None goes over 1, and NaN leaves a zone be."""
    rates = np.broadcast_to(rates, people.shape).clip(max=1)
    for _ in range(100):
        given = (rates * people).sum(axis=WITHIN_ZONE)
        factors = ratio(np.where(np.isnan(totals), given, totals), given, otherwise=1.0)
        if np.allclose(factors, 1, rtol=0, atol=1e-12):
            break
        rates = (rates * factors[:, None, None, None]).clip(max=1)
    return np.asarray(rates)
