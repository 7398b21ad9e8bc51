"""Work out everything that a projection starts from, and lay it out as tables."""

from typing import Any

import numpy as np
import pandas as pd

from ravenstein.arrays import Bools, Floats
from ravenstein.errors import InputError, listing, year_runs
from ravenstein.grid import AGE, GROUP, Grid
from ravenstein.pipeline.base_years import rate_sets
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.rates import names
from ravenstein.pipeline.rates.inputs import DemographicInputs, RateMaker, projection_settings
from ravenstein.pipeline.rates.names import CELL
from ravenstein.pipeline.tables import Relation, Results, Rows, cell_labels, labelled
from ravenstein.projection import Rates
from ravenstein.projection.components import KINDS
from ravenstein.projection.groups import weight_of_past
from ravenstein.projection.inputs import GroupRates, Start
from ravenstein.projection.scenario import OWN_WINDOW
from ravenstein.rates import BaseRates, Demography
from ravenstein.rates.groups import GroupMeasures

NOTE_COLUMNS = "year:int detail:text is_warning:bool"


def add_notes(rows: Rows, people: Demography, year: int, description: list[str]) -> None:
    rows.add(year=year, detail=description, is_warning=False)
    rows.add(year=year, detail=sorted(people.warnings), is_warning=True)


@reporting_bad_input()
def base_rates(inputs: DemographicInputs, settings: Relation, scenarios: Relation) -> Results:
    """A set of rates for the base year, and for each other that a scenario asks for."""
    key = "rates_through:int rate_years:text component:text"
    results = {
        "int_base_population": Rows(f"year:int zone_code:text {CELL} population:float published_age_group:text"),
        "int_special_population": Rows(f"year:int zone_code:text {CELL} population:float"),
        "int_outside_population": Rows("year:int age_group:text sex:text population:float"),
        "int_zone_rates": Rows(f"{key} zone_code:text {CELL} rate:float is_assumed:bool"),
        "int_corridor_rates": Rows(f"{key} origin_code:text destination_code:text {CELL} rate:float is_assumed:bool"),
        "int_rate_notes": Rows(NOTE_COLUMNS),
        "int_group_notes": Rows(NOTE_COLUMNS),
    }
    maker = RateMaker(inputs, projection_settings(settings))
    people = maker.people(maker.settings.base_year)
    if people is None:
        return results
    grouped = inputs.by_group(people)
    _add_base(results["int_base_population"], grouped or people)
    if not people.has_whole_lives:
        return results
    has_rates = maker.rates(people, people.year).has("births", "deaths")
    for place, wanted in enumerate(rate_sets(scenarios, people.year)):
        year = wanted.year
        rates = maker.on(wanted.rate_years).rates(people, year)
        if has_rates and not rates.has("births", "deaths"):
            what = f"there are no births or no deaths by {year}"
            raise InputError.at(f"Scenario '{wanted.first_scenario}'", what, "Set a later `rates_through`.")
        start = maker.start(rates)
        _RateTables(results, rates, wanted.window).add(start)
        groups = None
        if grouped is not None and (start.rates is not None or start.ratios is not None):
            groups = maker.groups(grouped, rates, start)
            _RateTables(results, rates, wanted.window).add_groups(groups.rates)
        if place == 0:
            for counted, held in start.special.items():
                results["int_special_population"].add(year=counted, **_cells(start.grid), population=held.ravel())
            for future, outside in start.outside.items():
                cells = cell_labels(age_group=people.age_labels, sex=people.sexes)
                results["int_outside_population"].add(year=future, **cells, population=outside.ravel())
            if start.rates is not None and rates.has("immigration") != rates.has("emigration"):
                given, lacking = sorted(("immigration", "emigration"), key=rates.has, reverse=True)
                people.warnings.add(
                    f"The study has {given} but no {lacking}, so its net migration is one-sided. Add it."
                )
            if maker.settings.method == "recommended" and start.trends.odd_years:
                people.warnings.add(_of_odd_years(start))
            if people.special_rows is not None and people.special_rows["people"].isna().any():
                people.warnings.add(_of_suppressed(people, people.special_rows))
            _describe_groups(results["int_group_notes"], maker, people.year, groups)
        description = rates.description() if has_rates else _of_ratios(start, people)
        if place > 0 and wanted.window != OWN_WINDOW:
            description = [f"Scenario '{wanted.first_scenario}': {text}" for text in description[:1]]
        add_notes(results["int_rate_notes"], people, year, description)
    return results


def _describe_groups(rows: Rows, maker: RateMaker, year: int, groups: GroupMeasures | None) -> None:
    counted = maker.inputs.years_with_groups
    if groups is not None:
        sentences = groups.describe(weight_of_past(groups.rates, maker.settings.method))
        rows.add(year=year, detail=" ".join(sentences), is_warning=False)
        rows.add(year=year, detail=groups.warnings, is_warning=True)
    elif counted:
        remedy = "Add the zones that lack them" if year in counted else f"Set `base_year: {counted[-1]}`"
        detail = f"Ethnic groups are not projected, as not every zone has them in {year}. {remedy} to project them."
        has_rules = maker.inputs.group_rules is not None and len(maker.inputs.group_rules) > 0
        rows.add(year=year, detail=detail, is_warning=has_rules)


def _of_odd_years(start: Start) -> str:
    """The latest come first, as they would have steered most."""
    latest_first = sorted(start.trends.odd_years.items(), key=lambda pair: -pair[1])
    named = listing([f"{start.grid.name_of(zone)} in {year}" for zone, year in latest_first], 12)
    return (
        f"The growth of {named} is unlike the years around it, so the steering sets it aside. If the moves or other"
        " events of that year are odd too, `skip_years` leaves them out of the rates."
    )


def _of_suppressed(people: Demography, special: pd.DataFrame) -> str:
    zones = listing([people.name_of(zone) for zone in special["zone_code"][special["people"].isna()].unique()])
    return (
        f"The special population of {zones} has suppressed cells. Each is assumed to be the same share of its age as"
        " the other cells are. Write an estimate if you have one."
    )


def _of_ratios(start: Start, people: Demography) -> list[str]:
    if start.ratios is None:
        return []
    earlier = year_runs(year for year in people.counted if year < start.year)
    return [f"Rates for {start.year} rest on cohort ratios from the populations of {earlier}.", *sorted(people.notes)]


def _add_base(rows: Rows, people: Demography) -> None:
    base = people.counted[people.year]
    published = people.published
    group_of_age = np.searchsorted(people.starts_of(published.ages), np.arange(len(people.ages)), side="right") - 1
    published_groups = labelled(published.age_labels, group_of_age[np.indices(base.shape)[AGE].ravel()])
    rows.add(year=people.year, **_cells(people), population=base.ravel(), published_age_group=published_groups)


class _RateTables:
    def __init__(self, results: Results, rates: BaseRates, window: str) -> None:
        self.key = {"rates_through": rates.year, "rate_years": window}
        self.by_zone = results["int_zone_rates"]
        self.by_corridor = results["int_corridor_rates"]
        self.rates = rates
        self.grid = rates.grid

    def add(self, start: Start) -> None:
        if start.rates is not None:
            self._add_cohort_rates(start.rates)
            self._add_whole_zones(names.MORTALITY_TREND, np.full(len(self.grid.zones), start.trends.mortality))
        if (by_age := start.life_table_rates) is not None:
            self._add_by_zone(names.LIFE_TABLE_MORTALITY, by_age.deaths[..., None], self.rates.is_assumed("deaths"))
            component = names.life_table_component(by_age.are_transitions)
            self._add_by_corridor(component, by_age.moves[..., None], self.rates.is_assumed("flows"))
        if start.ratios is not None:
            self._add_by_zone(names.COHORT_RATIO, start.ratios, is_assumed=False)
        if start.trends.growth is not None and (start.rates is not None or start.ratios is not None):
            self._add_whole_zones(names.LATEST_GROWTH, start.trends.growth)
        if start.trends.ratio_level is not None and start.ratios is not None:
            self._add_whole_zones(names.RATIO_LEVEL, start.trends.ratio_level)
        if start.trends.only_pair:
            self._add_whole_zones(names.ONLY_PAIR, np.full(len(self.grid.zones), float(start.trends.only_pair)))

    def add_groups(self, groups: GroupRates) -> None:
        grid = self.grid
        by_component = {component: getattr(groups, name) for component, name in names.GROUP_FIELDS.items()}
        by_component[names.SHARE_TREND] = None if groups.share_trend is None else groups.share_trend[None, None, None]
        for component, values in by_component.items():
            if values is not None:
                ages, sexes = (["all"], ["all"]) if values.shape[AGE] == 1 else (grid.age_labels, grid.sexes)
                cells = cell_labels(zone_code=grid.zones, age_group=ages, sex=sexes, ethnic_group=groups.labels)
                values = np.broadcast_to(values, (len(grid.zones), len(ages), len(sexes), len(groups.labels)))
                self.by_zone.add(**self.key, component=component, **cells, rate=values.ravel(), is_assumed=False)

    def _add_cohort_rates(self, by_cohort: Rates) -> None:
        rates = self.rates
        for component, field in names.FIELDS.items():
            values = getattr(by_cohort, field)
            is_assumed = rates.is_assumed(KINDS[component], by_cohort=True) if component in KINDS else not values.any()
            self._add_by_zone(component, values, is_assumed)
        rows = rates.migration.rows
        is_assumed = rates.is_assumed("flows", by_cohort=True)
        assumed_out, assumed_in = (
            rows.by_zone(ends[rows.is_inside], is_assumed.astype(float)) > 0
            for ends in (rows.origins, rows.destinations)
        )
        self._add_by_zone(names.OUT_MIGRATION, by_cohort.out_rates, assumed_out | (not rates.flow_years))
        if by_cohort.factors is None:
            self._add_by_corridor(names.MOVES, by_cohort.moves, is_assumed)
        else:
            self._add_by_zone(names.ATTRACTION, by_cohort.factors.attraction, assumed_in)
            self._add_by_corridor(names.CORRIDOR_WEIGHT, by_cohort.moves, np.zeros(by_cohort.moves.shape[:GROUP], bool))

    def _add_by_zone(self, component: str, values: Floats, is_assumed: Bools | bool) -> None:
        values = np.broadcast_to(values, self.grid.shape)
        self.by_zone.add(
            **self.key,
            component=component,
            **_cells(self.grid),
            rate=values.ravel(),
            is_assumed=np.broadcast_to(np.asarray(is_assumed)[..., None], values.shape).ravel(),
        )

    def _add_whole_zones(self, component: str, values: Floats) -> None:
        cells = cell_labels(zone_code=self.grid.zones, age_group=["all"], sex=["all"], ethnic_group=["all"])
        self.by_zone.add(**self.key, component=component, **cells, rate=values, is_assumed=False)

    def _add_by_corridor(self, component: str, values: Floats, is_assumed: Bools) -> None:
        """A rate of zero has no row."""
        grid = self.grid
        corridors = self.rates.migration.corridors
        corridor, age, sex, _ = cells = np.nonzero(values)
        is_weight = component == names.CORRIDOR_WEIGHT
        self.by_corridor.add(
            **self.key,
            component=component,
            origin_code=labelled(grid.zones, corridors.first[corridor]),
            destination_code=labelled(grid.zones, corridors.second[corridor]),
            age_group=labelled(["all"] if is_weight else grid.age_labels, age),
            sex=labelled(["all"] if is_weight else grid.sexes, sex),
            ethnic_group="all",
            rate=values[cells],
            is_assumed=is_assumed[corridor, age, sex],
        )


def _cells(grid: Grid) -> dict[str, Any]:
    return cell_labels(zone_code=grid.zones, age_group=grid.age_labels, sex=grid.sexes, ethnic_group=grid.groups)
