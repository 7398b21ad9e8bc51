"""Invert the projection's step: find the rates that give back a step's events from its first population."""

from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Pairs
from ravenstein.grid import summed_like
from ravenstein.projection.cohort_component import aged, shares_of_step
from ravenstein.projection.rates import MoveFactors, Rates
from ravenstein.rates.factoring import corridor_and_attraction
from ravenstein.rates.flow_rows import Migration
from ravenstein.rates.reference import ReferenceStep

# Sources that disagree can have more people leave a cohort than were ever in it, which no rate would replay.
MOST_LEAVING = 0.995
MOST_CORRECTION = 4.0
FEWEST_PEOPLE = 1e-3
NEWTON_STEPS = 30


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
    sizes, flows, width = step.cohort_sizes, events.flows, step.width

    def in_detail_of_moves(counts: Floats) -> Floats:
        return summed_like(_divided_as(counts, sizes), flows.moved_out)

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
        moves, factors = flows.moves * per_year_at_risk(flows.moves)[corridors.first], None
    return Rates(
        step_years=width,
        corridors=corridors,
        moves=moves,
        mortality=events.deaths * per_year_at_risk(events.deaths),
        fertility=fertility,
        emigration=events.emigration * per_year_at_risk(events.emigration),
        immigrants=_divided_as(events.immigration, step.end) / width,
        departures=flows.departures * per_year_at_risk(flows.departures),
        arrivals=_divided_as(flows.arrivals, step.end) / width,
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


def _divided_as(counts: Floats, people: Floats) -> Floats:
    """Counts with no groups, shared among them as the people are."""
    return counts * ratio(people, summed_like(people, counts))
