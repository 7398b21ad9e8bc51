"""The keys of the study file. docs/study-file.md describes them."""

import re
from itertools import pairwise
from pathlib import PurePath
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, PositiveFloat, PositiveInt, field_validator, model_validator

from ravenstein.keys import AgeLabel, RateYears, Section, Whole, Year, YearsOfRates
from ravenstein.projection.methods import METHODS
from ravenstein.projection.scenario import Scenario, built_on
from ravenstein.readers.options import COLUMN_ROLES, Kind, ReadOptions, Wanted

MAX_HORIZON_YEARS = 300
FLOW_DIMENSIONS = {"O": "origin", "D": "destination", "A": "age", "S": "sex", "E": "ethnicity"}
EVENT_KINDS = ("births", "deaths", "immigration", "emigration")
SMALL_AREA_KINDS = ("population", "births", "households", "communal", "dwellings", "special")
FLOW_KEYS = ("use", "measure", "includes_within", "rows", "margins")


def _as_margin(value: Any) -> tuple[str, ...]:
    """OA, 'origin x age' and [origin, age] are one margin."""
    words = _margin_words(value)
    if len(words) == 1 and set(letters := words[0].upper()) <= set(FLOW_DIMENSIONS):
        words = [FLOW_DIMENSIONS[letter] for letter in letters]
    if not words or not set(words) <= set(FLOW_DIMENSIONS.values()):
        raise ValueError("write each margin with the letters O, D, A, S and E, or as [origin, age]")
    return tuple(dim for dim in FLOW_DIMENSIONS.values() if dim in words)


def _margin_words(value: Any) -> list[str]:
    if isinstance(value, list | tuple):
        return [str(word) for word in value]
    return [word for word in re.split(r"[\W_]+", str(value)) if word not in ("x", "by")]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple | dict) else [value]


OtherZones = Literal["error", "ignore", "external"]
Labels = Annotated[list[str], BeforeValidator(_listed), Field(min_length=1)]


class Source(Section):
    file: Annotated[str, Field(min_length=1)]
    # It may hold a key, so it is never written to the warehouse.
    url: str | None = Field(default=None, exclude=True, repr=False)
    kind: Kind
    name: Annotated[str, Field(min_length=1)] | None = None
    use: Literal["control", "pattern", "truth"] | None = None
    measure: Literal["moves", "transitions"] | None = None
    interval: Annotated[Whole, Field(ge=1, le=25)] = 1
    age_at: Literal["event", "end"] = "event"
    includes_within: bool = False
    year: Year | None = None
    zone: Annotated[str, Field(min_length=1)] | None = None
    other_zones: OtherZones = "error"
    recodes: str | None = None
    sheet: str | None = None
    columns: dict[str, str] = {}
    rows: Literal["origin", "destination"] | None = None
    margins: Annotated[list[Annotated[tuple[str, ...], BeforeValidator(_as_margin)]], Field(min_length=1)] | None = None
    decimal: Literal["point", "comma"] | None = None
    scale: Annotated[float, Field(gt=0, le=1e9)] | None = None
    missing: Annotated[list[str], BeforeValidator(_listed)] = []
    where: dict[str, Labels | dict[Literal["not"], Labels]] = {}
    rounding: PositiveFloat | None = None
    lag_months: Annotated[float, Field(ge=-60, le=60)] = 0
    sum_years: Annotated[Whole, Field(ge=1, le=25)] = 1
    period_end: Year | None = None
    stale_after_days: PositiveInt | None = None
    basis: Literal["observed", "estimated", "reconstructed"] = "observed"
    expectations: Annotated[str, Field(min_length=1)] | None = None
    level: Literal["zone", "small_area"] = "zone"

    @field_validator("rows", mode="before")
    @classmethod
    def _singular(cls, value: Any) -> Any:
        return value.removesuffix("s") if isinstance(value, str) else value

    @field_validator("columns", mode="before")
    @classmethod
    def _by_heading(cls, value: Any) -> Any:
        """Accept {count: Moves} or {Moves: count}, and keep {heading: role}."""
        if not isinstance(value, dict):
            return value
        if set(value) <= set(COLUMN_ROLES):
            return {
                heading: role
                for role, given in value.items()
                for heading in (given if isinstance(given, list) else [given])
            }
        if not all(role in COLUMN_ROLES for role in value.values()):
            raise ValueError(f"pair each heading with one of {', '.join(COLUMN_ROLES)}, as in {{count: Moves}}")
        return value

    def read_options(self, known_areas: frozenset[str] = frozenset()) -> ReadOptions:
        where = {
            heading: Wanted(tuple(labels.get("not", ())), True) if isinstance(labels, dict) else Wanted(tuple(labels))
            for heading, labels in self.where.items()
        }
        overrides = self.sheet, self.rows, self.columns, self.decimal
        return ReadOptions(self.kind, *overrides, known_areas, self.scale, tuple(self.missing), where)

    @property
    def title(self) -> str:
        """Its `name`, or else its file's."""
        return self.name or PurePath(self.file).name.partition(".")[0]

    @property
    def age_definition(self) -> str:
        """A transition has no event, so its age is that at the end. Only a single year's can have been put back."""
        is_put_back = "age_at" in self.model_fields_set and self.interval == 1
        return "end" if self.measure == "transitions" and not is_put_back else self.age_at

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        if self.kind == "flows":
            self._require_flow_keys()
        elif stray := [key for key in FLOW_KEYS if getattr(self, key)]:
            raise ValueError(f"`{stray[0]}` applies to flows only; remove it")
        is_added_over_time = self.sum_years > 1 or self.lag_months % 12 != 0
        if is_added_over_time and not self._counts_annual_events():
            raise ValueError(
                "only annual events add up over time, so `sum_years` and part-year `lag_months` cannot apply"
            )
        if self.level == "small_area" and self.kind not in SMALL_AREA_KINDS:
            raise ValueError(f"`level: small_area` is for the kinds {', '.join(SMALL_AREA_KINDS)}")
        if self.level == "small_area" and (is_added_over_time or self.expectations):
            raise ValueError("small areas take no `sum_years`, part-year `lag_months` or `expectations`")
        return self

    def _require_flow_keys(self) -> None:
        if self.use is None:
            raise ValueError("flows need `use: control` (counts to match) or `use: pattern` (proportions only)")
        if self.measure is None:
            raise ValueError("flows need `measure: moves` (a register) or `measure: transitions` (a census)")

    def _counts_annual_events(self) -> bool:
        return self.measure != "transitions" and self.kind in ("flows", *EVENT_KINDS) and self.interval == 1


class EvenAges(Section):
    width: Annotated[Whole, Field(ge=1, le=100)]
    open_from: Annotated[Whole, Field(ge=1, le=130)]

    @model_validator(mode="after")
    def _divides(self) -> Self:
        if self.open_from % self.width:
            raise ValueError(f"`open_from` ({self.open_from}) must be a multiple of `width` ({self.width})")
        return self


class Estimation(Section):
    smoothing: Literal["auto", "none"] = "auto"
    extrapolation: Literal["damped", "geometric", "hold"] = "damped"
    sex_adjustment: list[AgeLabel] = []
    max_stored_cells: Annotated[Whole, Field(ge=0)] = 5_000_000

    @field_validator("sex_adjustment", mode="before")
    @classmethod
    def _none_is_empty(cls, value: Any) -> Any:
        return [] if value in (None, "none") else value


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
    step: Annotated[Whole, Field(ge=1, le=25)] | None = None
    rate_years: YearsOfRates = RateYears()
    skip_years: list[Year] = []
    census_year: Year | None = None
    scenarios: Annotated[list[Scenario], BeforeValidator(_as_scenarios)] = []
    plan_period: tuple[Year, Year] | None = None
    draws: Annotated[Whole, Field(ge=0, le=10_000)] | None = None

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.base_year and self.to and not 0 < self.to - self.base_year <= MAX_HORIZON_YEARS:
            raise ValueError(
                f"`to` ({self.to}) must be 1 to {MAX_HORIZON_YEARS} years after `base_year` ({self.base_year})"
            )
        if self.plan_period and self.plan_period[0] >= self.plan_period[1]:
            raise ValueError("write `plan_period` as its first and last years, as [2025, 2040]")
        names = [scenario.name for scenario in self.scenarios]
        if len(set(names)) < len(names):
            raise ValueError("each scenario needs a name of its own")
        return self


class Study(Section):
    name: str = ""
    title: str = ""
    synthetic: bool = False
    allow_impossible: bool = False
    stale_after_days: PositiveInt | None = None
    zones: str
    recodes: str | None = None
    distances: str | None = None
    boundaries: str | None = None
    ethnic_groups: str | None = None
    ethnic_mixing: str | None = None
    ethnic_change: str | None = None
    ethnic_mortality: str | None = None
    age_groups: EvenAges | list[Annotated[Whole, Field(ge=0, le=130)]] | None = None
    estimation: Estimation = Estimation()
    projection: Projection | None = None
    sources: Annotated[list[Source], Field(min_length=1)]
    other_zones: OtherZones | None = None
    labour_market: str | None = None
    small_areas: str | None = None
    small_area_boundaries: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _sources_share_other_zones(cls, keys: Any) -> Any:
        shared = keys.get("other_zones") if isinstance(keys, dict) else None
        if shared not in get_args(OtherZones) or not isinstance(keys.get("sources"), list):
            return keys
        sources = [{"other_zones": shared} | each if isinstance(each, dict) else each for each in keys["sources"]]
        return keys | {"sources": sources}

    @field_validator("projection")
    @classmethod
    def _scenarios_are_whole(cls, value: Projection | None) -> Projection | None:
        return value and value.model_copy(update={"scenarios": built_on(value.scenarios)})

    @field_validator("estimation", mode="before")
    @classmethod
    def _empty_is_default(cls, value: Any) -> Any:
        return {} if value is None else value

    @field_validator("age_groups")
    @classmethod
    def _rises(cls, value: EvenAges | list[int] | None) -> EvenAges | list[int] | None:
        if isinstance(value, list) and (not value or any(later <= earlier for earlier, later in pairwise(value))):
            raise ValueError("list the lower bounds in rising order, each once")
        return value

    @property
    def age_bounds(self) -> list[int] | None:
        if isinstance(self.age_groups, EvenAges):
            return list(range(0, self.age_groups.open_from + 1, self.age_groups.width))
        return self.age_groups
