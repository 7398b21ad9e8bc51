"""Divide a projection of all people among ethnic groups, so that the groups always add up to it.

Each step, the groups share that projection's births, deaths and moves, and their people are then scaled to its own.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import AGE, GROUP, SEX, WITHIN_ZONE, ZONE, mothers, shares_along
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.projection.cohort_ratio import CohortRatios
from ravenstein.projection.components import LOSSES, Component
from ravenstein.projection.inputs import GroupRates, Start
from ravenstein.projection.output import Trajectory
from ravenstein.projection.rates import Rates
from ravenstein.projection.scenario import Scenario, on_path
from ravenstein.projection.step import accounted_for, aged, shares_of_step, take_step

# Who leaves depends on who has come, so a step is taken this many times.
PASSES = 3
MOST_SWEEPS = 200
TOLERANCE = 1e-9
# An empty cell takes its zone's mix, as if it held this many people.
TRACE_PEOPLE = 1e-6
# A trend never takes a group below this much of its share in the base year.
LEAST_OF_SHARE = 0.25
ALL_BUT_GROUP = (ZONE, AGE, SEX)
_MIGRANTS = [component.events for component in Component if component.is_migration]


def weight_of_past(groups: GroupRates, method: str, has_migration: bool = True) -> float:
    """How far the groups go as they have gone, by cohort ratios or their national trend, and not by events."""
    if method == "cohort_ratio":
        return 1.0
    if method != "recommended" or not has_migration:
        return 0.0
    return 0.5 if groups.has_own_events else 1.0


def group_totals(scenario: Scenario, groups: GroupRates, base_year: int, step_ends: range) -> list[Floats]:
    """The nation's people by group after each step, NaN where the scenario gives none."""
    paths = []
    for label, base in zip(groups.labels, groups.population.sum(axis=ALL_BUT_GROUP), strict=True):
        known = {year: totals[label] for year, totals in scenario.group_totals.items() if label in totals}
        paths.append(on_path(known, base_year, base, step_ends))
    return list(np.transpose(paths))


@dataclass(frozen=True, eq=False)
class Drift:
    """For each step of the run with no scenario: the people whom following the past `moved` between groups.

    A scenario moves the same people, and its own births and migrants keep their groups. `final` and `turnover` are that
    run's people and each zone's migrants per head: with fewer of either, fewer are moved.
    """

    moved: list[Floats]
    final: Floats
    turnover: list[Floats]

    @classmethod
    def of(cls, start: Start, groups: GroupRates, everyone: Trajectory, past: float) -> "Drift":
        people = by_group(start, groups, everyone, past).population
        steps = [_SharedStep.of(start, groups, everyone, step) for step in range(len(people) - 1)]
        moved = [people[step + 1] - shared.final * shared.mix(people[step]) for step, shared in enumerate(steps)]
        return cls(moved, everyone.population[1:], [shared.turnover for shared in steps])

    def added_to(self, people: Floats, step: int, turnover: Floats) -> Floats:
        final = people.sum(axis=GROUP, keepdims=True)
        share = ratio(final, self.final[step]).clip(max=1)
        share *= ratio(turnover, self.turnover[step], otherwise=1.0).clip(max=1)
        drifted = (people + share * self.moved[step]).clip(min=0)
        return drifted * ratio(final, drifted.sum(axis=GROUP, keepdims=True))


def by_group(
    start: Start,
    groups: GroupRates,
    everyone: Trajectory,
    past: float = 0.0,
    totals: Sequence[Floats] = (),
    drift: Drift | None = None,
) -> Trajectory:
    """`everyone` is on the start's grid. Any `totals` are the nation's by group after each step, NaN where free.

    The groups follow the `past` with that weight; or in a scenario, take the `drift` that it gave without one.
    """
    path = [groups.population]
    for step, year in enumerate(everyone.years[1:]):
        shared = _SharedStep.of(start, groups, everyone, step)
        if drift is not None:
            people = drift.added_to(shared.final * shared.mix(path[-1]), step, shared.turnover)
        elif groups.ratios is not None and past > 0:
            mix = _mix(CohortRatios(start.grid, groups.ratios, groups.population).advance(step, path[-1], {}))
            people = shared.final * (mix if past == 1 else past * mix + (1 - past) * shared.mix(path[-1]))
        else:
            people = shared.final * shared.mix(path[-1])
            if groups.share_trend is not None and past > 0:
                on_trend = _on_trend(groups, year - start.year) * shared.final.sum()
                people = balanced(people, past * on_trend + (1 - past) * people.sum(axis=ALL_BUT_GROUP))
        if totals and not np.isnan(totals[step]).all():
            people = balanced(people, _completed(totals[step], people.sum(axis=ALL_BUT_GROUP)))
        path.append(people)
    return replace(everyone, grid=replace(start.grid, groups=groups.labels), population=np.array(path))


def balanced(people: Floats, totals: Floats, over: tuple[int, ...] = ALL_BUT_GROUP) -> Floats:
    """The people of each cell, divided among the groups so that their sums `over` these axes are as the `totals`."""
    cells = people.sum(axis=GROUP, keepdims=True)
    wanted = cells.sum(axis=over, keepdims=True) * ratio(totals, totals.sum(axis=-1, keepdims=True))
    for _ in range(MOST_SWEEPS):
        factors = ratio(wanted, people.sum(axis=over, keepdims=True), otherwise=1.0)
        factors = np.where(wanted.any(axis=GROUP, keepdims=True), factors, 1)
        people = people * factors
        people *= ratio(cells, people.sum(axis=GROUP, keepdims=True))
        if np.abs(factors[wanted > 0] - 1).max(initial=0) < (TOLERANCE if over == ALL_BUT_GROUP else 1e-3):
            break
    return people


def misallocated_pct(projected: Floats, counted: Floats) -> float:
    """The share of people in the wrong group, for [zone, group], with each zone scaled to its true total."""
    scaled = projected * ratio(counted.sum(axis=1), projected.sum(axis=1))[:, None]
    return float(50 * np.abs(scaled - counted).sum() / counted.sum())


def mothers_schedule(start: Start) -> Floats:
    """The fertility of all women, or a standard schedule of it."""
    if start.rates is not None:
        return start.rates.fertility
    inside = membership(start.grid.ages)
    by_age = inside @ standards.fertility_rates() / inside.sum(axis=1)
    return np.asarray(np.broadcast_to(by_age[:, None, None], (*start.grid.shape[:GROUP], 1)))


def _mix(people: Floats) -> Floats:
    of_zone = shares_along(people.sum(axis=(AGE, SEX), keepdims=True), GROUP)
    people = people.clip(min=0) + TRACE_PEOPLE * of_zone
    return np.asarray(people / people.sum(axis=GROUP, keepdims=True))


def _on_trend(groups: GroupRates, years: int) -> Floats:
    assert groups.share_trend is not None
    shares = groups.population.sum(axis=ALL_BUT_GROUP) / groups.population.sum()
    shares = np.maximum(shares + years * groups.share_trend, LEAST_OF_SHARE * shares)
    return np.asarray(shares / shares.sum())


def _completed(totals: Floats, otherwise: Floats) -> Floats:
    """Groups with no total share whoever is left."""
    is_free = np.isnan(totals)
    left = max(otherwise.sum() - np.nansum(totals), 0)
    return np.where(is_free, otherwise * ratio(left, otherwise[is_free].sum()), totals)


@dataclass(frozen=True, eq=False)
class _SharedStep:
    """One step of all people, with its `events` if the method has any, and its `final` population."""

    start: Start
    groups: GroupRates
    events: Mapping[str, Floats]
    final: Floats

    @classmethod
    def of(cls, start: Start, groups: GroupRates, everyone: Trajectory, step: int) -> "_SharedStep":
        events = {name: counts[step] for name, counts in (everyone.components or {}).items()}
        return cls(start, groups, events, everyone.population[step + 1])

    @property
    def turnover(self) -> Floats:
        """[zone, 1, 1, 1]: migrants of every kind, per head."""
        migrants = sum(self.events[name].sum(axis=WITHIN_ZONE) for name in _MIGRANTS if name in self.events)
        return ratio(migrants, self.final.sum(axis=WITHIN_ZONE))[:, None, None, None]

    def mix(self, people: Floats) -> Floats:
        """Each cell's shares by group at its end, by events alone."""
        return _mix(self.taken_by(people))

    def taken_by(self, people: Floats) -> Floats:
        """The groups at its end. Unless a source says otherwise, those who come are like a zone's own of their age."""
        start = self.start
        groups = self.groups
        width = self.start.grid.width
        births = self.events["births"][:, :1] if self.events else self.final[:, :1]
        fertility = mothers_schedule(start) * _or_one(groups.fertility)
        born = width * (fertility * mothers(people)).sum(axis=(AGE, GROUP), keepdims=True)
        residents = _mix(people)
        at_risk = _mix(np.concatenate([people[:, :1], aged(people)[:, 1:]], axis=AGE))
        leaving = self._rates_of_leaving()
        for _ in range(PASSES):
            fertility = fertility * ratio(births, born)
            flows = self._flows(leaving, residents, at_risk) if self.events else {}
            rates = Rates.of_separate_zones(
                width, len(people), fertility=fertility, mixing=groups.mixing, group_change=groups.change, **flows
            )
            step = take_step(people, rates, {}, tolerance=1e-6)
            born = step.events["births"][:, :1].sum(axis=GROUP, keepdims=True)
            at_risk = _mix(step.movers)
        return accounted_for(step.events)

    def _rates_of_leaving(self) -> dict[str, Floats]:
        """The yearly rates that gave these events. A scenario may have changed them from the start's."""
        if not self.events:
            return {}
        events = self.events
        joiners = events["births"] + events["in_flow"] + events["immigration"]
        leavers = sum(events[name] for name in LOSSES)
        exposure = events["initial"] + joiners / 2
        for _ in range(10):
            resident, joiner = shares_of_step(ratio(leavers, exposure))
            exposure = events["initial"] * resident + joiners * joiner
        return {name: ratio(events[name], exposure) / self.start.grid.width for name in LOSSES}

    def _flows(self, leaving: Mapping[str, Floats], residents: Floats, at_risk: Floats) -> dict[str, Floats]:
        groups = self.groups
        events = self.events
        width = self.start.grid.width
        moving = _relative(groups.out_migration, at_risk)
        immigrants = residents if groups.immigration is None else groups.immigration
        newcomers = residents if groups.in_migration is None else groups.in_migration
        return {
            "mortality": leaving["deaths"] * _relative(groups.mortality, at_risk),
            "emigration": leaving["emigration"] * _relative(groups.emigration, at_risk),
            "departures": leaving["out_flow"] * moving,
            "immigrants": events["immigration"] * immigrants / width,
            "arrivals": self._in_flow(newcomers, events["out_flow"] * at_risk * moving) / width,
        }

    def _in_flow(self, mix: Floats, out_flow: Floats) -> Floats:
        """As many of each group and cohort come from the other zones of a linked set as leave for them."""
        rates = self.start.rates
        in_flow = self.events["in_flow"]
        assert rates is not None
        from_outside = np.minimum(rates.arrivals * rates.step_years, in_flow)
        to_zones = out_flow * ratio(rates.out_rates, rates.out_rates + rates.departures)
        from_zones = (in_flow - from_outside) * mix
        for zones in self.start.linked_sets:
            from_zones[zones] = balanced(from_zones[zones], to_zones[zones].sum(axis=ZONE, keepdims=True), over=(ZONE,))
        return from_zones + from_outside * mix


def _or_one(relative: Floats | None) -> Floats:
    return np.ones((1, 1, 1, 1)) if relative is None else relative


def _relative(rates: Floats | None, at_risk: Floats) -> Floats:
    """Scaled so that their mean over those at risk is 1."""
    if rates is None:
        return _or_one(None)
    return ratio(rates, (rates * at_risk).sum(axis=GROUP, keepdims=True), otherwise=1.0)
