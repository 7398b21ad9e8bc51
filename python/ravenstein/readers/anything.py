"""Read a file without knowing what it holds."""

import re
from pathlib import Path

from ravenstein.errors import InputError
from ravenstein.readers.counts import CountTable, read_counts
from ravenstein.readers.geography import AreaTable, read_areas
from ravenstein.readers.options import ReadOptions


def read_anything(path: Path, options: ReadOptions) -> CountTable | AreaTable:
    """Counts if the file has any, and otherwise a lookup, code changes or boundaries."""
    try:
        table = read_counts(path, options)
    except InputError:
        if options.kind is None and (areas := read_areas(path)):
            return areas
        raise
    # Row numbers, shares and coordinates pass for counts.
    is_doubtful = (
        re.search(r"(?i)\b(\w+cd|share|lon|lat|from to|changed_\w+)\b", table.wording) and options.kind is None
    )
    return (read_areas(path) if is_doubtful else None) or table
