"""Project the ethnic groups again from earlier counts of them, and score each zone's mix."""

from ravenstein.frames import pivot
from ravenstein.grid import AGE, SEX
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.projections.backtests import LONGEST_HORIZON, spread_out
from ravenstein.pipeline.rates.inputs import DemographicInputs, RateMaker, projection_settings
from ravenstein.pipeline.tables import ArrowTable, Relation, Rows
from ravenstein.projection.groups import by_group, misallocated_pct, weight_of_past
from ravenstein.projection.methods import project_by
from ravenstein.projection.request import Request

MOST_BASES = 3


@reporting_bad_input()
def group_backtests(inputs: DemographicInputs, settings: Relation) -> ArrowTable:
    """By the study's own method, from its own base year among others."""
    rows = Rows("method:text base_year:int year:int group_error_pct:float no_change_error_pct:float")
    chosen, years = projection_settings(settings), inputs.years_with_groups
    own = [year for year in years[:-1] if year == chosen.base_year]
    for base_year in sorted({*own, *spread_out(years[:-1], MOST_BASES - len(own))}):
        _add_run(rows, RateMaker(inputs.as_known_in(base_year), chosen), inputs, base_year)
    return rows.table()


def _add_run(rows: Rows, maker: RateMaker, inputs: DemographicInputs, base_year: int) -> None:
    people, method = maker.people(base_year), maker.settings.method
    if people is None or not people.has_whole_lives or (grid := maker.inputs.by_group(people)) is None:
        return
    rates = maker.rates(people, base_year)
    start, to = maker.start(rates), min(inputs.years_with_groups[-1], base_year + LONGEST_HORIZON)
    everyone = project_by(method, Request("principal", base_year, to, start))
    if everyone is None or everyone.grid is not start.grid:
        return
    groups = maker.groups(grid, rates, start).rates
    projected = by_group(start, groups, everyone, weight_of_past(groups, method)).population.sum(
        axis=(AGE + 1, SEX + 1)
    )
    counts = inputs.population.aggregate("year, zone_code, ethnic_group, sum(population) as people").order("all").df()
    for year, mix in zip(everyone.years[1:], projected[1:], strict=True):
        of_year = counts[(counts["year"] == year) & (counts["ethnic_group"] != "all")]
        counted = pivot(of_year, "people", zone_code=grid.zones, ethnic_group=grid.groups)
        if counted.any() and of_year["ethnic_group"].isin(grid.groups).all():
            errors = misallocated_pct(mix, counted), misallocated_pct(projected[0], counted)
            rows.add(
                method=method, base_year=base_year, year=year, group_error_pct=errors[0], no_change_error_pct=errors[1]
            )
