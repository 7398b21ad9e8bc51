"""What the report needs from the warehouse, small enough to embed."""

import base64
import json
import math
from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.frames import pivot

# A larger array gives up its earliest years, and corridors first give up ages, sexes and the smallest flows.
MOST_CELLS = 2_000_000
PARTNERS = 12
_BANDS = """(
    select age_group, case when age_to = age_from then age_from // 5 * 5 else age_from end as band_from from dim_age
) as bands"""
_QUALITY = {
    "sources": (
        'select file_name as file, kind, use, measure, dimensions, first_year as "from", last_year as "to", basis from'
        " dim_source order by source_id"
    ),
    "adjustments": """
        select file_name as file, step, count(distinct year) as years, round(sum(amount)) as amount,
            max(detail) as example
        from audit_adjustment group by all order by bool_or(is_warning) desc, file, step""",
    "checks": "select tool, status, count(*) as checks from audit_check group by all order by all",
    "validation": """
        select dimensions as "table", margins_given as "margins shown", method, count(*) as years,
            round(avg(misallocated_pct), 2) as "misallocated %",
            round(avg(coverage_pct), 1) as "80% interval covers %"
        from fct_validation group by all order by all""",
    "skipped": 'select table_name as "table", reason from audit_skipped order by all',
}


class _Reader:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.connection = connection

    def records(self, query: str) -> list[dict[str, Any]]:
        return list(json.loads(self.connection.sql(query).df().to_json(orient="records")))

    def values(self, query: str) -> list[Any]:
        return [row[0] for row in self.connection.sql(query).fetchall()]

    def cube(self, query: str, measures: Sequence[str], **axes: list[Any]) -> dict[str, Any] | None:
        """Dense arrays over `axes`, the first of which is the year, as base64 of 32-bit floats."""
        per_year = math.prod(len(labels) for name, labels in axes.items() if name != "year")
        if not axes["year"] or not per_year:
            return None
        axes["year"] = axes["year"][-max(1, MOST_CELLS // per_year) :]
        frame = self.connection.sql(f"from ({query}) where year >= {axes['year'][0]}").df()
        encoded = {
            name: base64.b64encode(pivot(frame, name, **axes).astype("<f4").tobytes()).decode() for name in measures
        }
        return {"axes": axes, "values": encoded}

    def axes(self, table: str, *names: str) -> dict[str, list[Any]]:
        return {name: self.values(f"select distinct {name} from {table} order by all") for name in names}


def report_data(connection: DuckDBPyConnection) -> dict[str, Any]:
    read = _Reader(connection)
    (build,) = read.records(
        "select study_title as title, is_synthetic, ravenstein_version as version, built_at::date::varchar as built"
        " from audit_build"
    )
    zones = read.records(
        "select zone_code as code, zone_name as name, lon, lat, is_external from dim_zone order by zone_order"
    )
    codes = [zone["code"] for zone in zones]
    flows, people = (f"(from {table} join {_BANDS} using (age_group))" for table in ("fct_zone_flow", "fct_population"))
    flow_axes = read.axes(flows, "year", "band_from", "sex", "ethnic_group")
    stops = dict(
        connection.sql(
            f"select band_from, max(coalesce(age_to + 1, {OPEN_END})) from dim_age join {_BANDS} using (age_group)"
            " where age_group != 'all' group by all"
        ).fetchall()
    )
    rates = (
        "(select *, coalesce(observed_rate, 0) + 1e-30 as observed, fitted_rate as fitted from fct_schedule join"
        " dim_age using (age_group))"
    )
    return build | {
        "zones": zones,
        "bands": {start: AgeGroup(start, stop).label for start, stop in stops.items()},
        "is_reconstructed": bool(read.values("select 1 from dim_source where basis = 'reconstructed'")),
        "years": read.records(
            "select year, measure, interval_years, min(basis) as basis from fct_zone_flow group by all order by year"
        ),
        "observed_totals": read.values(
            "select distinct year from fct_observed_flow join dim_source using (source_id, measure) where use ="
            " 'control' and origin_code is not null and destination_code is not null and year not in (select year from"
            " fct_sex_adjustment) group by year having min(fct_observed_flow.basis) = 'observed'"
        ),
        "flows": read.cube(flows, ["out_flow", "in_flow"], **flow_axes, zone_code=codes),
        "corridors": _corridors(read, flow_axes),
        "people": read.cube(
            people, ["population"], **read.axes(people, "year", "band_from", "sex", "ethnic_group"), zone_code=codes
        ),
        "people_basis": {
            row["year"]: row["basis"]
            for row in read.records("select year, min(basis) as basis from fct_population group by year")
        },
        "schedules": read.cube(
            rates, ["observed", "fitted"], **read.axes(rates, "year", "direction", "sex", "age_from"), zone_code=codes
        ),
        "classes": read.records(
            "select direction, class_number, zone_count, type_description, basis from fct_class where method ="
            " 'clustering' order by all"
        ),
        "class_curves": read.records(
            "select direction, class_number, age_from, fitted_standardised_rate as rate from fct_class_schedule join"
            " dim_age using (age_group) where method = 'clustering' order by all"
        ),
        "zone_classes": read.records(
            "select zone_code, direction, cluster_class, type_description from fct_area_class order by all"
        ),
        "projection": read.records(
            "select scenario, year, zone_code, totals.population, population_lower as lower, population_upper as upper"
            " from (select scenario, year, zone_code, sum(population) as population from fct_population_projection"
            " group by all) as totals left join fct_projection_interval using (scenario, year, zone_code) order by"
            " scenario != 'principal', scenario, year, zone_code"
        ),
        "quality": {name: read.records(query) for name, query in _QUALITY.items()},
    }


def _corridors(read: _Reader, axes: dict[str, list[Any]]) -> dict[str, Any] | None:
    pairs = "(select origin_code, destination_code, sum(flow) as flow from fct_corridor_flow group by all)"
    (count,) = read.values(f"select count(*) from {pairs}")
    is_whole = count * math.prod(map(len, axes.values())) <= MOST_CELLS
    largest = " or ".join(
        f"row_number() over (partition by {end}_code order by flow desc, origin_code, destination_code) <= {PARTNERS}"
        for end in ("origin", "destination")
    )
    kept = (
        f"(select *, row_number() over (order by origin_code, destination_code) - 1 as corridor from (from {pairs}"
        f" {'' if is_whole else f'qualify {largest}'}))"
    )
    source = f"(from fct_flow join {_BANDS} using (age_group))" if is_whole else "fct_corridor_flow"
    dims = axes if is_whole else {name: axes[name] for name in ("year", "ethnic_group")}
    ends = read.connection.sql(f"select origin_code, destination_code from {kept} order by corridor").fetchall()
    query = (
        f"select {', '.join(dims)}, corridor, sum(cells.flow) as flow from {source} as cells join {kept} as kept using"
        " (origin_code, destination_code) group by all"
    )
    cube = read.cube(query, ["flow"], **dims, corridor=list(range(len(ends))))
    return None if cube is None else cube | {"ends": ends, "is_whole": is_whole}
