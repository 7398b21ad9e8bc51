"""Measure the household rates, and lay them out as tables."""

import numpy as np

from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.rates.inputs import DemographicInputs, RateMaker, projection_settings
from ravenstein.pipeline.tables import Relation, Results, Rows, cell_labels
from ravenstein.projection.inputs import Start
from ravenstein.rates.households import HouseholdMeasures


@reporting_bad_input()
def household_rates(inputs: DemographicInputs, counts: Relation, settings: Relation) -> Results:
    results = {
        "int_household_rates": Rows(
            "year:int zone_code:text age_group:text sex:text representative_rate:float communal_count:float"
            " communal_share:float"
        ),
        "int_occupancies": Rows(
            "zone_code:text households_per_dwelling:float has_own_ages:bool has_own_total:bool has_own_stock:bool"
        ),
        "int_dwelling_stocks": Rows("year:int zone_code:text dwellings:float"),
        "int_household_notes": Rows("year:int detail:text is_warning:bool"),
    }
    rows = counts.order("all").df()
    chosen = projection_settings(settings)
    if rows.empty or (people := RateMaker(inputs, chosen).people(chosen.base_year)) is None:
        return results
    if not people.has_whole_lives or not rows["zone_code"][rows["kind"] != "communal"].isin(people.zones).any():
        return results
    # Only what is said from here on is about households.
    people.notes.clear()
    people.warnings.clear()
    start = Start(people, people.year, people.counted[people.year], None, published=people.published, step=chosen.step)
    _add(results, HouseholdMeasures(people, rows), start.years(chosen.to)[-1])
    return results


def _add(results: Results, measures: HouseholdMeasures, to: int) -> None:
    people = measures.grid
    rates = measures.rates(to)
    cells = cell_labels(zone_code=people.zones, age_group=people.published.age_labels, sex=people.sexes)
    communal = {"communal_count": rates.communal.count.ravel(), "communal_share": rates.communal.share.ravel()}
    for year, representative in rates.representative.items():
        results["int_household_rates"].add(year=year, **cells, representative_rate=representative.ravel(), **communal)
    results["int_occupancies"].add(
        zone_code=people.zones,
        households_per_dwelling=rates.households_per_dwelling,
        has_own_ages=measures.has_own_ages,
        has_own_total=measures.has_own_total,
        has_own_stock=~np.isnan(measures.own_households_per_dwelling),
    )
    for year in measures.stock.index:
        known = measures.stock.loc[year].dropna()
        results["int_dwelling_stocks"].add(year=year, zone_code=list(known.index), dwellings=known.to_numpy())
    for texts, is_warning in ((people.notes, False), (people.warnings, True)):
        results["int_household_notes"].add(year=people.year, detail=sorted(texts), is_warning=is_warning)
