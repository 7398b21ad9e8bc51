"""Iterative proportional fitting over any named dimensions, held as factors."""

from ravenstein.balancing.frames import from_frames, to_frame
from ravenstein.balancing.integers import round_to_margins
from ravenstein.balancing.loglinear import ModelFit, fit_model, misallocated_pct, usual_models
from ravenstein.balancing.pairs import Pairs
from ravenstein.balancing.result import BalanceResult, BalancingError, MarginCell, Status
from ravenstein.balancing.solver import balance
from ravenstein.balancing.space import Space
from ravenstein.balancing.table import Table

__all__ = [
    "BalanceResult",
    "BalancingError",
    "MarginCell",
    "ModelFit",
    "Pairs",
    "Space",
    "Status",
    "Table",
    "balance",
    "fit_model",
    "from_frames",
    "misallocated_pct",
    "round_to_margins",
    "to_frame",
    "usual_models",
]
