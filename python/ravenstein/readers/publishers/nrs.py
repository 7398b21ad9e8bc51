"""National Records of Scotland: mid-year estimates and the reference tables of vital events."""

from ravenstein.readers.publisher import Family, Publisher

PUBLISHER = Publisher(
    families=(Family("NRS mid-year population", r"estimated population by", {"kind": "population"}),),
    label_headings={
        "zone": (
            r"(council|administrative|nhs board|health board)( areas?)?",
            "nhs board areas?",
            r"(data ?zone|council ?area|feature) ?\d* ?(code|name)?",
        ),
        "year": ("registration year",),
    },
    title_kinds={"population": ("estimated population",)},
    area_aliases={"edinburgh": "city of edinburgh", "eilean siar": "na h eileanan siar"},
)
