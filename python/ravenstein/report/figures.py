"""The figures that describe a zone. Its page, its sentences and its workbook all take them from here."""

from collections import defaultdict
from functools import cached_property
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from ravenstein.warehouse.catalogue import view_or_query
from ravenstein.warehouse.contents import (
    LEAST_CERTAIN,
    age_labels,
    as_relation,
    broad_bands,
    five_year_bands,
    has_table,
    in_zone,
)

# The marts that the first release lacks, with the columns that are read from them.
_LATER_TABLES = {
    "fct_household_projection": "scenario year zone_code households household_size dwellings_needed basis rests_on",
    "fct_reference_projection": "name year zone_code age_group sex population",
    "fct_derived_projection": "scenario name year zone_code value basis",
    "fct_scenario_summary": (
        "scenario zone_code from_year to_year population population_change households dwellings_per_year"
        " planned_per_year plan_filled_pct jobs_supported jobs_per_year net_migration_per_year"
    ),
    "fct_scenario_assumption": "scenario zone_code year assumption value unit basis",
    "fct_housing_need": "zone_code year measure dwellings_per_year basis rests_on",
    "fct_labour_projection": "scenario year zone_code labour_force employed_residents jobs_supported basis",
    "fct_labour_market": "zone_code rests_on",
    "fct_household_type_projection": "scenario zone_code year household_type households basis",
    "fct_reference_household": "name year zone_code is_worked_out households basis",
    "fct_projection_correction": "zone_code people",
    "fct_household_interval": "scenario zone_code year households_lower households_upper",
    "audit_plausibility": "zone_code year message severity",
}
Row = dict[Any, Any]
COMPONENTS = ("births", "deaths", "in_flow", "out_flow", "immigration", "emigration", "correction")


def known_sum(column: str) -> str:
    """Null if any part is: a suppressed count is not a zero."""
    return f"if(count({column}) = count(*), sum({column}), null)"


class Figures:
    """Long tables, each with `zone_code`, for one zone or for all. A table that the study cannot fill is empty."""

    def __init__(self, connection: DuckDBPyConnection, zone: str | None = None) -> None:
        self.connection = connection
        self.zone = zone
        self.ages = age_labels(connection)

    def _of(self, table: str) -> str:
        rows = view_or_query(self.connection, table) if table.startswith("wide_") else table
        return f"(from {rows} where {in_zone(['zone_code'], self.zone) if self.zone else 'true'})"

    def _frame(self, query: str, needs: str | None = None) -> pd.DataFrame:
        if needs and not has_table(self.connection, needs):
            return pd.DataFrame(columns=_LATER_TABLES[needs].split())
        return self.connection.execute(query).df()

    @cached_property
    def history(self) -> pd.DataFrame:
        return self._frame(
            f"select zone_code, year, {known_sum('population')} as population, {LEAST_CERTAIN} as basis"
            f" from {self._of('fct_population')} group by all having {known_sum('population')} is not null order by all"
        )

    @cached_property
    def projection(self) -> pd.DataFrame:
        """Totals, with the principal scenario first."""
        return self._frame(f"""
            select zone_code, scenario, year, population, population_lower as lower, population_upper as upper,
                interval_basis, method
            from {self._of("wide_projection_total")}
            order by zone_code, scenario != 'principal', scenario, year""")

    @cached_property
    def references(self) -> pd.DataFrame:
        """Only those of all ages and both sexes have a total."""
        return self._frame(
            f"""
            select zone_code, name, year, sum(population) as population from {self._of("fct_reference_projection")}
            group by zone_code, name, year
            having count(population) = count(*) and (bool_or(sex = 'all') or count(distinct sex) = 2)
                and bool_or(age_group = 'all' or age_group like '%+')
                and bool_or(age_group = 'all' or age_group like '0%')
            order by all""",
            needs="fct_reference_projection",
        )

    @cached_property
    def households(self) -> pd.DataFrame:
        return self._later("fct_household_projection", "zone_code, scenario != 'principal', scenario, year")

    @cached_property
    def household_intervals(self) -> pd.DataFrame:
        return self._later("fct_household_interval", "zone_code, scenario, year").query("scenario == 'principal'")

    @cached_property
    def own_counts(self) -> pd.DataFrame:
        """Which of the counts behind its households each zone has. Empty in an earlier release's warehouse."""
        if not has_table(self.connection, "fct_derived_rate"):
            return pd.DataFrame(columns=["zone_code"])
        return self._frame(
            "select * exclude (basis), (select bool_or(has_own_communal) from fct_occupancy) as is_communal_counted"
            f" from {self._of('fct_occupancy')}"
        )

    @cached_property
    def certainty(self) -> Row | None:
        """What the last year's intervals rest on. None if the warehouse does not say."""
        if has_table(self.connection, "fct_interval_basis"):
            query = "from fct_interval_basis order by year desc limit 1"
        elif has_table(self.connection, "fct_projection_backtest"):
            query = """
                select count(distinct base_year) as base_count, max(year - base_year) as longest_horizon,
                    base_count = 0 as is_assumed, true as has_rebasing
                from fct_projection_backtest
                where method = (select any_value(method) from fct_population_projection)
                    and year <= (select min(year) from fct_population_projection)"""
        else:
            return None
        return next(iter(self._frame(query).to_dict("records")), None)

    @cached_property
    def derived(self) -> pd.DataFrame:
        return self._later("fct_derived_projection", "zone_code, name, scenario != 'principal', scenario, year")

    @cached_property
    def doubts(self) -> pd.DataFrame:
        return self._later("audit_plausibility", "zone_code, severity desc, year")

    @cached_property
    def scenarios(self) -> pd.DataFrame:
        return self._later("fct_scenario_summary", "zone_code, scenario != 'principal', scenario")

    @cached_property
    def assumptions(self) -> pd.DataFrame:
        return self._later(
            "fct_scenario_assumption", "zone_code, scenario != 'principal', scenario, unit, assumption, year"
        )

    @cached_property
    def housing_need(self) -> pd.DataFrame:
        return self._later(
            "fct_housing_need", "zone_code, measure != 'standard_method', measure != 'principal', measure, year"
        )

    @cached_property
    def standard_method(self) -> pd.DataFrame:
        return self.housing_need[self.housing_need["measure"] == "standard_method"].drop_duplicates("zone_code")

    @cached_property
    def labour(self) -> pd.DataFrame:
        return self._later("fct_labour_projection", "zone_code, scenario != 'principal', scenario, year")

    @cached_property
    def labour_markets(self) -> pd.DataFrame:
        return self._later("fct_labour_market", "zone_code, year").drop_duplicates("zone_code")

    @cached_property
    def reference_households(self) -> pd.DataFrame:
        return self._later("fct_reference_household", "zone_code, name, is_worked_out, year")

    def types_of_household(self, condition: str = "true") -> pd.DataFrame:
        return self._frame(
            "select scenario, zone_code, year, household_type, sum(households) as households, basis"
            f" from {self._of('fct_household_type_projection')} where {condition}"
            " group by scenario, zone_code, year, household_type, basis"
            " order by zone_code, scenario != 'principal', scenario, household_type, year",
            needs="fct_household_type_projection",
        )

    @cached_property
    def household_types(self) -> pd.DataFrame:
        return self.types_of_household("scenario = 'principal'")

    @cached_property
    def steering(self) -> pd.DataFrame:
        """What it adds over the whole principal projection, and the last year's people by plain cohort components."""
        return self._frame(
            f"""
            select zone_code, people, unsteered
            from (
                select zone_code, sum(people) as people from {self._of("fct_projection_correction")}
                where scenario = 'principal' and reason = 'steering' group by all
            )
            left join (
                select zone_code, arg_max(population, year) as unsteered from {self._of("fct_projection_summary")}
                where scenario = 'principal' and method = 'cohort_component' group by all
            ) using (zone_code)""",
            needs="fct_projection_correction",
        )

    def _later(self, table: str, order: str) -> pd.DataFrame:
        columns = ", ".join(_LATER_TABLES[table].split())
        return self._frame(f"select {columns} from {self._of(table)} order by {order}", needs=table)

    def people_by(self, dimension: str, bands: dict[str, str] | None = None) -> pd.DataFrame:
        """The past to the base year, and then the principal projection. Years without the dimension are left out."""
        relation = as_relation(bands or {label: label for label in five_year_bands(self.ages)})
        has_detail = "ethnic_group != 'all'" if dimension == "ethnic_group" else "age_group != 'all'"
        order = dimension.replace("band", "min(band_order)")
        return self._frame(f"""
            with projected as (
                from {self._of("fct_population_projection")} where scenario = 'principal' and {has_detail}
            ),
            past as (from {self._of("fct_population")} where {has_detail}),
            people as (
                from past semi join (select zone_code, min(year) as base from projected group by all) as bases
                    on past.zone_code = bases.zone_code and past.year <= bases.base
                union all by name from past anti join projected using (zone_code)
                union all by name from projected anti join (from past where year <= (select min(year) from projected))
                    using (zone_code, year)
            )
            select zone_code, year, {dimension}, {known_sum("population")} as population, {LEAST_CERTAIN} as basis
            from people join {relation} using (age_group) group by all order by zone_code, year, {order}""")

    @cached_property
    def pyramids(self) -> pd.DataFrame:
        """With any estimates that were published for years after the base, beside the projection."""
        bands = five_year_bands(self.ages)
        later = self._frame(f"""
            select zone_code, year, sex, band, {known_sum("population")} as population, {LEAST_CERTAIN} as basis
            from {self._of("fct_population")} join {as_relation(bands)} using (age_group)
            where age_group != 'all' and year > (select min(year) from fct_population_projection)
            group by all""")
        people = self.people_by("sex, band", bands)
        return pd.concat([people, later]).drop_duplicates(["zone_code", "year", "sex", "band", "basis"])

    @cached_property
    def broad_ages(self) -> pd.DataFrame:
        return self.people_by("band", broad_bands(self.ages))

    @cached_property
    def groups(self) -> pd.DataFrame:
        return self.people_by("ethnic_group")

    @cached_property
    def projected_components(self) -> pd.DataFrame:
        """Over each step, which ends in `year`."""
        sums = ", ".join(f"sum({component}) as {component}" for component in COMPONENTS)
        return self._frame(
            f"select zone_code, scenario, year, interval_years, {sums} from {self._of('fct_projection_component')}"
            " group by zone_code, scenario, year, interval_years"
            " order by zone_code, scenario != 'principal', scenario, year"
        )

    @cached_property
    def past_components(self) -> pd.DataFrame:
        columns = "zone_code, year, interval_years, component, people, basis"
        return self._frame(f"select {columns} from {self._of('wide_past_component')} order by all")

    def moves(self, only_latest: bool) -> pd.DataFrame:
        known_years = "max(year) filter (coalesce(in_flow, out_flow) is not null) over (partition by zone_code)"
        latest = f"qualify year = {known_years}" if only_latest else ""
        return self._frame(f"""
            select zone_code, year, measure, interval_years, band, {known_sum("in_flow")} as in_flow,
                {known_sum("out_flow")} as out_flow, {LEAST_CERTAIN} as basis
            from (from {self._of("fct_zone_flow")} {latest})
            join {as_relation(five_year_bands(self.ages))} using (age_group)
            group by all order by zone_code, year, min(band_order)""")

    @cached_property
    def latest_moves(self) -> pd.DataFrame:
        return self.moves(only_latest=True)

    def partners(self, only_latest: bool) -> pd.DataFrame:
        """The flows with each other zone, the largest exchanges first."""
        latest = "qualify year = max(year) over (partition by zone_code)" if only_latest else ""
        return self._frame(f"""
            select zone_code, year, measure, interval_years, partner_code, in_flow, out_flow, basis
            from {self._of("wide_partner_flow")} {latest}
            order by zone_code, year desc, coalesce(in_flow, 0) + coalesce(out_flow, 0) desc, partner_code""")

    @cached_property
    def vital_measures(self) -> pd.DataFrame:
        """Those of the base year, or else the latest."""
        return self._frame(f"""
            select zone_code, year, sex, measure_name, value, 'estimated' as basis from {self._of("fct_vital_measure")}
            where measure_name in ('total_fertility', 'life_expectancy') and value is not null
                and year <= coalesce((select min(year) from fct_population_projection), year)
            qualify year = max(year) over (partition by zone_code, measure_name) order by all""")


def by_zone(frame: pd.DataFrame) -> defaultdict[str, list[Row]]:
    """Each zone's rows, with None where a figure is not known."""
    rows: defaultdict[str, list[Row]] = defaultdict(list)
    for row in frame.astype(object).where(frame.notna(), None).to_dict("records"):
        rows[row.pop("zone_code")].append(row)
    return rows
