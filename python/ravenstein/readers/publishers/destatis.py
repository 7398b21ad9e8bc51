"""Destatis's GENESIS database: its tables as shown, and its flat files with German or English headings."""

from ravenstein.readers.publisher import Family, Publisher

PUBLISHER = Publisher(
    families=(Family("Destatis's moves between areas", r"wanderungen", {"measure": "moves"}),),
    label_headings={
        "measure": ("value unit", "value variable"),
        "flag": (".* q",),
        "ignore": (
            "(statistik|statistics) (code|label)",
            "(zeit|time) (code|label)",
            r"\d (merkmal|variable) (code|label)",
        ),
    },
    named_by={
        r"(\d) auspraegung (?:code|label)": r"\1 merkmal label",
        r"(\d) variable attribute (?:code|label)": r"\1 variable label",
    },
    # BEV001__Bevoelkerungsstand__Anzahl
    count_headings=(r"\w+ .+ anzahl",),
    boilerplate=("^genesis-tab",),
    suppressed_marks=("/",),
)
