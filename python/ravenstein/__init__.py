"""Ravenstein: a warehouse of internal migration, and the demographic library behind it."""

import sys

from ravenstein.moved import Forwarder

sys.meta_path.insert(0, Forwarder())

__version__ = "0.1.0"

# Raised when a warehouse's tables change in a way that an older one cannot answer.
SCHEMA_VERSION = 1
