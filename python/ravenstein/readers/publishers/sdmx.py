"""The names that SDMX gives its common dimensions and attributes, whoever publishes in it."""

from ravenstein.readers.labels import NOT_STATED, TOTAL
from ravenstein.readers.publisher import Codebook, Publisher

PUBLISHER = Publisher(
    label_headings={
        "zone": ("ref area", "reference area"),
        "measure": ("unit measure", "data type"),
        "power": ("unit mult(iplier)?",),
        "flag": ("obs flag", "observation status.*"),
        "ignore": ("freq code", "time frequency", "frequency of observation", "decimals", "obs comment"),
    },
    count_headings=("observation value",),
    rate_words=(r"^pt\b",),
    # 2021-A1 is a reporting year.
    year_fillers=("a",),
    codebooks=(
        Codebook("year", "time period( code)?", {r"\d{4}-(0[1-9]|1[012])": None}),
        *(Codebook(dim, ".*", {"_[TZ]": TOTAL, "_U": NOT_STATED}) for dim in ("age", "sex", "ethnicity", "zone")),
    ),
    # Y5T9
    ages_to=(r"(?<=\d)t(?=\d)",),
)
