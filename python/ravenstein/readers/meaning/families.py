"""Recognise a family of publication by its wording. Its layout is found by the general reader."""

import re

from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.publishers.publisher import Family

# A table of flows often speaks of population too, so the families that say how flows were measured are tried first.
FAMILIES = (
    *(family for family in PUBLISHED.families if "measure" in family.keys),
    *(family for family in PUBLISHED.families if "measure" not in family.keys),
)


def family_of(wording: str) -> Family | None:
    return next((family for family in FAMILIES if re.search(family.wording, wording, re.IGNORECASE | re.DOTALL)), None)
