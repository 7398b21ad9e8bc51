"""How ethnic groups differ from all people. Arrays are [zone, age, sex, group], and axes of length 1 broadcast."""

from dataclasses import dataclass

from ravenstein.arrays import Floats


@dataclass(frozen=True, eq=False)
class GroupRates:
    """The `population` of the base year, and whatever is known of its groups. None is no different from the others.

    `fertility`, `mortality`, `emigration` and `out_migration` are relative to the rates of all people. `immigration`
    and `in_migration` are shares of those who come. `mixing` and `change` are as in `Rates`. `ratios` are cohort
    ratios, and `share_trend` is the yearly change in each group's share of the nation.
    """

    labels: list[str]
    population: Floats
    fertility: Floats | None = None
    mortality: Floats | None = None
    emigration: Floats | None = None
    out_migration: Floats | None = None
    immigration: Floats | None = None
    in_migration: Floats | None = None
    ratios: Floats | None = None
    share_trend: Floats | None = None
    mixing: Floats | None = None
    change: Floats | None = None

    @property
    def has_own_events(self) -> bool:
        """Whether anything is known of the groups but their numbers."""
        known = self.mortality, self.emigration, self.out_migration, self.immigration, self.mixing, self.change
        return any(rates is not None for rates in known)
