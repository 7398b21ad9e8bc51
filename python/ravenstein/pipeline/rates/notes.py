"""What a set of rates rests on, and what is amiss with its sources."""

from ravenstein.pipeline.tables import Rows
from ravenstein.rates import Demography

NOTE_COLUMNS = "year:int detail:text is_warning:bool"


def add_notes(rows: Rows, people: Demography, year: int, description: list[str]) -> None:
    rows.add(year=year, detail=description, is_warning=False)
    rows.add(year=year, detail=sorted(people.warnings), is_warning=True)
