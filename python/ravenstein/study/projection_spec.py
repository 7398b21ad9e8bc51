"""The `projection` section of the study file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, NonNegativeFloat, model_validator

from ravenstein.projection.methods import METHODS
from ravenstein.study.base import AgeLabel, Section, Whole, Year

MAX_HORIZON_YEARS = 300


class Change(Section):
    """A multiplier on some rates or counts: one number, or a path of {year: multiplier}."""

    multiplier: NonNegativeFloat | None = None
    path: Annotated[dict[Year, NonNegativeFloat], Field(min_length=1)] | None = None
    zones: list[str] | None = None
    ages: AgeLabel | None = None
    sex: Literal["female", "male"] | None = None
    from_year: Year | None = None
    to_year: Year | None = None

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if (self.multiplier is None) == (self.path is None):
            raise ValueError("give either `multiplier` or `path`")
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

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.zero_migration and self.zone_totals:
            raise ValueError("`zone_totals` are met through migration, so they cannot go with `zero_migration`")
        return self

    @property
    def has_national_totals(self) -> bool:
        return bool(self.national_totals or self.national_totals_by_age or self.national_totals_from)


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
