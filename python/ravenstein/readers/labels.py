"""The labels that every stage shares, and the form in which words are compared."""

import re
import unicodedata
from functools import lru_cache

TOTAL = "<total>"
NOT_STATED = "not stated"

# Everyone older than the other ages given.
OPEN_AGES = "<open>"

NON_MOVERS = "<non-movers>"
# The origin of a zone's in-total, or the destination of its out-total. It is written out as an empty field.
NO_AREA = ""


def without_accents(text: str) -> str:
    return "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))


@lru_cache(maxsize=100_000)
def fold(text: str) -> str:
    """Lower-case words without accents or punctuation, for matching one spelling with another."""
    plain = without_accents(text).replace("&", " and ")
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"['’]", "", plain).casefold()))
