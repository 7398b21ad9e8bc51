"""What every projection method is given."""

from collections.abc import Sequence
from dataclasses import dataclass

from ravenstein.accounts.periods import Period
from ravenstein.projection.constraints import ArrivalsFollow, HeldApart
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Advance, Constraint, by_components, run_steps, trajectory_of
from ravenstein.projection.output import Trajectory
from ravenstein.projection.step import Step


@dataclass(frozen=True, eq=False)
class Run:
    """One scenario, as its `constraints`, to be run by one method.

    `start` is None where there is no population by age. `is_main` is false where the method is only run to be compared
    with the study's own, and `has_migration` where the scenario stops it.
    """

    scenario: str
    base_year: int | None
    to: int | None
    start: Start | None
    constraints: Sequence[Constraint] = ()
    accounts: Sequence[Period] = ()
    has_changes: bool = False
    has_migration: bool = True
    is_main: bool = True
    with_components: bool = True


def project_steps(
    run: Run, advance: Advance = by_components, own: Sequence[Constraint] = (), like: Sequence[Step | None] = ()
) -> Trajectory:
    """Run the loop. The method's `own` constraints come first, then those of the start, and then the scenario's."""
    start = run.start
    assert start is not None
    constraints = [*own]
    if start.outside:
        constraints.append(ArrivalsFollow(start.outside))
    if start.special:
        constraints.append(HeldApart(start.special))
    constraints += run.constraints
    rates = start.rates if advance is by_components else None
    outcomes = run_steps(start.population, start.years(run.to), rates, constraints, advance, like)
    return trajectory_of(start, outcomes, constraints, run.with_components)
