"""Run every method again from earlier base years, on nothing later than each."""

from dataclasses import replace

import numpy as np

from ravenstein.pipeline.accounts import whole_periods
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.projections.tables import POPULATION_COLUMNS, add_for_comparing
from ravenstein.pipeline.rates.inputs import DemographicInputs, RateMaker, projection_settings
from ravenstein.pipeline.tables import ArrowTable, Relation, Rows, column
from ravenstein.projection.methods import METHODS, ONLY_COMPARED, project_by
from ravenstein.projection.publishing import as_published
from ravenstein.projection.request import Request

MOST_BASES = 6
LONGEST_HORIZON = 25


@reporting_bad_input()
def backtests(inputs: DemographicInputs, accounts: Relation, settings: Relation) -> ArrowTable:
    """Populations, for the years that have one to score them against."""
    rows, chosen = Rows(POPULATION_COLUMNS), projection_settings(settings)
    counted_years = column(inputs.population.project("year").distinct(), "year")
    periods = whole_periods(accounts.df(), inputs.zones.order("zone_order").df())
    for base_year in _base_years(inputs, chosen.base_year, counted_years):
        maker = RateMaker(inputs.as_known_in(base_year), chosen)
        people = maker.people(base_year)
        if people is None or not people.has_whole_lives:
            continue
        start, to = maker.start(maker.rates(people, base_year)), min(counted_years[-1], base_year + LONGEST_HORIZON)
        request = Request("principal", base_year, to, start, accounts=periods, is_main=False)
        for method in (*METHODS, *ONLY_COMPARED):
            # A growth matrix starts only where its accounts do, which may be another run's base year.
            if (trajectory := project_by(method, request)) and trajectory.years[0] == base_year:
                if trajectory.grid is start.grid:
                    years = start.published_years(to) if chosen.step else start.years(to)
                    trajectory = as_published(replace(trajectory, components=None), people.published, years)
                add_for_comparing(rows, "principal", method, trajectory, only_years=counted_years)
    return rows.table()


def _base_years(inputs: DemographicInputs, base_year: int | None, counted_years: list[int]) -> list[int]:
    """Years with a population by age that could have rates. Those after the study's own base are chosen apart.

    So the bases that set its intervals are the same whether or not it has later figures.
    """
    by_age = column(
        inputs.population.filter("age_group != 'all' and known_by = year").project("year").distinct(), "year"
    )
    with_deaths = column(inputs.events.filter("kind = 'deaths'").project("year").distinct(), "year")
    usable = [year for year in by_age if year > by_age[0] or (with_deaths and with_deaths[0] <= year)]
    own = base_year or max(by_age, default=0)
    earlier = spread_out([year for year in usable if year < own], MOST_BASES)
    return earlier + spread_out([year for year in usable if own <= year < counted_years[-1]], MOST_BASES - len(earlier))


def spread_out(years: list[int], most: int) -> list[int]:
    count = min(len(years), max(most, 2))
    return [years[place] for place in np.linspace(0, len(years) - 1, count).round().astype(int)]
