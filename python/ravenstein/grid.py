"""The zones, ages, sexes and ethnic groups that populations and rates are laid out on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints

# The axes of such an array. For flows, the first runs over corridors.
ZONE = 0
AGE = 1
SEX = 2
GROUP = 3
WITHIN_ZONE = (AGE, SEX, GROUP)
# Added to a population before shares are taken of it, so that an empty cell divides evenly.
TRACE = 1e-9
# The one external zone that `other_zones: external` makes of all the areas that are not zones.
ELSEWHERE = "elsewhere"


@dataclass(frozen=True, eq=False)
class Grid:
    """A dimension that the population lacks has the one label 'all'. Mothers are the first sex."""

    zones: list[str]
    ages: list[AgeGroup]
    sexes: list[str]
    groups: list[str]
    zone_names: Mapping[str, str] = field(default_factory=dict, kw_only=True)

    @property
    def shape(self) -> tuple[int, int, int, int]:
        return len(self.zones), len(self.ages), len(self.sexes), len(self.groups)

    @property
    def width(self) -> int:
        """The years in an age group, and so in a step of a projection."""
        return self.ages[0].stop - self.ages[0].start if len(self.ages) > 1 else 1

    @property
    def has_whole_lives(self) -> bool:
        return len(self.ages) > 2 and self.ages[0].start == 0 and self.ages[-1].is_open

    def name_of(self, zone: str) -> str:
        return self.zone_names.get(zone, zone)

    def code_of(self, label: str) -> str:
        """A zone's code, from its code or its name. Any other label is given back."""
        if label in self.zones or label in self.zone_names:
            return label
        return next((code for code, name in self.zone_names.items() if name == label), label)

    def shares_of_sex(self, sex: str | None) -> Floats:
        """How much of each of the grid's sexes is of this one. None is everyone."""
        if sex is None:
            return np.ones(len(self.sexes))
        share_of = {sex: 1.0, "all": 0.5}
        return np.array([share_of.get(own, 0.0) for own in self.sexes])

    def starts_of(self, groups: Sequence[AgeGroup]) -> Ints:
        """The positions of the ages that these broader groups start in, each once."""
        starts = [age.start for age in self.ages]
        return np.unique(np.searchsorted(starts, [group.start for group in groups], side="right").clip(min=1) - 1)

    @property
    def age_labels(self) -> list[str]:
        return [age.label for age in self.ages] if len(self.ages) > 1 else ["all"]


def mothers(people: Floats) -> Floats:
    """The first sex alone: women, or everyone where there are no sexes."""
    return people[:, :, :1]


def shares_along(people: Floats, axis: int) -> Floats:
    """Each cell's share of the people along `axis`."""
    return np.asarray((people + TRACE) / (people + TRACE).sum(axis=axis, keepdims=True))


def summed_like(values: Floats, model: Floats) -> Floats:
    """`values` summed over the sexes or groups where `model` has none."""
    axes = tuple(axis for axis in (SEX, GROUP) if model.shape[axis] == 1 < values.shape[axis])
    return np.asarray(values.sum(axis=axes, keepdims=True)) if axes else values
