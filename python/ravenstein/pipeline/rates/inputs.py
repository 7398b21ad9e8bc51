"""Open the tables that accounts, life tables and rates all start from."""

from dataclasses import dataclass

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

    def on_grid(self, year: int | None = None, with_infants: bool = True) -> tuple[Demography, MigrationEvents] | None:
        periods = self.flow_years.order("year").df()
        if year is not None:
            periods = periods[periods["year"] <= year]
        age_at, least_width = "event", 1
        if len(periods):
            last = periods.iloc[-1]
            age_at = last["age_at"]
            # Transitions cannot be divided, so a step is at least as long as they are.
            least_width = int(last["interval_years"]) if last["measure"] == "transitions" else 1
        people = Demography.from_frames(
            frame_of(self.population.order("year, zone_code, age_group, sex, ethnic_group")),
            self.events.order("all").df(),
            column(self.zones.filter("not is_external"), "zone_code", "zone_order"),
            year,
            least_width,
            None if self.ages is None else age_groups(self.ages.df()),
        )
        if people is None:
            return None
        people.zone_names.update(self.zones.project("zone_code, zone_name").fetchall())
        profiles = None if self.flow_age_profiles is None else frame_of(self.flow_age_profiles.order("all"))
        infant_shares = dict(zip(periods["year"], periods["infant_share"], strict=True)) if with_infants else {}
        return people, MigrationEvents(people, self.given, age_at, infant_shares, profiles)
