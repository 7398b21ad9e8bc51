"""Life tables and the measures that follow from them."""

from dataclasses import replace

from ravenstein.lifetables import LifeTable
from ravenstein.pipeline.base_years import life_table_years
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.rates.storing import NOTE_COLUMNS
from ravenstein.pipeline.tables import Relation, Results, Rows, cell_labels, only_row
from ravenstein.rates import BaseRates
from ravenstein.rates.life_measures import lifetime_moves, lifetimes, single_region, stable_population

# Past this many rows by age, only birth and retirement age are kept.
EVERY_AGE_ROWS = 1_000_000
KEPT_AGES = (0, 65)


@reporting_bad_input()
def life_tables(inputs: DemographicInputs, settings: Relation) -> Results:
    cell = "year:int sex:text zone_code:text"
    results = {
        "int_vital_measures": Rows(f"{cell} measure_name:text value:float is_assumed:bool"),
        "int_single_life_tables": Rows(
            f"{cell} age_group:text death_rate:float fertility_rate:float survivors:float years:float is_assumed:bool"
        ),
        "int_life_expectancies": Rows(
            f"{cell} age_group:text other_zone_code:text form:text years:float years_by_residence:float"
            " years_exponential:float survivors:float deaths:float transfers:float"
        ),
        "int_lifetimes": Rows(
            f"{cell} other_zone_code:text years:float deaths:float births:float moves:float corrected_years:float"
            " corrected_deaths:float correction:text"
        ),
        "int_stable_populations": Rows(f"{cell} age_group:text share_pct:float growth_rate_per_1000:float"),
        "int_life_table_notes": Rows(NOTE_COLUMNS),
    }
    base_year = only_row(settings)["base_year"]
    found = inputs.on_grid()
    if found is None or not found[0].has_whole_lives:
        return results
    people, migration = found
    latest = max([*people.populations, *(year for _, year in people.event_rows)])
    for year in people.populations:
        _add_single_region(results, BaseRates(people, migration, year, window=1, latest=latest))
    for year in life_table_years(people, base_year):
        rates = BaseRates(people, migration, year, window=1)
        if rates.flow_years or len(people.zones) == 1:
            _add_multiregional(results, rates)
            results["int_life_table_notes"].add(year=year, detail=rates.description(), is_warning=False)
    return results


def _add_single_region(results: Results, rates: BaseRates) -> None:
    grid = rates.grid.published
    for place, sex in enumerate(grid.sexes):
        found = single_region(rates, place)
        key = {"year": rates.year, "sex": sex}
        for name, values in found.measures.items():
            results["int_vital_measures"].add(
                **key, zone_code=grid.zones, measure_name=name, value=values, is_assumed=found.assumed.get(name, False)
            )
        if found.columns:
            cells = cell_labels(zone_code=grid.zones, age_group=grid.age_labels)
            columns = {name: values.ravel() for name, values in found.columns.items()}
            results["int_single_life_tables"].add(
                **key, **cells, **columns, is_assumed=found.assumed["table"].repeat(len(grid.ages))
            )


def _add_multiregional(results: Results, rates: BaseRates) -> None:
    grid = rates.grid.published
    tables = [rates.life_table(place) for place in range(len(grid.sexes))]
    for place, table in enumerate(tables):
        key = {"year": rates.year, "sex": grid.sexes[place]}
        _add_expectancies(results["int_life_expectancies"], rates, table, place)
        in_a_life = lifetimes(rates, table, place)
        results["int_lifetimes"].add(
            **key,
            **cell_labels(other_zone_code=grid.zones, zone_code=grid.zones),
            **{name: values.ravel() for name, values in in_a_life.items()},
            correction="scaled to five-year transitions" if "corrected_years" in in_a_life else "none",
        )
        results["int_vital_measures"].add(
            **key,
            zone_code=grid.zones,
            measure_name="lifetime_moves",
            value=lifetime_moves(rates, place),
            is_assumed=rates.is_assumed("deaths")[:, :, place].any(axis=1),
        )
    if stable := stable_population(rates, tables):
        growth_rate, shares = stable
        results["int_stable_populations"].add(
            year=rates.year,
            **cell_labels(zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes),
            share_pct=100 * shares.ravel(),
            growth_rate_per_1000=1000 * growth_rate,
        )


def _add_expectancies(rows: Rows, rates: BaseRates, table: LifeTable, sex: int) -> None:
    grid = rates.grid.published
    starts = rates.grid.starts_of(grid.ages)
    table = table.abridged(starts)
    is_small = len(grid.zones) ** 2 * len(grid.ages) * len(grid.sexes) <= EVERY_AGE_ROWS
    ages = [place for place, age in enumerate(grid.ages) if is_small or age.start in KEPT_AGES]
    # Deaths and transfers at one age need no other.
    at_ages = replace(table, survival=table.survival[ages], survivors=table.survivors[ages])
    columns = {
        "years": table.expectation_by_birth[ages],
        "years_by_residence": table.expectation_by_residence[ages],
        "survivors": at_ages.survivors,
        "deaths": at_ages.deaths,
        "transfers": at_ages.transfers,
    }
    if is_small:
        columns["years_exponential"] = rates.life_table(sex, exponential=True).abridged(starts).expectation_by_birth
    rows.add(
        year=rates.year,
        sex=grid.sexes[sex],
        form=table.form,
        **cell_labels(
            age_group=[grid.age_labels[age] for age in ages], other_zone_code=grid.zones, zone_code=grid.zones
        ),
        **{name: values.ravel() for name, values in columns.items()},
    )
