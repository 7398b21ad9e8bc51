"""What every part of the study file has in common."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False)


def _age_label(text: str) -> str:
    # The readers know every spelling of an age. They are slow to import, and most scenarios name no ages.
    from ravenstein.readers.meaning.age_labels import parse_age

    label = parse_age(text)
    if label is None or not re.fullmatch(r"\d+(-\d+|\+)?", label):
        raise ValueError("write an age group as 7, 20-24 or 90+")
    return label


def _not_a_flag(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("write a number")
    return value


Whole = Annotated[int, BeforeValidator(_not_a_flag)]
Year = Annotated[Whole, Field(ge=1600, le=2500)]
AgeLabel = Annotated[str, AfterValidator(_age_label)]
Years = Annotated[Whole, Field(ge=1, le=100)]


class RateYears(Section):
    fertility: Years | None = None
    mortality: Years | None = None
    internal_migration: Years | None = None
    immigration: Years | None = None
    emigration: Years | None = None


def _for_every_component(value: Any) -> Any:
    return value if isinstance(value, dict | RateYears) else dict.fromkeys(RateYears.model_fields, value)


YearsOfRates = Annotated[RateYears, BeforeValidator(_for_every_component)]
