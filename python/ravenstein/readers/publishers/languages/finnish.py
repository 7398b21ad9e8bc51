"""Finnish."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={"year": ("vuosi",), "sex": ("sukupuoli",), "zone": ("alue",), "measure": ("tiedot",)},
    role_words={
        "origin": (r"lahto\w+",),
        "destination": ("tulo(alue|kunta|maakunta)",),
        "age": ("ika",),
        "zone": ("(maa)?kunta",),
    },
    count_headings=("lukumaara", "henkiloa"),
    component_headings={
        "population": ("vaesto( 31 12)?",),
        "births": ("(elavana )?syntyneet",),
        "deaths": ("kuolleet",),
    },
    rate_words=("osuus", "keski ika"),
    title_kinds={"births": ("syntyneet",), "deaths": ("kuolleet",), "flows": (r"\w*muutto",)},
    population_words=("vaesto",),
    totals=("yhteensa",),
    directions={"origin": ("lähtö ?[-:] (.+)",), "destination": ("tulo ?[-:] (.+)",)},
    not_stated=("tuntematon",),
    sexes={"female": ("naiset",), "male": ("miehet",), TOTAL: ("sukupuolet yhteensa",)},
    age_fillers=(r"\bvuotta\b",),
)
