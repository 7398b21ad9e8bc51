"""Which years the rates rest on."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field

WINDOW_YEARS = 5


@dataclass(frozen=True)
class Window:
    """`chosen` has the number of years for each kind of event that does not take the `usual`."""

    usual: int = WINDOW_YEARS
    chosen: Mapping[str, int] = field(default_factory=dict)
    skipped: Set[int] = frozenset()

    def first_year(self, kind: str, last: int) -> int:
        """A skipped year does not count, so the window reaches one further back for each."""
        years, first = self.chosen.get(kind, self.usual), last + 1
        while years > 0:
            first -= 1
            if first not in self.skipped:
                years -= 1
        return first

    def kept(self, years: list[int]) -> list[int]:
        return [year for year in years if year not in self.skipped]
