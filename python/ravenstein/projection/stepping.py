"""The loop that every method by age shares: take a step, then make any corrections that were asked for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.errors import listing
from ravenstein.grid import WITHIN_ZONE, ZONE
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.projection.additions import with_additions, with_traces
from ravenstein.projection.cohort_component import Multipliers, Rates, Step, accounted_for, aged, take_step
from ravenstein.projection.request import Request, Trajectory
from ravenstein.projection.totals import scaled_to, scaled_to_parts
from ravenstein.projection.zone_totals import factors_for

# A zone's total is met when it is within this share, and missed if it is still out by more than this one.
MET, MISSED = 1e-7, 1e-4
MOST_TRIES = 40
# External zones can be the donors to every zone only if they have this share of the zones' moves.
LEAST_EXTERNAL_SHARE = 0.25
# The share of the people that zones with no housing plan need, to be the donors to most zones.
LEAST_DONORS = 0.2

# Given a step's number, the people at its start and its changes: the people at its end.
Advance = Callable[[int, Floats, Multipliers], Floats]
# Given a step's number and the people at its start and end: a multiplier on those at the end.
Steer = Callable[[int, Floats, Floats], Floats]


@dataclass(frozen=True, eq=False)
class _Outcome:
    end: Floats
    corrections: dict[str, Floats]
    step: Step | None


@dataclass
class Stepper:
    """Steps are by `rates` if there are any, and otherwise by `advance`. Only the former have components."""

    request: Request
    rates: Rates | None = None
    advance: Advance | None = None
    steer: Steer | None = None
    # In place of the request's changes: given a step's number and the people at its start.
    own_changes: Callable[[int, Floats], Multipliers] | None = None
    _missed: dict[str, int] = field(default_factory=dict)
    _short: dict[str, int] = field(default_factory=dict)
    _rescaled: float = 0.0

    def __post_init__(self) -> None:
        assert self.request.start is not None
        self.start, self.years = self.request.start, self.request.start.years(self.request.to)
        if self.rates is not None and self.request.additions:
            inside = membership(self.start.grid.ages) * standards.survivors()
            by_age = ratio(inside @ standards.migration_rates(), inside.sum(axis=1))
            self.rates = with_traces(self.rates, self.request.additions, self.start.population, by_age)

    def run(self) -> Trajectory:
        path, outcomes = [self.start.population], []
        for number in range(len(self.years) - 1):
            changes = self.own_changes(number, path[-1]) if self.own_changes else self.request.changes_in(number)
            changes = self._with_additions(number, path[-1], changes)
            outcome = self._outcome(number, path[-1], changes)
            targets = self.request.zone_targets(number, path[-1], outcome.end) if self.request.zone_targets else None
            if targets is not None and not np.isnan(targets).all():
                outcome = self._meeting(targets, number, path[-1], changes, outcome)
            path.append(outcome.end)
            outcomes.append((outcome.step.events if outcome.step else {}, outcome.corrections))
        trajectory = Trajectory(
            self.start.grid, self.years, np.array(path), warnings=self._warnings(), missed=self._missed
        )
        return _with_components(trajectory, outcomes) if self.rates else trajectory

    def _ordinary(self, number: int, people: Floats) -> Floats:
        held = self.start.special_in(self.years[number])
        return people if held is None else (people - held).clip(min=0)

    def _with_additions(self, number: int, people: Floats, changes: Multipliers) -> Multipliers:
        if self.rates is None or not self.request.additions:
            return changes
        ordinary = self._ordinary(number, people)
        changes, missed = with_additions(self.request.additions, number, ordinary, self.rates, changes)
        for addition in missed:
            self._short.setdefault(addition.component, self.years[number + 1])
        return changes

    def _outcome(self, number: int, people: Floats, changes: Multipliers, like: Step | None = None) -> _Outcome:
        """Step the ordinary people on, steer them, add those held apart, and hold the nation to its totals."""
        request, corrections, step = self.request, {}, None
        ordinary, held_after = self._ordinary(number, people), self.start.special_in(self.years[number + 1])
        if self.rates is not None:
            step = take_step(ordinary, self.rates, changes, like=like)
            end = accounted_for(step.events).clip(min=0)
        else:
            assert self.advance is not None
            end = self.advance(number, ordinary, changes)
        if self.steer is not None:
            steered = _with_same_nation(end * self.steer(number, ordinary, end), end)
            corrections["steering"], end = steered - end, steered
        if held_after is not None:
            corrections["special"], end = held_after - aged(people - ordinary), end + held_after
        scaled = scaled_to_parts(request.part_totals[number], end) if request.part_totals else end
        scaled = scaled_to(request.national_totals[number], people, scaled) if request.national_totals else scaled
        if scaled is not end:
            corrections["national_totals"] = scaled - end
        return _Outcome(scaled, corrections, step)

    def _meeting(
        self, targets: Floats, number: int, people: Floats, changes: Multipliers, outcome: _Outcome
    ) -> _Outcome:
        """Births and deaths respond to migration, so the step is taken again until the totals are met."""
        for zone in np.flatnonzero(targets < 0):
            self._missed.setdefault(self.start.grid.zones[zone], self.years[number + 1])
        targets = targets.clip(min=0)
        if self.rates is None or not (self.rates.out_rates.any() or self.rates.arrivals.any()):
            return self._scaled_to_zones(targets, outcome)
        factors = np.ones(len(targets) + 1)
        for _ in range(MOST_TRIES):
            moves, totals = self._moves(outcome, changes, factors), outcome.end.sum(axis=WITHIN_ZONE)
            wanted = self._within_nation(targets, totals, moves)
            gaps = wanted - totals
            if not (np.abs(gaps) > MET * wanted).any():
                break
            scaled = moves * factors / factors[:, None]
            nets = scaled.sum(axis=0) - scaled.sum(axis=1) + np.append(gaps, np.nan)
            previous, factors = factors, factors_for(moves, nets, factors)
            if np.allclose(factors, previous, rtol=1e-10):
                break
            outcome = self._outcome(number, people, _with_factors(changes, factors[:-1]), like=outcome.step)
        for zone in np.flatnonzero(np.abs(gaps) > MISSED * wanted):
            self._missed.setdefault(self.start.grid.zones[zone], self.years[number + 1])
        return outcome

    def _moves(self, outcome: _Outcome, changes: Multipliers, factors: Floats) -> Floats:
        """[origin, destination], with the outside last: this outcome's moves, but for its `factors`."""
        assert self.rates is not None
        assert outcome.step is not None
        rates, movers = self.rates, outcome.step.movers
        moves = np.zeros((len(factors), len(factors)))
        between_zones = rates.between_zones(movers, changes.get("attraction", 1.0))
        moves[rates.corridors.first, rates.corridors.second] = between_zones * factors[rates.corridors.first]
        moves[:-1, -1] = (movers * rates.departures).sum(axis=WITHIN_ZONE) * factors[:-1]
        moves[-1, :-1] = np.broadcast_to(outcome.step.arrivals, movers.shape).sum(axis=WITHIN_ZONE) / factors[:-1]
        return moves

    def _within_nation(self, targets: Floats, totals: Floats, moves: Floats) -> Floats:
        """If every zone has a total and there is nowhere else to draw on, they can only share out the nation's.

        Nor can a few zones without a housing plan give the people for all the others' homes.
        """
        is_free = np.isnan(targets)
        are_too_few = totals[is_free].sum() < LEAST_DONORS * totals.sum() and is_free.sum() < (~is_free).sum()
        has_donors = is_free.any() and not (self.request.is_housing_led and are_too_few)
        if has_donors or moves[-1].sum() + moves[:, -1].sum() > LEAST_EXTERNAL_SHARE * moves.sum():
            return targets
        factor = totals[~is_free].sum() / targets[~is_free].sum()
        self._rescaled = max(self._rescaled, factor - 1, key=abs)
        return np.asarray(targets * factor)

    def _scaled_to_zones(self, targets: Floats, outcome: _Outcome) -> _Outcome:
        """With no migration to change, the zones are scaled, and the others make up the difference."""
        totals, is_free = outcome.end.sum(axis=WITHIN_ZONE), np.isnan(targets)
        left = max(totals.sum() - np.nansum(targets), 0)
        factors = np.where(is_free, ratio(left, totals[is_free].sum()), ratio(targets, totals))
        end = outcome.end * factors[:, None, None, None]
        return _Outcome(end, outcome.corrections | {"zone_totals": end - outcome.end}, outcome.step)

    def _warnings(self) -> list[str]:
        found = [
            f"From {year}, the `add` to `{component}` was not met, as there are too few such people or moves."
            for component, year in self._short.items()
        ]
        if self._missed:
            found.append(
                f"From {min(self._missed.values())}, no migration could meet the totals of"
                f" {listing([self.start.grid.name_of(zone) for zone in self._missed])}, and they were missed. Check"
                " them."
            )
        if abs(self._rescaled) > MISSED and self.request.is_housing_led:
            found.append(
                "Most zones have a plan, so their homes share out the people and do not add to them. Their totals were"
                f" scaled by up to {self._rescaled:+.2%}."
            )
        elif abs(self._rescaled) > MISSED:
            found.append(
                f"Every zone has a total, so they were scaled to the nation's, by up to {self._rescaled:+.2%}. To keep"
                " them as they are, set `national_totals` to their sum."
            )
        return found


def _with_factors(changes: Multipliers, by_zone: Floats) -> Multipliers:
    factors = by_zone[:, None, None, None]
    at_origin = changes.get("internal_migration", 1.0)
    return {
        **changes,
        "internal_migration": at_origin / factors,
        "attraction": changes.get("attraction", 1.0) * factors,
        "arrivals": changes.get("arrivals", at_origin) * factors,
    }


def _with_same_nation(people: Floats, model: Floats) -> Floats:
    return people * ratio(model.sum(axis=ZONE), people.sum(axis=ZONE))


def _with_components(
    trajectory: Trajectory, outcomes: Sequence[tuple[dict[str, Floats], dict[str, Floats]]]
) -> Trajectory:
    """`outcomes` are each step's events and corrections."""
    components = {name: np.array([events[name] for events, _ in outcomes]) for name in outcomes[0][0]}
    none = np.zeros(components["initial"].shape[1:])
    reasons = dict.fromkeys(reason for _, made in outcomes for reason in made)
    corrections = {reason: np.array([made.get(reason, none) for _, made in outcomes]) for reason in reasons}
    components["correction"] = sum(corrections.values(), np.zeros(components["initial"].shape))
    components["initial"] = np.array([aged(people) for people in trajectory.population[:-1]])
    return replace(trajectory, components=components, corrections=corrections)
