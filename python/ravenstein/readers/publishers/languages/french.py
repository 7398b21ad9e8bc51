"""French."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={
        "origin": ("origine", "provenance"),
        "year": ("annees?", "periode"),
        "age": ("groupe dages?", "tranche dages?", "classe dages?"),
        "sex": ("sexe", "genre"),
        "zone": ("geographie", "codgeo", "libgeo"),
        "measure": ("unite( de mesure)?", "mesure", "indicateur"),
    },
    role_words={
        "origin": ("dorigine", "anterieure"),
        "year": ("annee",),
        "age": ("dages?",),
        "zone": ("departements?", "communes?", "cantons?", "arrondissements?", "territoires?", "pays"),
    },
    other_places=("naissance", "nationalite", "travail"),
    count_headings=("valeur", "nombre", "effectifs?", "personnes"),
    component_headings={
        "births": ("naissances( vivantes)?",),
        "deaths": ("deces",),
        "in": ("entrants",),
        "out": ("sortants",),
    },
    not_counts=("solde", "variation"),
    rate_words=("taux", "pourcentage", "pour (cent|1 ?000)", "moyen(ne)?", "esperance de vie", "densite"),
    scale_words={"thousand": ("milliers",)},
    title_kinds={
        "births": ("naissances",),
        "deaths": ("deces",),
        "households": ("menages",),
        "dwellings": ("logements",),
    },
    new_year=("1(er)? janvier",),
    ages_at_end=("age atteint (dans|au cours de) lannee",),
    totals=("ensemble", "tous( les)? ages"),
    year_fillers=("janvier", "juillet", "decembre", "1er", "au"),
    not_stated=("inconnu", "inconnue", "non declare", "age inconnu"),
    sexes={
        "female": ("femmes", "femme", "feminin", "filles", "sexe feminin"),
        "male": ("hommes", "homme", "masculin", "garcons", "sexe masculin"),
        TOTAL: ("les deux sexes", "deux sexes"),
    },
    age_fillers=(r"\b(ans?|de)\b",),
    ages_under=("moins",),
    ages_over=("et plus", "ou plus"),
    ages_to=("a",),
    ages_to_under=("a moins",),
)
