"""The cohort-component projection, with full origin-destination rates. Arrays are [zone, age, sex, group]."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.balancing import Pairs

# For a step, a multiplier on any of fertility, mortality, internal_migration (by origin), attraction
# (by destination), immigration and emigration. Arrivals from external zones follow internal_migration,
# unless they have a multiplier of their own.
Multipliers = Mapping[str, Floats]
GAINS = ("births", "in_flow", "immigration", "correction")
LOSSES = ("deaths", "out_flow", "emigration")


@dataclass(frozen=True, eq=False)
class Rates:
    """Annual rates, and annual counts of `immigrants` and `arrivals`, by cohort: by age at the end of a step.

    `moves` is by corridor. `departures` and `arrivals` are with external zones. `fertility` is by the
    mother's present age and the child's sex; mothers are the first sex. Axes of length 1 broadcast.
    """

    step_years: int
    corridors: Pairs
    moves: Floats
    mortality: Floats
    fertility: Floats
    emigration: Floats
    immigrants: Floats
    departures: Floats
    arrivals: Floats

    @cached_property
    def _operator(self) -> Callable[[Floats, bool], Floats]:
        return self.corridors.matrices(self.moves.reshape(len(self.moves), int(np.prod(self.moves.shape[1:]))))

    def carried(self, by_zone: Floats, forward: bool) -> Floats:
        """Forward, the moves into each zone from these person-years; backward, each origin's rate to these weights."""
        shape = np.broadcast_shapes(by_zone.shape, (1, *self.moves.shape[1:]))
        # Groups that share one set of rates go through it together.
        vectors = np.broadcast_to(by_zone, shape).reshape(shape[0], -1, shape[3] // self.moves.shape[3])
        return self._operator(vectors, forward).reshape(shape)

    @cached_property
    def out_rates(self) -> Floats:
        return self.carried(np.ones((self.corridors.shape[0], 1, 1, 1)), forward=False)


@dataclass(frozen=True, eq=False)
class Projected:
    """`population` is [step + 1, ...]. Each of `components` is [step, ...], by cohort, and they close exactly."""

    population: Floats
    components: Mapping[str, Floats]


def aged(people: Floats) -> Floats:
    """People by the age group that they will be in a step later. The first is left for births."""
    shifted = np.concatenate([np.zeros_like(people[:, :1]), people[:, :-1]], axis=1)
    shifted[:, -1] += people[:, -1]
    return shifted


def project_cohorts(
    base: Floats,
    rates: Rates,
    multipliers: Sequence[Multipliers],
    totals: Sequence[float] = (),
    net_migration: bool = False,
) -> Projected:
    """Project `base` one step for each of `multipliers`.

    Within a step, each cohort leaves at constant rates and is joined at an even pace, so no rate can
    take out more people than there are. `totals` scales each step to a national figure (NaN for none).
    With `net_migration`, each zone instead keeps its first step's net migrants, as counts.
    """
    path, steps, fixed_net = [base.astype(float)], [], None
    for step, changes in enumerate(multipliers):
        parts = _step(path[-1], rates, changes, fixed_net)
        if net_migration and fixed_net is None:
            fixed_net = parts["in_flow"] + parts["immigration"] - parts["out_flow"] - parts["emigration"]
        final = parts["initial"] + sum(parts.get(name, 0) for name in GAINS) - sum(parts[name] for name in LOSSES)
        kept = final.clip(min=0)
        if step < len(totals) and not np.isnan(totals[step]):
            kept *= ratio(totals[step], kept.sum())
        steps.append(parts | {"correction": kept - final})
        path.append(kept)
    return Projected(
        np.array(path), {name: np.array([each[name] for each in steps]) for name in steps[0]} if steps else {}
    )


def _step(people: Floats, rates: Rates, changes: Multipliers, fixed_net: Floats | None) -> dict[str, Floats]:
    def scaled(values: Floats, name: str) -> Floats:
        return (
            values
            * changes.get(name, 1.0)
            * rates.step_years
            * (fixed_net is None or name in ("mortality", "fertility"))
        )

    initial, pull = aged(people), changes.get("attraction")
    out_rates = rates.out_rates if pull is None else rates.carried(pull, forward=False)
    leaving = {
        "deaths": scaled(rates.mortality, "mortality"),
        "out_flow": scaled(out_rates + rates.departures, "internal_migration"),
        "emigration": scaled(rates.emigration, "emigration"),
    }
    exits = np.maximum(sum(leaving.values()), 1e-6)
    # The shares of the step that someone there at its start, and someone who joins during it, can expect to stay.
    resident = -np.expm1(-exits) / exits
    joiner = (1 - resident) / exits
    immigration = scaled(rates.immigrants, "immigration")
    arrivals = scaled(rates.arrivals, "arrivals" if "arrivals" in changes else "internal_migration")
    if fixed_net is not None:
        arrivals, immigration = fixed_net.clip(min=0), np.zeros(people.shape)
    births, moved_in, fertility = np.zeros(people.shape), np.zeros(people.shape), scaled(rates.fertility, "fertility")
    # The second pass lets those who moved in die, bear children or move on.
    for _ in range(2):
        joining = immigration + arrivals + moved_in
        mothers = (people + initial * np.exp(-exits) + joining * resident)[:, :, :1] / 2
        births[:, 0] = (fertility * mothers).sum(axis=1)
        exposure = initial * resident + (joining + births) * joiner
        moved_in = rates.carried(scaled(exposure, "internal_migration"), forward=True) * (1 if pull is None else pull)
    parts = {name: rate * exposure for name, rate in leaving.items()}
    if fixed_net is not None:
        parts["out_flow"] = (-fixed_net).clip(min=0)
    return parts | {
        "initial": initial,
        "births": births,
        "in_flow": moved_in + arrivals,
        "immigration": np.broadcast_to(immigration, people.shape),
    }
