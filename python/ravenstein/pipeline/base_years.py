"""The years that projections, back-tests and life tables start from."""

from dataclasses import dataclass, field

import numpy as np

from ravenstein.keys import RateYears
from ravenstein.pipeline.rates.inputs import MOST_LIFE_TABLE_ZONES, DemographicInputs
from ravenstein.pipeline.tables import Relation, column
from ravenstein.rates import Demography

MOST_BASES = 6
MOST_GROUP_BASES = 3


@dataclass(frozen=True)
class RateSet:
    """Rates through a `year`, on a scenario's own `rate_years`, which `window` names."""

    year: int
    window: str
    rate_years: RateYears = field(compare=False)
    first_scenario: str = field(compare=False)


def rate_sets(scenarios: Relation, base_year: int) -> list[RateSet]:
    """Each that some scenario asks for, the principal's first."""
    asked = scenarios.order("scenario_order").project("rates_through, rate_years, rate_years_json, scenario").fetchall()
    sets = [
        RateSet(year or base_year, window, RateYears.model_validate_json(text), name)
        for year, window, text, name in asked
    ]
    return list(dict.fromkeys(sets))


def backtest_years(inputs: DemographicInputs, base_year: int | None) -> list[int]:
    """Years with a population by age that could have rates. Those after the study's own base are chosen apart.

    So the bases that set its intervals are the same whether or not it has later figures.
    """
    by_age = _years_of(inputs.population.filter("age_group != 'all' and known_by = year"))
    with_deaths = _years_of(inputs.events.filter("kind = 'deaths'"))
    usable = [year for year in by_age if year > by_age[0] or (with_deaths and with_deaths[0] <= year)]
    own = base_year or max(by_age, default=0)
    earlier = spread_out([year for year in usable if year < own], MOST_BASES)
    later = [year for year in usable if own <= year < inputs.counted_years[-1]]
    return earlier + spread_out(later, MOST_BASES - len(earlier))


def group_backtest_years(inputs: DemographicInputs, base_year: int | None) -> list[int]:
    """Years with a count of the ethnic groups and a later one to score against, the study's own base among them."""
    years = inputs.years_with_groups[:-1]
    own = [year for year in years if year == base_year]
    return sorted({*own, *spread_out(years, MOST_GROUP_BASES - len(own))})


def life_table_years(people: Demography, base_year: int | None) -> list[int]:
    """For multiregional tables: of the years with both people and deaths, the last and the projection's base."""
    if len(people.zones) > MOST_LIFE_TABLE_ZONES:
        return []
    with_deaths = [year for year in people.populations if year in people.years_of("deaths")]
    return [year for year in with_deaths if year in (with_deaths[-1], base_year)]


def spread_out(years: list[int], most: int) -> list[int]:
    count = min(len(years), max(most, 2))
    return [years[place] for place in np.linspace(0, len(years) - 1, count).round().astype(int)]


def _years_of(rows: Relation) -> list[int]:
    return column(rows.project("year").distinct(), "year")
