"""Age each cohort on, with births, deaths and moves along every corridor."""

from ravenstein.projection.methods.run import Run, project_steps
from ravenstein.projection.output import Trajectory


def project(request: Run) -> Trajectory | None:
    if request.start is None or request.start.rates is None:
        return None
    return project_steps(request)
