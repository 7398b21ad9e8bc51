"""Invert the projection's step: find the rates that give back a past step's events from its first population.

A large system's moves are held as three factors, in place of a rate for every corridor, age and sex.
"""

from dataclasses import dataclass, replace

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Pairs
from ravenstein.grid import AGE, GROUP, TRACE, ZONE, summed_like
from ravenstein.projection.rates import MoveFactors, Rates
from ravenstein.projection.step import aged, shares_of_step
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Timing
from ravenstein.rates.migration import Migration
from ravenstein.rates.window import Window

SWEEPS_OF_ALL = 8
SWEEPS_OF_ZONES = 40
# Every zone draws a trace of every cohort, so that everyone who leaves has somewhere to go.
TRACE_SHARE = 1e-9

# Sources that disagree can have more people leave a cohort than were ever in it, which no rate would replay.
MOST_LEAVING = 0.995
MOST_CORRECTION = 4.0
FEWEST_PEOPLE = 1e-3
NEWTON_STEPS = 30


@dataclass(frozen=True, eq=False)
class ReferenceStep:
    """Populations [zone, age, sex, group] `width` years apart. The start is assumed unless it `is_counted`."""

    start: Floats
    end: Floats
    width: int
    is_counted: bool
    # If the start has been scaled: the one that rates were measured on, for a source whose period is this very step.
    measured_start: Floats | None = None

    @classmethod
    def ending_by(cls, grid: Demography, year: int, window: Window) -> "ReferenceStep":
        """The mean of the window's steps between two populations. With none, a step that starts as it ends."""
        width = grid.width
        ends = grid.step_ends(window.first_year("flows", year), year, window.skipped)
        if not ends:
            start, end = (grid.people_near(year - back, year) + TRACE for back in (width, 0))
            return cls(start, end, width, is_counted=False)
        start, end = (
            np.mean([grid.people_near(end - back, year) for end in ends], axis=0) + TRACE for back in (width, 0)
        )
        return cls(start, end, width, is_counted=True)

    @property
    def cohort_sizes(self) -> Floats:
        """Each cohort's mean size, by its age at the end."""
        return (aged(self.start) + self.end) / 2

    def person_years(self, timing: Timing) -> Floats:
        """The years lived in the step, by the age that a source with this timing would take."""
        start = self.start
        end = self.end
        if timing.years == self.width and self.measured_start is not None:
            start = self.measured_start
        # On average, the source's periods start this far into the step and stop as far short of its end.
        inset = (1 - timing.years / self.width) / 2 * (end - start)
        return self.width * timing.mean_people(start + inset, end - inset, self.width)

    def with_national_waves(self, deaths: Floats, net_arrivals: Floats) -> "ReferenceStep":
        """An assumed start, scaled so that each of the nation's cohorts leads to its size at the end.

        Otherwise a baby boom would be read as a rush of arrivals. It is not known whether arrivals were as many in
        the past, so the start changes only as far as it must both with them and without.
        """
        initial, end = (_national(people) for people in (aged(self.start), self.end))
        closed = ratio(end + _national(deaths), initial, otherwise=1.0)
        with_arrivals = closed - ratio(_national(net_arrivals), initial)
        by_cohort = np.clip(1.0, np.minimum(closed, with_arrivals), np.maximum(closed, with_arrivals))
        by_age_at_start = np.concatenate([by_cohort[:, 1:], by_cohort[:, -1:]], axis=AGE)
        return replace(self, start=self.start * by_age_at_start, measured_start=self.start)


def _national(values: Floats) -> Floats:
    return np.asarray(values.sum(axis=(ZONE, GROUP), keepdims=True))


def corridor_and_attraction(
    corridors: Pairs, by_corridor: Floats, moved_out: Floats, moved_in: Floats
) -> tuple[Floats, Floats]:
    """w [corridor, 1, 1, group] and d [zone, cohort, sex, group], for moves = o(i, c) w(i, j) d(j, c).

    They are fitted to each cohort's moves out of and into each zone, and to each corridor's share of all moves.
    """
    moved_in = moved_in + TRACE_SHARE * moved_in.mean()
    moved_in = moved_in * ratio(moved_out.sum(axis=ZONE), moved_in.sum(axis=ZONE))
    weights = np.zeros((len(corridors), 1, 1, moved_in.shape[GROUP]))
    attraction = np.zeros(moved_in.shape)
    for group in range(moved_in.shape[GROUP]):
        outward, inward = (moves[..., group].reshape(len(moves), -1) for moves in (moved_out, moved_in))
        weights[:, 0, 0, group], pull = _fitted(corridors, by_corridor[:, group], outward, inward)
        attraction[..., group] = ratio(pull, pull.mean(axis=ZONE)).reshape(moved_in.shape[:GROUP])
    return weights, attraction


def _fitted(corridors: Pairs, by_corridor: Floats, outward: Floats, inward: Floats) -> tuple[Floats, Floats]:
    weights = by_corridor
    pull = np.ones(inward.shape)
    matrix = corridors.matrix(weights)
    for sweep in range(SWEEPS_OF_ALL + SWEEPS_OF_ZONES):
        push = ratio(outward, matrix @ pull)
        pull = ratio(inward, matrix.T @ push)
        if sweep < SWEEPS_OF_ALL:
            weights = ratio(by_corridor, corridors.inner(push, pull))
            matrix = corridors.matrix(weights)
    by_origin = corridors.total_by(corridors.ends[0], weights)
    return ratio(weights, by_origin[corridors.first]), pull


@dataclass(frozen=True, eq=False)
class StepEvents:
    """A step's events [zone, cohort, sex, group]."""

    births: Floats
    deaths: Floats
    immigration: Floats
    emigration: Floats
    flows: Migration


def replaying_rates(
    step: ReferenceStep, events: StepEvents, fertility: Floats, corridors: Pairs, by_corridor: Floats
) -> Rates:
    """rate = events / years at risk, where those years are the ones that the step itself gives at these rates.

    A cohort's mean size would overstate them where many leave, since most do so early in the step. Where
    the events have no corridors, `by_corridor` [corridor, group] says how each zone's moves divide among them.
    """
    sizes = step.cohort_sizes
    flows = events.flows
    width = step.width

    def in_detail_of_moves(counts: Floats) -> Floats:
        return summed_like(_shared_among_groups(counts, sizes), flows.moved_out)

    joining = sum(map(in_detail_of_moves, (events.births, events.immigration, flows.arrivals, flows.moved_in)))
    leaving = sum(map(in_detail_of_moves, (events.deaths, events.emigration, flows.departures, flows.moved_out)))
    at_risk = mean_at_risk(in_detail_of_moves(aged(step.start)), np.asarray(joining), np.asarray(leaving))
    mean_sizes = in_detail_of_moves(sizes)
    correction = np.where(mean_sizes > FEWEST_PEOPLE, ratio(mean_sizes, at_risk, otherwise=1.0), 1.0)
    correction = correction.clip(1 / MOST_CORRECTION, MOST_CORRECTION)

    def per_year_at_risk(counts: Floats) -> Floats:
        return np.asarray(correction / (width * summed_like(sizes, counts)))

    if flows.moves is None:
        moves, attraction = corridor_and_attraction(corridors, by_corridor, flows.moved_out, flows.moved_in)
        factors = MoveFactors(flows.moved_out * per_year_at_risk(flows.moved_out), attraction)
    else:
        moves = flows.moves * per_year_at_risk(flows.moves)[corridors.first]
        factors = None
    return Rates(
        step_years=width,
        corridors=corridors,
        moves=moves,
        mortality=events.deaths * per_year_at_risk(events.deaths),
        fertility=fertility,
        emigration=events.emigration * per_year_at_risk(events.emigration),
        immigrants=_shared_among_groups(events.immigration, step.end) / width,
        departures=flows.departures * per_year_at_risk(flows.departures),
        arrivals=_shared_among_groups(flows.arrivals, step.end) / width,
        factors=factors,
    )


def mean_at_risk(initial: Floats, joining: Floats, leaving: Floats) -> Floats:
    """The mean number at risk E, such that the step at a total rate H = leaving / E loses just those `leaving`.

    Of 1,000 who are joined by no one, 500 leave at H = ln 2:

    >>> mean_at_risk(np.array(1000.0), np.array(0.0), np.array(500.0)).round(1)
    np.float64(721.3)
    """
    leaving = np.minimum(leaving, MOST_LEAVING * (initial + joining))
    total_rate = np.zeros(np.shape(leaving))
    # The number who leave is concave in the rate, so Newton's method rises to the answer from below.
    for _ in range(NEWTON_STEPS):
        resident, joiner = shares_of_step(total_rate)
        at_risk = initial * resident + joining * joiner
        slope = initial * np.exp(-total_rate) + joining * (resident - joiner)
        total_rate = total_rate + ratio(leaving - total_rate * at_risk, slope)
    return np.asarray(at_risk)


def _shared_among_groups(counts: Floats, people: Floats) -> Floats:
    """Counts with no groups, shared among them as the people are."""
    return counts * ratio(people, summed_like(people, counts))
