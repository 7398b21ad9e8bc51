"""Checks that need the whole study: its age scheme, and its sources against each other."""

import math
from collections.abc import Sequence
from itertools import combinations
from pathlib import Path

import pandas as pd

from ravenstein.ages import AgeGroup, scheme
from ravenstein.errors import Problems, listing
from ravenstein.study.sources import LoadedSource, Part
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones
from ravenstein.tolerance import DISAGREEMENT_REMEDY, rounding_allowance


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
    bounds = sorted(
        {bound for group in groups for bound in group if not any(each.start < bound < each.stop for each in groups)}
    )
    return tuple(map(AgeGroup, bounds, bounds[1:]))


def check_settings(
    path: Path,
    study: Study,
    zones: Zones,
    sources: Sequence[LoadedSource],
    ages: Sequence[AgeGroup],
    problems: Problems,
) -> None:
    flows = [source for source in sources if source.spec.kind == "flows"]
    listed = sorted(map(AgeGroup.from_label, study.estimation.sex_adjustment))
    bounds = {bound for group in ages for bound in group}
    for position, group in enumerate(listed):
        if not set(group) <= bounds or (position and group.start < listed[position - 1].stop):
            remedy = (
                "List groups that do not overlap, each made of whole age groups"
                f" ({listing([each.label for each in ages])})."
            )
            problems.add(path, f"`sex_adjustment` cannot use the ages {group.label}", remedy)
    has_both_sexes = {sex for source in flows for sex in source.labels("sex")} == {"female", "male"}
    if listed and not (has_both_sexes and any(source.age_groups for source in flows)):
        problems.add(
            path, "`sex_adjustment` needs flows by age and by both sexes", "Add such a source, or remove the key."
        )
    for scenario in study.projection.scenarios if study.projection else []:
        changes = (
            *scenario.fertility,
            *scenario.mortality,
            *scenario.internal_migration,
            *scenario.immigration,
            *scenario.emigration,
        )
        for zone in (zone for change in changes for zone in change.zones or [] if zones.find(zone) is None):
            problems.add(
                path,
                f"scenario '{scenario.name}' names '{zone}', which is not a zone",
                f"{zones.nearest(zone)}Correct it.",
            )


def check_controls(sources: Sequence[LoadedSource], problems: Problems) -> None:
    """What can be seen before harmonising. Totals are compared when the margins are fitted."""
    controls = [source for source in sources if source.spec.use == "control"]
    for source in controls:
        is_matrix = any(part.is_by_corridor for part in source.parts)
        if source.spec.includes_within and not is_matrix and all(each.spec.includes_within for each in controls):
            what = "its totals include moves inside zones, and no other control says how many moves cross a boundary"
            problems.add(source.path, what, "Add a control of flows between zones.")
    for first, second in combinations(controls, 2):
        years = sorted(set(first.labels("year")) & set(second.labels("year")))
        if not years or any(each.spec.lag_months or each.spec.sum_years > 1 for each in (first, second)):
            continue
        counted = [f"{each.spec.interval}-year {each.spec.measure}" for each in (first, second)]
        if counted[0] != counted[1]:
            what = (
                f"it is a control of {counted[1]} for {listing(years)}, but {first.path.name} is a control of"
                f" {counted[0]}"
            )
            problems.add(
                second.path, what, "Controls of one year must share their measure and interval: make one a pattern."
            )
            continue
        for one, other in ((one, other) for one in first.parts for other in second.parts if one.dims == other.dims):
            if set(one.margins) & set(other.margins):
                _refuse_shared_cells(first, one, second, other, problems)
    _compare_totals(controls, problems)


def check_splits(sources: Sequence[LoadedSource], problems: Problems) -> None:
    """A split with no shares needs a table by corridor that has the parts."""
    finer = [
        set(source.area_shares["zone_code"][source.area_shares["share"] == 1])
        for source in sources
        if source.spec.kind == "flows" and any(part.is_by_corridor for part in source.parts)
    ]
    for source in sources:
        for area, rows in source.area_shares[source.area_shares["share"].isna()].groupby("area"):
            if source.spec.kind == "flows" and not any(set(rows["zone_code"]) <= zones for zones in finer):
                what = (
                    f"'{area}' is split with no shares, and no table of flows has its parts"
                    f" ({listing(list(rows['zone_code']))})"
                )
                problems.add(source.path, what, "Add a `share` to each of its recodes, or add such a table.")


def _compare_totals(controls: Sequence[LoadedSource], problems: Problems) -> None:
    """Grand totals of controls that harmonising leaves as they are. The build compares the rest, cell by cell."""
    found: dict[str, list[tuple[LoadedSource, Part, pd.Series]]] = {}
    for source in controls:
        for part in source.parts:
            frame = part.frame
            crossing = (
                frame[frame["origin"].astype(str) != frame["destination"].astype(str)] if part.is_by_corridor else frame
            )
            for year, counts in crossing.groupby("year", observed=True)["count"]:
                found.setdefault(str(year), []).append((source, part, counts))
    for year, tables in found.items():
        zones = {frozenset(source.area_shares["zone_code"]) for source, _, _ in tables if len(source.area_shares)}
        ages = {
            (source.age_groups[0].start, source.age_groups[-1].stop) for source, _, _ in tables if source.age_groups
        }
        sexes = {frozenset(source.labels("sex")) for source, _, _ in tables if source.labels("sex")}
        is_alike = max(len(zones), len(ages), len(sexes)) <= 1 and len({part.dims for _, part, _ in tables}) == len(
            tables
        )
        if len(tables) < 2 or not is_alike or not all(_is_untouched(source, part) for source, part, _ in tables):
            continue
        totals = [counts.sum() for _, _, counts in tables]
        # A cell that rounds to zero may be left out, so allow for every cell that the table could have.
        cells = [math.prod(part.frame[dim].nunique() for dim in part.dims) for _, part, _ in tables]
        allowed = [
            rounding_allowance(table[0].table.rounding, count, total)
            for table, count, total in zip(tables, cells, totals, strict=True)
        ]
        for position in range(1, len(tables)):
            if abs(totals[position] - totals[0]) > allowed[position] + allowed[0]:
                what = (
                    f"two controls disagree about {year}: it adds to {totals[position]:.10g} but"
                    f" {tables[0][0].path.name} adds to {totals[0]:.10g}"
                )
                problems.add(tables[position][0].path, what, DISAGREEMENT_REMEDY)


def _is_untouched(source: LoadedSource, part: Part) -> bool:
    spec, shares, frame = source.spec, source.area_shares, part.frame
    areas = {*source.labels("origin"), *source.labels("destination")}
    is_one_to_one = len(areas) == len(shares) == shares["zone_code"].nunique() == shares["area"].nunique()
    is_square = not part.is_by_corridor or set(frame["origin"].unique()) == set(frame["destination"].unique()) == areas
    is_moved = spec.includes_within or spec.lag_months or spec.sum_years > 1
    return is_one_to_one and is_square and not is_moved and not frame["count"].isna().any()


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
        problems.add(
            second.table.at(cell["index_y"]), what, "Give each cell in one control only, or make one source a pattern."
        )
