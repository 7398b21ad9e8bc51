"""Dutch."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={
        "year": ("jaar", "perioden"),
        "age": ("leeftijd",),
        "sex": ("geslacht",),
        "zone": ("regios?", "regio s"),
    },
    role_words={
        "origin": ("vertrek", "herkomst"),
        "destination": ("vestiging", "bestemming"),
        "age": (r"leeftijd\w*",),
        "zone": ("gemeenten?", "provincies?"),
    },
    other_places=("geboorteland",),
    count_headings=("aantal", "waarde"),
    component_headings={
        "population": ("bevolking", "inwoners"),
        "births": ("levend geboren(en| kinderen)",),
        "deaths": ("overledenen",),
    },
    rate_words=("gemiddelde?", "relatief", "levensverwachting"),
    scale_words={"thousand": ("duizend(en|tallen)?",), "million": ("miljoen", "mln")},
    title_kinds={
        "births": ("geboorte", "geborenen"),
        "deaths": ("sterfte", "overledenen"),
        "flows": ("verhuisde", "verhuizingen"),
        "households": ("huishoudens",),
        "dwellings": ("woningen", "woningvoorraad"),
    },
    population_words=("bevolking",),
    new_year=("1 januari",),
    ages_at_end=("leeftijd op 31 december",),
    totals=("totaal( leeftijd)?",),
    directions={"origin": ("(?:van|uit) (.+)",), "destination": ("naar (.+)",)},
    year_fillers=("jj",),
    not_stated=("onbekend",),
    sexes={
        "female": ("vrouwen", "vrouw"),
        "male": ("mannen",),
        TOTAL: ("mannen en vrouwen", "totaal mannen en vrouwen"),
    },
    age_fillers=(r"\bjaar\b",),
    ages_under=("jonger dan",),
    ages_over=("ouder", "en ouder"),
    ages_to=("t/m", "tot en met"),
    ages_to_under=("tot",),
)
