"""Checks that need the whole study: its age scheme, and its sources against each other."""

from collections.abc import Sequence
from itertools import combinations
from pathlib import Path

import pandas as pd

from ravenstein.ages import AgeGroup, scheme
from ravenstein.errors import Problems, listing
from ravenstein.study.sources import LoadedSource, Part
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones


def age_scheme(study: Study, sources: Sequence[LoadedSource], problems: Problems) -> tuple[AgeGroup, ...]:
    """The study's own groups, or else the finest that its flows and populations share."""
    aged = [source for source in sources if source.spec.kind in ("flows", "population") and source.age_groups]
    if study.age_bounds is not None:
        for source in aged:
            if (youngest := source.age_groups[0]).start < study.age_bounds[0]:
                what = f"ages {youngest.label} lie below the study's first age group"
                problems.add(source.table.first_at("age", youngest.label), what, "Start `age_groups` at 0.")
        return scheme(study.age_bounds)
    groups = {group for source in aged for group in source.age_groups}
    bounds = sorted({bound for group in groups for bound in group if not any(each.start < bound < each.stop for each in groups)})
    return tuple(map(AgeGroup, bounds, bounds[1:]))


def check_settings(path: Path, study: Study, zones: Zones, sources: Sequence[LoadedSource], ages: Sequence[AgeGroup], problems: Problems) -> None:
    flows = [source for source in sources if source.spec.kind == "flows"]
    listed = sorted(map(AgeGroup.from_label, study.estimation.sex_adjustment))
    bounds = {bound for group in ages for bound in group}
    for position, group in enumerate(listed):
        if not set(group) <= bounds or (position and group.start < listed[position - 1].stop):
            remedy = f"List groups that do not overlap, each made of whole age groups ({listing([each.label for each in ages])})."
            problems.add(path, f"`sex_adjustment` cannot use the ages {group.label}", remedy)
    has_both_sexes = {sex for source in flows for sex in source.labels("sex")} == {"female", "male"}
    if listed and not (has_both_sexes and any(source.age_groups for source in flows)):
        problems.add(path, "`sex_adjustment` needs flows by age and by both sexes", "Add such a source, or remove the key.")
    for scenario in study.projection.scenarios if study.projection else []:
        changes = (*scenario.fertility, *scenario.mortality, *scenario.internal_migration, *scenario.immigration, *scenario.emigration)
        for zone in (zone for change in changes for zone in change.zones or [] if zones.find(zone) is None):
            problems.add(path, f"scenario '{scenario.name}' names '{zone}', which is not a zone", f"{zones.nearest(zone)}Correct it.")


def check_controls(sources: Sequence[LoadedSource], problems: Problems) -> None:
    """What can be seen before harmonising. Totals are compared when the margins are fitted."""
    controls = [source for source in sources if source.spec.use == "control"]
    for source in controls:
        is_matrix = any({"origin", "destination"} <= set(part.dims) for part in source.parts)
        if source.spec.includes_within and not is_matrix and all(each.spec.includes_within for each in controls):
            what = "its totals include moves inside zones, and no other control says how many moves cross a boundary"
            problems.add(source.path, what, "Add a control of flows between zones.")
    for first, second in combinations(controls, 2):
        years = sorted(set(first.labels("year")) & set(second.labels("year")))
        if not years or any(each.spec.lag_months or each.spec.sum_years > 1 for each in (first, second)):
            continue
        counted = [f"{each.spec.interval}-year {each.spec.measure}" for each in (first, second)]
        if counted[0] != counted[1]:
            what = f"it is a control of {counted[1]} for {listing(years)}, but {first.path.name} is a control of {counted[0]}"
            problems.add(second.path, what, "Controls of one year must share their measure and interval: make one a pattern.")
            continue
        for one, other in ((one, other) for one in first.parts for other in second.parts if one.dims == other.dims):
            if set(one.margins) & set(other.margins):
                _refuse_shared_cells(first, one, second, other, problems)


def _refuse_shared_cells(first: LoadedSource, one: Part, second: LoadedSource, other: Part, problems: Problems) -> None:
    keys = ["year", *one.dims]
    left, right = (part.frame[keys].astype(str).reset_index() for part in (one, other))
    both = pd.merge(left, right, on=keys)
    if len(both):
        cell = both.iloc[0]
        what = (
            f"the cell ({', '.join(f'{key} {cell[key]}' for key in keys)}) is repeated: it is also in the control "
            f"{first.table.at(cell['index_x'])}{f', as are {len(both) - 1:,} more' if len(both) > 1 else ''}"
        )
        problems.add(second.table.at(cell["index_y"]), what, "Give each cell in one control only, or make one source a pattern.")
