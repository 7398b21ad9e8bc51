"""Danish, Norwegian and Swedish."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={
        "age": ("alder",),
        "sex": ("køn", "kjønn"),
        "zone": ("omrade",),
        "measure": ("tabellinnehall", "statistikkvariabel", "enhed", "enhet"),
    },
    role_words={
        "year": ("ar", "tid"),
        "origin": ("^fran?$", r"(fra|ut)flytt?nings\w+", "fra ?(kommune|region|landsdel)"),
        "destination": ("^till?$", r"(til|inn?)flytt?nings\w+", "til ?(kommune|region|landsdel)"),
        "age": (r"alder\w*",),
        "zone": (r"\w*(kommune?r?|lan|fylker?|landsdel)",),
    },
    other_places=(r"fodelse\w+", r"føde\w+", r"medborgarskap\w*", "statsborgerskap?b?"),
    count_headings=("antall?", "indhold", "personer"),
    component_headings={
        "population": ("folkmangd", "folketall?", "folkemengde", "befolkning"),
        "births": ("(levande )?fodda", "(levende ?)?fødte"),
        "deaths": ("doda", "døde"),
        "households": ("hushall", "husholdninger", "husstande"),
        "dwellings": ("bostader", "boliger"),
    },
    rate_words=("procent", "prosent", "andel", r"medel\w+", r"gennemsnit\w*", r"gjennomsnitt\w*"),
    scale_words={"thousand": ("tusental", "tusen", "tusinde?r?"), "million": ("miljoner", "millioner")},
    title_kinds={"births": ("fodda", "(levende)?fødte"), "deaths": ("doda", "døde"), "flows": ("flytt?n?inge?a?r",)},
    population_words=("folkmangd(en)?", "folketall?", "folkemengde", "befolkning(en)?"),
    new_year=("1 januar",),
    ages_at_end=("alder vid arets slut", "alder ved (utgangen av aret|arets udgang)"),
    totals=("totalt", "i ?alt", "samtliga", "alder i alt"),
    directions={"origin": ("(?:fra|från) (.+)",), "destination": ("till? (.+)",)},
    not_stated=("uoplyst", "uoppgitt", "okant", "uppgift saknas"),
    sexes={
        "female": ("kvinnor", "kvinder", "kvinner"),
        "male": ("mænd", "menn"),
        TOTAL: ("begge kjønn", "begge køn", "bada konen"),
    },
    age_fillers=(r"\bar\b",),
    ages_over=("og derover", "og over", "eller eldre", "eller mer", "och aldre"),
)
