"""The cohort-component method, but each zone keeps its first step's net migrants, as counts."""

from dataclasses import dataclass, replace

from ravenstein.arrays import Floats
from ravenstein.projection.components import NO_MIGRATION, UNCHANGED
from ravenstein.projection.constraints import NationalTotals, RateChanges
from ravenstein.projection.loop import Outcome, Period, by_components, run_steps, trajectory_of
from ravenstein.projection.methods.run import Run
from ravenstein.projection.output import Trajectory
from ravenstein.projection.step import accounted_for, take_step


def project(request: Run) -> Trajectory | None:
    """It is only a yardstick, so it takes a scenario's multipliers and the nation's totals, and nothing else."""
    start = request.start
    if start is None or start.rates is None:
        return None
    constraints = [
        *(each for each in request.constraints if isinstance(each, RateChanges)),
        *(NationalTotals(each.totals) for each in request.constraints if isinstance(each, NationalTotals)),
    ]
    outcomes = run_steps(start.population, start.years(request.to), start.rates, constraints, WithNetMigrants())
    return trajectory_of(start, outcomes, with_components=False)


@dataclass(eq=False)
class WithNetMigrants:
    """After the first step there is no migration, but that the net gains arrive and the net losses come off the end."""

    _net: Floats | None = None

    def __call__(self, period: Period) -> Outcome:
        assert period.rates is not None
        if period.number == 0 or self._net is None:
            outcome = by_components(period)
            assert outcome.step is not None
            events = outcome.step.events
            self._net = events["in_flow"] + events["immigration"] - events["out_flow"] - events["emigration"]
            return outcome
        gains = period.rates.without_moves(arrivals=self._net.clip(min=0) / period.rates.step_years)
        step = take_step(period.people, gains, {**period.changes, **NO_MIGRATION, "arrivals": UNCHANGED})
        step = replace(step, events=step.events | {"out_flow": (-self._net).clip(min=0)})
        end = accounted_for(step.events)
        # A fixed loss can be more people than a cohort has.
        return Outcome(period, end, step).corrected("none_left_to_leave", (-end).clip(min=0))
