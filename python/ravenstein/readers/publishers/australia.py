"""The Australian Bureau of Statistics: its census's matrices and DataPacks, and its time series."""

from ravenstein.readers.publisher import Family, Publisher

_AGES = {
    r"age(?: yr)? (\d+)(?: yr)?": r"\1",
    r"a(?:ge)?(?: yr)? (\d+) (\d+)(?: yr)?": r"\1-\2",
    r"a(?:ge)?(?: yr)? (\d+) ?(?:yr )?ov(?:er)?": r"\1+",
    "tot(?:al)?": "Total",
}
_CENSUSES = {"": "", r" c(?P<year>\d\d)": r"; Year: 20\g<year>"}

PUBLISHER = Publisher(
    families=(
        Family(
            "Census migrants over five years",
            r"\bstayers\b",
            {"measure": "transitions", "age_at": "end", "interval": 5},
        ),
    ),
    component_headings={"population": ("estimated resident population( erp)?",)},
    # Age_0_4_C06_M is males aged 0-4 at the census of 2006.
    coded_headings={
        f"{age}{census} (?P<sex>[mfp])": rf"Age: {ages}; Sex: \g<sex>{year}"
        for age, ages in _AGES.items()
        for census, year in _CENSUSES.items()
    },
    describing_rows=(
        "series type",
        "data type",
        "frequency",
        "collection month",
        "series start",
        "series end",
        "no obs",
        "series id",
    ),
    not_counts=("stayers",),
    non_mover_headings=("stayers",),
    # Not published.
    suppressed_marks=("np",),
)
