"""Estimate flows by origin, destination, age, sex and ethnic group from partial tables."""

from ravenstein.estimation.estimator import Estimator, YearEstimate
from ravenstein.estimation.evidence import Evidence, Settings, flow_space

__all__ = ["Estimator", "Evidence", "Settings", "YearEstimate", "flow_space"]
