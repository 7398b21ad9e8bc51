"""StatsWales: its downloads, which give each dimension's name, code, order and parent, and its older open data."""

from ravenstein.readers.publisher import Publisher

PUBLISHER = Publisher(
    label_headings={"measure": ("data description",)},
    ignored_endings=("sort", "hierarchy"),
    code_headings=(" reference$",),
    count_headings=("data( values)?",),
)
