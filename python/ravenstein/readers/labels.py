"""The labels that every stage shares, and the form in which words are compared."""

import re
import unicodedata
from functools import lru_cache

TOTAL = "<total>"
NOT_STATED = "not stated"

NON_MOVERS = "<non-movers>"
# The origin of a zone's in-total, or the destination of its out-total. It is written out as an empty field.
NO_AREA = ""


@lru_cache(maxsize=100_000)
def fold(text: str) -> str:
    """Lower-case words without accents or punctuation, for matching one spelling with another."""
    plain = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"['’]", "", plain.replace("&", " and ")).casefold()))
