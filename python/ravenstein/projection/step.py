"""One step of the cohort-component projection. Arrays are [zone, age, sex, group]."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.errors import InputError
from ravenstein.grid import AGE, SEX, ZONE, mothers
from ravenstein.projection.components import Multipliers, on_arrivals
from ravenstein.projection.rates import Rates

# A step is solved until no cohort's in-flow changes by more than this share of its size.
TOLERANCE = 1e-8
MOST_PASSES = 20_000


@dataclass(frozen=True, eq=False)
class Step:
    """A step's `events` by cohort, and the `movers`' person-years, weighted by any change to their rates."""

    events: dict[str, Floats]
    movers: Floats
    # Those of its in-flow who came from external zones.
    arrivals: Floats
    # The joiners from other zones and groups that its last pass assumed. A like step starts from them.
    guess: Floats | None = None

    def without_events(self) -> "Step":
        """Only what a like step needs of it."""
        return Step({}, np.zeros(0), np.zeros(0), self.guess)


def aged(people: Floats) -> Floats:
    """People by the age group that they will be in a step later. The first is left for births."""
    older = np.empty(people.shape)
    older[:, 0] = 0
    older[:, 1:] = people[:, :-1]
    older[:, -1] += people[:, -1]
    return older


def accounted_for(events: Mapping[str, Floats]) -> Floats:
    """The people at the end of a step with these events."""
    people = events["initial"] + events["births"] + events["in_flow"] + events["immigration"]
    people = people - events["deaths"] - events["out_flow"] - events["emigration"]
    return people + events["group_change"] if "group_change" in events else people


def shares_of_step(total_rate: Floats) -> tuple[Floats, Floats]:
    """How much of a step people can expect to stay: one who is there at its start, and one who joins during it."""
    # Below this the first terms of the series are exact to rounding, and the closed form is not.
    is_small = total_rate < 1e-4
    rate = np.maximum(total_rate, 1e-4)
    joiner = (1 + np.expm1(-rate) / rate) / rate
    if is_small.any():
        joiner = np.where(is_small, 1 / 2 - total_rate / 6 + total_rate**2 / 24, joiner)
    return 1 - total_rate * joiner, joiner


def take_step(
    people: Floats, rates: Rates, changes: Multipliers, tolerance: float = TOLERANCE, like: Step | None = None
) -> Step:
    """Age everyone on, with births, deaths and moves. A step that it is `like` gives a first guess.

    Each cohort leaves at constant rates and is joined at an even pace, so no rate can take out more people than there
    are. Those who move in may die, bear children or move on, which changes how many move in: the step is solved by
    passes, each of which is one product of the corridors' rates with the years lived.
    """

    def per_step(name: str) -> Floats:
        multiplier = np.asarray(changes.get(name, 1.0) * rates.step_years)
        if multiplier.ndim == people.ndim and multiplier.shape[AGE] > 1:
            # NumPy is several times slower to spread an age's multiplier over the sexes in each product.
            return np.broadcast_to(multiplier, (len(multiplier), *people.shape[AGE:])).copy()
        return multiplier

    # The rates at which a cohort is left.
    pull = changes.get("attraction")
    moving = per_step("internal_migration")
    to_zones = moving * (rates.out_rates if pull is None else rates.carried(pull, forward=False))
    leaving = {
        "deaths": rates.mortality * per_step("mortality"),
        "out_flow": to_zones + moving * rates.departures,
        "emigration": rates.emigration * per_step("emigration"),
    }
    total_rate = leaving["deaths"] + leaving["out_flow"] + leaving["emigration"]
    changing = None
    if rates.group_change is not None:
        changing = rates.group_change * per_step("group_change")
        total_rate = total_rate + changing.sum(axis=-1)
    resident, joiner = shares_of_step(total_rate)

    # The years lived and the births, but for those of people who come from other zones and groups.
    initial = aged(people)
    immigration = rates.immigrants * per_step("immigration")
    arrivals = rates.arrivals * (on_arrivals(changes) * rates.step_years)
    from_outside = immigration + arrivals
    lived_by_residents = initial * resident
    lived_anyway = lived_by_residents + from_outside * joiner
    stayers = initial - total_rate * lived_by_residents
    # Mothers are the mean of the women at the step's start and end.
    fertility = rates.fertility * (per_step("fertility") / 2)
    born_anyway = _born_to(mothers(people) + mothers(stayers) + mothers(from_outside * resident), fertility)
    joiners_fertility = fertility * mothers(resident)

    def births_and_years_lived(joiners: Floats) -> tuple[Floats, Floats]:
        born = by_childs_group(born_anyway + _born_to(mothers(joiners), joiners_fertility), rates.mixing)
        lived = lived_anyway + joiners * joiner
        lived[:, 0] += born * joiner[:, 0]
        return born, lived

    # Failing a like step, the first guess is that as many come as go.
    guess = initial * to_zones if like is None or like.guess is None else like.guess
    moving_on = to_zones * joiner
    sizes = initial + 1
    sizes[:, 0] += born_anyway
    born, exposure = births_and_years_lived(guess)
    if changing is None:
        # As many of each cohort must come as go, which needs no product to find. Getting that right saves a pass.
        coming = guess.sum(axis=ZONE)
        short = (to_zones * exposure).sum(axis=ZONE) - coming
        if (np.abs(short) > tolerance * (sizes.sum(axis=ZONE) + coming)).any():
            guess = guess * (1 + ratio(short, coming - (moving_on * guess).sum(axis=ZONE))).clip(min=0)
            born, exposure = births_and_years_lived(guess)
    for _ in range(MOST_PASSES):
        movers = exposure * moving
        moved_in = rates.carried(movers, forward=True)
        if pull is not None:
            moved_in = moved_in * pull
        joined = moved_in
        if changing is not None:
            changed_in = (exposure[..., None] * changing).sum(axis=-2)
            joined = moved_in + changed_in
        missed = joined - guess
        if (np.abs(missed) <= tolerance * (sizes + joined)).all():
            break
        guess = np.maximum(joined + _onward_moves(missed, moving_on, moved_in), 0)
        born, exposure = births_and_years_lived(guess)
    else:
        what = "they have people moving thousands of times in a step"
        raise InputError.at("The rates of migration", what, "Check that flows and populations are in the same unit.")

    events = {name: rate * exposure for name, rate in leaving.items()}
    events["initial"] = initial
    events["births"] = np.zeros(exposure.shape)
    events["births"][:, 0] = born
    events["in_flow"] = moved_in + arrivals
    events["immigration"] = np.broadcast_to(immigration, exposure.shape)
    if changing is not None:
        events["group_change"] = changed_in - exposure * changing.sum(axis=-1)
    return Step(events, movers, arrivals, guess)


def _born_to(women: Floats, fertility: Floats) -> Floats:
    """[zone, child's sex, mother's group]."""
    # A sex at a time, since NumPy is slow to sum an axis that has a short one inside it.
    by_sex = [(women[:, :, 0] * fertility[:, :, sex]).sum(axis=AGE) for sex in range(fertility.shape[SEX])]
    return np.stack(by_sex, axis=1)


def _onward_moves(missed: Floats, moving_on: Floats, moved_in: Floats) -> Floats:
    """Where the joiners whom a pass `missed` will go next, and next again, if they spread as all movers do.

    It is only a better guess, which saves passes: their number is exact, but not their destinations.
    """
    again = (moving_on * moved_in).sum(axis=ZONE)
    return moved_in * ratio((moving_on * missed).sum(axis=ZONE), moved_in.sum(axis=ZONE) - again)


def by_childs_group(births: Floats, mixing: Floats | None) -> Floats:
    """From `births` [zone, sex, group] by the mother's."""
    return births if mixing is None else births @ mixing
