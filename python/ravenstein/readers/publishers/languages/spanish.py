"""Spanish."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={
        "origin": ("origen", "procedencia"),
        "destination": ("destino",),
        "year": ("periodo", "fecha"),
        "age": ("edad",),
        "sex": ("sexo",),
        "measure": ("unidad", "tipo de dato"),
    },
    role_words={
        "year": ("anos?",),
        "origin": ("origen", "procedencia"),
        "destination": ("destino",),
        "age": ("edad",),
        "zone": ("provincias?", "municipios?", "comunidad(es)?", "islas"),
    },
    other_places=("nacimiento", "nacionalidad"),
    count_headings=("valor", "personas"),
    component_headings={"population": ("poblacion",), "births": ("nacimientos",), "deaths": ("defunciones",)},
    rate_words=("tasas?", "porcentajes?", "edad media", "esperanza de vida", "por mil"),
    scale_words={"thousand": ("miles",), "million": ("millones",)},
    title_kinds={
        "births": ("nacimientos",),
        "deaths": ("defunciones",),
        "flows": ("migraciones", "variaciones residenciales"),
        "households": ("hogares",),
        "dwellings": ("viviendas",),
    },
    population_words=("poblacion",),
    new_year=("1 de enero",),
    totals=("todas las edades", "total edades", "total nacional"),
    year_fillers=("enero", "julio", "de"),
    not_stated=("no consta", "desconocido"),
    sexes={"female": ("mujeres", "mujer"), "male": ("hombres", "hombre", "varones", "varon"), TOTAL: ("ambos sexos",)},
    age_fillers=(r"\banos?\b",),
    ages_under=("menos", "menores"),
    ages_over=("y mas", "o mas"),
)
