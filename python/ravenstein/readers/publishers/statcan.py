"""Statistics Canada: whole tables as downloaded, in English or French, and tables as they are shown on the web."""

from ravenstein.readers.publisher import Codebook, Family, Publisher

PUBLISHER = Publisher(
    families=(
        Family("Statistics Canada's interprovincial migrants", r"province of destination", {"measure": "moves"}),
    ),
    label_headings={
        "year": ("ref date", "reference period", "periode de reference"),
        "measure": (
            "uom",
            "scalar factor",
            "facteur scalaire",
            "estimates",
            "components of population growth",
            "composantes de laccroissement demographique",
        ),
        "flag": ("statut",),
        "spare_code": ("dguid",),
        "ignore": (
            "vector|vecteur|coordinate|coordonnees?",
            "uom id|scalar id|identificateur .*",
            "symbole?|terminated|termine|decimale?s",
        ),
    },
    metadata_keys=("geography", "geographie"),
    directions={
        "origin": (r"(.+), (?:province|territory|region|area)(?: or territory)? (?:of origin|d['’]origine)",),
        "destination": (r"(.+), (?:province|territory|region|area)(?: or territory)? (?:of|de) destination",),
    },
    # It writes a period as 2020/2021, so this is a month or a quarter.
    codebooks=(Codebook("year", "ref date|periode de reference", {r"\d{4}-\d\d": None}),),
)
