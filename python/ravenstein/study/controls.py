"""Checks of a study's controls against each other."""

import math
from collections.abc import Sequence, Set
from itertools import combinations, product
from typing import NamedTuple

import pandas as pd

from ravenstein.errors import Problems, listing
from ravenstein.study.sources import LoadedSource, Part
from ravenstein.tolerance import DISAGREEMENT_REMEDY, rounding_allowance

OPEN_REMEDY = " If they count moves with places outside the study, add an `external` zone to take up the difference."


class _YearOfControl(NamedTuple):
    """One year of one part of a control: the counts of its moves that cross a boundary."""

    source: LoadedSource
    part: Part
    counts: pd.Series

    @property
    def allowance(self) -> float:
        """How far rounding may take its total from the truth."""
        # A cell that rounds to zero may be left out, so allow for every cell that the table could have.
        cells = math.prod(self.part.frame[dim].nunique() for dim in self.part.dims)
        return float(rounding_allowance(self.source.table.rounding, cells, self.counts.sum()))


def check_controls(sources: Sequence[LoadedSource], problems: Problems, external_zones: Set[str] = frozenset()) -> None:
    """What can be seen before harmonising. Totals are compared when the margins are fitted."""
    controls = [source for source in sources if source.spec.use == "control"]
    _require_moves_between_zones(controls, problems)
    for first, second in combinations(controls, 2):
        _check_pair(first, second, problems)
    for year, tables in _by_year(controls).items():
        is_open = any(not external_zones <= set(table.source.area_shares["zone_code"]) for table in tables)
        if _are_comparable(tables) and not is_open:
            _compare_totals(year, tables, problems)


def _require_moves_between_zones(controls: Sequence[LoadedSource], problems: Problems) -> None:
    if not all(source.spec.includes_within for source in controls):
        return
    for source in controls:
        if not source.is_by_corridor:
            what = "its totals include moves inside zones, and no other control says how many moves cross a boundary"
            problems.add(source.path, what, "Add a control of flows between zones.")


def _check_pair(first: LoadedSource, second: LoadedSource, problems: Problems) -> None:
    """Controls of one year must count the same thing, and not give the same cell."""
    years = sorted(set(first.labels("year")) & set(second.labels("year")))
    if not years or _is_retimed(first) or _is_retimed(second):
        return
    if _counted(first) != _counted(second):
        what = (
            f"it is a control of {_counted(second)} for {listing(years)}, but {first.path.name} is a control of"
            f" {_counted(first)}"
        )
        remedy = "Controls of one year must share their measure and interval: make one a pattern."
        problems.add(second.path, what, remedy)
        return
    for one, other in product(first.parts, second.parts):
        if one.dims == other.dims and set(one.margins) & set(other.margins):
            _refuse_shared_cells(first, one, second, other, problems)


def _is_retimed(source: LoadedSource) -> bool:
    """Whether harmonising moves its counts to other years."""
    return source.spec.lag_months != 0 or source.spec.sum_years > 1


def _counted(source: LoadedSource) -> str:
    return f"{source.spec.interval}-year {source.spec.measure}"


def _refuse_shared_cells(first: LoadedSource, one: Part, second: LoadedSource, other: Part, problems: Problems) -> None:
    keys = ["year", *one.dims]
    left, right = (part.frame[keys].astype(str).reset_index() for part in (one, other))
    both = pd.merge(left, right, on=keys)
    if len(both):
        cell = both.iloc[0]
        labels = ", ".join(f"{key} {cell[key]}" for key in keys)
        what = f"the cell ({labels}) is repeated: it is also in the control {first.table.at(cell['index_x'])}"
        if len(both) > 1:
            what += f", as are {len(both) - 1:,} more"
        problems.add(
            second.table.at(cell["index_y"]), what, "Give each cell in one control only, or make one source a pattern."
        )


def _by_year(controls: Sequence[LoadedSource]) -> dict[str, list[_YearOfControl]]:
    found: dict[str, list[_YearOfControl]] = {}
    for source in controls:
        for part in source.parts:
            frame = part.frame
            if part.is_by_corridor:
                frame = frame[frame["origin"].astype(str) != frame["destination"].astype(str)]
            for year, counts in frame.groupby("year", observed=True)["count"]:
                found.setdefault(str(year), []).append(_YearOfControl(source, part, counts))
    return found


def _are_comparable(tables: list[_YearOfControl]) -> bool:
    """Different margins of the same moves, which harmonising leaves as they are. The build compares the rest."""
    margins = {table.part.dims for table in tables}
    if len(tables) < 2 or len(margins) < len(tables):
        return False
    sources = [table.source for table in tables]
    return _cover_the_same(sources) and all(_is_untouched(table.source, table.part) for table in tables)


def _cover_the_same(sources: list[LoadedSource]) -> bool:
    """Whether those that have zones, ages or sexes agree on them."""
    zones = {frozenset(source.area_shares["zone_code"]) for source in sources if len(source.area_shares)}
    ages = {(source.age_groups[0].start, source.age_groups[-1].stop) for source in sources if source.age_groups}
    sexes = {frozenset(source.labels("sex")) for source in sources if source.labels("sex")}
    return max(len(zones), len(ages), len(sexes)) <= 1


def _is_untouched(source: LoadedSource, part: Part) -> bool:
    shares = source.area_shares
    frame = part.frame
    if source.spec.includes_within or _is_retimed(source) or frame["count"].isna().any():
        return False
    areas = {*source.labels("origin"), *source.labels("destination")}
    sizes = (len(shares), shares["zone_code"].nunique(), shares["area"].nunique())
    is_one_zone_per_area = all(size == len(areas) for size in sizes)
    if not part.is_by_corridor:
        return is_one_zone_per_area
    is_square = all(set(frame[side].unique()) == areas for side in ("origin", "destination"))
    return is_one_zone_per_area and is_square


def _compare_totals(year: str, tables: list[_YearOfControl], problems: Problems) -> None:
    first, *others = tables
    expected = first.counts.sum()
    for table in others:
        total = table.counts.sum()
        if abs(total - expected) > table.allowance + first.allowance:
            what = (
                f"two controls disagree about {year}: it adds to {total:.10g} but {first.source.path.name} adds to"
                f" {expected:.10g}"
            )
            are_in_and_out = not (first.part.is_by_corridor or table.part.is_by_corridor)
            problems.add(table.source.path, what, DISAGREEMENT_REMEDY + (OPEN_REMEDY if are_in_and_out else ""))
