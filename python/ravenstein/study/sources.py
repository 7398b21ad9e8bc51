"""Read one source, and check it against what the study file says of it."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import InputError, Problems, listing
from ravenstein.readers import CountTable, ReadOptions, read_counts
from ravenstein.readers.labels import NOT_STATED
from ravenstein.readers.options import Note
from ravenstein.readers.tidy.categories import members
from ravenstein.study.areas import AreaMatch
from ravenstein.study.recodes import Geography
from ravenstein.study.spec import FLOW_DIMENSIONS, Source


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

    def labels(self, dim: str) -> list[str]:
        frame = self.table.frame
        return [label for label in members(frame[dim]) if label not in ("", NOT_STATED)] if dim in frame else []

    @cached_property
    def age_groups(self) -> list[AgeGroup]:
        return sorted(map(AgeGroup.from_label, self.labels("age")))


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_source(folder: Path, spec: Source, known_areas: frozenset[str]) -> CountTable:
    options = ReadOptions(spec.kind, spec.sheet, spec.rows, spec.columns, spec.decimal, known_areas)
    table = _dated(read_counts(folder / spec.file, options), spec)
    return replace(table, rounding=spec.rounding) if spec.rounding else table


def match_source(folder: Path, spec: Source, table: CountTable, geography: Geography) -> LoadedSource:
    problems = Problems()
    areas = AreaMatch(table, spec, geography, problems)
    parts = _parts(table, spec, problems)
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
    return LoadedSource(spec, path, checksum(path), table, parts, areas.frame(), table.notes + areas.notes)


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
    year = pd.Categorical.from_codes(
        np.zeros(len(table.frame), dtype=np.int8), pd.Index([str(spec.year)], dtype=object)
    )
    notes = (
        [Note("year", f"Its title says {years[0]}; the study's {spec.year} was used.", is_warning=True)]
        if years
        else []
    )
    return replace(table, frame=table.frame.assign(year=year), notes=table.notes + notes)


def _parts(table: CountTable, spec: Source, problems: Problems) -> list[Part]:
    frame, dims = table.frame, [dim for dim in table.dims if dim != "year"]
    pieces = {tuple(dims): frame}
    if (
        "origin" in frame
        and "destination" in frame
        and "" in (*frame["origin"].cat.categories, *frame["destination"].cat.categories)
    ):
        no_origin, no_destination = frame["origin"] == "", frame["destination"] == ""
        if (neither := no_origin & no_destination).any():
            problems.add(
                table.at(int(neither.to_numpy().argmax())),
                "the row has neither an origin nor a destination",
                "Give at least one.",
            )
        rows = {"": ~no_origin & ~no_destination, "destination": no_destination, "origin": no_origin}
        pieces = {
            tuple(dim for dim in dims if dim != lacking): frame[chosen]
            for lacking, chosen in rows.items()
            if chosen.any()
        }
    parts = []
    for own, rows_of_part in pieces.items():
        whole = tuple(dim for dim in FLOW_DIMENSIONS.values() if dim in own)
        margins = [margin for margin in dict.fromkeys(spec.margins or [whole]) if set(margin) <= set(own)]
        parts.append(Part(own, rows_of_part, margins if spec.kind == "flows" else []))
    for margin in spec.margins or []:
        if not any(margin in part.margins for part in parts):
            problems.add(
                table.wheres[0], f"it has no margin by {' and '.join(margin)}", f"Choose margins among {listing(dims)}."
            )
    if spec.includes_within and all(part.is_by_corridor for part in parts):
        table.notes.append(
            Note("within_zone", "`includes_within` has no effect on a table whose diagonal shows those moves.")
        )
    return parts
