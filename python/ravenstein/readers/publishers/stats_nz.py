"""Stats NZ: Infoshare, NZ.Stat and the Aotearoa Data Explorer."""

from ravenstein.readers.publisher import Publisher

PUBLISHER = Publisher(
    label_headings={"year": ("year at 30 june",), "zone": ("(regional council|territorial authority)( area)?",)},
    totals=("total all ages", "total both sexes", "total people( age| sex)?"),
    not_stated=("not elsewhere included", "response unidentifiable"),
    suppressed_marks=("..s",),
)
