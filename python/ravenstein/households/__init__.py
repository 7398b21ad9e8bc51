"""Households from people, and people from homes. Arrays are [zone, age, sex, 1]."""

from ravenstein.households.housing import HousingTargets, population_for
from ravenstein.households.rates import Communal, HouseholdRates, trended
from ravenstein.households.types import TypeCount, balanced_shares, type_shares

__all__ = [
    "Communal",
    "HouseholdRates",
    "HousingTargets",
    "TypeCount",
    "balanced_shares",
    "population_for",
    "trended",
    "type_shares",
]
