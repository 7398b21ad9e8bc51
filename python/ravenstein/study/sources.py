"""Read one source, and check it against what the study file says of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import InputError, Problems, listing
from ravenstein.grid import ELSEWHERE
from ravenstein.paths import checksum
from ravenstein.readers import CountTable, read_counts
from ravenstein.readers.counts import require_shared_areas
from ravenstein.readers.labels import NO_AREA, NOT_STATED
from ravenstein.readers.options import AREA_COLUMNS, KINDS_OF_STOCK, Note, ReadOptions
from ravenstein.readers.tidy.tidier import members, relabelled
from ravenstein.study.areas import AreaMatch
from ravenstein.study.recodes import Geography
from ravenstein.study.spec import EVENT_KINDS, FLOW_DIMENSIONS, Source

# `read_counts`, or one that keeps what it has read.
Reader = Callable[[Path, ReadOptions], CountTable]


@dataclass(frozen=True, eq=False)
class Part:
    """The rows of a source that share their dimensions: a file may hold in-moves and out-moves."""

    dims: tuple[str, ...]
    frame: pd.DataFrame
    margins: list[tuple[str, ...]]

    @property
    def is_by_corridor(self) -> bool:
        return {"origin", "destination"} <= set(self.dims)


@dataclass(frozen=True, eq=False)
class LoadedSource:
    """A source with its table. Every row has a `year`."""

    spec: Source
    path: Path
    checksum: str
    table: CountTable
    parts: list[Part]
    area_shares: pd.DataFrame
    notes: list[Note]
    # The areas outside the study whose pattern by age its zones may borrow.
    lenders: Sequence[str] = ()

    @property
    def name(self) -> str:
        return self.spec.title

    def labels(self, dim: str) -> list[str]:
        frame = self.table.frame
        return [label for label in members(frame[dim]) if label not in (NO_AREA, NOT_STATED)] if dim in frame else []

    @property
    def is_by_corridor(self) -> bool:
        return any(part.is_by_corridor for part in self.parts)

    @cached_property
    def age_groups(self) -> list[AgeGroup]:
        return sorted(map(AgeGroup.from_label, self.labels("age")))


def read_source(folder: Path, spec: Source, known_areas: frozenset[str], read: Reader = read_counts) -> CountTable:
    path = folder / spec.file
    if spec.url and not path.exists():
        raise InputError.at(path, "it has not been downloaded", f"Run: ravenstein fetch {folder}")
    table = read(path, spec.read_options(known_areas))
    if table.is_net_change:
        remedy = "Give the stock itself. For England's dwellings that is live table 125."
        raise InputError.at(table.wheres[0], "it holds net additions, and not the stock", remedy)
    if spec.interval > 1:
        table = replace(table, notes=[note for note in table.notes if note.step != "periods"])
    if "lag_months" in spec.model_fields_set or spec.year:
        table = replace(table, notes=[note for note in table.notes if note.step != "new_year"])
    table = _placed(_dated(at_end_of_year(table, spec), spec), spec, known_areas)
    return replace(table, rounding=spec.rounding) if spec.rounding else table


def match_source(
    folder: Path, spec: Source, table: CountTable, geography: Geography, may_lend: bool = False
) -> LoadedSource:
    problems = Problems()
    if has_ages_at_end(table, spec.kind) and "age_at" not in spec.model_fields_set and spec.measure != "transitions":
        spec = spec.model_copy(update={"age_at": "end"})
        detail = "Its ages are those at the end of the year, so it was read with `age_at: end`."
        table.notes.append(Note("age_definition", detail, is_warning=True))
    areas = AreaMatch(table, spec, geography, problems, may_lend)
    if table.is_by_corridor:
        with problems.gathering():
            require_shared_areas(table, lambda label: set(areas.shares.get(label, ())) - _external(geography))
    parts = _parts(table, spec, problems)
    if "age_at" in spec.model_fields_set and spec.age_at != spec.age_definition:
        detail = "Transitions have no event, so their ages were taken as those at the end. Remove `age_at`."
        table.notes.append(Note("age_definition", detail, is_warning=True))
    for dim in table.dims:
        stated = table.frame["year"][table.frame[dim] != NOT_STATED].unique()
        for year in sorted(set(table.frame["year"].unique()) - set(stated)):
            problems.add(
                table.first_at("year", year),
                f"in {year} the {dim} is never stated",
                "Put that year in a file without the column.",
            )
    problems.raise_any()
    path = folder / spec.file
    return LoadedSource(
        spec, path, checksum(path), table, parts, areas.frame(), table.notes + areas.notes, areas.lenders
    )


def has_ages_at_end(table: CountTable, kind: str) -> bool:
    """Only an event's age can be counted in two ways."""
    return table.has_ages_at_end and "age" in table.frame and kind in ("flows", *EVENT_KINDS)


def _dated(table: CountTable, spec: Source) -> CountTable:
    years = members(table.frame["year"]) if "year" in table.frame else []
    if spec.year is None and not years:
        raise InputError.at(
            table.wheres[0], "it does not say which year it covers", "Add a `year` column, or `year` on the source."
        )
    if spec.year is None or years == [str(spec.year)]:
        return table
    if years and not table.year_is_from_title:
        raise InputError.at(
            table.wheres[0],
            f"it gives the year as {listing(years)}, but the source says {spec.year}",
            "Remove `year` from the source.",
        )
    notes = (
        [Note("year", f"Its title says {years[0]}; the study's {spec.year} was used.", is_warning=True)]
        if years
        else []
    )
    return replace(table, frame=table.frame.assign(year=_for_all(table, str(spec.year))), notes=table.notes + notes)


def _for_all(table: CountTable, label: str) -> pd.Categorical:
    return pd.Categorical.from_codes(np.zeros(len(table.frame), dtype=np.int8), pd.Index([label], dtype=object))


def at_end_of_year(table: CountTable, spec: Source) -> CountTable:
    """A year's people and homes are those at the end of its events, so 1 January belongs to the year before."""
    is_left_to_us = spec.year is None and "lag_months" not in spec.model_fields_set and "year" in table.frame
    if not (table.is_at_new_year and is_left_to_us and spec.kind in KINDS_OF_STOCK):
        return table
    earlier = {year: str(int(year) - 1) for year in members(table.frame["year"])}
    last = max(earlier)
    detail = (
        f"Its counts are at 1 January, so each is dated to the year that had just ended: {last} as"
        f" {earlier[last]}. `lag_months: 0` keeps its own years."
    )
    frame = table.frame.assign(year=relabelled(table.frame["year"], earlier))
    return replace(table, frame=frame, notes=[*table.notes, Note("year", detail, is_warning=True)])


def _placed(table: CountTable, spec: Source, zones: frozenset[str]) -> CountTable:
    """A table that names no area is of the source's `zone`, or of the study's only one."""
    has_areas = any(dim in table.frame for dim in AREA_COLUMNS) and not (spec.zone and table.zone_is_from_title)
    if spec.zone and (has_areas or spec.kind == "flows"):
        raise InputError.at(table.wheres[0], "`zone` is for a table of one area that does not name it", "Remove it.")
    if has_areas or spec.kind == "flows":
        return table
    zones = zones - {ELSEWHERE} or zones
    if not spec.zone and len(zones) != 1:
        remedy = "If it is of one zone, set `zone` on the source. If a column has the zones, name it with `columns`."
        raise InputError.at(table.wheres[0], f"a table of {spec.kind} needs zones, and this names none", remedy)
    return replace(table, frame=table.frame.assign(zone=_for_all(table, spec.zone or min(zones))))


def _external(geography: Geography) -> set[str]:
    zones = geography.zones.frame
    return set(zones["zone_code"][zones["is_external"]])


def _parts(table: CountTable, spec: Source, problems: Problems) -> list[Part]:
    dims = tuple(dim for dim in table.dims if dim != "year")
    pieces = _split_by_side(table, dims, problems) if _has_in_or_out_totals(table.frame) else {dims: table.frame}
    parts = [Part(part_dims, rows, _margins(spec, part_dims)) for part_dims, rows in pieces.items()]
    _require_margins(table, spec, parts, dims, problems)
    if spec.includes_within and all(part.is_by_corridor for part in parts):
        detail = "`includes_within` has no effect on a table whose diagonal shows those moves."
        table.notes.append(Note("within_zone", detail))
    return parts


def _has_in_or_out_totals(frame: pd.DataFrame) -> bool:
    if "origin" not in frame or "destination" not in frame:
        return False
    return NO_AREA in frame["origin"].cat.categories or NO_AREA in frame["destination"].cat.categories


def _split_by_side(table: CountTable, dims: tuple[str, ...], problems: Problems) -> dict[tuple[str, ...], pd.DataFrame]:
    """The corridors, the out-totals and the in-totals, each under its dimensions."""
    frame = table.frame
    no_origin = frame["origin"] == NO_AREA
    no_destination = frame["destination"] == NO_AREA
    if (neither := no_origin & no_destination).any():
        where = table.at(int(neither.to_numpy().argmax()))
        problems.add(where, "the row has neither an origin nor a destination", "Give at least one.")
    pieces = {
        dims: ~no_origin & ~no_destination,
        tuple(dim for dim in dims if dim != "destination"): no_destination,
        tuple(dim for dim in dims if dim != "origin"): no_origin,
    }
    return {part_dims: frame[rows] for part_dims, rows in pieces.items() if rows.any()}


def _margins(spec: Source, dims: tuple[str, ...]) -> list[tuple[str, ...]]:
    """Those of the source's margins that these dimensions can give. The default is the whole table."""
    if spec.kind != "flows":
        return []
    whole = tuple(dim for dim in FLOW_DIMENSIONS.values() if dim in dims)
    return [margin for margin in dict.fromkeys(spec.margins or [whole]) if set(margin) <= set(dims)]


def _require_margins(
    table: CountTable, spec: Source, parts: list[Part], dims: tuple[str, ...], problems: Problems
) -> None:
    for margin in spec.margins or []:
        if not any(margin in part.margins for part in parts):
            what = f"it has no margin by {' and '.join(margin)}"
            problems.add(table.wheres[0], what, f"Choose margins among {listing(dims)}.")
