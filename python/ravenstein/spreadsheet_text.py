"""Keep names from being run as formulae when a CSV file is opened in a spreadsheet."""

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_plain_text(value: object) -> object:
    """Text that a spreadsheet would run gets a leading apostrophe. Numbers pass unchanged."""
    return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value
