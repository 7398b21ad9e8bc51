"""Portuguese."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Publisher

WORDS = Publisher(
    label_headings={"origin": ("origem",), "age": ("idade", "grupo etario"), "zone": ("local de residencia",)},
    role_words={"age": ("idade", "etario"), "zone": ("concelhos?", "distritos?", "regiao")},
    count_headings=("pessoas",),
    component_headings={"population": ("populacao",), "births": ("nados vivos",), "deaths": ("obitos",)},
    rate_words=("taxas?", "percentagem"),
    scale_words={"thousand": ("milhares",), "million": ("milhoes",)},
    title_kinds={"births": ("nados vivos",), "deaths": ("obitos",)},
    population_words=("populacao",),
    not_stated=("ignorado", "ignorada"),
    sexes={"female": ("mulheres", "feminino"), "male": ("homens", "masculino"), TOTAL: ("hm",)},
    ages_over=("e mais", "ou mais"),
)
