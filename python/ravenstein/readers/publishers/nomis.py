"""Nomis, which serves ONS's tables in its own forms: web downloads, bulk files and an API."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Codebook, Family, Publisher

# The API numbers the single years of age 0 to 90 from 101. Its other numbers are for groups, which we do not know.
_AGE_CODES = {"200": TOTAL, **{f"0*{101 + age}": str(age) for age in range(91)}, r"\d+": None}

PUBLISHER = Publisher(
    families=(
        Family("Census population by ethnic group", r"c\d*_eth|ethnic group:.*measures: value", {"kind": "population"}),
        Family("Census 2021, through Nomis", r"\bc2021_", year=2021),
    ),
    label_headings={
        "age": (r"c\d{4} age \d+",),
        "ethnicity": (r"c ethpuk\d*", r"c\d* eth \d+"),
        "zone": ("mnemonic",),
        "flag": (r"obs status.*",),
        "ignore": ("obs conf.*", r"record (offset|count)", "urn"),
    },
    # C_AGE and C_SEX
    heading_prefixes={"age": ("c ",), "sex": ("c ",)},
    ignored_endings=("type", "typecode", "sortorder"),
    code_headings=("mnemonic",),
    internal_id_headings=("geography",),
    count_headings=("obs value",),
    metadata_keys=(
        "population",
        "units",
        "date",
        "age",
        "sex",
        "gender",
        "rural urban",
        "measures",
        "ethnic group",
        "area type",
        "area name",
    ),
    boilerplate=("nomis on",),
    totals=(r"all categories.*", r"total all.*"),
    codebooks=(Codebook("age", "c age", _AGE_CODES), Codebook("age", r"c\d{4} age \d+", {r"\d+": None})),
    suppressed_marks=("!", "~"),
    row_limits=(25_000, 100_000, 1_000_000),
)
