"""Multiregional population projections."""

from ravenstein.lifetables.projection import LifeTableProjection
from ravenstein.projection.components import Component, Multipliers
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Constraint, Outcome, Period, run_steps
from ravenstein.projection.output import Trajectory
from ravenstein.projection.projector import Projected, Projector, project_cohorts
from ravenstein.projection.rates import Rates
from ravenstein.projection.scenario import Scenario

__all__ = [
    "Component",
    "Constraint",
    "LifeTableProjection",
    "Multipliers",
    "Outcome",
    "Period",
    "Projected",
    "Projector",
    "Rates",
    "Scenario",
    "Start",
    "Trajectory",
    "project_cohorts",
    "run_steps",
]
