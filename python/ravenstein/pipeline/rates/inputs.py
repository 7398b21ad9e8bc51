"""Open the tables that accounts, life tables and rates all start from."""

from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.frames import age_groups
from ravenstein.pipeline.relations import Relation, column, frame_of
from ravenstein.rates import Demography, MigrationEvents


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
