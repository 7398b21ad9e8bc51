"""Work out everything that a projection starts from, and lay it out as tables."""

from typing import Any

import numpy as np

from ravenstein.arrays import Bools, Floats
from ravenstein.errors import InputError
from ravenstein.grid import AGE, GROUP, Grid
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.life_tables.tables import MOST_ZONES
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.rates.names import CELL, FIELDS, LIFE_TABLE_MORTALITY, MOVES, life_table_component
from ravenstein.pipeline.rates.notes import NOTE_COLUMNS, add_notes
from ravenstein.pipeline.relations import Relation, only_row
from ravenstein.pipeline.results import Results
from ravenstein.pipeline.rows import Rows, cell_labels, labelled
from ravenstein.rates import BaseRates, Demography, volatilities
from ravenstein.rates.volatility import KINDS

# Unless it is the study's own, the life-table method is run beside it only for this many zones.
MOST_ZONES_COMPARED = 50


@reporting_bad_input()
def base_rates(inputs: DemographicInputs, settings: Relation, scenarios: Relation) -> Results:
    """A set of rates for the base year, and for each other year that a scenario's rates run through."""
    results = {
        "int_base_population": Rows(f"year:int zone_code:text {CELL} population:float published_age_group:text"),
        "int_zone_rates": Rows(f"rates_through:int component:text zone_code:text {CELL} rate:float is_assumed:bool"),
        "int_corridor_rates": Rows(
            f"rates_through:int component:text origin_code:text destination_code:text {CELL} rate:float is_assumed:bool"
        ),
        "int_rate_volatilities": Rows("component:text national_sd:float local_sd:float is_assumed:bool"),
        "int_rate_notes": Rows(NOTE_COLUMNS),
    }
    chosen = only_row(settings)
    found = inputs.on_grid(chosen["base_year"])
    if found is None:
        return results
    people, migration = found
    _add_base(results["int_base_population"], people)
    if not people.has_whole_lives or not BaseRates(people, migration, people.year).has("births", "deaths"):
        add_notes(results["int_rate_notes"], people, people.year, [])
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
        add_notes(results["int_rate_notes"], people, year, rates.description())
    return results


def _add_base(rows: Rows, people: Demography) -> None:
    base, published = people.populations[people.year], people.published
    group_of_age = np.searchsorted(people.starts_of(published.ages), np.arange(len(people.ages)), side="right") - 1
    published_groups = labelled(published.age_labels, group_of_age[np.indices(base.shape)[AGE].ravel()])
    rows.add(year=people.year, **_cells(people, base), population=base.ravel(), published_age_group=published_groups)


def _years_of_rates(scenarios: Relation, base_year: int) -> dict[int, str]:
    """Each year that rates run through, the principal scenario's first, with the first scenario that asks for it."""
    years: dict[int, str] = {}
    for scenario, rates_through in scenarios.order("scenario_order").project("scenario, rates_through").fetchall():
        years.setdefault(rates_through or base_year, scenario)
    return years


def _add_cohort_rates(results: Results, rates: BaseRates) -> None:
    by_cohort = rates.cohort_rates
    for component, field in FIELDS.items():
        values = getattr(by_cohort, field)
        is_assumed = rates.is_assumed(KINDS[component], by_cohort=True) if component in KINDS else not values.any()
        _add_by_zone(results["int_zone_rates"], rates, component, values, is_assumed)
    is_assumed = rates.is_assumed("flows", by_cohort=True)
    _add_by_corridor(results["int_corridor_rates"], rates, MOVES, by_cohort.moves, is_assumed)


def _add_life_table_rates(results: Results, rates: BaseRates) -> None:
    by_age = rates.life_table_rates
    _add_by_zone(
        results["int_zone_rates"], rates, LIFE_TABLE_MORTALITY, by_age.deaths[..., None], rates.is_assumed("deaths")
    )
    component = life_table_component(by_age.are_transitions)
    _add_by_corridor(
        results["int_corridor_rates"], rates, component, by_age.moves[..., None], rates.is_assumed("flows")
    )


def _add_volatilities(rows: Rows, rates: BaseRates) -> None:
    for component, found in volatilities(rates).items():
        rows.add(component=component, national_sd=found.national, local_sd=found.local, is_assumed=found.is_assumed)


def _groups(grid: Grid, values: Floats) -> list[str]:
    return grid.groups if values.shape[GROUP] == len(grid.groups) else ["all"]


def _cells(grid: Grid, values: Floats) -> dict[str, Any]:
    return cell_labels(
        zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes, ethnic_group=_groups(grid, values)
    )


def _add_by_zone(rows: Rows, rates: BaseRates, component: str, values: Floats, is_assumed: Bools | bool) -> None:
    values = np.broadcast_to(values, (*rates.grid.shape[:GROUP], values.shape[GROUP]))
    rows.add(
        rates_through=rates.year,
        component=component,
        **_cells(rates.grid, values),
        rate=values.ravel(),
        is_assumed=np.broadcast_to(np.asarray(is_assumed)[..., None], values.shape).ravel(),
    )


def _add_by_corridor(rows: Rows, rates: BaseRates, component: str, values: Floats, is_assumed: Bools) -> None:
    """A rate of zero has no row."""
    grid, corridors = rates.grid, rates.migration.corridors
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
        is_assumed=is_assumed[corridor, age, sex],
    )
