"""The kinds of source. They stand apart so that the command line can list them without loading the readers."""

from typing import Literal

Kind = Literal[
    "flows",
    "population",
    "births",
    "deaths",
    "immigration",
    "emigration",
    "accounts",
    "projection",
    "special",
    "households",
    "communal",
    "dwellings",
    "rates",
    "jobs",
    "affordability",
    "household_projection",
]
