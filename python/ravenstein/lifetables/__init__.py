"""Single-region and multiregional life tables."""

from ravenstein.lifetables.multiregional import LifeTable, corrected_for_return_moves, from_rates, from_transitions
from ravenstein.lifetables.rates import LifeTableRates
from ravenstein.lifetables.single_region import person_years, single_region_measures

__all__ = [
    "LifeTable",
    "LifeTableRates",
    "corrected_for_return_moves",
    "from_rates",
    "from_transitions",
    "person_years",
    "single_region_measures",
]
