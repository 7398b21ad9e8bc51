"""Read the stored rates back into the arrays that a projection starts from."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.balancing import Pairs
from ravenstein.estimation.evidence import CORRIDOR, DESTINATION, ORIGIN
from ravenstein.frames import labelled_age_groups, pivot, positions
from ravenstein.grid import Grid
from ravenstein.lifetables import LifeTableRates
from ravenstein.pipeline.rates.names import FIELDS, LIFE_TABLE_MORTALITY, MOVES, life_table_component
from ravenstein.pipeline.relations import Relation, column, frame_of
from ravenstein.projection import Rates, Volatility
from ravenstein.projection.request import Start
from ravenstein.rates.volatility import ASSUMED

ROWS_PER_BATCH = 1_000_000


@dataclass(frozen=True, eq=False)
class StoredRates:
    """The marts of the subject `rates`. `by_zone` is fct_projection_rate with fct_scenario_rate."""

    base: Relation
    by_zone: Relation
    by_corridor: Relation
    volatilities: Relation
    zones: Relation

    @cached_property
    def base_year(self) -> int | None:
        """None if nothing is stored."""
        return next(iter(column(self.base.project("year").distinct(), "year")), None)

    @cached_property
    def grid(self) -> Grid:
        peopled = set(self._people["zone_code"].unique())
        return Grid(
            [zone for zone in column(self.zones, "zone_code", "zone_order") if zone in peopled],
            labelled_age_groups(self._people),
            sorted(self._people["sex"].unique()),
            sorted(self._people["ethnic_group"].unique()),
        )

    def start(self, rates_through: int | None = None) -> Start | None:
        """The base population, with the rates through that year or else the base year's. None without rates."""
        if self.base_year is None:
            return None
        year = rates_through or self.base_year
        by_zone = frame_of(self.by_zone.filter(f"rates_through = {year}"))
        if by_zone.empty:
            return None
        by_corridor = self.by_corridor.filter(f"rates_through = {year}")
        corridors, moves = self._corridor_rates(by_corridor.filter(f"component = '{MOVES}'"))
        rates = Rates(
            self.grid.width,
            corridors,
            moves,
            **{field: self._on_grid(by_zone[by_zone["component"] == name], "rate") for name, field in FIELDS.items()},
        )
        population = self._on_grid(self._people, "population")
        life_table_rates = self._life_table_rates(by_zone, by_corridor)
        published = replace(
            self.grid, ages=sorted(map(AgeGroup.from_label, self._people["published_age_group"].unique()))
        )
        return Start(self.grid, self.base_year, population, rates, life_table_rates, self._volatilities(), published)

    @cached_property
    def _people(self) -> pd.DataFrame:
        return frame_of(self.base)

    def _groups(self, stored: list[str]) -> list[str]:
        return ["all"] if stored in ([], ["all"]) else self.grid.groups

    def _on_grid(self, rows: pd.DataFrame, value: str) -> Floats:
        grid, groups = self.grid, self._groups(list(rows["ethnic_group"].unique()))
        return pivot(rows, value, zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes, ethnic_group=groups)

    def _corridor_rates(self, rows: Relation) -> tuple[Pairs, Floats]:
        """Read in batches, since districts have tens of millions of rows."""
        grid = self.grid
        used = frame_of(rows.project("origin_code, destination_code, ethnic_group").distinct())
        groups = self._groups(list(used["ethnic_group"].unique()))
        flat, zone_count = np.unique(self._corridor_numbers(used)), len(grid.zones)
        rates = np.zeros((len(flat), len(grid.ages), len(grid.sexes), len(groups)))
        columns = "origin_code, destination_code, age_group, sex, ethnic_group, rate"
        for batch in rows.project(columns).to_arrow_reader(ROWS_PER_BATCH):
            frame = batch.to_pandas()
            corridor = np.searchsorted(flat, self._corridor_numbers(frame))
            age, sex = positions(frame["age_group"], grid.age_labels), positions(frame["sex"], grid.sexes)
            rates[corridor, age, sex, positions(frame["ethnic_group"], groups)] = frame["rate"]
        origins, destinations = np.divmod(flat, zone_count)
        return Pairs(CORRIDOR, (ORIGIN, DESTINATION), origins, destinations, (zone_count, zone_count)), rates

    def _corridor_numbers(self, rows: pd.DataFrame) -> Ints:
        zones = self.grid.zones
        return positions(rows["origin_code"], zones) * len(zones) + positions(rows["destination_code"], zones)

    def _life_table_rates(self, by_zone: pd.DataFrame, by_corridor: Relation) -> LifeTableRates | None:
        deaths = by_zone[by_zone["component"] == LIFE_TABLE_MORTALITY]
        if deaths.empty:
            return None
        stored = column(by_corridor.project("component").distinct(), "component")
        are_transitions = life_table_component(are_transitions=True) in stored
        component = life_table_component(are_transitions)
        corridors, moves = self._corridor_rates(by_corridor.filter(f"component = '{component}'"))
        death_rates = self._on_grid(deaths, "rate")
        return LifeTableRates(self.grid.width, corridors, death_rates[..., 0], moves[..., 0], are_transitions)

    def _volatilities(self) -> dict[str, Volatility]:
        rows = self.volatilities.project("component, national_sd, local_sd, basis = 'assumed'").fetchall()
        stored = {component: Volatility(*values) for component, *values in rows}
        return {component: stored[component] for component in ASSUMED if component in stored}
