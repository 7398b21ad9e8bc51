"""Each cohort grows or shrinks as the one before it did. It needs nothing but populations."""

from functools import partial

from ravenstein.projection.cohort_ratio import CohortRatios
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Advance, Outcome, Period
from ravenstein.projection.methods.run import Run, project_steps
from ravenstein.projection.output import Trajectory


def project(request: Run) -> Trajectory | None:
    if request.start is None or request.start.ratios is None:
        return None
    return project_steps(request, by_ratios(request.start))


def by_ratios(start: Start) -> Advance:
    assert start.ratios is not None
    return partial(_advance, CohortRatios(start.grid, start.ratios, start.population))


def _advance(ratios: CohortRatios, period: Period) -> Outcome:
    return Outcome(period, ratios.advance(period.number, period.people, period.changes))
