"""Migrants and people at risk by age, as the arrays that schedules are fitted to."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.frames import labelled_age_groups
from ravenstein.pipeline.relations import Relation, frame_of
from ravenstein.schedules import AgeDesign
from ravenstein.schedules.ages import exposure_shares


@dataclass(frozen=True, eq=False)
class ScheduleCounts:
    """`keys` names each schedule, with its year, measure, interval_years and basis. The arrays are [schedule, age]."""

    keys: pd.DataFrame
    ages: list[AgeGroup]
    migrants: Floats
    exposure: Floats

    def __getitem__(self, rows: Ints) -> "ScheduleCounts":
        keys = self.keys.iloc[rows].reset_index(drop=True)
        return ScheduleCounts(keys, self.ages, self.migrants[rows], self.exposure[rows])

    @property
    def design(self) -> AgeDesign:
        return AgeDesign.of_groups(self.ages)

    @property
    def years_per_rate(self) -> Floats:
        """Rates of moves are annual. Transitions are never divided by their interval, so their rates are per period."""
        return np.where(self.keys["measure"] == "moves", 1.0, self.keys["interval_years"])


def flow_basis(is_observed: bool) -> str:
    return "observed" if is_observed else "estimated"


def exposure_of(people: Floats, ages: list[AgeGroup], period: Any) -> Floats:
    """`period` has measure, interval_years and age_at."""
    shares = exposure_shares(ages, period["interval_years"]) if period["age_at"] == "end" else 1
    return np.asarray(people * shares * (period["interval_years"] if period["measure"] == "moves" else 1))


def latest_by_age(exposure: Relation) -> Relation:
    aged = exposure.filter("age_group != 'all'")
    return aged.filter(f"year = {aged.aggregate('coalesce(max(year), 0)').fetchall()[0][0]}")


def zone_counts(exposure: Relation, by: list[str]) -> Iterator[ScheduleCounts]:
    """Out- and in-schedules by year, zone and the columns `by`. Years with the same ages come together."""
    keys = ["year", "measure", "interval_years", "age_at", "zone_code", *by]
    sums = (
        "sum(out_flow) as out_flow, sum(in_flow) as in_flow, sum(population) as out_people, sum(others_population) as"
        " in_people"
    )
    frame = frame_of(
        exposure.filter("age_group != 'all'").aggregate(
            f"{', '.join(keys)}, age_group, {sums}, bool_and(basis = 'observed') as is_observed"
        )
    )
    batches: dict[tuple[AgeGroup, ...], list[tuple[pd.DataFrame, Floats, Floats]]] = {}
    for _, rows in frame.groupby("year"):
        ages = labelled_age_groups(rows)
        wide = rows.set_index([*keys, "age_group"]).drop(columns="is_observed").unstack(fill_value=0)
        is_observed = rows.groupby(keys)["is_observed"].all().reindex(wide.index)
        names = is_observed.map(flow_basis).rename("basis").reset_index()
        for direction in ("out", "in"):
            migrants, people = (
                wide[f"{direction}_{name}"][[age.label for age in ages]].to_numpy() for name in ("flow", "people")
            )
            batches.setdefault(tuple(ages), []).append(
                (names.assign(direction=direction), migrants, exposure_of(people, ages, rows.iloc[0]))
            )
    for shared_ages, parts in batches.items():
        named, counts, at_risk = zip(*parts, strict=True)
        yield ScheduleCounts(
            pd.concat(named, ignore_index=True), list(shared_ages), np.concatenate(counts), np.concatenate(at_risk)
        )
