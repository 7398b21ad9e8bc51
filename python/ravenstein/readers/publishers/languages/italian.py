"""Italian."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={
        "destination": ("destinazione",),
        "year": ("anno", "seleziona periodo"),
        "age": ("classe di eta",),
        "sex": ("sesso",),
        "zone": ("territorio",),
        "measure": ("tipo dato", "indicatore"),
    },
    role_words={
        "origin": ("origine",),
        "destination": ("destinazione",),
        "age": ("eta",),
        "zone": ("regione", "comune", "comuni"),
    },
    other_places=("nascita", "cittadinanza"),
    count_headings=("valore", "osservazione", "persone"),
    component_headings={"population": ("popolazione",), "births": ("nati( vivi)?",), "deaths": ("morti", "decessi")},
    rate_words=("tass[oi]", "percentuale", "quoziente", "eta media", "speranza di vita"),
    scale_words={"thousand": ("migliaia",), "million": ("milioni",)},
    title_kinds={
        "births": ("nati", "nascite"),
        "deaths": ("morti", "decessi"),
        "flows": ("migrazioni", "trasferimenti"),
    },
    population_words=("popolazione",),
    new_year=("1o? gennaio",),
    totals=("totale",),
    directions={"origin": ("da (.+)",)},
    not_stated=("non indicato",),
    sexes={"female": ("femmine", "donne"), "male": ("maschi", "uomini"), TOTAL: ("maschi e femmine",)},
    age_fillers=(r"\b(anni|anno|da)\b",),
    ages_under=("meno di",),
    ages_over=("e piu", "e oltre"),
)
