"""Check scenarios against the study that they are for."""

from collections.abc import Collection, Sequence

from ravenstein.errors import Problems, listing, suggestion
from ravenstein.projection.scenario import Scenario
from ravenstein.readers.labels import fold
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones


def check_scenarios(
    where: object, scenarios: Sequence[Scenario], study: Study, zones: Zones, problems: Problems
) -> None:
    kinds = {source.kind for source in study.sources}
    references = [source.title for source in study.sources if source.kind == "projection"]
    for scenario in scenarios:
        named = f"scenario '{scenario.name}'"
        for zone in scenario.zones_named:
            if zones.find(zone) is None:
                problems.add(where, f"{named} names '{zone}', which is not a zone", f"{zones.nearest(zone)}Correct it.")
        if scenario.national_totals_from not in (None, *references):
            remedy = f"Give the `name` of a source of kind `projection`: {listing(references) or 'there is none'}."
            problems.add(
                where, f"{named} takes totals from '{scenario.national_totals_from}', which is no projection", remedy
            )
        if scenario.dwellings == "stock" and "dwellings" not in kinds:
            remedy = "Add a source of kind `dwellings`, or write `dwellings: {per_year: ...}`."
            problems.add(where, f"{named} follows the stock of dwellings, but the study has none", remedy)
        elif scenario.dwellings and not kinds & {"households", "dwellings"}:
            remedy = "Add a source of kind `households`, if only with each zone's total, and build again."
            problems.add(where, f"{named} fills dwellings, but the study has no households", remedy)


def check_group_totals(
    where: object, scenarios: Sequence[Scenario], groups: Collection[str], problems: Problems
) -> None:
    for scenario in scenarios:
        for label in dict.fromkeys(label for totals in scenario.group_totals.values() for label in totals):
            if fold(label) not in map(fold, groups):
                what, remedy = unknown_group(label, groups)
                problems.add(where, f"scenario '{scenario.name}' has `group_totals`, but {what}", remedy)


def unknown_group(label: str, groups: Collection[str]) -> tuple[str, str]:
    """What is wrong, and its remedy."""
    known = f"The groups are {listing(sorted(groups), 25)}." if groups else "Add a population by ethnic group."
    return f"no population has the group '{label}'", f"{suggestion(label, groups)}{known}"
