"""The projection methods. Each is a module here with one function, `project(request) -> Trajectory | None`.

A method gives None where the study lacks what it needs.
"""

from importlib import import_module

from ravenstein.projection.methods.run import Run
from ravenstein.projection.output import Trajectory

# Those that a study may choose. The principal scenario is run by all of them, to be compared.
METHODS = (
    "cohort_component",
    "life_table",
    "growth_matrix",
    "cohort_ratio",
    "recommended",
)
ONLY_COMPARED = ("net_migration",)


def project_by(method: str, request: Run) -> Trajectory | None:
    trajectory: Trajectory | None = import_module(f"{__name__}.{method}").project(request)
    return trajectory
