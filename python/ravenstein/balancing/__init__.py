"""Iterative proportional fitting over any named dimensions, held as factors."""

from ravenstein.balancing.result import BalanceResult, BalancingError, MarginCell, Status
from ravenstein.balancing.solver import balance
from ravenstein.balancing.space import Pairs, Space
from ravenstein.balancing.table import Table

__all__ = ["BalanceResult", "BalancingError", "MarginCell", "Pairs", "Space", "Status", "Table", "balance"]
