"""Files in, tidy tables out. A layout is recognised by its content, never by its name or position."""

from ravenstein.readers.counts import CountTable, read_counts
from ravenstein.readers.options import ReadOptions

__all__ = ["CountTable", "ReadOptions", "read_counts"]
