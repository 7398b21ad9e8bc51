"""Populations and events on one grid of zones, ages, sexes and groups, whatever each source had."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ravenstein.ages import OPEN_END, AgeGroup, scheme
from ravenstein.arrays import Floats
from ravenstein.frames import age_groups, labelled_age_groups, pivot
from ravenstein.grid import AGE, GROUP, SEX, Grid, mothers, shares_along
from ravenstein.harmonising import regroup, single_years, standards
from ravenstein.rates.events import Events

GIRLS_SHARE = 100 / 205
OLD_AGE = 85
USUAL_WIDTH = 5
_STANDARDS = {"births": standards.fertility_rates, "deaths": standards.death_rates}


@dataclass(frozen=True, eq=False)
class Demography(Grid):
    """The grid is that of the population in `year`. `notes` say what had to be assumed."""

    year: int
    people_rows: dict[int, pd.DataFrame]
    event_rows: dict[tuple[str, int], pd.DataFrame]
    notes: set[str] = field(default_factory=set)
    _events: dict[tuple[str, int, int], Events] = field(default_factory=dict)

    @classmethod
    def from_frames(
        cls,
        people: pd.DataFrame,
        events: pd.DataFrame,
        zones: Sequence[str],
        year: int | None = None,
        least_width: int = 1,
    ) -> "Demography | None":
        """From frames with the columns of `fct_population` and `fct_vital_event`.

        The grid is that of `year`, or of the latest of the most detailed years. None if there is no such population.
        """
        people = people[people["zone_code"].isin(zones)]
        by_year = {int(str(key)): rows for key, rows in people.groupby("year")}
        year = year or max(by_year, key=lambda candidate: (*_detail(by_year[candidate]), candidate), default=None)
        if year is None or year not in by_year:
            return None
        base, notes = by_year[year], set[str]()
        sexes, groups = _labels(base["sex"]), _labels(base["ethnic_group"])
        ages = _ages_of_one_width(base, least_width, notes)
        event_rows = _whole_events(events[events["zone_code"].isin(zones)], sexes, ages, notes)
        peopled = set(base["zone_code"].unique())
        return cls([zone for zone in zones if zone in peopled], ages, sexes, groups, year, by_year, event_rows, notes)

    def years_of(self, kind: str) -> list[int]:
        return sorted(year for listed, year in self.event_rows if listed == kind)

    @cached_property
    def populations(self) -> dict[int, Floats]:
        """Every year that has all the zones in at least the grid's detail by age and sex."""
        found = {year: self._people(rows) for year, rows in self.people_rows.items() if self._fills_the_grid(rows)}
        mix = shares_along(found[self.year], GROUP)
        return {
            year: people if people.shape[GROUP] == len(self.groups) else people * mix for year, people in found.items()
        }

    def people_near(self, year: int, latest: int | None = None) -> Floats:
        """The population nearest to `year`, of those up to `latest`."""
        return self.populations[self._year_near(year, latest)]

    def events(self, kind: str, year: int, latest: int) -> Events:
        """A year's events from all their sources, split with no population later than `latest`."""
        population_year = self._year_near(year, latest)
        key = (kind, year, population_year)
        if key not in self._events:
            sources = self.event_rows[kind, year].groupby("source_id")
            parts = [self._of_source(kind, year, rows, self.populations[population_year]) for _, rows in sources]
            self._events[key] = replace(
                parts[0],
                counts=np.sum([part.counts for part in parts], axis=0),
                covered=np.max([part.covered for part in parts], axis=0),
            )
        return self._events[key]

    def _year_near(self, year: int, latest: int | None) -> int:
        known = [known for known in self.populations if latest is None or known <= latest] or list(self.populations)
        return min(known, key=lambda candidate: (abs(candidate - year), candidate))

    def _fills_the_grid(self, rows: pd.DataFrame) -> bool:
        if len(self.ages) > 1 and (rows["age_group"] == "all").any():
            return False
        if self.sexes != ["all"] and not set(self.sexes) <= set(rows["sex"].unique()):
            return False
        return _spans(labelled_age_groups(rows), self.ages) and set(self.zones) <= set(rows["zone_code"].unique())

    def _people(self, rows: pd.DataFrame) -> Floats:
        published = labelled_age_groups(rows)
        labels = ["all" if age == (0, OPEN_END) else age.label for age in published]
        counts = self._on_axes(rows, "population", age_group=labels)
        if published == self.ages:
            return counts
        return self._regrouped(counts, published, single_years(np.moveaxis(counts, AGE, -1), published))

    def _of_source(self, kind: str, year: int, rows: pd.DataFrame, people: Floats) -> Events:
        """Broad ages are split by a standard and the people at risk; missing sexes and groups, by those people."""
        published = age_groups(rows)
        filled = rows.fillna({"sex": "all", "ethnic_group": "all"})
        counts = self._on_axes(filled, "events", age_from=[age.start for age in published])
        at_risk = mothers(people) if kind == "births" else people
        if published != self.ages:
            counts = self._split_by_age(kind, counts, published, at_risk)
        lacks_sexes = counts.shape[SEX] == 1 and (rows["sex"].isna().any() or len(self.sexes) > 1)
        if lacks_sexes and self.sexes != ["all"]:
            counts = self._split_by_sex(kind, counts, people)
        if counts.shape[GROUP] < len(self.groups):
            counts = counts * shares_along(at_risk, GROUP)
            self.notes.add(f"{kind.capitalize()} have no ethnic groups, so every group has its zone's rates.")
        covered = np.isin(self.zones, rows["zone_code"].unique()).astype(float)
        first = rows.iloc[0]
        return Events(year, int(first["interval_years"]), str(first["age_at"]), counts, covered)

    def _split_by_age(self, kind: str, counts: Floats, published: list[AgeGroup], at_risk: Floats) -> Floats:
        """E(x) = E r(x) P(x) / sum of r P over the published group, for standard rates r and people at risk P."""
        weights = standards.survivors()
        if not all(any(age.holds(group) for age in self.ages) for group in published):
            standard = _STANDARDS.get(kind, standards.migration_rates)()
            weights = single_years(at_risk.sum(axis=(SEX, GROUP)), self.ages) * standard
            self.notes.add(f"Broad age groups of {kind} were split by a standard schedule and the people at risk.")
        return self._regrouped(counts, published, weights[..., None, None, :])

    def _split_by_sex(self, kind: str, counts: Floats, people: Floats) -> Floats:
        if kind == "births":
            shares = np.array([[GIRLS_SHARE if sex == "female" else 1 - GIRLS_SHARE] for sex in self.sexes])
            how = "as 105 boys to 100 girls"
        elif len(self.sexes) > 1:
            shares, how = shares_along(people.sum(axis=GROUP, keepdims=True), SEX), "as the population is"
        else:
            shares, how = np.array(0.5), "in halves"
        self.notes.add(f"{kind.capitalize()} were split by sex {how}.")
        return np.asarray(counts * shares)

    def _on_axes(self, rows: pd.DataFrame, value: str, **ages: list[str] | list[int]) -> Floats:
        """[zone, published age, sex, group], with one sex or group where either the rows or the grid have none."""
        sexes, groups = self.sexes, self.groups
        if sexes == ["all"] or (rows["sex"] == "all").any():
            rows, sexes = rows.assign(sex="all"), ["all"]
        if not rows["ethnic_group"].isin(groups).all():
            rows, groups = rows.assign(ethnic_group="all"), ["all"]
        return pivot(rows, value, zone_code=self.zones, **ages, sex=sexes, ethnic_group=groups)

    def _regrouped(self, counts: Floats, published: list[AgeGroup], weights: Floats) -> Floats:
        return np.moveaxis(regroup(np.moveaxis(counts, AGE, -1), published, self.ages, weights), -1, AGE)


def _detail(people: pd.DataFrame) -> tuple[bool, int, int]:
    return bool((people["age_group"] != "all").all()), people["zone_code"].nunique(), people["sex"].nunique()


def _labels(column: pd.Series) -> list[str]:
    return ["all"] if (column == "all").any() else sorted(column.unique())


def _ages_of_one_width(people: pd.DataFrame, least_width: int, notes: set[str]) -> list[AgeGroup]:
    """A cohort must pass from one age group to the next in each step."""
    if (people["age_group"] == "all").any():
        return [AgeGroup(0, OPEN_END)]
    ages = labelled_age_groups(people)
    widths = {age.stop - age.start for age in ages[:-1]}
    has_whole_lives = len(ages) > 1 and ages[0].start == 0 and ages[-1].stop >= OLD_AGE
    if not has_whole_lives or (len(widths) == 1 and min(widths) >= least_width):
        return ages
    width = least_width if least_width > 1 else USUAL_WIDTH
    notes.add(f"Ages were regrouped to a width of {width} years, the length of a step.")
    return list(scheme(range(0, max(ages[-1].start, width) + 1, width)))


def _whole_events(
    events: pd.DataFrame, sexes: list[str], ages: list[AgeGroup], notes: set[str]
) -> dict[tuple[str, int], pd.DataFrame]:
    """The rows of each kind and year, but for those that speak for only some of the population."""
    events = events.assign(
        age_from=events["age_from"].fillna(0).astype(int),
        age_stop=events["age_to"].fillna(OPEN_END - 1).astype(int) + 1,
    )
    whole = {}
    for key, rows in events.groupby(["kind", "year"]):
        kind, year = str(key[0]), int(str(key[1]))
        if lack := _lack(kind, rows, sexes, ages):
            notes.add(f"{kind.capitalize()} of {year} were left out, as they lack some {lack}.")
        else:
            whole[kind, year] = rows
    return whole


def _spans(published: list[AgeGroup], ages: list[AgeGroup]) -> bool:
    return published[0].start <= ages[0].start and published[-1].stop >= min(OLD_AGE, ages[-1].stop)


def _lack(kind: str, events: pd.DataFrame, sexes: list[str], ages: list[AgeGroup]) -> str | None:
    """What the events leave out of the population, and would otherwise count as none."""
    needed = {"female", "male"} if sexes == ["all"] else set(sexes)
    if events["sex"].notna().all() and not needed <= set(events["sex"]):
        return "sexes"
    if kind == "deaths" and not _spans(age_groups(events), ages):
        return "ages"
    return None
