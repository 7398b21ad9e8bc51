"""Eurostat: its codes for ages, such as Y_LT5, Y5-9 and Y_GE85, and its marks for missing values."""

from ravenstein.readers.publishers.publisher import Publisher

PUBLISHER = Publisher(
    age_fillers=(r"^y(?=[\d_])",),
    ages_from=("ge",),
    ages_under=("lt",),
    suppressed_marks=(":", ":c"),
)
