"""The OECD's older CSV files, with a column of codes before each column of labels."""

from ravenstein.readers.publisher import Publisher

PUBLISHER = Publisher(
    label_headings={
        "zone": ("location",),
        "power": ("powercode",),
        "flag": ("flag codes",),
        "ignore": ("reference period code",),
    },
    code_headings=("^location$",),
)
