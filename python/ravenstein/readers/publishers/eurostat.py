"""Eurostat: its codes for dimensions, units and ages, and its marks for missing values."""

from ravenstein.readers.labels import OPEN_AGES
from ravenstein.readers.publisher import Family, Publisher

PUBLISHER = Publisher(
    families=(Family("Eurostat", r"\\time|\[estat\]|source: (estat|eurostat)"),),
    label_headings={
        "zone": ("geopolitical entity reporting", "geo (codes|labels)"),
        "age": ("age class",),
        "measure": ("indic de", "demographic indicator", "agedef", "age definition"),
        "flag": ("conf status", "confidentiality status.*"),
        "ignore": ("last update",),
    },
    measure_kinds={
        "population": ("jan", "avg", "population (on )?1 january.*"),
        "births": ("lbirth",),
        "deaths": ("death",),
    },
    rate_words=(r"^pc\b", r"^(rt|yr|per km2|p (m|ht)?thab)$", r"^(g|cn|nat|grow)\w*rt$", "^medagepop$"),
    scale_words={"thousand": ("ths", "ths per"), "million": ("mio", "mio per")},
    # Its populations are all at 1 January, but for averages and censuses.
    new_year=(r"^(?!.*\b(avg|average|census|cens)\b).*\b(geo time|time geo|estat|eurostat)\b",),
    new_year_measures=("jan",),
    ages_at_end=("reach$", "age reached during the year"),
    # Y_LT5, Y5-9 and Y_GE85
    age_fillers=(r"^y(?=[\d_])",),
    ages_from=("ge",),
    ages_under=("lt",),
    age_labels={"y open": OPEN_AGES, "open ended age class": OPEN_AGES},
    not_stated=("unk", "nrp", "no response"),
    suppressed_marks=(":", ":c"),
    flags=(r"[bcdefimnprsuz]{1,4}(?:[@|][cnp])?", "[@|][cnp]"),
)
