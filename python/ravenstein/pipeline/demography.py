"""Populations and events on one grid of zones, ages, sexes and groups, whatever each source had."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ravenstein.ages import OPEN_END, AgeGroup, scheme
from ravenstein.arrays import Floats
from ravenstein.harmonising import age_shift_matrix, regroup, single_years, standards
from ravenstein.pipeline.frames import age_groups, frame_of, pivot
from ravenstein.pipeline.rows import Relation

GIRLS_SHARE = 100 / 205
_STANDARDS = {"births": standards.fertility_rates, "deaths": standards.death_rates}


@dataclass(frozen=True, eq=False)
class Events:
    """One period's counts [zone or corridor, age, sex, group]. `covered` marks the zones that its source has."""

    year: int
    interval: int
    age_at: str
    counts: Floats
    covered: Floats
    measure: str = "moves"

    def at_event(self, ages: list[AgeGroup]) -> Floats:
        if self.age_at == "event" or len(ages) == 1:
            return self.counts
        return np.asarray(np.einsum("zase,ab->zbse", self.counts, age_shift_matrix(ages, self.interval), optimize=True))


@dataclass(frozen=True, eq=False)
class Demography:
    """The zones, sexes and groups are those of the population in `year`. `notes` say what had to be assumed."""

    year: int
    zones: list[str]
    ages: list[AgeGroup]
    sexes: list[str]
    groups: list[str]
    people_rows: dict[int, pd.DataFrame]
    event_rows: dict[tuple[str, int], pd.DataFrame]
    notes: dict[str, None] = field(default_factory=dict)
    _events: dict[tuple[str, int, int], Events] = field(default_factory=dict)

    @classmethod
    def load(
        cls, population: Relation, events: Relation, zones: Relation, year: int | None = None, least_width: int = 1
    ) -> "Demography | None":
        """On the grid of `year`, or of the latest of the most detailed years. None if there is no such population."""
        inside = zones.filter("not is_external").order("zone_order").df()["zone_code"]
        people = frame_of(population.order("year, zone_code, age_group, sex, ethnic_group"))
        people = people[people["zone_code"].isin(inside)]
        by_year = {int(str(key)): rows for key, rows in people.groupby("year")}
        year = year or max(by_year, key=lambda each: (*_detail(by_year[each]), each), default=0)
        if year not in by_year:
            return None
        base = by_year[year]
        sexes, groups = (
            ["all"] if (base[name] == "all").any() else sorted(base[name].unique()) for name in ("sex", "ethnic_group")
        )
        ages = (
            [AgeGroup(0, OPEN_END)]
            if (base["age_group"] == "all").any()
            else sorted(map(AgeGroup.from_label, base["age_group"].unique()))
        )
        widths, notes = {age.stop - age.start for age in ages[:-1]}, []
        if (
            len(ages) > 1
            and ages[0].start == 0
            and _reach_old_age(ages)
            and (len(widths) > 1 or min(widths) < least_width)
        ):
            width = least_width if least_width > 1 else 5
            ages = list(scheme(range(0, max(ages[-1].start, width) + 1, width)))
            notes.append(f"Ages were regrouped to a width of {width} years, the length of a step.")
        rows = events.order("all").df()
        rows = rows.assign(
            age_from=rows["age_from"].fillna(0).astype(int),
            age_stop=rows["age_to"].fillna(OPEN_END - 1).astype(int) + 1,
        )
        by_kind = {
            (str(key[0]), int(str(key[1]))): each
            for key, each in rows[rows["zone_code"].isin(inside)].groupby(["kind", "year"])
        }
        for (kind, when), each in list(by_kind.items()):
            if lack := _lack(kind, each, sexes, ages):
                del by_kind[kind, when]
                notes.append(f"{kind.capitalize()} of {when} were left out, as they lack some {lack}.")
        return cls(
            year,
            list(inside[inside.isin(base["zone_code"].unique())]),
            ages,
            sexes,
            groups,
            by_year,
            by_kind,
            dict.fromkeys(notes),
        )

    @property
    def width(self) -> int:
        return self.ages[0].stop - self.ages[0].start if len(self.ages) > 1 else 1

    @property
    def has_whole_lives(self) -> bool:
        return len(self.ages) > 2 and self.ages[0].start == 0 and self.ages[-1].is_open

    @property
    def labels(self) -> list[str]:
        return [age.label for age in self.ages] if len(self.ages) > 1 else ["all"]

    def years_of(self, kind: str) -> list[int]:
        return sorted(year for each, year in self.event_rows if each == kind)

    @cached_property
    def populations(self) -> dict[int, Floats]:
        """Every year that has all the zones in at least the grid's detail by age and sex."""
        found = {}
        for year, rows in self.people_rows.items():
            own = sorted(map(AgeGroup.from_label, rows["age_group"].unique()))
            lacks_ages = (len(self.ages) > 1 and (rows["age_group"] == "all").any()) or not _spans(own, self.ages)
            lacks_sexes = self.sexes != ["all"] and not set(self.sexes) <= set(rows["sex"].unique())
            if not (lacks_ages or lacks_sexes) and set(self.zones) <= set(rows["zone_code"].unique()):
                counts = self._on_axes(
                    rows, "population", age_group=[age.label if age != (0, OPEN_END) else "all" for age in own]
                )
                found[year] = (
                    counts
                    if own == self.ages
                    else self._regrouped(counts, own, single_years(np.moveaxis(counts, 1, -1), own))
                )
        mix = (found[self.year] + 1e-9) / (found[self.year] + 1e-9).sum(axis=3, keepdims=True)
        return {year: people if people.shape[3] == len(self.groups) else people * mix for year, people in found.items()}

    def people_near(self, year: int, latest: int) -> Floats:
        return self.populations[self._year_near(year, latest)]

    def _year_near(self, year: int, latest: int) -> int:
        known = [each for each in self.populations if each <= latest] or list(self.populations)
        return min(known, key=lambda each: (abs(each - year), each))

    def events(self, kind: str, year: int, latest: int) -> Events:
        near = self._year_near(year, latest)
        if (kind, year, near) not in self._events:
            sources = self.event_rows[kind, year].groupby("source_id")
            parts = [self._of_source(kind, year, rows, self.populations[near]) for _, rows in sources]
            self._events[kind, year, near] = replace(
                parts[0],
                counts=np.sum([part.counts for part in parts], axis=0),
                covered=np.max([part.covered for part in parts], axis=0),
            )
        return self._events[kind, year, near]

    def _of_source(self, kind: str, year: int, rows: pd.DataFrame, people: Floats) -> Events:
        """Broad ages are split by a standard and the people at risk; missing sexes and groups, by those people."""
        own = age_groups(rows)
        counts = self._on_axes(
            rows.fillna({"sex": "all", "ethnic_group": "all"}), "events", age_from=[age.start for age in own]
        )
        at_risk = people[:, :, :1] if kind == "births" else people
        is_regrouped = not all(any(age.holds(group) for age in self.ages) for group in own)
        weights = (
            single_years(at_risk.sum(axis=(2, 3)), self.ages) * _STANDARDS.get(kind, standards.migration_rates)()
            if is_regrouped
            else standards.survivors()
        )
        counts = self._regrouped(counts, own, weights[..., None, None, :]) if own != self.ages else counts
        if is_regrouped:
            self.notes[f"Broad age groups of {kind} were split by a standard schedule and the people at risk."] = None
        if counts.shape[2] == 1 and self.sexes != ["all"] and (rows["sex"].isna().any() or len(self.sexes) > 1):
            by_sex = people.sum(axis=3, keepdims=True) + 1e-9
            how = "as 105 boys to 100 girls"
            shares = np.array([[GIRLS_SHARE if sex == "female" else 1 - GIRLS_SHARE] for sex in self.sexes])
            if kind != "births":
                shares = by_sex / by_sex.sum(axis=2, keepdims=True) if len(self.sexes) > 1 else np.array(0.5)
                how = "as the population is" if len(self.sexes) > 1 else "in halves"
            counts = counts * shares
            self.notes[f"{kind.capitalize()} were split by sex {how}."] = None
        if counts.shape[3] < len(self.groups):
            counts = counts * (at_risk + 1e-9) / (at_risk + 1e-9).sum(axis=3, keepdims=True)
            self.notes[f"{kind.capitalize()} have no ethnic groups, so every group has its zone's rates."] = None
        covered = np.isin(self.zones, rows["zone_code"].unique()).astype(float)
        first = rows.iloc[0]
        return Events(year, int(first["interval_years"]), str(first["age_at"]), counts, covered)

    def _on_axes(self, rows: pd.DataFrame, value: str, **ages: list[str] | list[int]) -> Floats:
        """[zone, own age, sex, group], with one sex or group where either the rows or the grid have none."""
        axes = {}
        for name, labels in (("sex", self.sexes), ("ethnic_group", self.groups)):
            has_others = name == "ethnic_group" and not rows[name].isin(labels).all()
            is_pooled = labels == ["all"] or (rows[name] == "all").any() or has_others
            rows, axes[name] = (rows.assign(**{name: "all"}), ["all"]) if is_pooled else (rows, labels)
        return pivot(rows, value, zone_code=self.zones, **ages, **axes)

    def _regrouped(self, counts: Floats, own: list[AgeGroup], weights: Floats) -> Floats:
        return np.moveaxis(regroup(np.moveaxis(counts, 1, -1), own, self.ages, weights), -1, 1)


def _detail(people: pd.DataFrame) -> tuple[bool, int, int]:
    return bool((people["age_group"] != "all").all()), people["zone_code"].nunique(), people["sex"].nunique()


def _reach_old_age(ages: list[AgeGroup]) -> bool:
    return ages[-1].stop >= 85


def _spans(own: list[AgeGroup], ages: list[AgeGroup]) -> bool:
    return own[0].start <= ages[0].start and (_reach_old_age(own) or own[-1].stop >= ages[-1].stop)


def _lack(kind: str, events: pd.DataFrame, sexes: list[str], ages: list[AgeGroup]) -> str:
    """What the events leave out of the population, and would otherwise count as none."""
    if events["sex"].notna().all() and not set(["female", "male"] if sexes == ["all"] else sexes) <= set(events["sex"]):
        return "sexes"
    own = sorted(AgeGroup(*pair) for pair in set(zip(events["age_from"], events["age_stop"], strict=True)))
    return "ages" if kind == "deaths" and not _spans(own, ages) else ""
