"""Small areas as a reader sees them: a table of them for their zone, and each one's own page."""

from functools import cached_property
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from ravenstein.ages import AgeGroup
from ravenstein.report.tables import Figure, Table, between, least_certain, projected_series, series_table, table_of
from ravenstein.report.zone_tables import pyramid_tables
from ravenstein.warehouse.contents import as_relation, broad_bands, five_year_bands, has_table

_TOTALS = """
    select scenario, year, area_code, area_name, totals.zone_code, population, population_lower, population_upper,
        site_population, households, dwellings
    from fct_small_area_total as totals
    inner join dim_small_area using (area_code)
    inner join dim_scenario using (scenario)
    left join fct_small_area_household using (scenario, year, area_code)
    where totals.zone_code = coalesce($zone, totals.zone_code) and ($zone is not null or scenario = 'principal')
    order by scenario != 'principal', scenario, area_name, area_code, year
"""


class SmallAreaFigures:
    """Of one zone's areas, or the principal scenario's of all. A warehouse without any gives empty frames."""

    def __init__(self, connection: DuckDBPyConnection, zone: str | None) -> None:
        self.connection = connection
        self.zone = zone

    def _frame(self, query: str, **parameters: object) -> pd.DataFrame:
        if not has_table(self.connection, "fct_small_area_total"):
            return pd.DataFrame()
        return self.connection.execute(query, parameters).df()

    @cached_property
    def totals(self) -> pd.DataFrame:
        return self._frame(_TOTALS, zone=self.zone)

    @cached_property
    def derived(self) -> pd.DataFrame:
        return self._frame(
            "select scenario, name, year, area_code, area_name, value from fct_small_area_derived as derived"
            " join dim_small_area using (area_code) where derived.zone_code = $zone"
            " order by name, scenario != 'principal', scenario, area_name, area_code, year",
            zone=self.zone,
        )

    def by_age(self, is_broad: bool, area: str | None = None) -> pd.DataFrame:
        """The principal scenario, by broad age; or by five-year age and sex."""
        rows = "from fct_small_area_projection as people where scenario = 'principal' and zone_code = $zone"
        ages = list(self._frame(f"select distinct age_group {rows}", zone=self.zone)["age_group"])
        bands = as_relation((broad_bands if is_broad else five_year_bands)(ages))
        return self._frame(
            f"select area_code, area_name, year, {'' if is_broad else 'sex,'} band, band_order, sum(population) as"
            f" population from ({rows}) join {bands} using (age_group) join dim_small_area using (area_code)"
            " where area_code = coalesce($area, area_code) group by all"
            " order by area_name, area_code, band_order, year",
            zone=self.zone,
            area=area,
        )

    def tables_by_zone(self) -> dict[str, Table]:
        """Each area at the base and about ten years on."""
        if self.totals.empty:
            return {}
        tables = {}
        for zone, rows in self.totals[self.totals["scenario"] == "principal"].groupby("zone_code"):
            first = int(rows["year"].min())
            last = int(min(rows["year"][rows["year"] > first], key=lambda year: abs(year - first - 10)))
            start = rows[rows["year"] == first].set_index("area_code")["population"]
            lines = []
            for row in _records(rows[rows["year"] == last]):
                before = float(start[row["area_code"]])
                change = f"{100 * (row['population'] / before - 1):+.1f}%" if before >= 1 else None
                lines.append(
                    [
                        row["area_code"],
                        row["area_name"],
                        Figure(before, "estimated"),
                        row["population"],
                        change,
                        _range(row),
                    ]
                )
            columns = ["Code", "Small area", first, last, "Change, %", "80% interval"]
            tables[str(zone)] = table_of(columns, lines, labels=2, years=[first, last, last, last])
        return tables

    def page(self, area: str, zone_name: str) -> dict[str, Any]:
        """As a zone's profile in `report_data`."""
        rows = self.totals[self.totals["area_code"] == area]
        pyramid = self.by_age(is_broad=False, area=area).assign(zone_code=area, basis="projected")
        pyramid.loc[pyramid["year"] == pyramid["year"].min(), "basis"] = "estimated"
        by_age = self.by_age(is_broad=True, area=area).pivot(index="year", columns="band", values="population")
        derived = self.derived[self.derived["area_code"] == area]
        tables = {
            "totals": self._fan(area, rows),
            "pyramids": pyramid_tables(pyramid).get(area),
            "ages": _by_year(
                by_age[sorted(by_age, key=lambda band: AgeGroup.from_label(str(band).replace("All ages", "all")))]
            ),
            "area_households": _by_year(rows.pivot(index="year", columns="scenario", values="households")),
            "derived": _by_year(
                derived.assign(title=derived["name"] + ", " + derived["scenario"]).pivot(
                    index="year", columns="title", values="value"
                )
            ),
        }
        return {
            "code": area,
            "opening": _opening(rows, zone_name),
            "tables": {name: table for name, table in tables.items() if table and table["rows"]},
            "assumptions": {"Method": self.method(zone_name)},
        }

    def _fan(self, area: str, rows: pd.DataFrame) -> Table:
        past = self._frame(
            "select year, sum(count) as population, list(distinct basis) as bases from fct_small_area_count"
            " where kind = 'population' and area_code = $area group by year having count(count) = count(*)",
            area=area,
        )
        counted = {row["year"]: Figure(row["population"], least_certain(row["bases"])) for row in _records(past)}
        ends = rows.rename(columns={"population_lower": "lower", "population_upper": "upper"})
        return series_table({("past", "Published"): counted, **projected_series(_records(ends), "population")})

    def method(self, zone_name: str) -> list[str]:
        (used,) = _records(self._frame("from fct_small_area_method where zone_code = $zone", zone=self.zone))
        sentences = [f"{zone_name} is projected first, and its small areas add up to it at every age, sex and year."]
        if used["cohort_step"]:
            sentences.append(
                f"From their counts of {used['counted_in']}, they follow a mix of constant shares and of how their own"
                " cohorts had been changing. Past building is carried forward as a trend."
            )
        else:
            sentences.append(
                f"They start from their shares of every age and sex in {used['counted_in']}, and their totals follow"
                " any growth since an earlier count."
            )
        record = self._frame(
            "select year - base_year as years, avg(area_error_pct) as error from fct_small_area_backtest where method ="
            " 'recommended' and base_year > (select min(year) from fct_small_area_count where kind = 'population')"
            " group by years order by abs(years - 5) limit 1"
        )
        for row in _records(record):
            sentences.append(
                f"Run from earlier counts with the zones known, it was out on an area's total by {row['error']:.1f}%"
                f" after {row['years']} years, on average."
            )
        if self.totals["site_population"].any():
            (profile, *_) = _records(self._frame("from fct_site_profile where zone_code = $zone", zone=self.zone))
            sentences.append(f"The ages of people in new homes are {profile['basis']} from {profile['rests_on']}.")
        return sentences


def _records(frame: pd.DataFrame) -> list[dict[Any, Any]]:
    return frame.astype(object).where(frame.notna(), None).to_dict("records")


def _by_year(figures: pd.DataFrame) -> Table:
    figures = figures.dropna(how="all")
    rows = ([int(year), *row.values()] for year, row in zip(figures.index, _records(figures), strict=True))
    return table_of(["Year", *figures.columns], rows)


def _range(row: dict[Any, Any]) -> str | None:
    return between(row["population_lower"], row["population_upper"])


def _opening(rows: pd.DataFrame, zone_name: str) -> list[str]:
    first, *_, last = _records(rows[rows["scenario"] == "principal"])
    sentence = (
        f"{first['area_name']}, in {zone_name}, is projected to go from {first['population']:,.0f} people in"
        f" {first['year']} to {last['population']:,.0f} in {last['year']}"
    )
    sentences = [f"{sentence}, with an 80% interval of {_range(last)}." if _range(last) else f"{sentence}."]
    for row in _records(rows[(rows["year"] == last["year"]) & (rows["site_population"] > 0)]):
        sentences.append(
            f"In the scenario {row['scenario']}, an estimated {row['site_population']:,.0f} people live on its sites by"
            " then."
        )
    return sentences
