"""The offices that publish through PxWeb, in the English of their tables."""

from ravenstein.readers.publisher import Publisher

PUBLISHER = Publisher(
    label_headings={"measure": ("contents?(code)?", "observations", "information", "statistic", "reference day")},
    directions={"origin": (r"departure ?[-:] (.+)",), "destination": (r"arrival ?[-:] (.+)",)},
    age_labels={"in 1st year": "0", "a 1 ari": "0"},
)
