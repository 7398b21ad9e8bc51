"""A scenario's totals for zones, and for the nation by age and sex, at the end of each step."""

from collections.abc import Mapping

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.grid import WITHIN_ZONE
from ravenstein.pipeline.projections.scenarios import reach, zone_codes
from ravenstein.pipeline.tables import Relation, frame_of
from ravenstein.projection.request import Start, ZoneTargets
from ravenstein.projection.totals import PartTotal
from ravenstein.study.projection_spec import Change, Scenario


def on_path(known: Mapping[int, float], base_year: int, base_total: float, step_ends: range) -> Floats:
    """Geometric from the base through the years known. A last one inside a step holds to its end; then NaN."""
    path = {base_year: base_total or 1} | {year: known[year] for year in sorted(known) if year > base_year}
    totals = np.exp(np.interp(step_ends, list(path), np.log(np.maximum(list(path.values()), 1e-9))))
    return np.where(np.array(step_ends) - step_ends.step < max(path), totals, np.nan)


def zone_targets(
    scenario: Scenario, start: Start, step_ends: range, housing: ZoneTargets | None = None
) -> ZoneTargets | None:
    """A zone's own total comes before any that its `housing` gives."""
    if not scenario.zone_totals:
        return housing
    grid, base = start.grid, start.population.sum(axis=WITHIN_ZONE)
    targets = np.full((len(step_ends), len(grid.zones)), np.nan)
    for label, zone in zip(scenario.zone_totals, zone_codes(list(scenario.zone_totals), grid.zone_names), strict=True):
        if zone not in grid.zones:
            what = f"it gives a total for '{label}', which has no population to project"
            raise InputError.at(f"Scenario '{scenario.name}'", what, "Name a zone that is not external.")
        place = grid.zones.index(zone)
        targets[:, place] = on_path(scenario.zone_totals[label], start.year, base[place], step_ends)
    if housing is None:
        return lambda step, *_: targets[step]
    return lambda step, *people: np.where(np.isnan(targets[step]), housing(step, *people), targets[step])


def part_totals(scenario: Scenario, start: Start, step_ends: range, references: Relation) -> list[list[PartTotal]]:
    paths: dict[tuple[str | None, str | None, tuple[str, ...] | None], dict[int, float]] = {}
    if scenario.national_totals_from is not None:
        rows = frame_of(references)
        rows = rows[rows["name"] == scenario.national_totals_from]
        zones, cell = tuple(rows["zone_code"].unique()), ["age_group", "sex", "year"]
        for ages, sex, year, people in rows.groupby(cell)["population"].sum().reset_index().itertuples(index=False):
            paths.setdefault((None if ages == "all" else ages, None if sex == "all" else sex, zones), {})[year] = people
    for year, parts in scenario.national_totals_by_age.items():
        for part in parts:
            paths.setdefault((part.ages, part.sex, None), {})[year] = part.total
    by_step: list[list[PartTotal]] = [[] for _ in step_ends]
    for (ages, sex, in_zones), known in paths.items():
        cells = Change.model_construct(ages=ages, sex=sex, zones=None if in_zones is None else list(in_zones))
        shares = reach(cells, start.grid, start.grid.zone_names)
        totals = on_path(known, start.year, float((start.population * shares).sum()), step_ends)
        for step in np.flatnonzero(~np.isnan(totals)):
            by_step[step].append(PartTotal(shares, totals[step]))
    return by_step if paths else []
