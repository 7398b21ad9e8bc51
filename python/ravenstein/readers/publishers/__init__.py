"""What is known of each publisher: its words, as data, in a file of its own.

To add one, write a file here that sets `PUBLISHER` (see `publisher.Publisher`) and add its name to `REGISTRY`.
A language is added in the same way, under `languages`.
A file need not say who published it, so every publisher's words are tried on every file.
"""

from importlib import import_module

from ravenstein.readers.publisher import combined

# Where two publishers claim the same word or the same table, the earlier wins.
REGISTRY = (
    "ons",
    "nomis",
    "eurostat",
    "australia",
    "nrs",
    "housing",
    "wales",
    "statcan",
    "us_census",
    "irs",
    "destatis",
    "stats_nz",
    "oecd",
    "sdmx",
    "pxweb",
)
LANGUAGES = ("dutch", "finnish", "french", "german", "italian", "polish", "portuguese", "scandinavian", "spanish")

# The words of all the publishers together, which the other stages add to their own.
PUBLISHED = combined(
    [import_module(f"{__name__}.{name}").PUBLISHER for name in REGISTRY]
    + [import_module(f"{__name__}.languages.{name}").WORDS for name in LANGUAGES]
)
