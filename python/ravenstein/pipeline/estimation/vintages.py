"""Flows as they could have been estimated in earlier years: fit each once, store its factors, and read them back.

A vintage is one `year`'s flows as `known_in` another. It `is_banded` if no table then divided all the study's age
groups, so that it has broader ones. The last vintage of every year is the warehouse's own estimate.
"""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from ravenstein.ages import AgeGroup
from ravenstein.balancing import Space, Table
from ravenstein.errors import InputError, Problem
from ravenstein.estimation import Estimator, YearEstimate, flow_space
from ravenstein.estimation.estimator import YearFlows
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.estimation.flow_evidence import FlowEvidence, KnownFlows, space_in_bands
from ravenstein.frames import positions
from ravenstein.pipeline.base_years import backtest_years, group_backtest_years, life_table_years, rate_sets
from ravenstein.pipeline.context import current_executor
from ravenstein.pipeline.estimation.estimate import FACTOR_COLUMNS, add_gaps
from ravenstein.pipeline.estimation.evidence import COLUMNS, places_of
from ravenstein.pipeline.rates.inputs import DemographicInputs, RateMaker
from ravenstein.pipeline.tables import Relation, Results, Rows, frame_of
from ravenstein.rates.window import Window
from ravenstein.study.spec import Projection

_VINTAGE = "known_in:int is_banded:bool year:int"
_KNOWN_FROM = {AGE: "ages_known_from", SEX: "sexes_known_from", ETHNIC: "groups_known_from"}


class Vintage(NamedTuple):
    known_in: int
    is_banded: bool
    year: int


def fit_vintages(
    given: FlowEvidence | None, inputs: DemographicInputs, settings: Projection, rate_years: Relation
) -> Results:
    """Every vintage that a later model will ask for. One that cannot be fitted keeps its problems, for that model."""
    factors = Rows(f"known_in:int is_banded:bool {FACTOR_COLUMNS} axes:text weights:floats")
    known_from = " ".join(f"{name}:int" for name in _KNOWN_FROM.values())
    vintages = Rows(f"{_VINTAGE} measure:text problems:text {known_from} max_stored_cells:float")
    results = {"int_earlier_factors": factors, "int_flow_vintages": vintages}
    if given is None:
        return results

    study_wide: dict[str, Any] = {name: given.known_from.get(dim) for dim, name in _KNOWN_FROM.items()}
    study_wide["max_stored_cells"] = given.max_stored_cells
    for year, measure in given.measures.items():
        vintages.add(known_in=given.last_year, is_banded=False, year=year, measure=measure, **study_wide)

    bands_in = partial(inputs.known_bands, given.bands)
    wanted = {Vintage(year, False, year) for year in given.measures}
    for latest, years in _windows(given, inputs, settings, rate_years):
        is_banded = bands_in(latest) != given.bands
        wanted |= {Vintage(min(latest, given.last_year), is_banded, year) for year in years}
    earlier = sorted(vintage for vintage in wanted if vintage.is_banded or vintage.known_in < given.last_year)

    for (known_in, is_banded), together in groupby(earlier, key=itemgetter(0, 1)):
        estimator = (given.in_bands(bands_in(known_in)) if is_banded else given).as_of(known_in)
        years = [vintage.year for vintage in together]
        for year, found in zip(years, current_executor().map(partial(_attempt, estimator), years), strict=True):
            key = {"known_in": known_in, "is_banded": is_banded, "year": year}
            problems = found if isinstance(found, str) else None
            vintages.add(**key, measure=given.measures[year], problems=problems, **study_wide)
            if isinstance(found, YearEstimate):
                for number, factor in enumerate(found.factors, start=1):
                    _add_whole(factors, estimator.space, factor, factor=f"weight_{number}", **key)
                _add_whole(factors, estimator.space, found.sex_ratio, factor="sex_ratio", **key)
                add_gaps(factors, found, known_in=known_in, is_banded=is_banded)
    return results


def _add_whole(rows: Rows, space: Space, table: Table, **key: object) -> None:
    """One row, with the weights as a list. A row for each would be most of the scratch file, and slow to read."""
    dims = space.ordered(table.dims)
    weights = np.asarray(space.product([table], dims) if dims else table.values, dtype=float).ravel()
    rows.add(**key, axes=" ".join(dims), weights=pa.ListArray.from_arrays([0, len(weights)], weights))


def _windows(
    given: FlowEvidence, inputs: DemographicInputs, settings: Projection, rate_years: Relation
) -> Iterator[tuple[int, list[int]]]:
    """Each year that rates are made for, with the years of flows that they rest on."""
    maker = RateMaker(inputs, settings)
    bases = [*backtest_years(inputs, settings.base_year), *group_backtest_years(inputs, settings.base_year)]
    for base in bases:
        yield base, maker.window.flow_years(given.measures, base)
    if people := maker.people(settings.base_year):
        for wanted in rate_sets(rate_years, people.year):
            yield wanted.year, maker.on(wanted.rate_years).window.flow_years(given.measures, wanted.year)
    if people := inputs.people():
        for base in life_table_years(people, settings.base_year):
            yield base, Window(1).flow_years(given.measures, base)


def _attempt(estimator: Estimator, year: int) -> YearEstimate | str:
    try:
        return estimator.estimate(year)
    except InputError as error:
        return json.dumps([asdict(problem) for problem in error.problems])


@dataclass(frozen=True, eq=False)
class StoredVintages:
    """A `FlowHistory` that reads int_flow_factors, and fits nothing."""

    space: Space
    factors: Relation
    problems: dict[Vintage, str | None]
    last_year: int
    measures: dict[int, str]
    known_from: dict[str, int]
    max_stored_cells: int
    five_year_transitions: dict[int, Any]

    @classmethod
    def open(
        cls, factors: Relation, vintages: Relation, corridors: Relation, members: Relation, transitions: Relation = None
    ) -> "StoredVintages | None":
        """None if the study has no flows."""
        listed = vintages.order("known_in, year").to_arrow_table().to_pylist()
        if not listed:
            return None
        of_study = members.filter("margin_id is null").order("member_order, member").df()
        zones, ages, sexes, groups = (
            list(of_study["member"][of_study["dimension"] == letter]) or ["all"] for letter in "ZASE"
        )
        ends = frame_of(corridors.order("corridor_order"))
        in_use = positions(ends["origin_code"], zones), positions(ends["destination_code"], zones)
        space = flow_space(zones, ages, sexes, groups, in_use)
        by_year: Any = [] if transitions is None else frame_of(transitions).groupby("year")
        last = listed[-1]
        return cls(
            space,
            factors,
            {Vintage(row["known_in"], row["is_banded"], row["year"]): row["problems"] for row in listed},
            last["known_in"],
            {row["year"]: row["measure"] for row in listed},
            {dim: last[name] for dim, name in _KNOWN_FROM.items() if last[name] is not None},
            int(last["max_stored_cells"]),
            {int(str(year)): _table_of(rows, space, "flow", absent=0).values for year, rows in by_year},
        )

    def known_in(self, year: int, bands: list[AgeGroup] | None = None) -> KnownFlows:
        space = self.space if bands is None else space_in_bands(self.space, bands)[0]
        return KnownFlows(space, partial(self._read, space, min(year, self.last_year), bands is not None))

    def _read(self, space: Space, known_in: int, is_banded: bool, year: int) -> YearFlows:
        if problems := self.problems[Vintage(known_in, is_banded, year)]:
            raise InputError(*(Problem(**problem) for problem in json.loads(problems)))
        rows = self.factors.filter(f"known_in = {known_in} and is_banded = {is_banded} and year = {year}")
        tables = {}
        if "weights" in rows.columns:
            whole = rows.filter("axes is not null").project("factor, axes, weights").to_arrow_table()
            for name, axes, listed in zip(*whole.columns, strict=True):
                dims = tuple(axes.as_py().split())
                tables[name.as_py()] = Table(dims, listed.values.to_numpy().reshape(space.shape(dims)))
            rows = rows.filter("axes is null")
        for name, cells in frame_of(rows.project(", ".join(["factor", "weight", *COLUMNS.values()]))).groupby("factor"):
            tables[name] = _table_of(cells, space, "weight", absent=str(name).startswith(("gap", "sex_ratio")))
        sex_ratio = tables.pop("sex_ratio", Table((), 1.0))
        covered = [tables[name] for name in sorted(tables) if name.startswith("gap")]
        weights = [tables[name] for name in sorted(tables) if not name.startswith("gap")]
        # A year in which no one moved has no factors.
        weights = weights or [Table(CORRIDOR, np.zeros(space.sizes[CORRIDOR]))]
        return YearFlows(space, tuple(weights), sex_ratio, tuple(covered))


def _table_of(cells: pd.DataFrame, space: Space, value: str, absent: float) -> Table:
    """Over the dimensions whose columns are filled. A cell with no row is `absent`."""
    plain = [dim for dim in (ORIGIN, DESTINATION, AGE, SEX, ETHNIC) if COLUMNS[dim] in cells]
    plain = [dim for dim in plain if pd.notna(cells[COLUMNS[dim]].iloc[0])]
    dims = space.ordered(plain)
    values = np.full(space.shape(dims), float(absent))
    values.reshape(-1)[places_of(space, cells, plain)[0]] = cells[value]
    return Table(dims, values)
