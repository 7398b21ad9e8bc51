"""Rates into life tables and their measures."""
