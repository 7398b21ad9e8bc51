"""Divide every scenario's zones among their small areas, back-test that, and lay the results out as tables."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace

import numpy as np
import pandas as pd
import pyarrow as pa

from ravenstein.arrays import Floats
from ravenstein.frames import labelled_age_groups, pivot
from ravenstein.harmonising.grids import in_fives
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.small_areas.stored import CountedZone, Lookup, ZonePath, require_projected, site_warnings
from ravenstein.pipeline.tables import Relation, Results, Rows, cell_labels, column, frame_of
from ravenstein.projection.scenario import Scenario
from ravenstein.small_areas import Areas, Division, backtests
from ravenstein.small_areas.counts import CELLS
from ravenstein.small_areas.sites import arrivals_in_growing_areas, movers_to_new_homes

# Back-tests take as many bases as this many cells allow, and at least two.
MOST_BACKTEST_CELLS = 2_000_000


@dataclass(frozen=True, eq=False)
class ZoneResults:
    """By scenario, year and zone: `people`, `households` and `in_migrants` by age and sex, and `dwellings`."""

    people: Relation
    households: Relation
    dwellings: Relation
    in_migrants: Relation


def by_zone(rows: Relation) -> dict[str, pd.DataFrame]:
    frame = rows.to_arrow_table().to_pandas(strings_to_categorical=True)
    return {str(zone): own for zone, own in frame.groupby("zone_code", observed=True)}


@reporting_bad_input()
def project_small_areas(
    areas: Relation, counts: Relation, zones: Relation, of_zones: ZoneResults, scenarios: Relation
) -> Results:
    key = "scenario:text year:int area_code:text zone_code:text"
    results = {
        "int_small_area_people": Rows(
            f"{key} by_cell:floats population:float site_population:float log_half_width:float households:float"
            " dwellings:float"
        ),
        "factor_small_area_cell": Rows("place:int age_group:text sex:text"),
        "fct_small_area_method": Rows("zone_code:text counted_in:int cohort_step:int total_weight:float"),
        "fct_site_profile": Rows("zone_code:text age_group:text sex:text share:float rests_on:text"),
        "fct_small_area_backtest": Rows(
            "method:text base_year:int year:int area_count:int area_error_pct:float age_error_pct:float"
            " coverage_pct:float"
        ),
        "int_small_area_notes": Rows("year:int step:text detail:text amount:float is_warning:bool"),
    }
    if not len(areas) or not len(of_zones.people):
        return results
    study = _Study(Lookup(areas), of_zones)
    notes = results["int_small_area_notes"]
    counted = []
    for zone in study.counted_zones(counts, dict(zones.project("zone_code, zone_name").fetchall())):
        for remark in zone.remarks():
            notes.add(year=zone.base_year, **asdict(remark))
        if zone.areas is not None:
            counted.append(zone)
    cells = cell_labels(age_group=study.age_labels, sex=study.sexes)
    results["factor_small_area_cell"].add(place=np.arange(len(cells["sex"])) + 1, **cells)

    every = [zone.areas for zone in counted if zone.areas is not None]
    scale = _backtest(every, results["fct_small_area_backtest"])
    weight = backtests.learnt_weight(every, counted[0].base_year) if counted else 0
    results["fct_small_area_method"].add(
        zone_code=[zone.code for zone in counted],
        total_weight=weight,
        counted_in=[zone.trend.year for zone in counted],
        cohort_step=[zone.trend.step for zone in counted],
    )
    movers = study.movers(counted)
    for code, (shares, rests_on) in movers.items():
        results["fct_site_profile"].add(zone_code=code, **cells, share=shares.ravel(), rests_on=rests_on)

    for scenario in map(Scenario.model_validate_json, column(scenarios, "scenario_json", "scenario_order")):
        require_projected(scenario, study.lookup, [zone.code for zone in counted])
        with_sites = study.lookup.zones_with_sites(scenario)
        for zone in counted:
            if (path := study.path(scenario.name, zone.code)) is None:
                continue
            homes = study.lookup.homes(scenario, zone.code, path.years) if zone.code in with_sites else None
            division = zone.divided(scenario, path, homes, movers[zone.code][0], weight)
            _add(results["int_small_area_people"], scenario, zone, path, division, scale)
            if zone.code in with_sites:
                warnings = site_warnings(scenario, zone, division)
                notes.add(year=zone.base_year, step="scenario", detail=warnings, is_warning=True)
    return results


class _Study:
    def __init__(self, lookup: Lookup, of_zones: ZoneResults) -> None:
        self.lookup = lookup
        self.people, self.households, self.dwellings, self.in_migrants = map(by_zone, vars(of_zones).values())
        cells = frame_of(of_zones.people.project("age_group, sex").distinct())
        self.ages = labelled_age_groups(cells)
        self.age_labels = [age.label for age in self.ages] if len(self.ages) > 1 else list(cells["age_group"][:1])
        self.sexes = sorted(cells["sex"].unique())

    def counted_zones(self, counts: Relation, names: dict[str, str]) -> Iterator[CountedZone]:
        rows = by_zone(counts.project("kind, year, area_code, zone_code, age_group, sex, count, source_id"))
        for code, areas in self.lookup.of_zone.items():
            if path := self.path("principal", code):
                own = rows.get(code, pd.DataFrame(columns=["kind", "year"]))
                yield CountedZone(code, names[code], areas, own, self.ages, path.years[0], path.people[0])

    def path(self, scenario: str, zone: str) -> ZonePath | None:
        def of_scenario(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
            return tables[zone][tables[zone]["scenario"] == scenario] if zone in tables else pd.DataFrame()

        if (rows := of_scenario(self.people)).empty:
            return None
        years = sorted(map(int, rows["year"].unique()))
        path = ZonePath(years, pivot(rows, "population", year=years, age_group=self.age_labels, sex=self.sexes))
        if (rows := of_scenario(self.households)).empty:
            return path
        bands = [band.label for band in in_fives(self.ages)]
        households = pivot(rows, "households", year=years, age_group=bands, sex=self.sexes)
        dwellings = pivot(of_scenario(self.dwellings), "dwellings_needed", year=years)
        return replace(path, households=households, dwellings=None if np.isnan(dwellings).any() else dwellings)

    def movers(self, counted: list[CountedZone]) -> dict[str, tuple[Floats, str]]:
        found = [gains for zone in counted if (gains := arrivals_in_growing_areas(zone.trend.people, self.ages))]
        growth = tuple(np.sum(found, axis=0)) if found else None
        movers = {}
        for zone in counted:
            rows = self.in_migrants.get(zone.code)
            arrivals = None if rows is None else pivot(rows, "people", age_group=self.age_labels, sex=self.sexes)
            movers[zone.code] = movers_to_new_homes(self.ages, zone.base, growth, arrivals)
        return movers


def _backtest(every: list[Areas], scores: Rows) -> float | None:
    """Returns the scale of the intervals."""
    cells = sum(next(iter(areas.people.values())).size for areas in every)
    years = sorted({year for areas in every for year in areas.people})
    runs = backtests.runs(years, max(2, MOST_BACKTEST_CELLS // max(cells, 1)))
    errors = backtests.errors(every, runs)
    for score in backtests.scores(errors):
        scores.add(**score)
    return backtests.interval_scale(errors)


def _add(
    rows: Rows, scenario: Scenario, zone: CountedZone, path: ZonePath, division: Division, scale: float | None
) -> None:
    """An area's ages and sexes go as one list, which takes a third of the memory of as many rows."""
    width = None
    if len(zone.codes) == 1:
        width = np.zeros(division.totals.size)
    elif scale is not None:
        horizons = np.abs(np.array(path.years, dtype=float) - zone.trend.year)
        width = scale * backtests.spread(horizons[:, None], division.totals).ravel()
    offsets = np.arange(0, division.people.size + 1, zone.base.size, dtype=np.int32)
    rows.add(
        scenario=scenario.name,
        zone_code=zone.code,
        **cell_labels(year=path.years, area_code=zone.codes),
        by_cell=pa.ListArray.from_arrays(offsets, division.people.ravel()),
        population=division.totals.ravel(),
        site_population=0.0 if division.on_sites is None else division.on_sites.sum(axis=CELLS).ravel(),
        log_half_width=width,
        households=None if division.households is None else division.households.ravel(),
        dwellings=None if division.dwellings is None else division.dwellings.ravel(),
    )
