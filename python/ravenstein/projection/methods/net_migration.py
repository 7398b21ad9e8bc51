"""The cohort-component method, but each zone keeps its first step's net migrants, as counts."""

from ravenstein.projection.cohort_component import project_cohorts
from ravenstein.projection.request import Request, Trajectory


def project(request: Request) -> Trajectory | None:
    start = request.start
    if start is None or start.rates is None:
        return None
    changes = [request.changes_in(step) for step in range(len(start.years(request.to)) - 1)]
    result = project_cohorts(start.population, start.rates, changes, request.national_totals, net_migration=True)
    return Trajectory(start.grid, start.years(request.to), result.population)
