"""What a caller may tell a reader, and what a reader reports besides its table."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from ravenstein.errors import Problem
from ravenstein.kinds import Kind as Kind

# These count people, in tables laid out as a population's is.
KINDS_OF_PEOPLE = ("projection", "special", "communal")
# These are counted on a day, and not over a year.
KINDS_OF_STOCK = ("population", *KINDS_OF_PEOPLE, "households", "dwellings", "jobs", "household_projection")
# These do not add up, and are read by `read_rates`.
KINDS_OF_RATES = ("rates", "affordability")
# Their tables look like any other, so a file is asked what it counts.
KINDS_OF_HOMES = ("households", "dwellings", "communal")

AREA_COLUMNS = ("origin", "destination", "zone")
LABEL_COLUMNS = (
    "year",
    "initial_state",
    "origin",
    "final_state",
    "destination",
    "zone",
    "age",
    "sex",
    "ethnicity",
    "household_type",
)
COLUMN_ROLES = (*LABEL_COLUMNS, "count", "ignore")


@dataclass(frozen=True)
class Wanted:
    """The labels to keep in one column or, with `is_excluded`, those to leave out."""

    labels: tuple[str, ...]
    is_excluded: bool = False


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for what a file leaves unsaid. `columns` maps a heading to one of COLUMN_ROLES."""

    kind: Kind | None = None
    sheet: str | None = None
    rows: Literal["origin", "destination"] | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    decimal: Literal["point", "comma"] | None = None
    # Areas that the study names, so that one called 'All' is not taken for a total.
    known_areas: frozenset[str] = frozenset()
    # It replaces any scale that the file gives, and vouches that the figures are counts.
    scale: float | None = None
    # Marks that mean suppressed.
    missing: tuple[str, ...] = ()
    # By heading.
    where: Mapping[str, Wanted] = field(default_factory=dict)


@dataclass(frozen=True)
class Note:
    """Something that the reader left out, filled in or doubts. Each becomes a row of audit_adjustment."""

    step: str
    detail: str
    amount: float = 0.0
    is_warning: bool = False


@dataclass(frozen=True)
class Offer:
    """A way to settle a `Choice`: the `labels` to keep under a `heading` or, with no heading, the sheet to read."""

    labels: tuple[str, ...]
    heading: str | None = None

    def applied(self, options: ReadOptions) -> ReadOptions:
        if self.heading is None:
            return replace(options, sheet=self.labels[0])
        return replace(options, where={**options.where, self.heading: Wanted(self.labels)})


@dataclass(frozen=True)
class Choice(Problem):
    """A fault that an option may mend. The user hears of an offer only once `advice` has tried it."""

    offers: tuple[Offer, ...] = ()
