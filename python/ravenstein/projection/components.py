"""The components of change, with the name that each has in a scenario, an account, a source and the rates."""

from collections.abc import Mapping
from enum import Enum

import numpy as np

from ravenstein.arrays import Floats


class Component(Enum):
    """`key` is a scenario's, `events` a step's, `kind` a source's, and `field` that of `Rates`, if it has one."""

    FERTILITY = ("fertility", "births", "births", "fertility")
    MORTALITY = ("mortality", "deaths", "deaths", "mortality")
    INTERNAL_MIGRATION = ("internal_migration", "out_flow", "flows", None)
    IN_MIGRATION = ("in_migration", "in_flow", "flows", None)
    IMMIGRATION = ("immigration", "immigration", "immigration", "immigrants")
    EMIGRATION = ("emigration", "emigration", "emigration", "emigration")

    def __init__(self, key: str, events: str, kind: str, field: str | None) -> None:
        self.key = key
        self.events = events
        self.kind = kind
        self.field = field

    @property
    def is_migration(self) -> bool:
        return self not in (Component.FERTILITY, Component.MORTALITY)

    @property
    def is_gain(self) -> bool:
        return self in (Component.FERTILITY, Component.IN_MIGRATION, Component.IMMIGRATION)


COMPONENTS = tuple(component.key for component in Component)
MIGRATION = tuple(component.key for component in Component if component.is_migration)
GAINS = (*(component.events for component in Component if component.is_gain), "correction")
LOSSES = tuple(component.events for component in Component if not component.is_gain)
# The kind of source of each component that is not a flow between zones.
KINDS = {component.key: component.kind for component in Component if component.kind != "flows"}

# For a step, a multiplier on any of fertility, mortality, internal_migration (by origin), attraction
# (by destination), immigration and emigration. Arrivals from external zones follow internal_migration,
# unless they have a multiplier of their own.
Multipliers = Mapping[str, Floats]
UNCHANGED = np.ones((1, 1, 1, 1))
NO_MIGRATION = dict.fromkeys(("internal_migration", "immigration", "emigration", "arrivals"), 0 * UNCHANGED)


def on_arrivals(changes: Multipliers) -> Floats:
    """The multiplier on arrivals from external zones."""
    return changes.get("arrivals", changes.get("internal_migration", UNCHANGED))


def combined(first: Multipliers, second: Multipliers) -> Multipliers:
    """Both sets of changes at once."""
    both = {name: first.get(name, UNCHANGED) * second.get(name, UNCHANGED) for name in {**first, **second}}
    if "arrivals" in both:
        both["arrivals"] = on_arrivals(first) * on_arrivals(second)
    return both
