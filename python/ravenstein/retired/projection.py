"""The released ways into a projection, as thin layers over the one loop."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from ravenstein.accounts.periods import Period
from ravenstein.arrays import Floats, ratio
from ravenstein.grid import GROUP, ZONE, Grid
from ravenstein.households import HousingTargets
from ravenstein.pipeline.projections import running, stored
from ravenstein.pipeline.projections.stored_planning import StoredHouseholds as CurrentStoredHouseholds
from ravenstein.pipeline.tables import Relation, Results
from ravenstein.projection import Constraint, Outcome, Rates, Scenario, Start, Trajectory, groups, levers, loop
from ravenstein.projection import Projector as LibraryProjector
from ravenstein.projection import scenario as library
from ravenstein.projection.components import Component, Multipliers
from ravenstein.projection.constraints import AddedPeople, Addition, NationalTotals, PartTotal, RateChanges, Total
from ravenstein.projection.inputs import GroupRates
from ravenstein.projection.levers import Change
from ravenstein.projection.methods.run import Run, project_steps
from ravenstein.projection.zone_totals import ZoneTargets, ZoneTotals
from ravenstein.study.spec import Projection
from ravenstein.study.zones import Zones

EVENTS = {component.key: component.events for component in Component}
Advance = Callable[[int, Floats, Multipliers], Floats]
Steer = Callable[[int, Floats, Floats], Floats]


@dataclass(frozen=True, eq=False)
class Request:
    """A `Run`, with a field for each kind of constraint."""

    scenario: str
    base_year: int | None
    to: int | None
    start: Start | None
    multipliers: Sequence[Multipliers] = ()
    national_totals: Sequence[float | Total | None] = ()
    part_totals: Sequence[Sequence[PartTotal]] = ()
    zone_targets: ZoneTargets | None = None
    additions: Sequence[Addition] = ()
    is_housing_led: bool = False
    group_totals: Sequence[Floats] = ()
    rates_through: int | None = None
    accounts: Sequence[Period] = ()
    has_changes: bool = False
    has_migration: bool = True
    is_main: bool = True
    with_components: bool = True

    def changes_in(self, step: int) -> Multipliers:
        return self.multipliers[step] if self.multipliers else {}

    @property
    def constraints(self) -> list[Constraint]:
        found: list[Constraint] = [RateChanges(self.multipliers)] if self.multipliers else []
        if self.additions and self.start:
            found.append(AddedPeople(self.additions, self.start.grid.ages))
        found.append(NationalTotals(self.national_totals, self.part_totals))
        if self.zone_targets:
            found.append(ZoneTotals(self.zone_targets, self.is_housing_led))
        return found


def _as_run(request: Request) -> Run:
    return Run(**{name: getattr(request, name) for name in Run.__dataclass_fields__})


@dataclass
class Stepper(Constraint):
    """Steps are by `rates` if there are any, and otherwise by `advance`."""

    request: Request
    rates: Rates | None = None
    advance: Advance | None = None
    steer: Steer | None = None
    own_changes: Callable[[int, Floats], Multipliers] | None = None
    _missed: dict[str, int] = field(default_factory=dict)
    _short: dict[str, int] = field(default_factory=dict)
    _rescaled: float = 0.0

    def __post_init__(self) -> None:
        assert self.request.start is not None
        self.start = self.request.start
        self.years = self.start.years(self.request.to)

    def run(self) -> Trajectory:
        request = replace(self.request, start=replace(self.start, rates=self.rates))
        if self.own_changes:
            request = replace(request, multipliers=())
        return project_steps(_as_run(request), loop.by_components if self.rates else self._advance, [self])

    def _advance(self, period: loop.Period) -> Outcome:
        assert self.advance is not None
        return Outcome(period, self.advance(period.number, period.people, period.changes))

    def prepare(self, period: loop.Period) -> loop.Period:
        if self.own_changes is None:
            return period
        return replace(period, changes=self.own_changes(period.number, period.everyone))

    def apply(self, outcome: Outcome, again: loop.Advance) -> Outcome:
        if self.steer is None:
            return outcome
        steered = outcome.end * self.steer(outcome.period.number, outcome.period.people, outcome.end)
        steered *= ratio(outcome.end.sum(axis=ZONE), steered.sum(axis=ZONE))
        return outcome.corrected("steering", steered - outcome.end)


def zone_codes(labels: Sequence[str], zone_names: Mapping[str, str]) -> list[str | None]:
    zones = Zones.named(zone_names)
    return [zones.find(label) for label in labels]


def reach(change: Change, grid: Grid, zone_names: Mapping[str, str]) -> Floats:
    (in_codes,) = stored.respelled(Scenario.model_construct(mortality=[change]), zone_names).mortality
    return levers.reach(in_codes, grid) * np.ones((*grid.shape[:GROUP], 1))


def multipliers(scenario: Scenario, grid: Grid, years: range, zone_names: dict[str, str]) -> list[Multipliers]:
    steps = library.multipliers(stored.respelled(scenario, zone_names), levers.Levers(scenario.name, grid, years))
    everyone = np.ones((*grid.shape[:GROUP], 1))
    return [{name: size * everyone for name, size in step.items()} for step in steps]


def additions(scenario: Scenario, grid: Grid, years: range) -> list[Addition]:
    return levers.Levers(scenario.name, grid, years).additions(stored.respelled(scenario, grid.zone_names).changes)


def zone_targets(
    scenario: Scenario, start: Start, step_ends: range, housing: ZoneTargets | None = None
) -> ZoneTargets | None:
    return library.zone_targets(stored.respelled(scenario, start.grid.zone_names), start, step_ends, housing)


def part_totals(scenario: Scenario, start: Start, step_ends: range, references: Relation) -> list[list[PartTotal]]:
    if scenario.national_totals_from:
        start = replace(start, references=stored.references_of(references))
    return library.part_totals(scenario, start, step_ends)


def with_totals_of_groups(scenario: Scenario, groups: Sequence[str]) -> Scenario:
    return library.with_totals_of_groups(stored.respelled(scenario, {}, groups), groups)


def group_totals(scenario: Scenario, groups: GroupRates, base_year: int, step_ends: range) -> list[Floats]:
    return _group_totals(stored.respelled(scenario, {}, groups.labels), groups, base_year, step_ends)


_group_totals = groups.group_totals


class StoredHouseholds(CurrentStoredHouseholds):
    def targets(self, scenario: Scenario, start: Start, years: range) -> HousingTargets:
        start = replace(start, households=self.rates, dwellings=self.dwellings, published=self.grid)
        return library.housing_targets(stored.respelled(scenario, self.grid.zone_names), start, years)

    def additions(self, scenario: Scenario, years: range) -> Floats:
        return library.new_dwellings(stored.respelled(scenario, self.grid.zone_names), self.grid, self.dwellings, years)


@dataclass(frozen=True, eq=False)
class Projector:
    """The library's `Projector`, on the relations that it is loaded from."""

    stored: stored.StoredRates
    settings: Projection
    accounts: Relation
    references: Relation
    homes: tuple[Relation, Relation, Relation]
    _starts: dict[int | None, Start | None] = field(default_factory=dict)
    _group_rates: dict[int | None, GroupRates | None] = field(default_factory=dict)

    @classmethod
    def of_marts(cls, mart: Callable[[str], Relation], settings: Projection) -> "Projector":
        homes = mart("fct_household_rate"), mart("fct_occupancy"), mart("fct_dwelling_stock")
        rates = stored.StoredRates.of_marts(mart)
        return cls(rates, settings, mart("fct_account"), mart("fct_reference_projection"), homes)

    @cached_property
    def loaded(self) -> LibraryProjector:
        return stored.projector_of(self.stored, self.settings, self.accounts, self.references, self.homes)

    @cached_property
    def households(self) -> StoredHouseholds:
        return StoredHouseholds(*self.homes, self.stored.published)

    @property
    def base_year(self) -> int | None:
        return self.settings.base_year or self.stored.base_year

    def request(self, scenario: Scenario) -> Request:
        scenario = stored.in_codes(scenario, self.loaded)
        start = self.loaded.start_of(scenario)
        request = Request(
            scenario.name,
            self.base_year,
            self.settings.to,
            start,
            accounts=self.loaded.accounts,
            has_changes=scenario.has_changes,
            has_migration=not scenario.zero_migration,
        )
        if start is None:
            return request
        years = start.years(request.to)
        trend = partial(self.loaded.trend, self.settings.method, scenario)
        housing = library.housing_targets(scenario, start, years, trend) if scenario.dwellings else None
        of_steps = levers.Levers(scenario.name, start.grid, years[1:], start.population, start.rates)
        with_groups = library.with_totals_of_groups(scenario, self.stored.groups)
        return replace(
            request,
            multipliers=library.multipliers(scenario, of_steps),
            national_totals=library.national_totals(with_groups, start.population.sum(), start.year, years[1:]),
            part_totals=library.part_totals(scenario, start, years[1:]),
            zone_targets=library.zone_targets(scenario, start, years[1:], housing),
            additions=of_steps.additions(scenario.changes),
            is_housing_led=housing is not None,
            group_totals=_group_totals(scenario, start.groups, start.year, years[1:]) if start.groups else (),
            rates_through=scenario.rates_through,
        )

    def run(self, method: str, request: Request, with_groups: bool = False) -> Trajectory | None:
        run = replace(_as_run(request), with_components=request.is_main)
        return self.loaded.finish(method, run, request.is_housing_led, request.group_totals if with_groups else None)

    def warnings(self, scenario: Scenario, trajectory: Trajectory | None) -> list[str]:
        return self.loaded.warnings(stored.in_codes(scenario, self.loaded), trajectory)


def project(projector: Projector, scenarios: Relation) -> Results:
    return running.project(projector.loaded, scenarios)


def compare_methods(projector: Projector, principal: Relation) -> Results:
    return running.compare_methods(projector.loaded, principal)
