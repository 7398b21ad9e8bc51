"""Who moves where: as much as a file can hold, or any cut at all for a page that is served."""

import math
from typing import Any

from duckdb import DuckDBPyConnection

from ravenstein.report.detail.reading import BANDS, MOST_CELLS, Reader

PARTNERS = 12
MOST_LINKS = 300


def embedded_corridors(read: Reader, axes: dict[str, list[Any]], codes: list[str]) -> dict[str, Any]:
    """Every cell, if they fit. If not, the factors of the latest years, and each year's largest corridors in all."""
    pairs = "select distinct origin_code, destination_code from fct_corridor_flow"
    (count,) = read.values(f"select count(*) from ({pairs})")
    is_whole = count * math.prod(map(len, axes.values())) <= MOST_CELLS
    if not is_whole:
        rank = "row_number() over (partition by year, {}_code order by sum(flow) desc, origin_code, destination_code)"
        pairs = (
            "select distinct origin_code, destination_code from fct_corridor_flow group by year, origin_code,"
            f" destination_code qualify least({rank.format('origin')}, {rank.format('destination')}) <= {PARTNERS}"
        )
    kept = f"(select *, row_number() over (order by origin_code, destination_code) - 1 as corridor from ({pairs}))"
    source = f"(from fct_flow join {BANDS} using (age_group))" if is_whole else "fct_corridor_flow"
    dims = axes if is_whole else {name: axes[name] for name in ("year", "ethnic_group")}
    ends = read.connection.sql(f"select origin_code, destination_code from {kept} order by corridor").fetchall()
    query = (
        f"select {', '.join(dims)}, corridor, sum(cells.flow) as flow from {source} as cells join {kept} as kept using"
        " (origin_code, destination_code) group by all"
    )
    cube = read.cube(query, ["flow"], **dims, corridor=list(range(len(ends))))
    if cube is None:
        return {}
    return {"corridors": cube | {"ends": ends, "is_whole": is_whole}} | ({} if is_whole else _factors(read, codes))


def _factors(read: Reader, codes: list[str]) -> dict[str, Any]:
    """Where no table gives a corridor's own ages, its flow is its weight times its origin's and its destination's."""
    axes = read.axes("factor_zone", "ethnic_group", "sex", "age_group")
    per_year = len(codes) * (len(codes) * len(axes["ethnic_group"]) + 2 * math.prod(map(len, axes.values())))
    years = read.values("select year from factor_corridor group by year having not bool_or(has_cells) order by year")
    years = years[max(0, len(years) - MOST_CELLS // per_year) :]
    if not years:
        return {}
    zones = "select * replace (origin_weight * sex_ratio as origin_weight) from factor_zone"
    pairs = {"ethnic_group": axes["ethnic_group"], "origin_code": codes, "destination_code": codes}
    return {
        "corridor_weights": read.cube("from factor_corridor", ["corridor_weight"], year=years, **pairs),
        "zone_weights": read.cube(zones, ["origin_weight", "destination_weight"], year=years, **axes, zone_code=codes),
        "band_of": dict(read.connection.sql(f"from {BANDS}").fetchall()),
    }


def cut_flows(
    connection: DuckDBPyConnection,
    year: int,
    zone: str | None = None,
    band_from: int | None = None,
    sex: str | None = None,
    ethnic_group: str | None = None,
) -> list[tuple[str, str, float]]:
    """Origin, destination and flow, the largest first: all of one `zone`'s corridors, or else the study's largest."""
    chosen: dict[str, list[Any]] = {"year": [year]}
    if band_from is not None:
        groups = connection.execute(f"select age_group from {BANDS} where band_from = ?", [band_from]).fetchall()
        chosen["age_group"] = [label for (label,) in groups if label != "all"] or [""]
    if sex is not None:
        chosen["sex"] = [sex]
    table = "fct_flow" if len(chosen) > 1 else "fct_corridor_flow"
    if ethnic_group is not None:
        chosen["ethnic_group"] = [ethnic_group]

    # An end at a time, since DuckDB would work out every corridor of a view before it applied an `or`.
    links = []
    for end in [{"origin_code": [zone]}, {"destination_code": [zone]}] if zone else [{}]:
        wanted = chosen | end
        conditions = " and ".join(f"{column} in ({', '.join('?' * len(values))})" for column, values in wanted.items())
        query = (
            f"select origin_code, destination_code, sum(flow) as moves from {table} where {conditions} group by all"
            " having moves > 0 order by moves desc, origin_code, destination_code"
        )
        if not zone:
            query += f" limit {MOST_LINKS}"
        links += connection.execute(query, [value for values in wanted.values() for value in values]).fetchall()
    return sorted(links, key=lambda link: -link[2])
