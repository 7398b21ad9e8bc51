"""Polish."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={"age": ("wiek",), "sex": ("płec",), "zone": ("nazwa",), "measure": ("jednostka miary",)},
    role_words={"year": ("rok",), "age": ("wieku?",), "zone": ("wojewodztw[oa]", "powiaty?", "gmin[ay]")},
    count_headings=("wartosc", "osoba"),
    component_headings={"population": ("ludnosc",), "births": ("urodzenia( zywe)?",), "deaths": ("zgony",)},
    rate_words=("wspołczynnik", "odsetek"),
    scale_words={"thousand": ("tys",)},
    title_kinds={"births": ("urodzenia",), "deaths": ("zgony",), "flows": ("migracje",)},
    population_words=("ludnosc",),
    totals=("ogołem", "razem"),
    sexes={"female": ("kobiety",), "male": ("mezczyzni",), TOTAL: ("obie płcie",)},
    age_fillers=(r"\blata?\b",),
    ages_over=("i wiecej",),
)
