"""England's live tables on housing: the stock of dwellings (100 and 125) and net additions to it (122)."""

from ravenstein.readers.publishers.publisher import Family, Publisher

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
    net_changes=("net additional dwellings", "net additions"),
    # Revised and provisional: 2019-20R.
    year_fillers=("[rp]",),
)
