"""German."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={
        "origin": ("herkunft", r"herkunfts \w+", "von"),
        "destination": (r"ziel( \w+)?", "nach"),
        "year": ("jahre?", "zeit", "stichtag", "berichtsjahr"),
        "age": ("alter", "altersjahre?", "altersgruppen?", "altersklassen?"),
        "sex": ("geschlecht",),
        "zone": ("gebiet", "(bundes)?(land|lander)"),
        "measure": ("einheit", "masseinheit"),
    },
    role_words={
        "origin": (r"herkunfts?\w*", r"wegzugs\w+"),
        "destination": (r"ziel\w*", r"zuzugs\w+"),
        "year": ("jahr", "stichtag"),
        "age": (r"alter\w*",),
        "zone": (r"\w*(land|lander|kreise?|bezirke?|gemeinden?|regionen|kantone?)", "deutschland"),
    },
    other_places=(r"geburts\w+", r"staatsang\w+"),
    count_headings=("anzahl", "wert", "personen"),
    component_headings={
        "population": ("bevo?e?lkerung(sstand)?", "einwohner"),
        "births": ("lebendgeborene", "geburten"),
        "deaths": ("gestorbene", "sterbefalle", "todesfalle"),
        "in": ("zuzuge", "zugezogene"),
        "out": ("fortzuge", "fortgezogene", "wegzuge"),
    },
    not_counts=("saldo", "wanderungssaldo", "veranderung"),
    rate_words=(
        "prozent",
        "anteil",
        r"\w*(ziffer|quote)n?",
        r"durchschnitt\w*",
        "lebenserwartung",
        "je 1 ?000",
        r"\w*dichte",
    ),
    scale_words={"thousand": ("tausend(en)?", "tsd"), "million": ("millionen", "mill")},
    title_kinds={
        "births": ("lebendgeborene", "geburten"),
        "deaths": ("gestorbene", "sterbefalle", "todesfalle"),
        "flows": (r"\w*wanderung\w*",),
        "households": (r"\w*haushalte",),
        "dwellings": ("wohnungen",),
    },
    population_words=("(wohn)?bevo?e?lkerung(sstand)?", "einwohner"),
    new_year=("(am|zum) 1 januar", "jahresanfang"),
    totals=("insgesamt", "zusammen", "gesamt", "summe"),
    directions={"origin": ("(?:von|aus) (.+)",), "destination": ("nach (.+)",)},
    year_fillers=("jahr",),
    not_stated=("unbekannt", "ohne angabe", "alter unbekannt"),
    sexes={
        "female": ("weiblich", "frauen", "frau", "madchen"),
        "male": ("mannlich", "manner", "mann", "jungen", "knaben"),
        TOTAL: ("beide geschlechter", "geschlecht total"),
    },
    age_fillers=(r"-?jahrige[nr]?\b", r"\b(jahren?|jahr|alter|von)\b"),
    ages_under=("unter",),
    ages_over=("und mehr", "und alter", "oder mehr", "und daruber"),
    ages_to=("bis",),
    ages_to_under=("bis unter",),
)
