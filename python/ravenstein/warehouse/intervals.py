"""An interval or a chance for any zones and ages, from a warehouse's stored draws."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from pydantic import TypeAdapter

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.errors import InputError, listing, suggestion
from ravenstein.intervals.draws import Draws, interval_of
from ravenstein.keys import AgeLabel
from ravenstein.pipeline.intervals.drawing import Cells
from ravenstein.pipeline.tables import frame_of
from ravenstein.warehouse.contents import connect, find_zone, has_table, stored_zones, warehouse_file

__all__ = ["Futures", "futures", "interval"]


@dataclass(frozen=True, eq=False)
class Futures:
    """A sum in each of the `years`: as `projected`, and as `drawn` [year, draw]."""

    years: list[int]
    projected: Floats
    drawn: Floats

    def interval(self, level: float = 80) -> pd.DataFrame:
        if not 1 <= level < 100:
            raise InputError.at("--level", f"{level:g} is not a percentage from 1 to under 100", "Try 80 or 95.")
        lower, upper = interval_of(self.drawn, level)
        return pd.DataFrame({"year": self.years, "population": self.projected, "lower": lower, "upper": upper})

    def chance_above(self, people: float, year: int) -> float:
        """The share of the futures with more `people` than this in that year."""
        return float((self.drawn[self.years.index(year)] > people).mean())


def interval(
    out: str | Path = "build",
    zones: Sequence[str] = (),
    ages: str = "all",
    scenario: str = "principal",
    level: float = 80,
) -> pd.DataFrame:
    """By year, the `population` of these zones and ages together, with its `lower` and `upper` bounds.

    Zones go by code or name, and none is all of them.
    """
    return futures(out, zones, ages, scenario).interval(level)


def futures(
    out: str | Path = "build", zones: Sequence[str] = (), ages: str = "all", scenario: str = "principal"
) -> Futures:
    """As `interval`, with every draw."""
    with connect(Path(out)) as connection:
        if not has_table(connection, "factor_draw_year"):
            what = "it was built by an earlier release, and has no draws"
            raise InputError.at(warehouse_file(Path(out)), what, "Rebuild it with `ravenstein build`.")
        if not has_draws(connection):
            reasons = "select reason from audit_skipped where table_name = 'fct_projection_interval'"
            remedy = " ".join(reason for (reason,) in connection.execute(reasons).fetchall())
            raise InputError.at(warehouse_file(Path(out)), "it has no draws", remedy)
        scenarios = _distinct(connection, "scenario")
        if scenario not in scenarios:
            remedy = f"{suggestion(scenario, scenarios)}The scenarios are {listing(scenarios)}."
            raise InputError.at("--scenario", f"'{scenario}' was not projected", remedy)
        projected = _distinct(connection, "zone_code")
        codes = sorted({find_zone(connection, label) for label in zones}) or projected
        if lacking := [stored_zones(connection).names[code] for code in codes if code not in projected]:
            raise InputError.at("--zone", f"{listing(lacking)} was not projected", "Name a zone that is not external.")

        cells, draws = stored_draws(connection, codes)
        people = connection.sql(
            "select year, zone_code, age_group, sum(population) as population from fct_population_projection"
            f" where scenario = $scenario and {_AMONG} and age_group in (select unnest($ages)) group by all",
            params={"scenario": scenario, "zones": json.dumps(codes), "ages": _groups_within(connection, ages)},
        )
        counts = cells.holding(frame_of(people), "population")
    drawn = draws.sums(counts)
    totals = counts.sum(axis=(1, 2))
    drawn[0] = totals[0]
    return Futures(cells.years, totals, drawn)


def has_draws(connection: DuckDBPyConnection) -> bool:
    return has_table(connection, "fct_interval_basis") and len(connection.table("fct_interval_basis")) > 0


# As JSON, since DuckDB takes far longer over a long Python list.
_AMONG = """zone_code in (select unnest(from_json($zones, '["varchar"]')))"""


def stored_draws(connection: DuckDBPyConnection, zones: Sequence[str]) -> tuple[Cells, Draws]:
    """Those of some projected zones."""
    cells = Cells(
        _distinct(connection, "year"),
        sorted(zones),
        sorted(_distinct(connection, "age_group"), key=AgeGroup.from_label),
    )
    ages = "list_position($labels, age_group)"
    among = {"zones": json.dumps(cells.zones)}

    def read(query: str, shape: tuple[int, ...], **parameters: object) -> dict[str, Floats]:
        columns = connection.execute(query, parameters).fetchnumpy()
        return {name: np.asarray(values).reshape(shape) for name, values in columns.items()}

    weights = "national_error, path_weight, age_weight, base_weight"
    shape = (-1, len(cells.years), len(cells.labels))
    by_year = read(f"select {weights} from factor_draw_year order by draw, year, {ages}", shape, labels=cells.labels)
    shape = (-1, len(cells.years), len(cells.zones))
    paths = read(
        f"select path_error from factor_draw_path where {_AMONG} order by pair, year, zone_code", shape, **among
    )
    lasting = read(
        f"select age_error, base_error from factor_draw_age where {_AMONG} order by pair, zone_code, {ages}",
        (-1, len(cells.zones), len(cells.labels)),
        labels=cells.labels,
        **among,
    )
    return cells, Draws(**by_year, **paths, **lasting)


def _distinct(connection: DuckDBPyConnection, column: str) -> list[Any]:
    query = f"select distinct {column} from factor_draw_population"
    return sorted(value for (value,) in connection.execute(query).fetchall())


def _groups_within(connection: DuckDBPyConnection, ages: str) -> list[str]:
    """The projection's own age groups that make up a band, which may be finer than the draws'."""
    rows = connection.execute("select distinct age_group from fct_population_projection").fetchall()
    return groups_within([label for (label,) in rows], ages)


def groups_within(labels: Sequence[str], ages: str) -> list[str]:
    try:
        band = AgeGroup.from_label("all" if ages == "all" else TypeAdapter(AgeLabel).validate_python(ages))
    except ValueError:
        raise InputError.at("--ages", f"'{ages}' is not a band of ages", "Write it as 5-14 or 65+.") from None
    groups = {label: AgeGroup.from_label(label) for label in sorted(labels, key=AgeGroup.from_label)}
    within = [label for label, group in groups.items() if band.holds(group)]
    for label, group in groups.items():
        if label not in within and group.start < band.stop and band.start < group.stop:
            what = f"'{ages}' divides the projection's age group {label}"
            raise InputError.at("--ages", what, f"Its groups are {listing(list(groups), 20)}.")
    if not within:
        raise InputError.at(
            "--ages", f"no one of '{ages}' was projected", f"Its groups are {listing(list(groups), 20)}."
        )
    return within
