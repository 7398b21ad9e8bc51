"""What every projection method is given, and what it gives back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ravenstein.accounts.periods import Period
from ravenstein.arrays import Floats
from ravenstein.grid import Grid
from ravenstein.lifetables import LifeTableRates
from ravenstein.parallel import Executor, InProcess
from ravenstein.projection.cohort_component import Multipliers, Rates
from ravenstein.projection.intervals import Interval
from ravenstein.projection.totals import Total
from ravenstein.projection.uncertainty import Volatility

DEFAULT_YEARS = 25


@dataclass(frozen=True, eq=False)
class Start:
    """The `population` [zone, age, sex, group] of the base `year`, and the rates to carry it forward by.

    Results are added up to the `published` grid, if its ages are broader.
    """

    grid: Grid
    year: int
    population: Floats
    rates: Rates
    life_table_rates: LifeTableRates | None = None
    volatilities: Mapping[str, Volatility] = field(default_factory=dict)
    published: Grid | None = None

    def years(self, to: int | None) -> range:
        """The base year and the end of each step, up to the last year that is published."""
        last = projected_years(self.year, to, (self.published or self.grid).width)[-1]
        return range(self.year, last + 1, self.grid.width)


@dataclass(frozen=True, eq=False)
class Request:
    """One scenario, to be run by one method.

    `start` is None where there are no rates by age. With it come `multipliers` and `national_totals`, one of each
    for every step. `is_main` is false where the method is only run to be compared with the study's own.
    """

    scenario: str
    base_year: int | None
    to: int | None
    start: Start | None
    multipliers: Sequence[Multipliers] = ()
    national_totals: Sequence[float | Total | None] = ()
    accounts: Sequence[Period] = ()
    has_changes: bool = False
    is_main: bool = True
    wants_interval: bool = False
    executor: Executor = field(default_factory=InProcess)


@dataclass(frozen=True, eq=False)
class Trajectory:
    """`population` is [year, zone, age, sex, group], from the base year on. Any `components` are by step."""

    grid: Grid
    years: Sequence[int]
    population: Floats
    components: Mapping[str, Floats] | None = None
    interval: Interval | None = None
    notes: Sequence[str] = ()


def projected_years(base_year: int, to: int | None, step: int) -> range:
    """The base year, then the end of each step, reaching at least the year asked for."""
    return range(base_year, max(to or base_year + DEFAULT_YEARS, base_year + 1) + step, step)
