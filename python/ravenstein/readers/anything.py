"""Read a file without knowing what it holds."""

from pathlib import Path

from ravenstein.errors import InputError
from ravenstein.readers.counts import CountTable, read_counts, require_shared_areas
from ravenstein.readers.geography import AreaTable, read_areas
from ravenstein.readers.meaning.area_labels import name_key
from ravenstein.readers.meaning.lookups import may_describe_areas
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
    if options.kind is None and may_describe_areas(table.wording):
        return read_areas(path) or table
    if table.is_by_corridor:
        require_shared_areas(table, lambda label: {name_key(label), name_key(table.area_names.get(label, label))})
    return table
