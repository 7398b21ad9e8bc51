"""Totals by zone from transition accounts, with no ages (Rees 1979, Table 38)."""

from ravenstein.accounts.periods import Period
from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.errors import InputError
from ravenstein.grid import Grid
from ravenstein.projection.inputs import projected_years
from ravenstein.projection.methods.run import Run
from ravenstein.projection.output import Trajectory


def project(request: Run) -> Trajectory | None:
    period = _period(request)
    if period is None:
        return None
    if request.is_main and request.has_changes:
        raise InputError.at(
            f"Scenario '{request.scenario}'",
            "a growth matrix has no separate fertility, mortality or migration to change",
            "Use `method: cohort_component`, or remove the scenario.",
        )
    base_year = request.base_year or period.year
    first_year = period.year - period.interval
    last_year = projected_years(base_year, request.to, period.interval)[-1]
    years = range(first_year, last_year + 1, period.interval)
    totals = period.accounts.project(len(years) - 1)[[year >= base_year for year in years]]
    return Trajectory(
        Grid(period.inside_zones, [AgeGroup(0, OPEN_END)], ["all"], ["all"]),
        [year for year in years if year >= base_year],
        totals[:, :, None, None, None],
        notes=[
            f"The growth matrix is that of the accounts from {first_year} to {period.year}, and starts from their"
            " population."
        ],
    )


def _period(request: Run) -> Period | None:
    """The latest accounts by the base year. The study's own method prefers those that start then to older ones."""
    base_year = request.base_year
    ended = [period for period in request.accounts if base_year is None or period.year <= base_year]
    if ended and ended[-1].year == base_year:
        return ended[-1]
    starting = [period for period in request.accounts if period.year - period.interval == base_year]
    if request.is_main and starting:
        return starting[-1]
    return ended[-1] if ended else None
