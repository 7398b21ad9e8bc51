"""Stop the build at a result that no population could have."""

from ravenstein.errors import InputError, Problem
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.tables import ArrowTable, Relation, only_row

MOST_SHOWN = 5
REMEDY = "Correct the source. If the figure is meant, set `allow_impossible: true` in the study file."


@reporting_bad_input()
def refusing_the_impossible(queried: Relation, settings: Relation) -> ArrowTable:
    worst_first = queried.order("is_impossible desc, severity desc, check_name, zone_code, year")
    impossible = worst_first.filter("is_impossible").project("file_name, message").fetchall()
    if impossible and not only_row(settings)["allow_impossible"]:
        shown = impossible[:MOST_SHOWN]
        raise InputError(*(Problem(file or "The study", message.rstrip("."), REMEDY) for file, message in shown))
    return worst_first.to_arrow_table()
