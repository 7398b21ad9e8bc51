"""Check scenarios against the study that they are for."""

from collections.abc import Collection, Iterator, Sequence

from ravenstein.errors import Problems, listing, suggestion
from ravenstein.projection.components import COMPONENTS
from ravenstein.projection.levers import Change, most_multiplier
from ravenstein.projection.scenario import Scenario
from ravenstein.readers.labels import fold
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones

MOST_SCENARIOS = 100
MOST_PEOPLE = 1e11
MOST_FORMATION = 10


def check_scenarios(
    where: object, scenarios: Sequence[Scenario], study: Study, zones: Zones, problems: Problems
) -> None:
    kinds = {source.kind for source in study.sources}
    references = [source.title for source in study.sources if source.kind == "projection"]
    if len(scenarios) > MOST_SCENARIOS:
        what = f"there are {len(scenarios):,} scenarios, and the limit is {MOST_SCENARIOS}"
        problems.add(where, what, "Run the rest with `what-if`, so many at a time.")
        return
    for scenario in scenarios:
        named = f"scenario '{scenario.name}'"
        if scenario.name == "standard_method":
            problems.add(where, f"{named} has the name of a measure of housing need", "Choose another.")
        for what in _past_limits(scenario):
            problems.add(
                where, f"{named} {what}", "Check its unit. A multiplier of 1.1 is 10% more, and totals are people."
            )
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
        if (scenario.formation or scenario.share_empty) and not kinds & {"households", "dwellings"}:
            remedy = "Add a source of kind `households`, and build again."
            problems.add(where, f"{named} changes the rates of households, but the study has none", remedy)
        if scenario.jobs and "rates" not in kinds:
            remedy = "Add a source of kind `rates` named `labour_force`, and build again."
            problems.add(where, f"{named} has `jobs`, but the study has no activity rates", remedy)


def check_sites(where: object, scenarios: Sequence[Scenario], areas: Zones | None, problems: Problems) -> None:
    for scenario in scenarios:
        if scenario.sites and areas is None:
            remedy = "Add `small_areas` and their population, and build again."
            problems.add(where, f"scenario '{scenario.name}' has `sites`, but the study has no small areas", remedy)
        for label in dict.fromkeys(site.area or "" for site in scenario.sites):
            if areas is not None and areas.find(label) is None:
                what = f"scenario '{scenario.name}' has a site in '{label}', which names no single small area"
                problems.add(where, what, f"{areas.nearest(label)}Give its code in the file of `small_areas`.")


def _past_limits(scenario: Scenario) -> Iterator[str]:
    for component in COMPONENTS:
        changes = getattr(scenario, component)
        sizes = [size for change in changes for size in (change.multiplier or 0, *(change.path or {}).values())]
        if max(sizes, default=0) > most_multiplier(component):
            yield f"multiplies `{component}` by {max(sizes):g}, and the limit is {most_multiplier(component):g}"
    for change in (change for change in scenario.formation if isinstance(change, Change)):
        if (size := max([change.multiplier or 0, *(change.path or {}).values()])) > MOST_FORMATION:
            yield f"multiplies `formation` by {size:g}, and the limit is {MOST_FORMATION:g}"
    totals = [*scenario.national_totals.values()]
    totals += [part.total for parts in scenario.national_totals_by_age.values() for part in parts]
    totals += [total for by_year in scenario.zone_totals.values() for total in by_year.values()]
    totals += [total for by_group in scenario.group_totals.values() for total in by_group.values()]
    if max(totals, default=0) > MOST_PEOPLE:
        yield f"has a total of {max(totals):g} people, and the limit is {MOST_PEOPLE:g}"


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
