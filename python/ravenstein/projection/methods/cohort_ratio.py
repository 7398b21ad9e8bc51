"""Each cohort grows or shrinks as the one before it did. It needs nothing but populations."""

from ravenstein.projection.cohort_ratio import CohortRatios
from ravenstein.projection.request import Request, Trajectory
from ravenstein.projection.stepping import Stepper


def project(request: Request) -> Trajectory | None:
    start = request.start
    if start is None or start.ratios is None:
        return None
    return Stepper(request, advance=CohortRatios(start.grid, start.ratios, start.population).advance).run()
