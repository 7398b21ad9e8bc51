"""The `projection` section of the study file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, NonNegativeFloat, Tag, model_validator

from ravenstein.projection.methods import METHODS
from ravenstein.study.base import AgeLabel, Section, Whole, Year

MAX_HORIZON_YEARS = 300
MIGRATION = ("internal_migration", "in_migration", "immigration", "emigration")
COMPONENTS = ("fertility", "mortality", *MIGRATION)


class Change(Section):
    """A multiplier on some rates or counts, a path of {year: multiplier}, or people to `add` each year."""

    multiplier: NonNegativeFloat | None = None
    path: Annotated[dict[Year, NonNegativeFloat], Field(min_length=1)] | None = None
    zones: list[str] | None = None
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None
    from_year: Year | None = None
    to_year: Year | None = None
    add: Annotated[float, Field(ge=-1e9, le=1e9)] | None = None

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if [self.multiplier, self.path, self.add].count(None) != 2:
            raise ValueError("give either `multiplier` or `path`, or `add`")
        return self


def _as_changes(value: Any) -> Any:
    listed = value if isinstance(value, list) else [value]
    return [{"multiplier": each} if isinstance(each, int | float) else each for each in listed]


Changes = Annotated[list[Change], BeforeValidator(_as_changes)]


People = Annotated[float, Field(gt=0)]


class PartTotal(Section):
    """The nation's people of some ages or of one sex."""

    total: People
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None


class Building(Section):
    """Net new dwellings a year, in each of the `zones`."""

    per_year: Annotated[float, Field(ge=-1e8, le=1e8)]
    zones: Annotated[list[str], Field(min_length=1)] | None = None
    from_year: Year | None = None
    to_year: Year | None = None

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.from_year and self.to_year and self.to_year < self.from_year:
            raise ValueError("`to_year` cannot be before `from_year`")
        return self


# A tag with a bracket in it is left out of the keys that an error shows.
Dwellings = Annotated[
    Annotated[Literal["stock"], Tag("[word]")] | Annotated[list[Building], Field(min_length=1), Tag("[plans]")],
    Discriminator(lambda value: "[plans]" if isinstance(value, list) else "[word]"),
    BeforeValidator(lambda value: [value] if isinstance(value, dict | Building) else value),
]


class Scenario(Section):
    name: Annotated[str, Field(min_length=1)]
    fertility: Changes = []
    mortality: Changes = []
    internal_migration: Changes = []
    immigration: Changes = []
    emigration: Changes = []
    zero_migration: bool = False
    national_totals: dict[Year, People] = {}
    national_totals_by_age: dict[Year, list[PartTotal]] = {}
    national_totals_from: str | None = None
    zone_totals: dict[str, Annotated[dict[Year, People], Field(min_length=1)]] = {}
    rates_through: Year | None = None
    in_migration: Changes = []
    dwellings: Dwellings | None = None
    housing_weight: Annotated[float, Field(ge=0, le=1)] | None = None
    group_totals: dict[Year, Annotated[dict[str, People], Field(min_length=1)]] = {}

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.zero_migration and self.zone_totals:
            raise ValueError("`zone_totals` are met through migration, so they cannot go with `zero_migration`")
        if self.zero_migration and self.dwellings:
            raise ValueError("`dwellings` are filled through migration, so they cannot go with `zero_migration`")
        if self.housing_weight is not None and not self.dwellings:
            raise ValueError("`housing_weight` needs `dwellings`")
        return self

    @property
    def zones_named(self) -> list[str]:
        changes = (change for component in COMPONENTS for change in getattr(self, component))
        plans = self.dwellings if isinstance(self.dwellings, list) else []
        return [*(zone for part in (*changes, *plans) for zone in part.zones or []), *self.zone_totals]

    @property
    def has_national_totals(self) -> bool:
        given = self.national_totals, self.national_totals_by_age, self.national_totals_from, self.group_totals
        return any(given)


PRINCIPAL = Scenario(name="principal")


def _as_scenarios(value: Any) -> Any:
    if isinstance(value, dict):
        return [
            {"name": name, **(rest or {})} if isinstance(rest, dict | None) else rest for name, rest in value.items()
        ]
    return value


Years = Annotated[Whole, Field(ge=1, le=100)]


class RateYears(Section):
    fertility: Years | None = None
    mortality: Years | None = None
    internal_migration: Years | None = None
    immigration: Years | None = None
    emigration: Years | None = None


def _for_every_component(value: Any) -> Any:
    return value if isinstance(value, dict | RateYears) else dict.fromkeys(RateYears.model_fields, value)


class Projection(Section):
    base_year: Year | None = None
    to: Year | None = None
    method: Literal[METHODS] = "cohort_component"  # type: ignore[valid-type]
    step: Annotated[Whole, Field(ge=1, le=25)] | None = None
    rate_years: Annotated[RateYears, BeforeValidator(_for_every_component)] = RateYears()
    skip_years: list[Year] = []
    census_year: Year | None = None
    scenarios: Annotated[list[Scenario], BeforeValidator(_as_scenarios)] = []

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.base_year and self.to and not 0 < self.to - self.base_year <= MAX_HORIZON_YEARS:
            raise ValueError(
                f"`to` ({self.to}) must be 1 to {MAX_HORIZON_YEARS} years after `base_year` ({self.base_year})"
            )
        names = [scenario.name for scenario in self.scenarios]
        if len(set(names)) < len(names):
            raise ValueError("each scenario needs a name of its own")
        return self
