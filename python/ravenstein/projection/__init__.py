"""Multiregional population projections."""

from ravenstein.projection.cohort_component import Multipliers, Projected, Rates, project_cohorts
from ravenstein.projection.life_table import LifeTableProjection
from ravenstein.projection.uncertainty import Volatility, random_multipliers

__all__ = [
    "LifeTableProjection",
    "Multipliers",
    "Projected",
    "Rates",
    "Volatility",
    "project_cohorts",
    "random_multipliers",
]
