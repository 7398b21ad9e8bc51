"""The `projection` section of the study file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, NonNegativeFloat, model_validator

from ravenstein.projection.methods import METHODS
from ravenstein.study.base import AgeLabel, Section, Year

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


class Scenario(Section):
    name: Annotated[str, Field(min_length=1)]
    fertility: Changes = []
    mortality: Changes = []
    internal_migration: Changes = []
    immigration: Changes = []
    emigration: Changes = []
    zero_migration: bool = False
    national_totals: dict[Year, Annotated[float, Field(gt=0)]] = {}
    rates_through: Year | None = None


PRINCIPAL = Scenario(name="principal")


def _as_scenarios(value: Any) -> Any:
    if isinstance(value, dict):
        return [
            {"name": name, **(rest or {})} if isinstance(rest, dict | None) else rest for name, rest in value.items()
        ]
    return value


class Projection(Section):
    base_year: Year | None = None
    to: Year | None = None
    method: Literal[METHODS] = "cohort_component"  # type: ignore[valid-type]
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
