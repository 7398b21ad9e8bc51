"""The study's `projection` settings, applied to its people and events."""

from dataclasses import dataclass
from functools import partial

from ravenstein.pipeline.life_tables.tables import MOST_ZONES
from ravenstein.pipeline.rates.group_rules import given_rates
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.relations import Relation, only_row
from ravenstein.projection.request import Start
from ravenstein.rates import BaseRates, Demography
from ravenstein.rates.groups import GroupMeasures
from ravenstein.rates.start import start_from
from ravenstein.rates.volatility import KINDS
from ravenstein.rates.window import Window
from ravenstein.study.projection_spec import Projection

# Up to this many zones, every corridor has rates of its own, and the life-table method is run beside the study's.
MOST_SMALL_ZONES = 50
_BY_RATIOS = ("cohort_ratio", "recommended")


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
        return len(people.zones) <= (MOST_ZONES if self.settings.method == "life_table" else MOST_SMALL_ZONES)
