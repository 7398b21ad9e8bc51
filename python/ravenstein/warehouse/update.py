"""What a year's new figures have done to one zone's projection."""

from pathlib import Path

from ravenstein.errors import InputError
from ravenstein.pipeline.projections.stored import in_codes
from ravenstein.projection.assumptions.causes import causes_of_change
from ravenstein.warehouse.what_if import open_projection


def explain_update(old: Path, new: Path, zone: str) -> tuple[str, list[str]]:
    """A heading, and a line for each cause. There are none if nothing moved, or if the two cannot be rerun alike."""
    try:
        before = open_projection(old, with_groups=False)
        after = open_projection(new, with_groups=False)
        year = int(min(before.principal["year"].max(), after.principal["year"].max()))
        was, now = (in_codes(each.principal_scenario, each.projector) for each in (before, after))
        effects = causes_of_change(before.projector, was, after.projector, now, year)
    except InputError:
        return "", []
    start = after.projector.start_of(now)
    if effects is None or start is None or zone not in start.grid.zones or year <= start.year:
        return "", []
    of_zone = {cause: float(people[start.grid.zones.index(zone)]) for cause, people in effects.items()}
    bases = ""
    if before.projector.base_year != after.projector.base_year:
        bases = f", as its base moved from {before.projector.base_year} to {after.projector.base_year}"
    change = round(sum(of_zone.values()))
    heading = (
        f"{after.zones.names[zone]}'s principal projection for {year} changed by {change:+,}{bases}."
        " Rerun with one new input at a time, that is from"
    )
    lines = [f"{cause}: {round(people):+,}" for cause, people in of_zone.items() if round(people)]
    return heading, lines
