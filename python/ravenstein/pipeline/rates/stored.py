"""Read the stored rates back into the arrays that a projection starts from."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.balancing import Pairs
from ravenstein.estimation.evidence import CORRIDOR, DESTINATION, ORIGIN
from ravenstein.frames import labelled_age_groups, pivot, positions
from ravenstein.grid import Grid
from ravenstein.lifetables import LifeTableRates
from ravenstein.pipeline.rates import names
from ravenstein.pipeline.rates.inputs import given_rates
from ravenstein.pipeline.tables import Relation, column, frame_of
from ravenstein.projection import Rates
from ravenstein.projection.group_rates import GroupRates
from ravenstein.projection.rates import MoveFactors
from ravenstein.projection.request import Start, Trends

ROWS_PER_BATCH = 1_000_000


@dataclass(frozen=True, eq=False)
class StoredRates:
    """The marts of the subject `rates`. `by_zone` is fct_projection_rate with fct_scenario_rate."""

    base: Relation
    by_zone: Relation
    by_corridor: Relation
    special: Relation
    zones: Relation
    group_rules: Relation

    @cached_property
    def base_year(self) -> int | None:
        """None if nothing is stored."""
        return next(iter(column(self.base.project("year").distinct(), "year")), None)

    @cached_property
    def grid(self) -> Grid:
        peopled = set(self._people["zone_code"].unique())
        zone_names = dict(self.zones.order("zone_order").project("zone_code, zone_name").fetchall())
        return Grid(
            [zone for zone in zone_names if zone in peopled],
            labelled_age_groups(self._people),
            sorted(self._people["sex"].unique()),
            ["all"],
            zone_names=zone_names,
        )

    @cached_property
    def published(self) -> Grid:
        return replace(self.grid, ages=sorted(map(AgeGroup.from_label, self._people["published_age_group"].unique())))

    def start(self, rates_through: int | None = None, step: int | None = None) -> Start | None:
        """The base population, with the rates through that year or else the base year's. None without rates."""
        if self.base_year is None:
            return None
        of_year = f"{self._through(rates_through)} and ethnic_group = 'all'"
        stored = {str(name): rows for name, rows in frame_of(self.by_zone.filter(of_year)).groupby("component")}
        if not stored:
            return None
        by_corridor = self.by_corridor.filter(of_year)
        special = frame_of(self.special).groupby("year")
        return Start(
            self.grid,
            self.base_year,
            self._on_grid(self._people, "population"),
            rates=self._cohort_rates(stored, by_corridor) if "mortality" in stored else None,
            life_table_rates=self._life_table_rates(stored, by_corridor),
            ratios=self._on_grid(stored[names.COHORT_RATIO]) if names.COHORT_RATIO in stored else None,
            trends=self._trends(stored),
            special={int(str(year)): self._on_grid(rows, "population") for year, rows in special},
            published=self.published,
            step=step,
        )

    @cached_property
    def groups(self) -> list[str]:
        return column(self.base.project("ethnic_group").distinct(), "ethnic_group")

    def group_rates(self, rates_through: int | None = None) -> GroupRates | None:
        if len(self.groups) < 2:
            return None
        grid = replace(self.grid, groups=self.groups)
        rows = frame_of(self.by_zone.filter(f"{self._through(rates_through)} and ethnic_group != 'all'"))
        stored = {str(name): _by_group(of_name, "rate", grid) for name, of_name in rows.groupby("component")}
        fields: dict[str, Any] = {field: stored[name] for name, field in names.GROUP_FIELDS.items() if name in stored}
        if names.SHARE_TREND in stored:
            fields["share_trend"] = stored[names.SHARE_TREND][0, 0, 0]
        people = _by_group(frame_of(self.base), "population", grid)
        return replace(given_rates(self.group_rules.order("all").df(), grid, people), **fields)

    def _through(self, year: int | None) -> str:
        return f"rates_through = {year or self.base_year}"

    @cached_property
    def _people(self) -> pd.DataFrame:
        cells = "zone_code, age_group, published_age_group, sex"
        return frame_of(self.base.aggregate(f"{cells}, sum(population order by ethnic_group) as population", cells))

    def _cohort_rates(self, stored: dict[str, pd.DataFrame], by_corridor: Relation) -> Rates:
        factors, grid = None, self.grid
        if names.ATTRACTION in stored:
            factors = MoveFactors(self._on_grid(stored[names.OUT_MIGRATION]), self._on_grid(stored[names.ATTRACTION]))
            corridors, moves = self._corridor_rates(by_corridor, names.CORRIDOR_WEIGHT, ["all"], ["all"])
        else:
            corridors, moves = self._corridor_rates(by_corridor, names.MOVES, grid.age_labels, grid.sexes)
        by_zone = {field: self._on_grid(stored[name]) for name, field in names.FIELDS.items()}
        return Rates(grid.width, corridors, moves, **by_zone, factors=factors)

    def _trends(self, stored: dict[str, pd.DataFrame]) -> Trends:
        mortality, growth = stored.get(names.MORTALITY_TREND), stored.get(names.LATEST_GROWTH)
        return Trends(
            1.0 if mortality is None else float(mortality["rate"].mean()),
            None if growth is None else pivot(growth, "rate", zone_code=self.grid.zones),
        )

    def _on_grid(self, rows: pd.DataFrame, value: str = "rate") -> Floats:
        grid = self.grid
        return pivot(rows, value, zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes)[..., None]

    def _corridor_rates(
        self, rows: Relation, component: str, ages: list[str], sexes: list[str]
    ) -> tuple[Pairs, Floats]:
        """Read in batches, since a life table of districts has tens of millions of rows."""
        rows = rows.filter(f"component = '{component}'")
        used = frame_of(rows.project("origin_code, destination_code").distinct())
        flat, zone_count = np.unique(self._corridor_numbers(used)), len(self.grid.zones)
        rates = np.zeros((len(flat), len(ages), len(sexes), 1))
        columns = "origin_code, destination_code, age_group, sex, rate"
        for batch in rows.project(columns).to_arrow_reader(ROWS_PER_BATCH):
            frame = batch.to_pandas()
            corridor = np.searchsorted(flat, self._corridor_numbers(frame))
            age, sex = positions(frame["age_group"], ages), positions(frame["sex"], sexes)
            rates[corridor, age, sex, 0] = frame["rate"]
        origins, destinations = np.divmod(flat, zone_count)
        return Pairs(CORRIDOR, (ORIGIN, DESTINATION), origins, destinations, (zone_count, zone_count)), rates

    def _corridor_numbers(self, rows: pd.DataFrame) -> Ints:
        zones = self.grid.zones
        return positions(rows["origin_code"], zones) * len(zones) + positions(rows["destination_code"], zones)

    def _life_table_rates(self, stored: dict[str, pd.DataFrame], by_corridor: Relation) -> LifeTableRates | None:
        if names.LIFE_TABLE_MORTALITY not in stored:
            return None
        grid, components = self.grid, column(by_corridor.project("component").distinct(), "component")
        are_transitions = names.life_table_component(are_transitions=True) in components
        component = names.life_table_component(are_transitions)
        corridors, moves = self._corridor_rates(by_corridor, component, grid.age_labels, grid.sexes)
        deaths = self._on_grid(stored[names.LIFE_TABLE_MORTALITY])
        return LifeTableRates(grid.width, corridors, deaths[..., 0], moves[..., 0], are_transitions)


def _by_group(rows: pd.DataFrame, value: str, grid: Grid) -> Floats:
    ages, sexes = (["all"], ["all"]) if (rows["age_group"] == "all").all() else (grid.age_labels, grid.sexes)
    return pivot(rows, value, zone_code=grid.zones, age_group=ages, sex=sexes, ethnic_group=grid.groups)
