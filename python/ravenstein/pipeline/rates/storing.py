"""Work out everything that a projection starts from, and lay it out as tables."""

from typing import Any

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.balancing import Pairs
from ravenstein.errors import InputError
from ravenstein.grid import GROUP, Grid
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.life_tables.tables import MOST_ZONES
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.rates.names import CELL, FIELDS, LIFE_TABLE_MORTALITY, MOVES, life_table_component
from ravenstein.pipeline.relations import Relation, only_row
from ravenstein.pipeline.results import Results
from ravenstein.pipeline.rows import Rows, cell_labels, labelled
from ravenstein.rates import BaseRates, volatilities

# Unless it is the study's own, the life-table method is run beside it only for this many zones.
MOST_ZONES_COMPARED = 50


@reporting_bad_input()
def base_rates(inputs: DemographicInputs, settings: Relation, scenarios: Relation) -> Results:
    """A set of rates for the base year, and for each other year that a scenario's rates run through."""
    results = {
        "int_base_population": Rows(f"year:int zone_code:text {CELL} population:float"),
        "int_zone_rates": Rows(f"rates_through:int component:text zone_code:text {CELL} rate:float is_assumed:bool"),
        "int_corridor_rates": Rows(
            f"rates_through:int component:text origin_code:text destination_code:text {CELL} rate:float"
        ),
        "int_rate_volatilities": Rows("component:text national_sd:float local_sd:float is_assumed:bool"),
        "int_rate_notes": Rows("year:int detail:text"),
    }
    chosen = only_row(settings)
    found = inputs.on_grid(chosen["base_year"])
    if found is None:
        return results
    people, migration = found
    base = people.populations[people.year]
    results["int_base_population"].add(year=people.year, **_cells(people, base), population=base.ravel())
    if not people.has_whole_lives or not BaseRates(people, migration, people.year).has("births", "deaths"):
        return results
    most_zones = MOST_ZONES if chosen["projection_method"] == "life_table" else MOST_ZONES_COMPARED
    for place, (year, scenario) in enumerate(_years_of_rates(scenarios, people.year).items()):
        rates = BaseRates(people, migration, year)
        if not rates.has("births", "deaths"):
            what = f"there are no births or no deaths by {year}"
            raise InputError.at(f"Scenario '{scenario}'", what, "Set a later `rates_through`.")
        _add_cohort_rates(results, rates)
        if len(people.zones) <= most_zones:
            _add_life_table_rates(results, rates)
        if place == 0:
            _add_volatilities(results["int_rate_volatilities"], rates)
        results["int_rate_notes"].add(year=year, detail=rates.description())
    return results


def _years_of_rates(scenarios: Relation, base_year: int) -> dict[int, str]:
    """Each year that rates run through, the principal scenario's first, with the first scenario that asks for it."""
    years: dict[int, str] = {}
    for scenario, rates_through in scenarios.order("scenario_order").project("scenario, rates_through").fetchall():
        years.setdefault(rates_through or base_year, scenario)
    return years


def _add_cohort_rates(results: Results, rates: BaseRates) -> None:
    by_cohort = rates.cohort_rates
    for component, field in FIELDS.items():
        _add_by_zone(results["int_zone_rates"], rates, component, getattr(by_cohort, field))
    _add_by_corridor(results["int_corridor_rates"], rates, MOVES, by_cohort.corridors, by_cohort.moves)


def _add_life_table_rates(results: Results, rates: BaseRates) -> None:
    by_age = rates.life_table_rates
    _add_by_zone(results["int_zone_rates"], rates, LIFE_TABLE_MORTALITY, by_age.deaths[..., None])
    component = life_table_component(by_age.are_transitions)
    _add_by_corridor(results["int_corridor_rates"], rates, component, by_age.corridors, by_age.moves[..., None])


def _add_volatilities(rows: Rows, rates: BaseRates) -> None:
    for component, found in volatilities(rates).items():
        rows.add(component=component, national_sd=found.national, local_sd=found.local, is_assumed=found.is_assumed)


def _groups(grid: Grid, values: Floats) -> list[str]:
    return grid.groups if values.shape[GROUP] == len(grid.groups) else ["all"]


def _cells(grid: Grid, values: Floats) -> dict[str, Any]:
    return cell_labels(
        zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes, ethnic_group=_groups(grid, values)
    )


def _add_by_zone(rows: Rows, rates: BaseRates, component: str, values: Floats) -> None:
    values = np.broadcast_to(values, (*rates.grid.shape[:GROUP], values.shape[GROUP]))
    rows.add(
        rates_through=rates.year,
        component=component,
        **_cells(rates.grid, values),
        rate=values.ravel(),
        is_assumed=not values.any(),
    )


def _add_by_corridor(rows: Rows, rates: BaseRates, component: str, corridors: Pairs, values: Floats) -> None:
    """A rate of zero has no row."""
    grid = rates.grid
    corridor, age, sex, group = cells = np.nonzero(values)
    rows.add(
        rates_through=rates.year,
        component=component,
        origin_code=labelled(grid.zones, corridors.first[corridor]),
        destination_code=labelled(grid.zones, corridors.second[corridor]),
        age_group=labelled(grid.age_labels, age),
        sex=labelled(grid.sexes, sex),
        ethnic_group=labelled(_groups(grid, values), group),
        rate=values[cells],
    )
