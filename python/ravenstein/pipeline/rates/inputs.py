"""Open the tables that accounts, life tables and rates all start from, under the study's `projection` settings."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.frames import age_groups
from ravenstein.grid import Grid
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.pipeline.tables import Relation, column, frame_of, only_row
from ravenstein.projection.group_rates import GroupRates
from ravenstein.projection.request import Start
from ravenstein.rates import BaseRates, Demography, MigrationEvents
from ravenstein.rates.groups import GroupMeasures
from ravenstein.rates.start import KINDS, start_from
from ravenstein.rates.window import Window
from ravenstein.study.projection_spec import Projection

# Up to this many zones, every corridor has rates of its own, and the life-table method is run beside the study's.
MOST_SMALL_ZONES = 50
MOST_LIFE_TABLE_ZONES = 400
_BY_RATIOS = ("cohort_ratio", "recommended")


def given_rates(rules: pd.DataFrame, grid: Grid, population: Floats) -> GroupRates:
    """`rules` are the rows of fct_group_rule. A zone's own rows for a group replace those that name no zone."""
    is_to_a_group = rules["other_group"].isna() | rules["other_group"].isin(grid.groups)
    rules = rules[rules["ethnic_group"].isin(grid.groups) & is_to_a_group]
    of_rule = {str(rule): rows for rule, rows in rules.groupby("rule")}
    mixing = change = mortality = None
    if "mixing" in of_rule:
        shares = _on_grid(of_rule["mixing"], grid)[0][:, 0, 0]
        mixing = np.where(shares.any(axis=2, keepdims=True), shares, np.eye(len(grid.groups)))
    if "change" in of_rule:
        change = _on_grid(of_rule["change"], grid)[0] * (1 - np.eye(len(grid.groups)))
    if "mortality" in of_rule:
        ratios, reached = _on_grid(of_rule["mortality"], grid)
        mortality = (ratios + 1 - reached)[..., 0]
    return GroupRates(grid.groups, population, mortality=mortality, mixing=mixing, change=change)


def _on_grid(rows: pd.DataFrame, grid: Grid) -> tuple[Floats, Floats]:
    """[zone, age, sex, group, other group]: the values, and how much of each cell the rows reach."""
    has_zones, has_others = rows["zone_code"].notna().any(), rows["other_group"].notna().any()
    is_for_everyone = rows["rule"].iloc[0] == "mixing"
    people = (1, 1) if is_for_everyone else (len(grid.ages), len(grid.sexes))
    shape = (len(grid.zones) if has_zones else 1, *people, len(grid.groups), len(grid.groups) if has_others else 1)
    values, reached = np.zeros((2, *shape))
    for row in rows.to_dict("records"):
        group = grid.groups.index(row["ethnic_group"])
        other = grid.groups.index(row["other_group"]) if has_others else 0
        cells = np.ones(people) if is_for_everyone else _reach(row["age_from"], row["age_stop"], row["sex"], grid)
        is_in_zone = np.ones(1, dtype=bool)
        if has_zones and pd.isna(row["zone_code"]):
            is_in_zone = ~np.isin(grid.zones, rows["zone_code"][rows["ethnic_group"] == row["ethnic_group"]].dropna())
        elif has_zones:
            is_in_zone = np.isin(grid.zones, [row["zone_code"]])
        values[is_in_zone, :, :, group, other] += row["value"] * cells
        reached[is_in_zone, :, :, group, other] += cells
    return values, reached


def _reach(age_from: int, age_stop: int, sex: str | None, grid: Grid) -> Floats:
    people = membership(grid.ages) * standards.survivors()
    ages = people @ membership([AgeGroup(age_from, age_stop)])[0] / people.sum(axis=1)
    sexes = [1.0 if pd.isna(sex) or sex == own else 0.5 if own == "all" else 0.0 for own in grid.sexes]
    return np.outer(ages, sexes)


@dataclass(frozen=True, eq=False)
class DemographicInputs:
    """Given the study's `ages`, the `population` may be by finer ones."""

    given: FlowEvidence | None
    population: Relation
    events: Relation
    zones: Relation
    flow_years: Relation
    ages: Relation | None = None
    flow_age_profiles: Relation | None = None
    special: Relation | None = None
    group_rules: Relation | None = None

    def on_grid(self, year: int | None = None, with_infants: bool = True) -> tuple[Demography, MigrationEvents] | None:
        people = self.people(year)
        return None if people is None else (people, self.migration(people, year, with_infants))

    def as_known_in(self, year: int) -> "DemographicInputs":
        """Without anything later."""
        return replace(
            self,
            population=self.population.filter(f"known_by <= {year}"),
            events=self.events.filter(f"year <= {year}"),
            special=None if self.special is None else self.special.filter(f"year <= {year}"),
        )

    @cached_property
    def without_groups(self) -> "DemographicInputs":
        cells = "year, zone_code, age_group, sex, source_id"
        summed = self.population.aggregate(f"{cells}, 'all' as ethnic_group, sum(population) as population", cells)
        return replace(self, population=summed)

    @cached_property
    def years_with_groups(self) -> list[int]:
        return column(self.population.filter("ethnic_group != 'all'").project("year").distinct(), "year")

    def by_group(self, people: Demography) -> Demography | None:
        """The same grid with its ethnic groups, if every zone has them in its year."""
        if people.year not in self.years_with_groups:
            return None
        rows = self._population[self._population["zone_code"].isin(people.zones)]
        by_year = {int(str(year)): of_year for year, of_year in rows.groupby("year")}
        groups = sorted(by_year[people.year]["ethnic_group"].unique())
        if "all" in groups:
            return None
        return replace(people, groups=groups, people_rows=by_year, notes=set(), warnings=set(), _estimated={})

    def people(self, year: int | None = None, step: int | None = None) -> Demography | None:
        last = self._last_period(year)
        # Transitions cannot be divided, so a step is at least as long as they are.
        least_width = int(last["interval_years"]) if last is not None and last["measure"] == "transitions" else 1
        people = Demography.from_frames(
            self._population,
            self.events.order("all").df(),
            column(self.zones.filter("not is_external"), "zone_code", "zone_order"),
            year,
            least_width,
            None if self.ages is None else age_groups(self.ages.df()),
            step,
        )
        if people is None:
            return None
        names = dict(self.zones.project("zone_code, zone_name").fetchall())
        special = None if self.special is None else self.special.order("all").df()
        return replace(people, zone_names=names, special_rows=special)

    def migration(
        self, people: Demography, year: int | None = None, with_infants: bool = True, is_pooled: bool = False
    ) -> MigrationEvents:
        periods, last = self.flow_years.df(), self._last_period(year)
        profiles = None if self.flow_age_profiles is None else frame_of(self.flow_age_profiles.order("all"))
        infant_shares = dict(zip(periods["year"], periods["infant_share"], strict=True)) if with_infants else {}
        age_at = "event" if last is None else last["age_at"]
        return MigrationEvents(people, self.given, age_at, infant_shares, profiles, is_pooled)

    @cached_property
    def _population(self) -> pd.DataFrame:
        return frame_of(self.population.order("year, zone_code, age_group, sex, ethnic_group"))

    def _last_period(self, year: int | None) -> "pd.Series | None":
        periods: pd.DataFrame = self.flow_years.order("year").df()
        known = periods if year is None else periods[periods["year"] <= year]
        return known.iloc[-1] if len(known) else None


def projection_settings(settings: Relation) -> Projection:
    return Projection.model_validate_json(only_row(settings)["projection_json"])


@dataclass(frozen=True, eq=False)
class RateMaker:
    inputs: DemographicInputs
    settings: Projection

    def people(self, base_year: int | None) -> Demography | None:
        """All groups together. Cohort ratios need two populations whole steps apart, if only in single years."""
        inputs = self.inputs.without_groups
        people = inputs.people(base_year, self.settings.step)
        if people is None or self.settings.method not in _BY_RATIOS:
            return people
        has_earlier = any(year < people.year and (people.year - year) % people.width == 0 for year in people.counted)
        has_rates = self.settings.method == "recommended" and people.years_of("deaths", people.year)
        return people if has_earlier or has_rates else inputs.people(people.year, step=1)

    def rates(self, people: Demography, year: int) -> BaseRates:
        chosen = self.settings.rate_years.model_dump(exclude_none=True)
        by_kind = {KINDS.get(component, "flows"): years for component, years in chosen.items()}
        window = Window(chosen=by_kind, skipped=frozenset(self.settings.skip_years))
        migration = self.inputs.migration(people, people.year, is_pooled=not self._has_life_table(people))
        return BaseRates(people, migration, year, window)

    def start(self, rates: BaseRates) -> Start:
        return start_from(rates, self._has_life_table(rates.grid), self.settings.step)

    def groups(self, grid: Demography, rates: BaseRates, start: Start) -> GroupMeasures:
        """`grid` has the groups, and the others are of all its people."""
        assert self.inputs.group_rules is not None
        given = given_rates(self.inputs.group_rules.order("all").df(), grid, grid.counted[grid.year])
        migration = partial(self.inputs.migration, year=grid.year, is_pooled=True)
        return GroupMeasures(grid, rates, start, migration, given)

    def _has_life_table(self, people: Demography) -> bool:
        return len(people.zones) <= (
            MOST_LIFE_TABLE_ZONES if self.settings.method == "life_table" else MOST_SMALL_ZONES
        )
