"""Read the rates of households and of the labour force back out of the marts."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.frames import pivot, sums_on_axes
from ravenstein.grid import Grid
from ravenstein.households import Communal, HouseholdRates
from ravenstein.labour import LabourMarket, LabourRates
from ravenstein.pipeline.tables import Relation, column, frame_of


@dataclass(frozen=True, eq=False)
class StoredHouseholds:
    """fct_household_rate, fct_occupancy and fct_dwelling_stock, for people on the published `grid`."""

    by_age: Relation
    occupancy: Relation
    stock: Relation
    grid: Grid
    # fct_counted_household_rate
    counted: Relation = None

    @cached_property
    def rates(self) -> HouseholdRates | None:
        grid = self.grid
        years = column(self.by_age.project("year").distinct(), "year")
        if not years:
            return None
        cells = {"zone_code": grid.zones, "age_group": grid.age_labels, "sex": grid.sexes}
        every_year = frame_of(self.by_age.project("year, zone_code, age_group, sex, representative_rate"))
        representative = pivot(every_year, "representative_rate", year=years, **cells)[..., None]
        first_year = frame_of(self.by_age.filter(f"year = {years[0]}"))
        count, share = sums_on_axes(first_year, [first_year["communal_count"], first_year["communal_share"]], cells)
        return HouseholdRates(
            dict(zip(years, representative, strict=True)),
            Communal(count[..., None], share[..., None]),
            pivot(frame_of(self.occupancy), "households_per_dwelling", zone_code=grid.zones),
            counted=by_year(self.counted, "representative_rate", grid),
        )

    @cached_property
    def dwellings(self) -> dict[int, Floats]:
        """By year and zone, NaN where there is no count."""
        rows = frame_of(self.stock)
        years = sorted(rows["year"].unique().tolist())
        axes = {"year": years, "zone_code": self.grid.zones}
        dwellings, counts = sums_on_axes(rows, [rows["dwellings"], np.ones(len(rows))], axes)
        return dict(zip(years, np.where(counts > 0, dwellings, np.nan), strict=True))


def labour_rates(activity: Relation, markets: Relation, grid: Grid) -> LabourRates | None:
    """From fct_activity_rate and fct_labour_market."""
    rates = by_year(activity, "activity_rate", grid)
    if not rates:
        return None
    measures = [field.name for field in fields(LabourMarket)]
    of_years = {
        int(str(year)): LabourMarket(*rows.set_index("zone_code")[measures].reindex(grid.zones).to_numpy().T)
        for year, rows in markets.df().groupby("year")
    }
    return LabourRates(rates, of_years)


def by_year(rows: Relation, rate: str, grid: Grid) -> dict[int, Floats]:
    """[zone, age, sex, 1], and NaN where there is no row."""
    if rows is None:
        return {}
    frame = frame_of(rows.project(f"year, zone_code, age_group, sex, {rate}"))
    years = sorted(frame["year"].unique().tolist())
    axes = {"year": years, "zone_code": grid.zones, "age_group": grid.age_labels, "sex": grid.sexes}
    rates, counts = sums_on_axes(frame, [frame[rate], np.ones(len(frame))], axes)
    return dict(zip(years, np.where(counts > 0, rates, np.nan)[..., None], strict=True))
