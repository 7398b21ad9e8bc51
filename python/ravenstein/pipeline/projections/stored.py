"""Read everything that a projection starts from back out of the marts, into the library's plain data."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from ravenstein.accounts.periods import Period
from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.balancing import Pairs
from ravenstein.frames import labelled_age_groups, pivot, positions
from ravenstein.grid import Grid
from ravenstein.lifetables import LifeTableRates
from ravenstein.pipeline.projections.stored_planning import StoredHouseholds, labour_rates
from ravenstein.pipeline.rates import names
from ravenstein.pipeline.rates.group_rules import given_rates
from ravenstein.pipeline.tables import Relation, column, frame_of
from ravenstein.projection import Projector, Rates, Scenario
from ravenstein.projection.inputs import USUAL_WEIGHTS, GroupRates, InPublishedAges, Reference, Start, Trends, Weights
from ravenstein.projection.rates import MoveFactors
from ravenstein.projection.scenario import OWN_WINDOW
from ravenstein.readers.labels import fold
from ravenstein.study.spec import Projection
from ravenstein.study.zones import Zones

ROWS_PER_BATCH = 1_000_000
# An earlier release's warehouse lacks these.
_LATER_MARTS = ("fct_counted_household_rate", "fct_activity_rate", "fct_labour_market", "fct_method_weight")


def load_projector(
    mart: Callable[[str], Relation], settings: Projection, with_groups: bool = True, outside: Relation = None
) -> Projector:
    """`mart` gives a table by its name. Nothing that is returned refers to the database."""
    stored = replace(StoredRates.of_marts(mart), outside=outside)
    homes = mart("fct_household_rate"), mart("fct_occupancy"), mart("fct_dwelling_stock")
    later = {name: _if_stored(mart, name) for name in _LATER_MARTS}
    return projector_of(
        stored, settings, mart("fct_account"), mart("fct_reference_projection"), homes, with_groups, later
    )


def _if_stored(mart: Callable[[str], Relation], name: str) -> Relation:
    try:
        return mart(name)
    except (KeyError, duckdb.CatalogException):
        return None


def projector_of(
    stored: "StoredRates",
    settings: Projection,
    accounts: Relation,
    references: Relation,
    homes: tuple[Relation, Relation, Relation],
    with_groups: bool = True,
    later: Mapping[str, Relation] | None = None,
) -> Projector:
    later = later or {}
    starts: dict[int | tuple[int | None, str], Start] = {}
    if rate_sets := stored.rate_sets:
        households = StoredHouseholds(*homes, stored.published, later.get("fct_counted_household_rate"))
        rates = households.rates
        if rates is not None:
            summed = InPublishedAges(stored.grid, stored.published)
            rates = replace(rates, special={year: summed(people) for year, people in stored.held_apart.items()})
        shared: dict[str, Any] = {
            "households": rates,
            "labour": labour_rates(later.get("fct_activity_rate"), later.get("fct_labour_market"), stored.published),
            "outside": stored.outside_people,
            "dwellings": households.dwellings,
            "references": references_of(references),
            "weights": _weights_of(later.get("fct_method_weight")),
        }
        for year, window in rate_sets:
            start = stored.start(year, settings.step, window)
            assert start is not None
            start = replace(start, groups=stored.group_rates(year, window) if with_groups else None, **shared)
            starts[year if window == OWN_WINDOW else (year, window)] = start
    base_year = settings.base_year or stored.base_year
    own = starts.pop(stored.base_year or 0, None)
    return Projector(own, settings.to, settings.method, starts, _periods(accounts, stored.zones), base_year)


def _weights_of(rows: Relation) -> Weights:
    stored = [] if rows is None else rows.filter("not is_backtest").project("weight_name, weight").fetchall()
    return USUAL_WEIGHTS._replace(**dict(stored))


def _periods(accounts: Relation, zones: Relation) -> list[Period]:
    if not len(accounts):
        return []
    # Few studies have accounts, and a what-if should not wait for these to import.
    from ravenstein.pipeline.accounts import whole_periods

    return whole_periods(accounts.df(), zones.order("zone_order").df())


def references_of(rows: Relation) -> dict[str, Reference]:
    """From fct_reference_projection."""
    cell = "name, age_group, sex, year"
    totals = rows.aggregate(f"{cell}, sum(population order by zone_code)", cell).order(cell)
    people: dict[str, dict[tuple[str | None, str | None], dict[int, float]]] = {}
    for name, ages, sex, year, total in totals.fetchall():
        part = (None if ages == "all" else ages, None if sex == "all" else sex)
        people.setdefault(name, {}).setdefault(part, {})[year] = total
    zones = dict(rows.aggregate("name, list(distinct zone_code)", "name").fetchall())
    return {name: Reference(sorted(zones[name]), parts) for name, parts in people.items()}


def in_codes(scenario: Scenario, projector: Projector) -> Scenario:
    """With its zones and ethnic groups as the warehouse has them, however the user spelled them."""
    start = projector.start_of(scenario)
    if start is None:
        return scenario
    return respelled(scenario, start.grid.zone_names, start.groups.labels if start.groups else [])


def respelled(scenario: Scenario, zone_names: Mapping[str, str], groups: Sequence[str] = ()) -> Scenario:
    zones = Zones.named(zone_names)
    by_spelling = {fold(label): label for label in groups}
    return scenario.respelled(
        lambda label: zones.find(label) or label, lambda label: by_spelling.get(fold(label), label)
    )


@dataclass(frozen=True, eq=False)
class StoredRates:
    """The marts of the subject `rates`. `by_zone` is fct_projection_rate with fct_scenario_rate."""

    base: Relation
    by_zone: Relation
    by_corridor: Relation
    special: Relation
    zones: Relation
    group_rules: Relation
    # An earlier release's warehouse has no fct_outside_population.
    outside: Relation = None

    @classmethod
    def of_marts(cls, mart: Callable[[str], Relation]) -> "StoredRates":
        return cls(
            base=mart("fct_projection_base"),
            by_zone=mart("fct_projection_rate").union(mart("fct_scenario_rate")),
            by_corridor=mart("fct_projection_corridor_rate"),
            special=mart("fct_special_population"),
            zones=mart("dim_zone"),
            group_rules=mart("fct_group_rule"),
        )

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

    def start(
        self, rates_through: int | None = None, step: int | None = None, window: str = OWN_WINDOW
    ) -> Start | None:
        """The base population, with the rates through that year or else the base year's. None without rates."""
        if self.base_year is None:
            return None
        of_year = f"{self._through(rates_through, window)} and ethnic_group = 'all'"
        by_zone = self.by_zone.filter(of_year)
        stored = {
            name: by_zone.filter(f"component = '{name}'").project("zone_code, age_group, sex, rate")
            for name in column(by_zone.project("component").distinct(), "component")
        }
        if not stored:
            return None
        by_corridor = self.by_corridor.filter(of_year)
        return Start(
            self.grid,
            self.base_year,
            self._pivoted(self._people, "population"),
            rates=self._cohort_rates(stored, by_corridor) if "mortality" in stored else None,
            life_table_rates=self._life_table_rates(stored, by_corridor),
            ratios=self._on_grid(stored[names.COHORT_RATIO]) if names.COHORT_RATIO in stored else None,
            trends=self._trends(stored),
            special=self.held_apart,
            published=self.published,
            step=step,
        )

    @cached_property
    def held_apart(self) -> dict[int, Floats]:
        return {
            int(str(year)): self._pivoted(rows, "population") for year, rows in frame_of(self.special).groupby("year")
        }

    @cached_property
    def outside_people(self) -> dict[int, Floats]:
        if self.outside is None:
            return {}
        cells: dict[str, Any] = {"age_group": self.grid.age_labels, "sex": self.grid.sexes}
        by_year = frame_of(self.outside).groupby("year")
        return {int(str(year)): pivot(rows, "population", **cells)[None, :, :, None] for year, rows in by_year}

    @cached_property
    def groups(self) -> list[str]:
        return column(self.base.project("ethnic_group").distinct(), "ethnic_group")

    def group_rates(self, rates_through: int | None = None, window: str = OWN_WINDOW) -> GroupRates | None:
        if len(self.groups) < 2:
            return None
        grid = replace(self.grid, groups=self.groups)
        rows = frame_of(self.by_zone.filter(f"{self._through(rates_through, window)} and ethnic_group != 'all'"))
        stored = {str(name): _by_group(of_name, "rate", grid) for name, of_name in rows.groupby("component")}
        fields: dict[str, Any] = {field: stored[name] for name, field in names.GROUP_FIELDS.items() if name in stored}
        if names.SHARE_TREND in stored:
            fields["share_trend"] = stored[names.SHARE_TREND][0, 0, 0]
        people = _by_group(frame_of(self.base), "population", grid)
        return replace(given_rates(self.group_rules.order("all").df(), grid, people), **fields)

    @cached_property
    def rate_sets(self) -> list[tuple[int, str]]:
        """Each `rates_through` and `rate_years` that is stored."""
        return list(self.by_zone.project(f"rates_through, {self._window}").distinct().order("all").fetchall())

    @property
    def _window(self) -> str:
        return "rate_years" if "rate_years" in self.by_zone.columns else f"'{OWN_WINDOW}'"

    def _through(self, year: int | None, window: str) -> str:
        return f"rates_through = {year or self.base_year} and {self._window} = '{window}'"

    @cached_property
    def _people(self) -> pd.DataFrame:
        cells = "zone_code, age_group, published_age_group, sex"
        if len(self.groups) == 1:
            return frame_of(self.base.project(f"{cells}, population"))
        return frame_of(self.base.aggregate(f"{cells}, sum(population order by ethnic_group) as population", cells))

    def _cohort_rates(self, stored: dict[str, Relation], by_corridor: Relation) -> Rates:
        factors = None
        grid = self.grid
        if names.ATTRACTION in stored:
            factors = MoveFactors(self._on_grid(stored[names.OUT_MIGRATION]), self._on_grid(stored[names.ATTRACTION]))
            corridors, moves = self._corridor_rates(by_corridor, names.CORRIDOR_WEIGHT, ["all"], ["all"])
        else:
            corridors, moves = self._corridor_rates(by_corridor, names.MOVES, grid.age_labels, grid.sexes)
        by_zone = {field: self._on_grid(stored[name]) for name, field in names.FIELDS.items()}
        return Rates(grid.width, corridors, moves, **by_zone, factors=factors)

    def _trends(self, stored: dict[str, Relation]) -> Trends:
        trends = Trends()
        if names.MORTALITY_TREND in stored:
            trends = replace(trends, mortality=float(frame_of(stored[names.MORTALITY_TREND])["rate"].mean()))
        if names.LATEST_GROWTH in stored:
            growth = pivot(frame_of(stored[names.LATEST_GROWTH]), "rate", zone_code=self.grid.zones)
            trends = replace(trends, growth=growth)
        if names.RATIO_LEVEL in stored:
            level = pivot(frame_of(stored[names.RATIO_LEVEL]), "rate", zone_code=self.grid.zones)
            trends = replace(trends, ratio_level=level)
        if names.ONLY_PAIR in stored:
            trends = replace(trends, only_pair=int(frame_of(stored[names.ONLY_PAIR])["rate"].max()))
        return trends

    def _on_grid(self, rates: Relation) -> Floats:
        return self._pivoted(frame_of(rates), "rate")

    def _pivoted(self, rows: pd.DataFrame, value: str) -> Floats:
        grid = self.grid
        return pivot(rows, value, zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes)[..., None]

    def _corridor_rates(
        self, rows: Relation, component: str, ages: list[str], sexes: list[str]
    ) -> tuple[Pairs, Floats]:
        """Read in batches, since a life table of districts has tens of millions of rows."""
        rows = rows.filter(f"component = '{component}'")
        used = frame_of(rows.project("origin_code, destination_code").distinct())
        flat = np.sort(self._corridor_numbers(used))
        zone_count = len(self.grid.zones)
        rates = np.zeros((len(flat), len(ages), len(sexes), 1))
        columns = "origin_code, destination_code, age_group, sex, rate"
        for batch in rows.project(columns).to_arrow_reader(ROWS_PER_BATCH):
            frame = batch.to_pandas()
            corridor = np.searchsorted(flat, self._corridor_numbers(frame))
            age = positions(frame["age_group"], ages)
            sex = positions(frame["sex"], sexes)
            rates[corridor, age, sex, 0] = frame["rate"]
        origins, destinations = np.divmod(flat, zone_count)
        return Pairs("corridor", ("origin", "destination"), origins, destinations, (zone_count, zone_count)), rates

    def _corridor_numbers(self, rows: pd.DataFrame) -> Ints:
        zones = self.grid.zones
        return positions(rows["origin_code"], zones) * len(zones) + positions(rows["destination_code"], zones)

    def _life_table_rates(self, stored: dict[str, Relation], by_corridor: Relation) -> LifeTableRates | None:
        if names.LIFE_TABLE_MORTALITY not in stored:
            return None
        grid = self.grid
        components = column(by_corridor.project("component").distinct(), "component")
        are_transitions = names.life_table_component(are_transitions=True) in components
        component = names.life_table_component(are_transitions)
        corridors, moves = self._corridor_rates(by_corridor, component, grid.age_labels, grid.sexes)
        deaths = self._on_grid(stored[names.LIFE_TABLE_MORTALITY])
        return LifeTableRates(grid.width, corridors, deaths[..., 0], moves[..., 0], are_transitions)


def _by_group(rows: pd.DataFrame, value: str, grid: Grid) -> Floats:
    ages, sexes = (["all"], ["all"]) if (rows["age_group"] == "all").all() else (grid.age_labels, grid.sexes)
    return pivot(rows, value, zone_code=grid.zones, age_group=ages, sex=sexes, ethnic_group=grid.groups)
