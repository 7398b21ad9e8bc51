"""Divide a zone's projection among its wards or other small areas. docs/methods/small_areas.md has the method.

Arrays of people are [area, age, sex], after any axis of years.
"""

from ravenstein.small_areas.division import Areas, Division, balanced, divide
from ravenstein.small_areas.sites import Sites
from ravenstein.small_areas.trend import Trend

__all__ = ["Areas", "Division", "Sites", "Trend", "balanced", "divide"]
