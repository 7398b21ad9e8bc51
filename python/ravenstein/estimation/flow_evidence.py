"""All that a study knows of its flows, and estimators that know only what was known by some year."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import NamedTuple, Protocol

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, Ints
from ravenstein.balancing import Space, Table
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.estimator import Estimator, YearFlows
from ravenstein.estimation.evidence import AGE, CORRIDOR, SEX, Evidence, Settings

# In a study of up to this many cells a year, every estimator is kept for the next time it is asked for.
KEPT_CELLS = 1_000_000


class KnownFlows(NamedTuple):
    """What was known by some year: the `estimate` of any year up to it, over this `space`."""

    space: Space
    estimate: Callable[[int], YearFlows]


class FlowHistory(Protocol):
    """A study's flows, as they could have been estimated in any year. `FlowEvidence` fits them when asked."""

    @property
    def space(self) -> Space: ...

    @property
    def last_year(self) -> int: ...

    @property
    def max_stored_cells(self) -> int: ...

    @property
    def measures(self) -> dict[int, str]:
        """What the controls of each year count, as '5-year transitions'."""

    @property
    def known_from(self) -> dict[str, int]:
        """For each dimension that any table has, the first year of such a table."""

    @property
    def five_year_transitions(self) -> dict[int, Floats]:
        """By year and corridor, those of any census that asked."""

    def known_in(self, year: int, bands: list[AgeGroup] | None = None) -> KnownFlows:
        """From nothing later than `year`, and in these broader age groups if any are given."""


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

    @property
    def bands(self) -> list[AgeGroup]:
        return [AgeGroup.from_label(str(label)) for label in self.space.labels[AGE]]

    @property
    def known_from(self) -> dict[str, int]:
        latest_first = sorted(self.evidence, key=attrgetter("year"), reverse=True)
        return {dim: table.year for table in latest_first for dim in self.space.plain(table.dims)}

    @property
    def five_year_transitions(self) -> dict[int, Floats]:
        found: dict[int, Floats] = {}
        for table in self.evidence:
            if table.measure == "5-year transitions" and CORRIDOR in table.dims and table.year not in found:
                found[table.year] = np.nan_to_num(self.space.total(table.table(self.space), (CORRIDOR,)).values)
        return found

    def known_in(self, year: int, bands: list[AgeGroup] | None = None) -> KnownFlows:
        estimator = (self if bands is None else self.in_bands(bands)).as_of(year)
        return KnownFlows(estimator.space, lambda of_year: estimator.estimate(of_year).flows)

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


def space_in_bands(space: Space, bands: Sequence[AgeGroup]) -> tuple[Space, Ints]:
    """The space with these bands for its ages, and the position among its own ages at which each starts."""
    starts = [AgeGroup.from_label(str(label)).start for label in space.labels[AGE]]
    broader = Space({**space.labels, AGE: [band.label for band in bands]}, space.pairs)
    return broader, np.searchsorted(starts, [band.start for band in bands])


def table_in_bands(table: Table, starts: Ints) -> Table:
    if AGE not in table.dims:
        return table
    return table.with_values(np.add.reduceat(table.values, starts, axis=table.dims.index(AGE)))


def evidence_in_bands(evidence: Evidence, space: Space, broader: Space, starts: Ints) -> Evidence:
    if AGE not in evidence.dims:
        return evidence
    index = list(np.unravel_index(evidence.positions, space.shape(evidence.dims)))
    axis = evidence.dims.index(AGE)
    index[axis] = np.searchsorted(starts, index[axis], side="right") - 1
    positions, cells = np.unique(np.ravel_multi_index(index, broader.shape(evidence.dims)), return_inverse=True)
    return replace(
        evidence,
        positions=positions,
        counts=np.bincount(cells, evidence.counts).astype(float),
        covers=tuple(table_in_bands(mask, starts) for mask in evidence.covers),
        is_estimated=None,
        merged=evidence.merged * len(cells) / max(len(positions), 1),
    )
