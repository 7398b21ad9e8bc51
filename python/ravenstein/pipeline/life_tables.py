"""Life tables and the measures that follow from them."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.estimation.evidence import CORRIDOR, ORIGIN
from ravenstein.lifetables import LifeTable, corrected_for_return_moves, person_years, single_region_measures
from ravenstein.pipeline.base_rates import BaseRates
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.demographic_inputs import DemographicInputs
from ravenstein.pipeline.rows import Rows, Table, grid, stacked
from ravenstein.projection import LifeTableProjection
from ravenstein.study import Study

MOST_ZONES = 400
# Past this many rows by age, only birth and retirement age are kept.
EVERY_AGE_ROWS = 1_000_000


@reporting_bad_input()
def life_tables(inputs: DemographicInputs, study: Study) -> Table:
    cell = "year:int sex:text zone_code:text"
    parts = {
        "measure": Rows(f"{cell} measure_name:text value:float"),
        "single": Rows(f"{cell} age_group:text death_rate:float fertility_rate:float survivors:float years:float"),
        "expectancy": Rows(
            f"{cell} age_group:text other_zone_code:text form:text years:float years_by_residence:float"
            " years_exponential:float survivors:float deaths:float transfers:float"
        ),
        "lifetime": Rows(
            f"{cell} other_zone_code:text years:float deaths:float births:float moves:float corrected_years:float"
            " corrected_deaths:float correction:text"
        ),
        "stable": Rows(f"{cell} age_group:text share_pct:float growth_rate_per_1000:float"),
        "note": Rows("year:int detail:text"),
    }
    found = inputs.on_grid()
    if found is None or not found[0].has_whole_lives:
        return stacked(parts)
    people, migration = found
    dated = [year for year in people.populations if year in people.years_of("deaths")]
    for year in people.populations:
        _add_single_region(parts, BaseRates(people, migration, year, window=1))
    base_year = study.projection.base_year if study.projection else None
    for year in (each for each in dated if each in (dated[-1], base_year) and len(people.zones) <= MOST_ZONES):
        rates = BaseRates(people, migration, year, window=1)
        if rates.flows or len(people.zones) == 1:
            _add_multiregional(parts, rates)
            for detail in rates.description():
                parts["note"].add(year=year, detail=detail)
    return stacked(parts)


def _births_per_person(rates: BaseRates) -> Floats:
    """[zone, age]: girls per woman, or all births per person where there are no sexes."""
    return rates.pooled(rates.fertility, mothers=True)[:, :, 0]


def _add_single_region(parts: dict[str, Rows], rates: BaseRates) -> None:
    people, year = rates.grid, rates.year
    has_deaths, has_births = (year in people.years_of(kind) for kind in ("deaths", "births"))
    starts = np.array([age.start for age in people.ages], dtype=float)
    for place, sex in enumerate(people.sexes):
        deaths = rates.life_table_deaths[:, :, place] if has_deaths else None
        fertility = rates.pooled(rates.fertility, mothers=True).sum(axis=2) if has_births and place == 0 else None
        measures = single_region_measures(rates.people[:, :, place].sum(axis=2), starts, deaths, fertility)
        columns = {} if fertility is None else {"fertility_rate": fertility}
        if deaths is not None:
            survivors, years = person_years(deaths, np.full(len(starts), float(people.width)))
            columns |= {
                "death_rate": deaths,
                "survivors": survivors,
                "years": ratio(years[:, ::-1].cumsum(axis=1)[:, ::-1], survivors),
            }
            if fertility is not None:
                measures["net_reproduction"] = (_births_per_person(rates) * years).sum(axis=1)
        for name, values in measures.items():
            parts["measure"].add(year=year, sex=sex, zone_code=people.zones, measure_name=name, value=values)
        if columns:
            parts["single"].add(
                year=year,
                sex=sex,
                **grid(zone_code=people.zones, age_group=people.labels),
                **{name: each.ravel() for name, each in columns.items()},
            )


def _add_multiregional(parts: dict[str, Rows], rates: BaseRates) -> None:
    people, pairs = rates.grid, rates.migration.corridors
    tables = [rates.life_table(place) for place in range(len(people.sexes))]
    is_small = len(people.zones) ** 2 * len(people.ages) * len(tables) <= EVERY_AGE_ROWS
    ages = [place for place, age in enumerate(people.ages) if is_small or age.start in (0, 65)]
    out_rates = pairs.total_by(ORIGIN, rates.pooled(rates.moves.by_age, pairs.first))
    for place, (sex, table) in enumerate(zip(people.sexes, tables, strict=True)):
        key = {"year": rates.year, "sex": sex}
        by_age = {
            "years": table.expectation_by_birth,
            "years_by_residence": table.expectation_by_residence,
            "survivors": table.survivors,
            "deaths": table.deaths,
            "transfers": table.transfers,
        }
        if is_small:
            by_age["years_exponential"] = rates.life_table(place, exponential=True).expectation_by_birth
        cells = grid(
            age_group=[people.labels[each] for each in ages], other_zone_code=people.zones, zone_code=people.zones
        )
        parts["expectancy"].add(
            **key, **cells, form=table.form, **{name: each[ages].ravel() for name, each in by_age.items()}
        )
        _add_lifetime(
            parts["lifetime"], key, rates, table, out_rates[:, :, place], has_births=rates.has("births") and place == 0
        )
        years = person_years(rates.life_table_deaths[:, :, place], np.full(len(people.ages), float(people.width)))[1]
        moves = (out_rates[:, :, place] * years).sum(axis=1)
        parts["measure"].add(**key, zone_code=people.zones, measure_name="lifetime_moves", value=moves)
    if rates.has("births") and _births_per_person(rates).any():
        growth, shares = LifeTableProjection(tables, rates.pooled(rates.fertility, mothers=True)).stable()
        cells = grid(zone_code=people.zones, age_group=people.labels, sex=people.sexes)
        parts["stable"].add(
            year=rates.year,
            **cells,
            share_pct=100 * shares.ravel(),
            growth_rate_per_1000=1000 * np.log(growth) / people.width,
        )


def _add_lifetime(
    rows: Rows, key: dict[str, object], rates: BaseRates, table: LifeTable, out_rates: Floats, has_births: bool
) -> None:
    results = {
        "years": table.years_remaining[0],
        "deaths": table.deaths.sum(axis=0),
        "moves": table.lifetime(out_rates.T),
    }
    if has_births:
        results["births"] = table.lifetime(_births_per_person(rates).T)
    correction = "none"
    if table.form != "transitions" and (five_year := _five_year_out_rates(rates)) is not None:
        people = rates.people.sum(axis=(1, 2, 3))
        one_year = (
            sum(
                rates.migration.corridors.total_by(ORIGIN, each.moves.counts.sum(axis=(1, 2, 3))) / each.moves.interval
                for each in rates.flows
            )
            / people
        )
        results |= {
            f"corrected_{name}": corrected_for_return_moves(results[name], five_year, one_year)
            for name in ("years", "deaths")
        }
        correction = "scaled to five-year transitions"
    cells = grid(other_zone_code=rates.grid.zones, zone_code=rates.grid.zones)
    rows.add(**key, **cells, correction=correction, **{name: each.ravel() for name, each in results.items()})


def _five_year_out_rates(rates: BaseRates) -> Floats | None:
    given = rates.migration.given
    tables = (
        [each for each in given.evidence if each.measure == "5-year transitions" and CORRIDOR in each.dims]
        if given
        else []
    )
    if given is None or not tables or not rates.flows or rates.flows[0].moves.interval != 1:
        return None
    nearest = min(tables, key=lambda each: abs(each.year - rates.year))
    flows = np.nan_to_num(given.space.total(nearest.table(given.space), (CORRIDOR,)).values)[rates.migration.is_inside]
    return ratio(
        rates.migration.corridors.total_by(ORIGIN, flows),
        rates.grid.people_near(nearest.year, 9999).sum(axis=(1, 2, 3)),
    )
