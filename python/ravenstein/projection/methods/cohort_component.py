"""Age each cohort on, with births, deaths and moves along every corridor."""

from ravenstein.projection.cohort_component import project_cohorts
from ravenstein.projection.intervals import interval_around, simulated_totals, zone_totals
from ravenstein.projection.request import Request, Trajectory


def project(request: Request) -> Trajectory | None:
    start = request.start
    if start is None:
        return None
    result = project_cohorts(start.population, start.rates, request.multipliers, request.national_totals)
    interval = None
    if request.wants_interval:
        runs = simulated_totals(
            start.population, start.rates, request.multipliers, start.volatilities, request.executor
        )
        interval = interval_around(zone_totals(result.population), runs, start.volatilities)
    return Trajectory(start.grid, start.years(request.to), result.population, result.components, interval)
