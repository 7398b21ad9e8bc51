"""Run every method again from earlier base years, on nothing later than each."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ravenstein.frames import pivot
from ravenstein.grid import AGE, SEX, WITHIN_ZONE
from ravenstein.pipeline.accounts import whole_periods
from ravenstein.pipeline.base_years import backtest_years, group_backtest_years
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.projections.tables import POPULATION_COLUMNS, add_for_comparing
from ravenstein.pipeline.rates.inputs import DemographicInputs, RateMaker, projection_settings
from ravenstein.pipeline.tables import ArrowTable, Relation, Results, Rows
from ravenstein.projection import Projector
from ravenstein.projection.groups import misallocated_pct
from ravenstein.projection.inputs import USUAL_WEIGHTS, Start, Weights
from ravenstein.projection.methods import METHODS, ONLY_COMPARED
from ravenstein.projection.methods.recommended import sensitivities
from ravenstein.projection.methods.weights import Trial, learnt_weights, periods_tested

LONGEST_HORIZON = 25


@reporting_bad_input()
def run_backtests(inputs: DemographicInputs, accounts: Relation, settings: Relation) -> Results:
    """Populations, for the years that have one to score them against; and the weights that `recommended` learns."""
    rows = Rows(POPULATION_COLUMNS)
    weights = Rows(
        "base_year:int is_backtest:bool weight_name:text weight:float usual_weight:float periods_tested:float"
    )
    trials: list[Trial] = []

    def weights_in(year: int, is_backtest: bool) -> Weights:
        learnt = learnt_weights(trials, year)
        weights.add(
            base_year=year,
            is_backtest=is_backtest,
            weight_name=list(learnt._fields),
            weight=list(learnt),
            usual_weight=list(USUAL_WEIGHTS),
            periods_tested=float(sum(periods_tested(trials, year).values())),
        )
        return learnt

    chosen = projection_settings(settings)
    periods = whole_periods(accounts.df(), inputs.zones.order("zone_order").df())
    for base_year in backtest_years(inputs, chosen.base_year):
        maker = RateMaker(inputs.as_known_in(base_year), chosen)
        people = maker.people(base_year)
        if people is None or not people.has_whole_lives:
            continue
        to = min(inputs.counted_years[-1], base_year + LONGEST_HORIZON)
        start = maker.start(maker.rates(people, base_year), to)
        if start.rates is not None or start.ratios is not None:
            start = replace(start, weights=weights_in(base_year, is_backtest=True))
            trials += _trials(start, to, inputs)
        projector = Projector(start, to, accounts=periods)
        for method in (*METHODS, *ONLY_COMPARED):
            trajectory = projector.compare(method, every_step=chosen.step is None)
            # A growth matrix starts only where its accounts do, which may be another run's base year.
            if trajectory and trajectory.years[0] == base_year:
                add_for_comparing(rows, "principal", method, trajectory, only_years=inputs.counted_years)
    if people := RateMaker(inputs, chosen).people(chosen.base_year):
        weights_in(people.year, is_backtest=False)
    return {"int_backtest_populations": rows, "int_method_weights": weights}


def _trials(start: Start, to: int, inputs: DemographicInputs) -> Iterator[Trial]:
    trajectory, by_weight = sensitivities(start, to)
    years = trajectory.years
    totals = inputs.population.aggregate("year, zone_code, sum(population order by population) as people").df()
    observed = pivot(totals, "people", year=years, zone_code=start.grid.zones)
    for place in (np.flatnonzero(observed[1:].any(axis=1)) + 1).tolist():
        projected = trajectory.population[place].sum(axis=WITHIN_ZONE)
        yield Trial(start.year, years[place], start.weights, projected, observed[place], by_weight[place])


@reporting_bad_input()
def group_backtests(inputs: DemographicInputs, settings: Relation) -> ArrowTable:
    """Project the ethnic groups by the study's own method from earlier counts of them, and score each zone's mix."""
    rows = Rows("method:text base_year:int year:int group_error_pct:float no_change_error_pct:float")
    chosen = projection_settings(settings)
    for base_year in group_backtest_years(inputs, chosen.base_year):
        _add_group_run(rows, RateMaker(inputs.as_known_in(base_year), chosen), inputs, base_year)
    return rows.table()


def _add_group_run(rows: Rows, maker: RateMaker, inputs: DemographicInputs, base_year: int) -> None:
    people = maker.people(base_year)
    if people is None or not people.has_whole_lives or (grid := maker.inputs.by_group(people)) is None:
        return
    rates = maker.rates(people, base_year)
    to = min(inputs.years_with_groups[-1], base_year + LONGEST_HORIZON)
    start = maker.start(rates, to)
    if start.rates is None and start.ratios is None:
        return
    start = replace(start, groups=maker.groups(grid, rates, start).rates)
    trajectory = Projector(start, to, maker.settings.method).run(every_step=True)
    if trajectory is None:
        return
    projected = trajectory.population.sum(axis=(AGE + 1, SEX + 1))
    counts = inputs.population.aggregate("year, zone_code, ethnic_group, sum(population) as people").order("all").df()
    for year, mix in zip(trajectory.years[1:], projected[1:], strict=True):
        of_year = counts[(counts["year"] == year) & (counts["ethnic_group"] != "all")]
        counted = pivot(of_year, "people", zone_code=grid.zones, ethnic_group=grid.groups)
        if counted.any() and of_year["ethnic_group"].isin(grid.groups).all():
            rows.add(
                method=maker.settings.method,
                base_year=base_year,
                year=year,
                group_error_pct=misallocated_pct(mix, counted),
                no_change_error_pct=misallocated_pct(projected[0], counted),
            )
