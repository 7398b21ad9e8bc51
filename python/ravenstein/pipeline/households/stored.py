"""Read the stored household rates back, and turn a scenario's dwellings into zones' totals."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.frames import pivot
from ravenstein.grid import AGE, GROUP, Grid
from ravenstein.households import Communal, HouseholdRates, HousingTargets
from ravenstein.households.housing import DEFAULT_WEIGHT
from ravenstein.pipeline.projections.scenarios import zone_codes
from ravenstein.pipeline.tables import Relation, frame_of
from ravenstein.projection.request import Start
from ravenstein.study.projection_spec import Building, Scenario


@dataclass(frozen=True, eq=False)
class StoredHouseholds:
    """fct_household_rate, fct_occupancy and fct_dwelling_stock, for people on the published `grid`."""

    by_age: Relation
    occupancy: Relation
    stock: Relation
    grid: Grid

    @cached_property
    def rates(self) -> HouseholdRates | None:
        rows, grid = frame_of(self.by_age), self.grid
        if rows.empty:
            return None
        years = sorted(rows["year"].unique().tolist())
        on_grid = partial(pivot, rows, year=years, zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes)
        return HouseholdRates(
            dict(zip(years, on_grid("representative_rate")[..., None], strict=True)),
            Communal(on_grid("communal_count")[0, ..., None], on_grid("communal_share")[0, ..., None]),
            pivot(frame_of(self.occupancy), "households_per_dwelling", zone_code=grid.zones),
        )

    def targets(self, scenario: Scenario, start: Start, years: range) -> HousingTargets:
        if self.rates is None:
            remedy = "Add a source of kind `households` for its zones."
            raise InputError.at(
                f"Scenario '{scenario.name}'", "it fills dwellings, but there are no households", remedy
            )
        starts = start.grid.starts_of(self.grid.ages)
        return HousingTargets(
            self.rates,
            years,
            self.additions(scenario, range(years[0] + 1, years[-1] + 1)),
            DEFAULT_WEIGHT if scenario.housing_weight is None else scenario.housing_weight,
            lambda people: np.add.reduceat(people.sum(axis=GROUP, keepdims=True), starts, axis=AGE),
        )

    def additions(self, scenario: Scenario, years: range) -> Floats:
        """[year, zone], NaN where there is no plan. Plans for the same zone and year add up."""
        if not isinstance(scenario.dwellings, list):
            stock = frame_of(self.stock).pivot_table("dwellings", "year", "zone_code")
            stock = stock.reindex(index=range(years[0] - 1, years[-1] + 1), columns=self.grid.zones)
            return np.diff(stock.to_numpy(dtype=float), axis=0)
        additions = np.full((len(years), len(self.grid.zones)), np.nan)
        for plan in scenario.dwellings:
            is_in_years = [(plan.from_year or year) <= year <= (plan.to_year or year) for year in years]
            cells = np.outer(is_in_years, self._is_named(scenario, plan))
            additions[cells] = np.nan_to_num(additions[cells]) + plan.per_year
        return additions

    def _is_named(self, scenario: Scenario, plan: Building) -> list[bool]:
        labels = plan.zones or self.grid.zones
        codes = zone_codes(labels, self.grid.zone_names)
        for label, code in zip(labels, codes, strict=True):
            if code not in self.grid.zones:
                what = f"it builds in '{label}', which has no population to project"
                raise InputError.at(f"Scenario '{scenario.name}'", what, "Name a zone that is not external.")
        return [zone in codes for zone in self.grid.zones]
