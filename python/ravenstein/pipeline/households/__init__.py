"""Counts of households into stored rates, and those back into arrays."""
