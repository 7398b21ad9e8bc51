"""Age each cohort on, with births, deaths and moves along every corridor."""

from ravenstein.projection.request import Request, Trajectory
from ravenstein.projection.stepping import Stepper


def project(request: Request) -> Trajectory | None:
    if request.start is None or request.start.rates is None:
        return None
    return Stepper(request, request.start.rates).run()
