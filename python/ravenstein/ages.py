"""Age groups and schemes of them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

# Open groups end here in arithmetic, so that every group has two bounds.
OPEN_END = 200
# A table that reaches this age is taken to cover whole lives.
OLD_AGE = 85


class AgeGroup(NamedTuple):
    """Completed years of age from `start` up to, but not including, `stop`."""

    start: int
    stop: int

    @property
    def is_open(self) -> bool:
        return self.stop >= OPEN_END

    @property
    def label(self) -> str:
        if self.is_open:
            return f"{self.start}+"
        return str(self.start) if self.stop == self.start + 1 else f"{self.start}-{self.stop - 1}"

    @classmethod
    def from_label(cls, label: str) -> "AgeGroup":
        """The inverse of `label`; 'all' is every age."""
        if label == "all":
            return cls(0, OPEN_END)
        if label.endswith("+"):
            return cls(int(label[:-1]), OPEN_END)
        first, _, last = label.partition("-")
        return cls(int(first), int(last or first) + 1)

    def holds(self, other: "AgeGroup") -> bool:
        return self.start <= other.start and other.stop <= self.stop


def scheme(lower_bounds: Sequence[int]) -> tuple[AgeGroup, ...]:
    """The groups that start at these ages, the last one open."""
    return tuple(AgeGroup(*bounds) for bounds in pairwise([*lower_bounds, OPEN_END]))


def spans(bands: Sequence[AgeGroup], ages: Sequence[AgeGroup]) -> bool:
    """Whether `bands` run from the youngest of `ages` to the oldest, or at least to old age."""
    return bands[0].start <= ages[0].start and max(band.stop for band in bands) >= min(OLD_AGE, ages[-1].stop)
