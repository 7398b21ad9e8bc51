"""What the report needs from the warehouse, small enough to embed."""

import base64
import json
import math
from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.errors import InputError, year_runs
from ravenstein.frames import pivot
from ravenstein.report.assumptions import Assumptions, PlainWords
from ravenstein.report.figures import Figures
from ravenstein.report.maps import map_of, small_area_map
from ravenstein.report.overview import overview
from ravenstein.report.profiles import profiles
from ravenstein.report.sentences import joined, opening
from ravenstein.report.small_areas import SmallAreaFigures
from ravenstein.report.zone_tables import pyramid_tables, zone_tables
from ravenstein.warehouse.contents import LEAST_CERTAIN, find_small_area, stored_zones

# A larger array gives up its earliest years, and corridors first give up ages, sexes and the smallest flows.
MOST_CELLS = 2_000_000
PARTNERS = 12
_BANDS = """(
    select age_group, case when age_to = age_from then age_from // 5 * 5 else age_from end as band_from from dim_age
) as bands"""
_QUALITY = {
    "adjustments": """
        select file_name as "File", max(detail) as "What was done, for example", count(distinct year) as "Years",
            round(sum(amount)) as "Amount", if(bool_or(is_warning), 'Yes', '') as "To check"
        from audit_adjustment group by file_name, step order by bool_or(is_warning) desc, file_name, step""",
    "checks": 'select status as "Result", count(*) as "Checks" from audit_check group by all order by all',
    "validation": """
        select dimensions as "Table", margins_given as "Margins shown", replace(method, '_', ' ') as "Method",
            count(*) as "Years", round(avg(misallocated_pct), 2) as "Misallocated, %",
            round(avg(coverage_pct), 1) as "80% interval covers, %"
        from fct_validation group by all order by all""",
    "skipped": """
        select replace(regexp_replace(table_name, '^[a-z]+_', ''), '_', ' ') as "Result", reason as "Why not"
        from audit_skipped order by all""",
}
_DIMENSIONS = {"Z": "zone", "O": "origin", "D": "destination", "A": "age", "S": "sex", "E": "ethnic group"}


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


def about_build(connection: DuckDBPyConnection) -> dict[str, Any]:
    (build,) = _Reader(connection).records("""
        select study_title as title, is_synthetic, ravenstein_version as version, built_at::date::varchar as built,
            exists (from dim_source where basis = 'reconstructed') as is_reconstructed
        from audit_build""")
    return build


def sources_table(connection: DuckDBPyConnection) -> list[dict[str, Any]]:
    plain = PlainWords(connection)
    rows = []
    for source in _Reader(connection).records("from dim_source order by source_id"):
        dimensions = [word for letter, word in _DIMENSIONS.items() if letter in (source["dimensions"] or "")]
        holds = (source["measure"] or source["kind"]) + (f" by {joined(dimensions)}" if dimensions else "")
        first, last = (source[end] and int(source[end]) for end in ("first_year", "last_year"))
        years = year_runs(range(first, last + 1)) if first else "any year"
        holds += f", as {source['use']}" if source["use"] else ""
        rows.append({"File": plain(source["file_name"]), "Holds": holds, "Years": years, "Basis": source["basis"]})
    return rows


def report_data(connection: DuckDBPyConnection, zone: str | None = None) -> dict[str, Any]:
    """With a `zone`'s code, only what its own page needs."""
    read = _Reader(connection)
    zones = read.records(
        "select zone_code as code, zone_name as name, lon, lat, is_external from dim_zone order by zone_order"
    )
    names = {each["code"]: each["name"] for each in zones}
    figures = Figures(connection, zone)
    assumptions = Assumptions(connection, names)
    described = profiles(figures, {zone: names[zone]} if zone else names)
    pyramids = pyramid_tables(figures.pyramids)
    of_small_areas = {
        code: {"small_areas": table | {"map": small_area_map(connection, code)}}
        for code, table in SmallAreaFigures(connection, zone).tables_by_zone().items()
    }
    data = about_build(connection) | {
        "zones": zones,
        "only_zone": zone,
        "map": map_of(connection),
        "sources": sources_table(connection),
        "profiles": [
            {
                "code": profile.code,
                "opening": opening(profile, names),
                "tables": zone_tables(profile, pyramids.get(profile.code), names)
                | of_small_areas.get(profile.code, {}),
                "assumptions": assumptions.of(profile),
            }
            for profile in described
        ],
    }
    if zone:
        return data
    own = [profile for profile, each in zip(described, zones, strict=True) if not each["is_external"]]
    return data | {"overview": overview(own), "quality": _quality(read, assumptions.plain)} | _detail(read, list(names))


def small_area_data(connection: DuckDBPyConnection, label: str) -> dict[str, Any]:
    """A small area's page is drawn as a zone's is."""
    area, zone = find_small_area(connection, label)
    figures = SmallAreaFigures(connection, zone)
    if figures.totals.empty:
        raise InputError.at("--area", f"'{label}' was not projected", "See audit_skipped and audit_adjustment.")
    name = figures.totals["area_name"][figures.totals["area_code"] == area].iloc[0]
    return about_build(connection) | {
        "zones": [{"code": area, "name": name}],
        "only_zone": area,
        "map": None,
        "sources": sources_table(connection),
        "profiles": [figures.page(area, stored_zones(connection).names[zone])],
    }


def _quality(read: _Reader, plain: PlainWords) -> dict[str, list[dict[str, Any]]]:
    return {
        name: [
            {key: plain(cell) if isinstance(cell, str) else cell for key, cell in row.items()}
            for row in read.records(query)
        ]
        for name, query in _QUALITY.items()
    }


def _detail(read: _Reader, codes: list[str]) -> dict[str, Any]:
    """What the reader can cut by year, age, sex and group."""
    connection = read.connection
    flows, people = (f"(from {table} join {_BANDS} using (age_group))" for table in ("fct_zone_flow", "fct_population"))
    flow_axes = read.axes(flows, "year", "band_from", "sex", "ethnic_group")
    stops = dict(
        connection.sql(
            f"select band_from, max(coalesce(age_to + 1, {OPEN_END})) from dim_age join {_BANDS} using (age_group)"
            " where age_group != 'all' group by all"
        ).fetchall()
    )
    rates = (
        "(select *, fitted_rate * exposure as fitted, if(fitted_rate is null, 0, exposure) as fitted_exposure"
        " from fct_schedule join dim_age using (age_group) where migrants is not null and exposure > 0)"
    )
    return {
        "bands": {start: AgeGroup(start, stop).label for start, stop in stops.items()},
        "breaks": read.values("select year from fct_level_break where is_break"),
        "years": read.records(
            f"select year, measure, interval_years, {LEAST_CERTAIN} as basis from fct_zone_flow"
            " group by all order by year"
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
            for row in read.records(f"select year, {LEAST_CERTAIN} as basis from fct_population group by year")
        },
        "schedules": read.cube(
            rates,
            ["migrants", "exposure", "fitted", "fitted_exposure"],
            **read.axes(rates, "year", "direction", "sex", "age_from"),
            zone_code=codes,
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
