"""Open the tables that accounts, life tables and projections all start from."""

from dataclasses import dataclass

from ravenstein.pipeline.demography import Demography
from ravenstein.pipeline.evidence import FlowEvidence
from ravenstein.pipeline.migration_events import MigrationEvents
from ravenstein.pipeline.rows import Relation


@dataclass(frozen=True, eq=False)
class DemographicInputs:
    given: FlowEvidence | None
    population: Relation
    events: Relation
    zones: Relation
    flow_years: Relation

    def on_grid(self, year: int | None = None, with_infants: bool = True) -> tuple[Demography, MigrationEvents] | None:
        periods = self.flow_years.order("year").df()
        periods = periods[periods["year"] <= (year or 9999)]
        last = periods.iloc[-1] if len(periods) else {"measure": "", "age_at": "event"}
        # Transitions cannot be divided, so a step is at least as long as they are.
        grid = Demography.load(
            self.population,
            self.events,
            self.zones,
            year,
            int(str(last["interval_years"])) if last["measure"] == "transitions" else 1,
        )
        if grid is None:
            return None
        shares = dict(zip(periods["year"], periods["infant_share"], strict=True)) if with_infants else {}
        return grid, MigrationEvents(grid, self.given, str(last["age_at"]), shares)
