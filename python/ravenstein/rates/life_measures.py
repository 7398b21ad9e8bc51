"""What follows from one year's rates: each zone's own life table, and lifetimes across zones."""

from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats, any_along, ratio
from ravenstein.estimation.evidence import ORIGIN
from ravenstein.grid import AGE, TRACE, WITHIN_ZONE
from ravenstein.lifetables import LifeTable, corrected_for_return_moves, person_years, single_region_measures
from ravenstein.projection import LifeTableProjection
from ravenstein.rates.base_rates import BaseRates

MOTHERS = 0
# For each kind of event, the measures that a total settles, and those that depend on its ages.
_MEASURES = {
    "deaths": (
        ("crude_death_rate_per_1000", "standardised_mortality_ratio", "net_reproduction"),
        ("life_expectancy", "median_life", "table"),
    ),
    "births": (
        ("total_fertility", "general_fertility_per_1000", "net_reproduction"),
        ("mean_age_of_childbearing", "table"),
    ),
}


@dataclass(frozen=True, eq=False)
class SingleRegion:
    """`measures` are by zone and `columns` by [zone, published age]. Each lacks what the year has no events for.

    `assumed` has, for some of those measures and for the 'table', the zones where they rest on assumed rates.
    """

    measures: dict[str, Floats]
    columns: dict[str, Floats]
    assumed: dict[str, Bools]


def single_region(rates: BaseRates, sex: int) -> SingleRegion:
    """One sex of each zone, as if no one migrated."""
    grid = rates.grid
    people = rates.people[:, :, sex].sum(axis=2) + TRACE
    published = grid.starts_of(grid.published.ages)

    def abridged(by_age: Floats) -> Floats:
        return np.add.reduceat(by_age * people, published, axis=AGE) / np.add.reduceat(people, published, axis=AGE)

    deaths = None
    fertility = None
    columns = {}
    assumed: dict[str, Bools] = {}
    if rates.year in grid.years_of("deaths"):
        deaths = rates.life_table_deaths[:, :, sex]
        survivors, years = _own_life_table(rates, sex)
        years_remaining = years[:, ::-1].cumsum(axis=AGE)[:, ::-1]
        columns["death_rate"] = abridged(deaths)
        columns["survivors"] = survivors[:, published]
        columns["years"] = ratio(years_remaining, survivors)[:, published]
        assumed |= _assumed(rates, "deaths", sex)
    if rates.year in grid.years_of("births") and sex == MOTHERS:
        fertility = _fertility(rates).sum(axis=2)
        columns["fertility_rate"] = abridged(fertility)
        assumed |= {name: zones | assumed.get(name, False) for name, zones in _assumed(rates, "births", sex).items()}
    measures = single_region_measures(
        people, np.array([age.start for age in grid.ages], dtype=float), deaths, fertility
    )
    if deaths is not None and fertility is not None:
        measures["net_reproduction"] = (_daughters(rates) * years).sum(axis=AGE)
    return SingleRegion(measures, columns, assumed)


def _assumed(rates: BaseRates, kind: str, sex: int) -> dict[str, Bools]:
    pooled = rates.pooled_rates(kind)
    is_borrowed = any_along(pooled.is_borrowed[:, :, sex], AGE)
    by_level, by_shape = _MEASURES[kind]
    return dict.fromkeys(by_level, is_borrowed) | dict.fromkeys(by_shape, is_borrowed | pooled.has_model_ages)


def lifetime_moves(rates: BaseRates, sex: int) -> Floats:
    """By zone, the sum over ages of the out-rate times the years lived, if movers kept their first zone's rates."""
    _, years = _own_life_table(rates, sex)
    return np.asarray((_out_rates(rates)[:, :, sex] * years).sum(axis=1))


def lifetimes(rates: BaseRates, table: LifeTable, sex: int) -> dict[str, Floats]:
    """Years, deaths, moves and daughters [in zone, born in zone].

    Where five-year transitions can correct one-year data for return moves, corrected years and deaths are added.
    """
    results = {
        "years": table.years.sum(axis=0),
        "deaths": table.deaths.sum(axis=0),
        "moves": table.lifetime(_out_rates(rates)[:, :, sex].T),
    }
    if rates.has("births") and sex == MOTHERS:
        results["births"] = table.lifetime(_daughters(rates).T)
    if table.form != "transitions" and (five_year := _five_year_out_rates(rates)) is not None:
        for name in ("years", "deaths"):
            results[f"corrected_{name}"] = corrected_for_return_moves(results[name], five_year, _crude_out_rates(rates))
    return results


def stable_population(rates: BaseRates, tables: list[LifeTable]) -> tuple[float, Floats] | None:
    """The annual growth rate and the shares [zone, published age, sex] that the rates lead to. None without births."""
    if not rates.has("births") or not (projection := LifeTableProjection(tables, _fertility(rates))).has_daughters:
        return None
    growth, shares = projection.stable()
    grid = rates.grid
    return float(np.log(growth) / grid.width), np.add.reduceat(shares, grid.starts_of(grid.published.ages), axis=AGE)


def _own_life_table(rates: BaseRates, sex: int) -> tuple[Floats, Floats]:
    return person_years(rates.life_table_deaths[:, :, sex], np.full(len(rates.grid.ages), float(rates.grid.width)))


def _fertility(rates: BaseRates) -> Floats:
    return rates.pooled(rates.fertility, of_mothers=True)


def _daughters(rates: BaseRates) -> Floats:
    """[zone, age]: girls per woman, or all births per person where there are no sexes."""
    return _fertility(rates)[:, :, MOTHERS]


def _out_rates(rates: BaseRates) -> Floats:
    return rates.migration.corridors.total_by(ORIGIN, rates.life_table_moves.moves)


def _crude_out_rates(rates: BaseRates) -> Floats:
    migration = rates.migration
    by_corridor = np.mean([migration.by_corridor(year, rates.latest)[:, 0] for year in rates.flow_years], axis=0)
    out_flows = migration.corridors.total_by(ORIGIN, by_corridor)
    return np.asarray(out_flows / rates.people.sum(axis=WITHIN_ZONE))


def _five_year_out_rates(rates: BaseRates) -> Floats | None:
    """From the nearest table of five-year transitions by corridor, if the rates' own flows are of one year."""
    given = rates.migration.given
    if given is None or not rates.flow_years or rates.migration.interval(rates.flow_years[0]) != 1:
        return None
    by_year = given.five_year_transitions
    if not by_year:
        return None
    nearest = min(by_year, key=lambda year: abs(year - rates.year))
    out_flows = rates.migration.corridors.total_by(ORIGIN, by_year[nearest][rates.migration.rows.corridor_positions])
    return ratio(out_flows, rates.grid.people_near(nearest).sum(axis=WITHIN_ZONE))
