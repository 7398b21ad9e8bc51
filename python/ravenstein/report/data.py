"""What the report needs from the warehouse, small enough to embed."""

from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from ravenstein.ages import OPEN_END, AgeGroup
from ravenstein.errors import InputError
from ravenstein.report.age_fans import age_fans
from ravenstein.report.assumptions import Assumptions
from ravenstein.report.detail.corridors import embedded_corridors
from ravenstein.report.detail.quality import quality_tables, sources_table
from ravenstein.report.detail.reading import BANDS, Reader
from ravenstein.report.figures import Figures
from ravenstein.report.maps import map_of, small_area_map
from ravenstein.report.overview import overview
from ravenstein.report.profiles import Profile, profiles
from ravenstein.report.sentences import opening
from ravenstein.report.small_areas import SmallAreaFigures
from ravenstein.report.tables import Table, least_certain, projected_series, series_table
from ravenstein.report.zone_tables import past_series, pyramid_tables, zone_tables
from ravenstein.warehouse.contents import LEAST_CERTAIN, find_small_area, stored_zones
from ravenstein.warehouse.intervals import has_draws


def about_build(connection: DuckDBPyConnection) -> dict[str, Any]:
    (build,) = Reader(connection).records("""
        select study_title as title, is_synthetic, ravenstein_version as version, built_at::date::varchar as built,
            exists (from dim_source where basis = 'reconstructed') as is_reconstructed
        from audit_build""")
    return build


def about_zones(connection: DuckDBPyConnection) -> dict[str, Any]:
    query = "select zone_code as code, zone_name as name, lon, lat, is_external from dim_zone order by zone_order"
    return {"zones": Reader(connection).records(query), "map": map_of(connection)}


def report_data(connection: DuckDBPyConnection, zone: str | None = None, is_served: bool = False) -> dict[str, Any]:
    """With a `zone`'s code, only what its own page needs. A page that `is_served` asks for corridors as it goes."""
    data = about_build(connection) | about_zones(connection)
    names = {each["code"]: each["name"] for each in data["zones"]}
    figures = Figures(connection, zone)
    assumptions = Assumptions(connection, names)
    assumed = assumptions.of_scenarios()
    described = profiles(figures, {zone: names[zone]} if zone else names)
    pyramids = pyramid_tables(figures.pyramids)
    tables = {each.code: zone_tables(each, pyramids.get(each.code), names, assumed) for each in described}
    for code, fans in age_fans(connection, zone).items():
        tables[code]["age_fans"] = fans
    for code, table in SmallAreaFigures(connection, zone).tables_by_zone().items():
        tables[code]["small_areas"] = table | {"map": small_area_map(connection, code)}
    data |= {
        "only_zone": zone,
        "is_served": is_served,
        "sources": sources_table(connection),
        "profiles": [
            {
                "code": profile.code,
                "opening": opening(profile, names),
                "tables": tables[profile.code],
                "assumptions": assumptions.of(profile),
            }
            for profile in described
        ],
    }
    if zone:
        return data
    own = [profile for profile, each in zip(described, data["zones"], strict=True) if not each["is_external"]]
    data |= {"overview": overview(own), "quality": quality_tables(connection), "all_zones": _all_zones(connection, own)}
    return data | _detail(Reader(connection), list(names), is_served)


def _all_zones(connection: DuckDBPyConnection, zones: list[Profile]) -> Table | None:
    """The projected zones together. A year that lacks some would pass for a fall, and is left out."""
    projected = [zone for zone in zones if zone.principal]
    if not projected:
        return None
    past = pd.DataFrame([row for zone in projected for row in zone.history], columns=["year", "population", "basis"])
    history = [
        {"year": year, "population": rows["population"].sum(), "basis": least_certain(rows["basis"])}
        for year, rows in past.groupby("year")
        if len(rows) == len(projected)
    ]
    totals = pd.DataFrame([row for zone in projected for row in zone.projection])
    totals = totals.groupby(["scenario", "year"], as_index=False, sort=False)[["population"]].sum()
    if has_draws(connection):
        bounds = connection.sql(
            "select scenario, year, population_lower as lower, population_upper as upper from fct_grouping_interval"
            " where (grouping_name, member, age_group) = ('all', 'all', 'all')"
        )
        totals = totals.merge(bounds.df(), on=["scenario", "year"])
    return series_table(past_series(history) | projected_series(totals.to_dict("records"), "population"))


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


def _detail(read: Reader, codes: list[str], is_served: bool) -> dict[str, Any]:
    """What the reader can cut by year, age, sex and group."""
    connection = read.connection
    flows, people = (f"(from {table} join {BANDS} using (age_group))" for table in ("fct_zone_flow", "fct_population"))
    flow_axes = read.axes(flows, "year", "band_from", "sex", "ethnic_group")
    stops = dict(
        connection.sql(
            f"select band_from, max(coalesce(age_to + 1, {OPEN_END})) from dim_age join {BANDS} using (age_group)"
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
        **({} if is_served else embedded_corridors(read, flow_axes, codes)),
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
            "select year, direction, class_number, zone_count, type_description, basis from fct_class where method ="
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
