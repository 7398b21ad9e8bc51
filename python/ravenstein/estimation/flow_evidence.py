"""All that a study knows of its flows, and estimators that know only what was known by some year."""

import math
from dataclasses import dataclass, field, replace

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools
from ravenstein.balancing import Space
from ravenstein.estimation.broadening import evidence_in_bands, space_in_bands, table_in_bands
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.estimator import Estimator
from ravenstein.estimation.evidence import SEX, Evidence, Settings

# In a study of up to this many cells a year, every estimator is kept for the next time it is asked for.
KEPT_CELLS = 1_000_000


@dataclass(frozen=True, eq=False)
class FlowEvidence:
    """`truths` are only scored against. `source_ids` finds a source by the name that its evidence carries."""

    space: Space
    evidence: list[Evidence]
    truths: list[Evidence] = field(default_factory=list)
    composition: Composition | None = None
    settings: Settings = field(default_factory=Settings)
    max_stored_cells: int = 5_000_000
    source_ids: dict[str, int] = field(default_factory=dict)
    is_external: Bools | None = None
    _estimators: dict[int, Estimator] = field(default_factory=dict)

    @property
    def measures(self) -> dict[int, str]:
        """What the controls of each year count, as '5-year transitions'."""
        return {table.year: table.measure for table in self.evidence if table.use == "control"}

    @property
    def last_year(self) -> int:
        population_years = self.composition.populations if self.composition else {}
        return max([*population_years, *(table.year for table in self.evidence)])

    def estimator(self) -> Estimator:
        return self.as_of(self.last_year)

    def as_of(self, year: int) -> Estimator:
        """An estimator that knows nothing later than `year`."""
        year = min(year, self.last_year)
        estimator = self._estimators.get(year) or self._new_estimator(year)
        if year == self.last_year or math.prod(self.space.shape(self.space.dims)) <= KEPT_CELLS:
            self._estimators[year] = estimator
        return estimator

    def in_bands(self, bands: list[AgeGroup]) -> "FlowEvidence":
        """The evidence in broader age groups, which undoes whatever split them."""
        space, starts = space_in_bands(self.space, bands)
        composition = None
        if self.composition:
            people = {year: table_in_bands(table, starts) for year, table in self.composition.populations.items()}
            composition = Composition(space, people)
        bounds = {bound for band in bands for bound in band}
        adjusted = tuple(ages for ages in self.settings.sex_adjustment if set(ages) <= bounds)
        return replace(
            self,
            space=space,
            evidence=[evidence_in_bands(table, self.space, space, starts) for table in self.evidence],
            truths=[],
            composition=composition,
            settings=replace(self.settings, sex_adjustment=adjusted),
            _estimators={},
        )

    def _new_estimator(self, year: int) -> Estimator:
        known = [table for table in self.evidence if table.year <= year]
        settings = self.settings
        if not any(SEX in table.dims for table in known):
            settings = replace(settings, sex_adjustment=())
        populations = self.composition.populations if self.composition else {}
        people = {counted: table for counted, table in populations.items() if counted <= year}
        composition = Composition(self.space, people) if people else None
        return Estimator(
            self.space, known, settings, composition, may_fill=year < self.last_year, is_external=self.is_external
        )
