"""The cohort-component projection, with full origin-destination rates. Arrays are [zone, age, sex, group]."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, repeat

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.errors import InputError
from ravenstein.grid import AGE, mothers
from ravenstein.projection.rates import Rates as Rates
from ravenstein.projection.totals import Total, scaled_to

# For a step, a multiplier on any of fertility, mortality, internal_migration (by origin), attraction
# (by destination), immigration and emigration. Arrivals from external zones follow internal_migration,
# unless they have a multiplier of their own.
Multipliers = Mapping[str, Floats]
GAINS = ("births", "in_flow", "immigration", "correction")
LOSSES = ("deaths", "out_flow", "emigration")
# A step is solved until no cohort's in-flow changes by more than this share of its size.
TOLERANCE, MOST_PASSES = 1e-8, 20_000


@dataclass(frozen=True, eq=False)
class Projected:
    """`population` is [step + 1, ...]. Each of `components` is [step, ...], by cohort, and they close exactly."""

    population: Floats
    components: Mapping[str, Floats]


@dataclass(frozen=True, eq=False)
class Step:
    """A step's `events` by cohort, and the `movers`' person-years, weighted by any change to their rates."""

    events: dict[str, Floats]
    movers: Floats
    # Those of its in-flow who came from external zones.
    arrivals: Floats


def aged(people: Floats) -> Floats:
    """People by the age group that they will be in a step later. The first is left for births."""
    shifted = np.concatenate([np.zeros_like(people[:, :1]), people[:, :-1]], axis=1)
    shifted[:, -1] += people[:, -1]
    return shifted


def project_cohorts(
    base: Floats,
    rates: Rates,
    multipliers: Sequence[Multipliers],
    totals: Sequence[float | Total | None] = (),
    net_migration: bool = False,
    tolerance: float = TOLERANCE,
) -> Projected:
    """Project `base` one step for each of `multipliers`.

    Within a step, each cohort leaves at constant rates and is joined at an even pace, so no rate can
    take out more people than there are. `totals` scales each step to a national figure (None or NaN for none).
    With `net_migration`, each zone instead keeps its first step's net migrants, as counts.
    """
    path, steps, net_migrants = [base.astype(float)], [], None
    for changes, total in zip(multipliers, chain(totals, repeat(None)), strict=False):
        if net_migrants is None:
            events = take_step(path[-1], rates, changes, tolerance).events
        else:
            events = _step_with_net_migrants(path[-1], rates, changes, net_migrants)
        if net_migration and net_migrants is None:
            net_migrants = events["in_flow"] + events["immigration"] - events["out_flow"] - events["emigration"]
        accounted = accounted_for(events)
        final = scaled_to(total, path[-1], accounted.clip(min=0))
        steps.append(events | {"correction": final - accounted})
        path.append(final)
    components = {name: np.array([step[name] for step in steps]) for name in (steps[0] if steps else ())}
    return Projected(np.array(path), components)


def accounted_for(events: Mapping[str, Floats]) -> Floats:
    gains = events["births"] + events["in_flow"] + events["immigration"] + events.get("group_change", 0)
    return events["initial"] + gains - (events["deaths"] + events["out_flow"] + events["emigration"])


def _step_with_net_migrants(people: Floats, rates: Rates, changes: Multipliers, net: Floats) -> dict[str, Floats]:
    """A step with no migration but for arrivals of the net gains. The net losses then come off its end."""
    none = np.zeros((1, 1, 1, 1))
    stopped = dict.fromkeys(("internal_migration", "immigration", "emigration"), none)
    gains = rates.without_moves(arrivals=net.clip(min=0) / rates.step_years)
    events = take_step(people, gains, {**changes, **stopped, "arrivals": np.ones((1, 1, 1, 1))}).events
    return events | {"out_flow": (-net).clip(min=0)}


def shares_of_step(total_rate: Floats) -> tuple[Floats, Floats]:
    """How much of a step people can expect to stay: one who is there at its start, and one who joins during it."""
    # Below this the first terms of their series are exact to rounding, and the closed forms are not.
    is_small = total_rate < 1e-4
    rate = np.where(is_small, 1.0, total_rate)
    resident = -np.expm1(-rate) / rate
    joiner = np.where(is_small, 1 / 2 - total_rate / 6 + total_rate**2 / 24, (1 - resident) / rate)
    return 1 - total_rate * joiner, joiner


def take_step(
    people: Floats, rates: Rates, changes: Multipliers, tolerance: float = TOLERANCE, like: Step | None = None
) -> Step:
    """One step, solved by passes. A step that it is `like` gives a first guess."""

    def per_step(values: Floats, component: str) -> Floats:
        return values * changes.get(component, 1.0) * rates.step_years

    initial, pull = aged(people), changes.get("attraction")
    out_rates = rates.out_rates if pull is None else rates.carried(pull, forward=False)
    leaving = {
        "deaths": per_step(rates.mortality, "mortality"),
        "out_flow": per_step(out_rates + rates.departures, "internal_migration"),
        "emigration": per_step(rates.emigration, "emigration"),
    }
    changing = None if rates.group_change is None else per_step(rates.group_change, "group_change")
    total_rate = np.asarray(sum(leaving.values()) + (0 if changing is None else changing.sum(axis=-1)))
    resident, joiner = shares_of_step(total_rate)
    immigration = per_step(rates.immigrants, "immigration")
    arrivals = per_step(rates.arrivals, "arrivals" if "arrivals" in changes else "internal_migration")
    fertility = per_step(rates.fertility, "fertility")
    stayers, births = initial * np.exp(-total_rate), np.zeros(people.shape)
    # Those who move in may die, bear children or move on, which changes how many move in. A first guess at them is
    # that as many come as go.
    moved_in = initial * per_step(out_rates, "internal_migration")
    if like is not None:
        moved_in = like.events["in_flow"] - like.arrivals
    changed_in = np.zeros(1)
    for _ in range(MOST_PASSES):
        guess = moved_in + changed_in
        joining = immigration + arrivals + guess
        at_end = stayers + joining * resident
        births[:, 0] = by_childs_group((fertility * mothers(people + at_end) / 2).sum(axis=AGE), rates.mixing)
        exposure = initial * resident + (joining + births) * joiner
        moved_in = rates.carried(per_step(exposure, "internal_migration"), forward=True) * (1 if pull is None else pull)
        if changing is not None:
            changed_in = (exposure[..., None] * changing).sum(axis=-2)
        if (np.abs(moved_in + changed_in - guess) <= tolerance * (initial + births + moved_in + 1)).all():
            break
    else:
        what = "they have people moving thousands of times in a step"
        raise InputError.at("The rates of migration", what, "Check that flows and populations are in the same unit.")
    events = {name: rate * exposure for name, rate in leaving.items()} | {
        "initial": initial,
        "births": births,
        "in_flow": moved_in + arrivals,
        "immigration": np.broadcast_to(immigration, people.shape),
    }
    if changing is not None:
        events["group_change"] = changed_in - exposure * changing.sum(axis=-1)
    return Step(events, per_step(exposure, "internal_migration"), arrivals)


def by_childs_group(births: Floats, mixing: Floats | None) -> Floats:
    """From `births` [zone, sex, group] by the mother's."""
    return births if mixing is None else births @ mixing
