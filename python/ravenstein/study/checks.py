"""Checks that need the whole study: its age scheme, its settings and its splits of areas."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from ravenstein.ages import AgeGroup, scheme
from ravenstein.errors import Problems, listing
from ravenstein.study.scenario_checks import check_scenarios
from ravenstein.study.sources import LoadedSource
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones


def age_scheme(study: Study, sources: Sequence[LoadedSource], problems: Problems) -> tuple[AgeGroup, ...]:
    """The study's own groups, or else the finest that its flows and populations share."""
    aged = [source for source in sources if source.spec.kind in ("flows", "population") and source.age_groups]
    if study.age_bounds is None:
        return _finest_shared({group for source in aged for group in source.age_groups})
    for source in aged:
        if (youngest := source.age_groups[0]).start < study.age_bounds[0]:
            what = f"ages {youngest.label} lie below the study's first age group"
            problems.add(source.table.first_at("age", youngest.label), what, "Start `age_groups` at 0.")
    return scheme(study.age_bounds)


def _finest_shared(groups: set[AgeGroup]) -> tuple[AgeGroup, ...]:
    """Cut at every bound that falls inside no group."""
    bounds = {bound for group in groups for bound in group}
    cuts = sorted(bound for bound in bounds if not any(group.start < bound < group.stop for group in groups))
    return tuple(AgeGroup(start, stop) for start, stop in pairwise(cuts))


def check_settings(
    path: Path,
    study: Study,
    zones: Zones,
    sources: Sequence[LoadedSource],
    ages: Sequence[AgeGroup],
    problems: Problems,
) -> None:
    if adjusted := sorted(map(AgeGroup.from_label, study.estimation.sex_adjustment)):
        _check_adjusted_ages(path, adjusted, ages, problems)
        _require_flows_by_age_and_sex(path, sources, problems)
    if study.projection:
        check_scenarios(path, study.projection.scenarios, study, zones, problems)


def _check_adjusted_ages(path: Path, adjusted: list[AgeGroup], ages: Sequence[AgeGroup], problems: Problems) -> None:
    bounds = {bound for group in ages for bound in group}
    previous = None
    for group in adjusted:
        is_whole = group.start in bounds and group.stop in bounds
        overlaps = previous is not None and group.start < previous.stop
        if overlaps or not is_whole:
            labels = listing([age.label for age in ages])
            remedy = f"List groups that do not overlap, each made of whole age groups ({labels})."
            problems.add(path, f"`sex_adjustment` cannot use the ages {group.label}", remedy)
        previous = group


def _require_flows_by_age_and_sex(path: Path, sources: Sequence[LoadedSource], problems: Problems) -> None:
    flows = [source for source in sources if source.spec.kind == "flows"]
    has_both_sexes = {sex for source in flows for sex in source.labels("sex")} == {"female", "male"}
    if not (has_both_sexes and any(source.age_groups for source in flows)):
        what = "`sex_adjustment` needs flows by age and by both sexes"
        problems.add(path, what, "Add such a source, or remove the key.")


def check_splits(sources: Sequence[LoadedSource], problems: Problems) -> None:
    """A split with no shares needs a table by corridor that has the parts."""
    finer = [
        set(source.area_shares["zone_code"][source.area_shares["share"] == 1])
        for source in sources
        if source.spec.kind == "flows" and source.is_by_corridor
    ]
    for source in sources:
        for area, rows in source.area_shares[source.area_shares["share"].isna()].groupby("area"):
            if source.spec.kind == "flows" and not any(set(rows["zone_code"]) <= zones for zones in finer):
                what = (
                    f"'{area}' is split with no shares, and no table of flows has its parts"
                    f" ({listing(list(rows['zone_code']))})"
                )
                problems.add(source.path, what, "Add a `share` to each of its recodes, or add such a table.")
