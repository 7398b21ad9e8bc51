"""Why a projection has moved since the last: go from one to the other an input at a time, and rerun it each time."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.projection.inputs import Start
from ravenstein.projection.projector import Projector
from ravenstein.projection.scenario import Scenario

# The fields of `Rates` that each cause stands for.
_RATES = {
    "fertility": ("fertility",),
    "mortality": ("mortality",),
    "internal migration": ("corridors", "moves", "factors", "departures", "arrivals"),
    "immigration": ("immigrants",),
    "emigration": ("emigration",),
}


def causes_of_change(
    old: Projector, was: Scenario, new: Projector, now: Scenario, year: int
) -> dict[str, Floats] | None:
    """The effect of each cause on every zone's people in `year`. They add up to the whole change.

    Causes interact a little, so their order matters. None unless both have rates for the same zones and ages.
    """
    before = old.start_of(was)
    after = new.start_of(now)
    if before is None or after is None or before.rates is None or after.rates is None:
        return None
    if (before.grid.zones, before.grid.ages, before.grid.sexes) != (
        after.grid.zones,
        after.grid.ages,
        after.grid.sexes,
    ):
        return None
    if {old.method, new.method} - {"cohort_component", "recommended"}:
        return None

    # Each run below has the one set of rates that it is given.
    on_own_rates = was.model_copy(update={"rates_through": None, "rate_years": Scenario(name="any").rate_years})
    last = _people_in(old, was, year)
    effects = {}
    for cause, start in _one_at_a_time(before, after):
        people = _people_in(Projector(start, new.to, old.method), on_own_rates, year)
        effects[cause] = people - last
        last = people
    effects["the scenario and other settings"] = _people_in(new, now, year) - last
    return effects


def _one_at_a_time(start: Start, after: Start) -> Iterator[tuple[str, Start]]:
    start = replace(after, rates=start.rates, ratios=start.ratios, trends=start.trends)
    yield "the base population", start
    for cause, fields in _RATES.items():
        assert start.rates is not None
        start = replace(start, rates=replace(start.rates, **{name: getattr(after.rates, name) for name in fields}))
        if cause == "mortality":
            start = replace(start, trends=replace(start.trends, mortality=after.trends.mortality))
        yield cause, start
    yield "steering toward past growth", replace(start, ratios=after.ratios, trends=after.trends)


def _people_in(projector: Projector, scenario: Scenario, year: int) -> Floats:
    """On a line between the steps, since a new base year moves their ends."""
    trajectory = projector.run(scenario, with_groups=False, with_components=False)
    assert trajectory is not None
    return np.array([np.interp(year, trajectory.years, path) for path in trajectory.population.sum(axis=(2, 3, 4)).T])
