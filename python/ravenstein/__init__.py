"""Ravenstein: a warehouse of internal migration, and the demographic library behind it."""

__version__ = "0.1.0"
