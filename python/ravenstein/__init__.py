"""Ravenstein: a warehouse of internal migration, and the demographic library behind it."""

__version__ = "0.1.0"

# Raised when a warehouse's tables change in a way that an older one cannot answer.
SCHEMA_VERSION = 1
