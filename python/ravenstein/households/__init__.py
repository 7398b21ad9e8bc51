"""Households from people, and people from homes. Arrays are [zone, age, sex, 1]."""

from ravenstein.households.housing import HousingTargets, population_for
from ravenstein.households.rates import Communal, HouseholdRates, trended

__all__ = ["Communal", "HouseholdRates", "HousingTargets", "population_for", "trended"]
