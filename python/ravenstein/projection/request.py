"""What every projection method is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ravenstein.accounts.periods import Period
from ravenstein.arrays import Floats
from ravenstein.grid import Grid
from ravenstein.lifetables import LifeTableRates
from ravenstein.projection.additions import Addition
from ravenstein.projection.cohort_component import Multipliers, Rates
from ravenstein.projection.totals import PartTotal, Total

DEFAULT_YEARS = 25

# Given a step's number, the people at its start and those that it would otherwise end with: each zone's total, or NaN
# where it has none.
ZoneTargets = Callable[[int, Floats, Floats], Floats]


@dataclass(frozen=True, eq=False)
class Trends:
    """Ratios of one year to the last: of the nation's death rates, and of each zone's people in the latest year."""

    mortality: float = 1.0
    growth: Floats | None = None


@dataclass(frozen=True, eq=False)
class Start:
    """The `population` [zone, age, sex, 1] of the base `year`, and what there is to carry it forward by.

    `rates` need births and deaths, and cohort `ratios` an earlier population. `special` has, by year, those of the
    population who are held apart. Results are added up to the `published` grid, and given every `step` years.
    """

    grid: Grid
    year: int
    population: Floats
    rates: Rates | None
    life_table_rates: LifeTableRates | None = None
    ratios: Floats | None = None
    trends: Trends = field(default_factory=Trends)
    special: Mapping[int, Floats] = field(default_factory=dict)
    published: Grid | None = None
    step: int | None = None

    def published_years(self, to: int | None) -> range:
        return projected_years(self.year, to, self.step or (self.published or self.grid).width)

    def years(self, to: int | None) -> range:
        """The base year and the end of each step, up to the last year that is published."""
        return projected_years(self.year, self.published_years(to)[-1], self.grid.width)

    def special_in(self, year: int) -> Floats | None:
        """The latest count up to `year`."""
        return self.special[max(known for known in self.special if known <= year)] if self.special else None


@dataclass(frozen=True, eq=False)
class Request:
    """One scenario, to be run by one method.

    `start` is None where there is no population by age. With it come `multipliers`, `national_totals` and
    `part_totals`, one of each for every step, or none. `is_main` is false where the method is only run to be compared
    with the study's own, and `has_migration` where the scenario stops it.
    """

    scenario: str
    base_year: int | None
    to: int | None
    start: Start | None
    multipliers: Sequence[Multipliers] = ()
    national_totals: Sequence[float | Total | None] = ()
    part_totals: Sequence[Sequence[PartTotal]] = ()
    zone_targets: ZoneTargets | None = None
    additions: Sequence[Addition] = ()
    is_housing_led: bool = False
    group_totals: Sequence[Floats] = ()
    rates_through: int | None = None
    accounts: Sequence[Period] = ()
    has_changes: bool = False
    has_migration: bool = True
    is_main: bool = True

    def changes_in(self, step: int) -> Multipliers:
        return self.multipliers[step] if self.multipliers else {}


@dataclass(frozen=True, eq=False)
class Trajectory:
    """`population` is [year, zone, age, sex, group], from the base year on.

    Any `components` are by step. Among them is a 'correction', of which `corrections` gives the parts by reason.
    """

    grid: Grid
    years: Sequence[int]
    population: Floats
    components: Mapping[str, Floats] | None = None
    corrections: Mapping[str, Floats] = field(default_factory=dict)
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    # The zones whose totals no migration could meet, each with the first year of that.
    missed: Mapping[str, int] = field(default_factory=dict)


def projected_years(base_year: int, to: int | None, step: int) -> range:
    """The base year, then the end of each step, reaching at least the year asked for."""
    return range(base_year, max(to or base_year + DEFAULT_YEARS, base_year + 1) + step, step)
