"""England's tables of homes: the live tables of the stock (100, 125) and additions (122), and council tax lists."""

from ravenstein.readers.publisher import Family, Publisher

PUBLISHER = Publisher(
    families=(Family("Live table of the dwelling stock", r"dwelling stock", {"kind": "dwellings"}),),
    label_headings={
        "zone": (
            "(current|new) ons",
            "met and shire county totals",
            "(lower and single tier )?authority( data)?",
        ),
        "ignore": ("(dclg|mhclg|dluhc|ecode) code", "(former|old) ons code"),
    },
    title_kinds={"dwellings": ("properties",)},
    component_headings={"dwellings": ("properties",)},
    totals=("(all|total) properties",),
    net_changes=("net additional dwellings", "net additions"),
    # Revised and provisional: 2019-20R.
    year_fillers=("[rp]",),
)
