"""Meet zones' totals through migration, so that everyone who arrives has come from somewhere."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.balancing import Pairs
from ravenstein.errors import listing
from ravenstein.grid import WITHIN_ZONE, ZONE
from ravenstein.households import HousingTargets
from ravenstein.labour import JobTargets
from ravenstein.projection.components import combined
from ravenstein.projection.constraints import MISSED
from ravenstein.projection.inputs import LEAST_EXTERNAL_SHARE
from ravenstein.projection.loop import Advance, Constraint, Outcome
from ravenstein.projection.output import Trajectory

# A zone's total is met when it is within this share.
MET = 1e-7
MOST_TRIES = 40
# The share of the people that zones with no housing plan need, to be the donors to most zones.
LEAST_DONORS = 0.2
# No zone's moves are multiplied or divided by more than this.
MOST_FACTOR = 10.0
MOST_ITERATIONS = 50
LONGEST_LEAP = 1.0

# Given a step's number, the people at its start and those that it would otherwise end with: each zone's total, or NaN
# where it has none.
ZoneTargets = Callable[[int, Floats, Floats], Floats]


@dataclass(frozen=True, eq=False)
class FixedTargets:
    """`totals` [step, zone], NaN where there is none. There, any `otherwise` give them."""

    totals: Floats
    otherwise: ZoneTargets | None = None

    def __call__(self, step: int, start: Floats, end: Floats) -> Floats:
        return self.over(step, np.nan if self.otherwise is None else self.otherwise(step, start, end))

    def over(self, step: int, otherwise: Floats | float) -> Floats:
        return np.where(np.isnan(self.totals[step]), otherwise, self.totals[step])


@dataclass(eq=False)
class ZoneTotals(Constraint):
    """Each zone with a target has its moves in multiplied, and its moves out divided, by the factor that meets it."""

    targets: ZoneTargets
    is_housing_led: bool = False
    # If any of the targets are these, they are revised after a first try at a step of several years.
    housing: HousingTargets | None = None
    # These give the totals of the zones that have no other, afresh at each try.
    jobs: JobTargets | None = None
    _missed_from: dict[int, int] = field(default_factory=dict)
    _rescaled: float = 0.0
    _places: Pairs | None = None
    # The change in a zone's total for each net migrant more. It is under 1, as some die or move on within the step.
    _yield: float = 1.0

    def apply(self, outcome: Outcome, again: Advance) -> Outcome:
        period = outcome.period
        if period.number == 0:
            self._yield = 1.0
        targets = self.targets(period.number, period.everyone, outcome.end)
        if np.isnan(self._with_jobs(targets, outcome)).all():
            return outcome
        self._miss(self._with_jobs(targets, outcome) < 0, period.last_year)
        targets = targets.clip(min=0)
        if period.rates is None or not (period.rates.out_rates.any() or period.rates.arrivals.any()):
            targets = self._with_jobs(targets, outcome).clip(min=0)
            outcome = _scaled_to_zones(targets, outcome)
            self._miss(np.abs(outcome.end.sum(axis=WITHIN_ZONE) - targets) > MISSED * targets, period.last_year)
            return outcome

        # Births and deaths respond to migration, so the step is taken again until the totals are met.
        factors = np.ones(len(targets) + 1)
        totals = outcome.end.sum(axis=WITHIN_ZONE)
        moves = self._moves(outcome)
        trend = outcome
        for attempt in range(MOST_TRIES):
            if attempt == 1 and self.housing and period.last_year - period.first_year > 1:
                revised = self.housing.revised(period.number, trend.end, outcome.end, _staying(trend)).clip(min=0)
                targets = (
                    self.targets.over(period.number, revised) if isinstance(self.targets, FixedTargets) else revised
                )
            wanted = self._within_nation(self._with_jobs(targets, outcome).clip(min=0), totals, moves)
            gaps = wanted - totals
            if not (np.abs(gaps) > MET * wanted).any():
                break
            if attempt > 0:
                moves = self._moves(outcome)
            asked = gaps / self._yield
            nets = moves.sum(axis=0) - moves.sum(axis=1)
            further = factors_for(moves, nets + np.append(asked, np.nan), already=factors)
            if np.allclose(further, 1, rtol=1e-10, atol=0):
                break
            factors = factors * further
            by_zone = factors[:-1, None, None, None]
            changes = {"internal_migration": 1 / by_zone, "attraction": by_zone, "arrivals": by_zone}
            assert outcome.step is not None and outcome.step.guess is not None
            like = replace(outcome.step, guess=outcome.step.guess * further[:-1, None, None, None])
            outcome = again(replace(period, changes=combined(period.changes, changes), like=like))
            new_totals = outcome.end.sum(axis=WITHIN_ZONE)
            self._learn_yield(asked, new_totals - totals)
            totals = new_totals
        self._miss(np.abs(gaps) > MISSED * wanted, period.last_year)
        return outcome

    def report(self, trajectory: Trajectory) -> Trajectory:
        grid = trajectory.grid
        if self.housing:
            homes = {"homes_planned": self.housing.additions, "dwellings": self.housing.stocks}
            trajectory = replace(trajectory, assumed={**trajectory.assumed, **homes})
        missed = {grid.zones[zone]: year for zone, year in self._missed_from.items()}
        if missed:
            names = listing([grid.name_of(zone) for zone in missed])
            trajectory = replace(trajectory, missed=missed).warned(
                f"From {min(missed.values())}, no migration could meet the totals of {names}, and they were missed."
                " Check them."
            )
        if abs(self._rescaled) <= MISSED:
            return trajectory
        if self.is_housing_led:
            return trajectory.warned(
                f"Most zones have a plan, so their {'homes' if self.housing else 'jobs'} share out the people and"
                f" do not add to them. Their totals were scaled by up to {self._rescaled:+.2%}."
            )
        return trajectory.warned(
            f"Every zone has a total, so they were scaled to the nation's, by up to {self._rescaled:+.2%}. To keep"
            " them as they are, set `national_totals` to their sum."
        )

    def _with_jobs(self, targets: Floats, outcome: Outcome) -> Floats:
        """Those who come for jobs are like the zone's migrants or, if it has none, like its people."""
        if self.jobs is None:
            return targets
        movers = outcome.end
        if outcome.step is not None:
            moves = outcome.step.events["in_flow"] + outcome.step.events["out_flow"]
            movers = np.where(moves.any(axis=WITHIN_ZONE, keepdims=True), moves, movers)
        return np.where(np.isnan(targets), self.jobs.totals(outcome.period.number, outcome.end, movers), targets)

    def _miss(self, is_missed: Bools, year: int) -> None:
        for zone in np.flatnonzero(is_missed).tolist():
            self._missed_from.setdefault(zone, year)

    def _learn_yield(self, asked: Floats, gained: Floats) -> None:
        measured = ratio(np.nansum(asked * gained), np.nansum(asked**2), otherwise=1.0)
        self._yield = float(measured.clip(0.5, 1.5))

    def _moves(self, outcome: Outcome) -> Any:
        """A step's moves as a matrix [origin, destination], with the outside last. It is sparse if corridors are."""
        rates = outcome.period.rates
        step = outcome.step
        assert rates is not None and step is not None
        if self._places is None:
            self._places = _with_outside(rates.corridors)
        between_zones = rates.between_zones(step.movers, outcome.period.changes.get("attraction", 1.0))
        departures = (step.movers * rates.departures).sum(axis=WITHIN_ZONE)
        arrivals = np.broadcast_to(step.arrivals, step.movers.shape).sum(axis=WITHIN_ZONE)
        return self._places.matrix(np.concatenate([between_zones, departures, arrivals]))

    def _within_nation(self, targets: Floats, totals: Floats, moves: Any) -> Floats:
        """If every zone has a total and there is nowhere else to draw on, they can only share out the nation's.

        Nor can a few zones without a housing plan give the people for all the others' homes.
        """
        is_free = np.isnan(targets)
        are_too_few = totals[is_free].sum() < LEAST_DONORS * totals.sum() and is_free.sum() < (~is_free).sum()
        if is_free.any() and not (self.is_housing_led and are_too_few):
            return targets
        with_outside = moves.sum(axis=0)[-1] + moves.sum(axis=1)[-1]
        if with_outside > LEAST_EXTERNAL_SHARE * moves.sum():
            return targets
        factor = totals[~is_free].sum() / targets[~is_free].sum()
        self._rescaled = max(self._rescaled, factor - 1, key=abs)
        return np.asarray(targets * factor)


def _with_outside(corridors: Pairs) -> Pairs:
    """The corridors, then one from each zone to the outside, and then one back."""
    count = corridors.shape[0]
    zones = np.arange(count)
    outside = np.full(count, count)
    origins = np.concatenate([corridors.first, zones, outside])
    destinations = np.concatenate([corridors.second, outside, zones])
    return replace(corridors, first=origins, second=destinations, shape=(count + 1, count + 1))


def _staying(outcome: Outcome) -> Floats:
    """By zone, the share of people of the ages that come who are still there a year later."""
    rates = outcome.period.rates
    assert rates is not None and outcome.step is not None
    movers = outcome.step.events["in_flow"] + outcome.step.events["out_flow"]
    leaving = rates.out_rates + rates.departures + rates.emigration + rates.mortality
    return np.exp(-ratio((movers * leaving).sum(axis=WITHIN_ZONE), movers.sum(axis=WITHIN_ZONE)))


def _scaled_to_zones(targets: Floats, outcome: Outcome) -> Outcome:
    """With no migration to change, the zones are scaled, and the others make up the difference."""
    totals = outcome.end.sum(axis=WITHIN_ZONE)
    is_free = np.isnan(targets)
    left = max(totals.sum() - np.nansum(targets), 0)
    factors = np.where(is_free, ratio(left, totals[is_free].sum()), ratio(targets, totals))
    scaled = outcome.end * factors[:, None, None, None]
    if "national_totals" in outcome.corrections and is_free.any():
        # The nation must keep the ages and sexes that it was given.
        nation = outcome.end.sum(axis=ZONE)
        wanted = scaled.sum(axis=WITHIN_ZONE)
        for _ in range(MOST_ITERATIONS):
            scaled = scaled * ratio(nation, scaled.sum(axis=ZONE))
            scaled = scaled * ratio(wanted, scaled.sum(axis=WITHIN_ZONE))[:, None, None, None]
    return outcome.corrected("zone_totals", scaled - outcome.end)


def factors_for(moves: Any, nets: Floats, start: Floats | None = None, already: Floats | float = 1.0) -> Floats:
    """A factor f for each place, such that M(i, j) f(j) / f(i) gives each its net migration.

    `moves` is [origin, destination], dense or sparse. A place whose `nets` is NaN keeps a factor of 1. Factors that
    are `already` in the moves count toward the limit. The logs of the factors minimise the sum of the new moves less
    that of nets x ln f, which is convex, so Newton's method finds them. It only multiplies `moves` by vectors.

    >>> factors_for(np.array([[0, 800.0], [1000, 0]]), np.array([500, np.nan])).round(6)
    array([1.178709, 1.      ])
    """
    has_net = ~np.isnan(nets)
    lowest = -np.log(MOST_FACTOR * already)
    highest = np.log(MOST_FACTOR / already)
    logs = np.zeros(len(nets)) if start is None else np.where(has_net, np.log(start), 0)
    for _ in range(MOST_ITERATIONS):
        factors = np.exp(logs)
        inward = factors * (moves.T @ (1 / factors))
        outward = (moves @ factors) / factors
        gaps = np.where(has_net, nets - inward + outward, 0)
        is_at_limit = np.where(gaps > 0, logs >= highest - 1e-12, logs <= lowest + 1e-12)
        leap = _newton_leap(moves, factors, inward + outward, gaps, has_net & ~is_at_limit)
        longest = np.abs(leap).max()
        if longest > LONGEST_LEAP:
            leap *= LONGEST_LEAP / longest
        logs = (logs + leap).clip(lowest, highest)
        if longest < 1e-9:
            break
    return np.exp(logs)


def _newton_leap(moves: Any, factors: Floats, turnover: Floats, gaps: Floats, can_move: Bools) -> Floats:
    """Solve (diag(turnover) - S - S') leap = gaps, where S is the scaled moves, by conjugate gradients.

    SciPy's would take longer to import than a whole projection takes to run.
    """
    # The trace keeps a place with no moves from making the system singular.
    diagonal = turnover * (1 + 1e-9) + 1e-9
    leap = np.zeros(len(gaps))
    residual = gaps * can_move
    direction = residual / diagonal
    size = first_size = residual @ direction
    for _ in range(2 * int(can_move.sum())):
        if size <= 1e-16 * first_size:
            break
        shared = (moves @ (factors * direction)) / factors + factors * (moves.T @ (direction / factors))
        change = (diagonal * direction - shared) * can_move
        length = size / (direction @ change)
        leap += length * direction
        residual = residual - length * change
        last_size = size
        size = residual @ (residual / diagonal)
        direction = residual / diagonal + size / last_size * direction
    return leap
