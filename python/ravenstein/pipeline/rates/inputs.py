"""Open the tables that accounts, life tables and rates all start from, under the study's `projection` settings."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.estimation.flow_evidence import FlowHistory
from ravenstein.frames import age_groups
from ravenstein.keys import RateYears
from ravenstein.pipeline.rates.group_rules import given_rates
from ravenstein.pipeline.tables import Relation, column, frame_of, only_row
from ravenstein.projection.components import KINDS
from ravenstein.projection.inputs import Start
from ravenstein.rates import BaseRates, Demography, MigrationEvents
from ravenstein.rates.groups import GroupMeasures
from ravenstein.rates.migration import known_bands
from ravenstein.rates.start import start_from
from ravenstein.rates.window import Window
from ravenstein.study.spec import Projection

# Up to this many zones, every corridor has rates of its own, and the life-table method is run beside the study's.
MOST_SMALL_ZONES = 50
MOST_LIFE_TABLE_ZONES = 400
_BY_RATIOS = ("cohort_ratio", "recommended")


@dataclass(frozen=True, eq=False)
class DemographicInputs:
    """Given the study's `ages`, the `population` may be by finer ones."""

    given: FlowHistory | None
    population: Relation
    events: Relation
    zones: Relation
    flow_years: Relation
    ages: Relation | None = None
    flow_age_profiles: Relation | None = None
    special: Relation | None = None
    group_rules: Relation | None = None
    outside: Relation | None = None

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
            # A projection may have been made since.
            outside=None if self.outside is None else self.outside.filter(f"kind != 'projection' and year <= {year}"),
        )

    @property
    def without_people(self) -> "DemographicInputs":
        return replace(self, population=self.population.limit(0))

    @cached_property
    def without_groups(self) -> "DemographicInputs":
        cells = "year, zone_code, age_group, sex, source_id"
        summed = self.population.aggregate(f"{cells}, 'all' as ethnic_group, sum(population) as population", cells)
        return replace(self, population=summed)

    @cached_property
    def counted_years(self) -> list[int]:
        return column(self.population.project("year").distinct(), "year")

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
        outside = self.outside.order("all").df() if self.outside is not None and len(self.outside) else None
        return replace(people, zone_names=names, special_rows=special, outside_rows=outside)

    def migration(
        self, people: Demography, year: int | None = None, with_infants: bool = True, is_pooled: bool = False
    ) -> MigrationEvents:
        periods = self.flow_years.df()
        last = self._last_period(year)
        infant_shares = dict(zip(periods["year"], periods["infant_share"], strict=True)) if with_infants else {}
        age_at = "event" if last is None else last["age_at"]
        return MigrationEvents(people, self.given, age_at, infant_shares, self._profiles, is_pooled)

    def known_bands(self, bands: list[AgeGroup], latest: int) -> list[AgeGroup]:
        """These `bands`, joined where no table of flows up to `latest` divides them."""
        return known_bands(self._profiles, bands, latest)

    @cached_property
    def _profiles(self) -> pd.DataFrame | None:
        return None if self.flow_age_profiles is None else frame_of(self.flow_age_profiles.order("all"))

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

    def on(self, rate_years: RateYears) -> "RateMaker":
        """With these in place of the study's, for the components that they name."""
        chosen = self.settings.rate_years.model_copy(update=rate_years.model_dump(exclude_none=True))
        return replace(self, settings=self.settings.model_copy(update={"rate_years": chosen}))

    @property
    def window(self) -> Window:
        chosen = self.settings.rate_years.model_dump(exclude_none=True)
        by_kind = {KINDS.get(component, "flows"): years for component, years in chosen.items()}
        return Window(chosen=by_kind, skipped=frozenset(self.settings.skip_years))

    def rates(self, people: Demography, year: int) -> BaseRates:
        migration = self.inputs.migration(people, people.year, is_pooled=not self._has_life_table(people))
        return BaseRates(people, migration, year, self.window)

    def start(self, rates: BaseRates, to: int | None = None) -> Start:
        return start_from(rates, self._has_life_table(rates.grid), self.settings.step, to or self.settings.to)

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
