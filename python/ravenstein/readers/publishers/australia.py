"""Australia's census: migrants over five years, in a matrix with a column of stayers."""

from ravenstein.readers.publishers.publisher import Family, Publisher

PUBLISHER = Publisher(
    families=(
        Family(
            "Census migrants over five years",
            r"\bstayers\b",
            {"measure": "transitions", "age_at": "end", "interval": 5},
        ),
    ),
    not_counts=("stayers",),
    non_mover_headings=("stayers",),
    # Not published.
    suppressed_marks=("np",),
)
