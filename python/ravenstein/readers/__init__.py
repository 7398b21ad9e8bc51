"""Files in, tidy tables out. A layout is recognised by its content, never by its name or position.

A file passes through `formats` (bytes to a grid), `layout` (a grid to cells) and `tidy` (printed cells to the finest
cells). They ask `meaning` what a label stands for, and `publishers` holds each publisher's words.
"""

from typing import TYPE_CHECKING

from ravenstein.moved import on_demand
from ravenstein.readers.options import ReadOptions

if TYPE_CHECKING:
    from ravenstein.readers.counts import CountTable, read_counts
else:
    __getattr__ = on_demand(__name__, CountTable="counts", read_counts="counts")

__all__ = ["CountTable", "ReadOptions", "read_counts"]
