"""Populations and events on one grid of zones, ages, sexes and groups, whatever each source had."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import OPEN_END, AgeGroup, spans
from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.errors import InputError, listing
from ravenstein.frames import age_groups, labelled_age_groups, pivot, sums_on_axes
from ravenstein.grid import AGE, GROUP, SEX, TRACE, WITHIN_ZONE, ZONE, Grid, shares_along
from ravenstein.harmonising import regroup, single_years, standards
from ravenstein.harmonising.grids import computed_ages, fitting_step, published_ages
from ravenstein.rates.events import Events, Timing, band_weights, shares_in_bands, spread
from ravenstein.rates.outside import lent_pattern
from ravenstein.rates.vital import VitalEvents, standard_rates

# They may outnumber a zone's people of their age by this share of themselves, as counts made on other days will.
MOST_EXCESS = 0.05

# Births and deaths are never divided by a population further than this from their year.
FURTHEST_YEARS = 5


@dataclass(frozen=True, eq=False)
class SpecialPeople:
    """`rows` have source_id, file_name, year, zone_code, age_from, age_stop, sex and people. Sources add up.

    Null people are suppressed. Whatever detail they lack is that of the zone's `people`.
    """

    grid: Grid
    rows: pd.DataFrame
    people: Floats

    def of(self, year: int) -> Floats:
        """Each source's latest count for each zone up to `year`, or else its first."""
        total = np.zeros(self.grid.shape)
        for by_year in self._by_source:
            found = np.zeros(self.grid.shape)
            for counted in sorted(by_year, key=lambda counted: (counted > year, abs(counted - year)), reverse=True):
                people, has_zone = by_year[counted]
                found[has_zone] = people[has_zone]
            total += found
        return total

    def within(self, year: int, people: Floats) -> Floats:
        """Those of `year`, who must be among its `people`."""
        special = self.of(year)
        excess = (special - people).clip(min=0).sum(axis=WITHIN_ZONE)
        is_too_many = excess > MOST_EXCESS * special.sum(axis=WITHIN_ZONE) + 1
        if is_too_many.any() and year in set(self.rows["year"]):
            zone = self.grid.zones[int(is_too_many.argmax())]
            what = f"in {year} it has more people of some ages in {self.grid.name_of(zone)} than the population"
            files = ", ".join(self.rows["file_name"][self.rows["zone_code"] == zone].unique())
            raise InputError.at(files, what, "A special population is part of its zone's: check its ages and sexes.")
        return np.minimum(special, people)

    @cached_property
    def years(self) -> list[int]:
        return sorted(self.rows["year"].unique().tolist())

    @cached_property
    def _by_source(self) -> list[dict[int, tuple[Floats, np.ndarray]]]:
        return [
            {
                int(str(year)): (self._on_grid(rows), np.isin(self.grid.zones, rows["zone_code"].unique()))
                for year, rows in of_source.groupby("year")
            }
            for _, of_source in self.rows.groupby("source_id")
        ]

    def _on_grid(self, rows: pd.DataFrame) -> Floats:
        grid = self.grid
        bands = age_groups(rows)
        has_sexes = grid.sexes != ["all"] and rows["sex"].notna().all()
        rows, sexes = (rows, grid.sexes) if has_sexes else (rows.assign(sex="all"), ["all"])
        axes: dict[str, Sequence[Any]] = {
            "zone_code": grid.zones,
            "age_from": [band.start for band in bands],
            "sex": sexes,
        }
        counts, unknown = sums_on_axes(rows, [rows["people"].fillna(0), rows["people"].isna()], axes)
        weights = band_weights(bands, grid.ages, standards.survivors(), np.ones(standards.YEARS))
        if unknown.any():
            counts = np.where(unknown > 0, counts + self._filled(counts, unknown > 0, bands), counts)
        return spread(counts[..., None], weights, self.people + TRACE)

    def _filled(self, counts: Floats, is_unknown: Bools, bands: list[AgeGroup]) -> Floats:
        """[zone, band, sex]. A suppressed cell holds the same share of its zone's people as the zone's other cells do.

        If it has none, the share is that of the other zones' cells.
        """
        people = np.einsum("zas,ab->zbs", self.people.sum(axis=GROUP), shares_in_bands(self.grid.ages, bands))
        people = people if counts.shape[SEX] > 1 else people.sum(axis=SEX, keepdims=True)
        among = people * ((counts > 0) & ~is_unknown)
        special = counts * ~is_unknown
        of_zone = ratio(special.sum(axis=(AGE, SEX)), among.sum(axis=(AGE, SEX)), otherwise=np.nan)
        shares = np.where(np.isnan(of_zone), ratio(special.sum(), among.sum()), of_zone)
        return np.asarray(people * shares.clip(max=1)[:, None, None])


@dataclass(frozen=True, eq=False)
class Demography(Grid):
    """The grid is that of the population in `year`. `notes` say what had to be assumed, and `warnings` what to mend."""

    year: int
    people_rows: dict[int, pd.DataFrame]
    event_rows: dict[tuple[str, int], pd.DataFrame]
    notes: set[str] = field(default_factory=set)
    warnings: set[str] = field(default_factory=set)
    published_ages: list[AgeGroup] | None = None
    special_rows: pd.DataFrame | None = None
    _estimated: dict[tuple[int, int, int], Floats] = field(default_factory=dict)
    # Of the external zones together: kind, whole_id, year, age_from, age_stop, sex and people.
    outside_rows: pd.DataFrame | None = None

    @classmethod
    def from_frames(
        cls,
        people: pd.DataFrame,
        events: pd.DataFrame,
        zones: Sequence[str],
        year: int | None = None,
        least_width: int = 1,
        study_ages: Sequence[AgeGroup] | None = None,
        step: int | None = None,
    ) -> "Demography | None":
        """From frames with the columns of `fct_population` and `fct_vital_event`. Null events are suppressed.

        The grid is that of `year`, or of the latest of the most detailed years. None if there is no such population.
        Its ages are the finest that the people have. Results are published in `study_ages`, if those are broader.
        Given a `step`, ages are split as far as is needed for a whole number of their width to make it.
        """
        people = people[people["zone_code"].isin(zones)]
        by_year = {int(str(key)): rows for key, rows in people.groupby("year")}
        year = year or max(by_year, key=lambda candidate: (*_detail(by_year[candidate]), candidate), default=None)
        if year is None or year not in by_year:
            return None
        base = by_year[year]
        notes: set[str] = set()
        sexes = _labels(base["sex"])
        groups = _labels(base["ethnic_group"])
        published, ages = _ages(base, study_ages, least_width, notes)
        if step and least_width == 1 and (finer := fitting_step(ages, step)) != ages:
            notes.add("Age groups were split by a smooth curve, to make steps of one year.")
            ages = finer
        event_rows = _whole_events(events[events["zone_code"].isin(zones)], sexes, ages, notes)
        peopled = set(base["zone_code"].unique())
        peopled_zones = [zone for zone in zones if zone in peopled]
        return cls(peopled_zones, ages, sexes, groups, year, by_year, event_rows, notes, published_ages=published)

    @property
    def published(self) -> Grid:
        return Grid(self.zones, self.published_ages or self.ages, self.sexes, self.groups, zone_names=self.zone_names)

    @cached_property
    def populations(self) -> dict[int, Floats]:
        """Those `counted`, less any who are held apart."""
        if self.special is None:
            return self.counted
        return {year: people - self.special.within(year, people) for year, people in self.counted.items()}

    @cached_property
    def special(self) -> SpecialPeople | None:
        if self.special_rows is None or self.special_rows.empty:
            return None
        return SpecialPeople(self, self.special_rows, self.counted[self.year])

    @cached_property
    def totals(self) -> dict[int, Floats]:
        """By zone, less any who are held apart, for every year that has all the zones in any detail."""
        found = {}
        for year, rows in self.people_rows.items():
            if self.sexes != ["all"] and len(self.sexes) == 1:
                rows = rows[rows["sex"] == self.sexes[0]]
            if set(self.zones) <= set(rows["zone_code"].unique()):
                held_apart = 0 if self.special is None else self.special.of(year).sum(axis=WITHIN_ZONE)
                found[year] = (pivot(rows, "population", zone_code=self.zones) - held_apart).clip(min=0)
        return found

    def step_ends(self, first_year: int, year: int, skipped: Set[int] = frozenset()) -> list[int]:
        """The ends of the steps, back from `year`, that start no earlier than a counted population.

        They are those within the years from `first_year`, or at least the latest.
        """
        counted = [known for known in self.populations if known <= year]
        if year not in counted:
            return []
        possible = range(year, min(counted) + self.width - 1, -self.width)
        kept = [end for end in possible if skipped.isdisjoint(range(end - self.width + 1, end + 1))]
        return [end for end in kept if end - self.width + 1 >= first_year] or kept[:1]

    @cached_property
    def counted(self) -> dict[int, Floats]:
        """Every year that has all the zones in at least the grid's detail by age and sex."""
        found = {
            year: [self._people(rows) for rows in _by_source(of_year)]
            for year, of_year in self.people_rows.items()
            if self._fills_the_grid(of_year)
        }
        mix = shares_along(np.sum(np.broadcast_arrays(*found[self.year]), axis=0), GROUP)
        return {
            year: np.sum([part if part.shape[GROUP] == len(self.groups) else part * mix for part in parts], axis=0)
            for year, parts in found.items()
        }

    def people_near(self, year: int, latest: int | None = None) -> Floats:
        """The population of `year`, from those up to `latest`: between two or else the nearest, at its totals."""
        known = self._population_years(latest)
        before = max((counted for counted in known if counted <= year), default=min(known))
        after = min((counted for counted in known if counted >= year), default=max(known))
        if before == after and (year == before or year not in self.totals or year > (latest or year)):
            return self.populations[before]
        if (key := (year, before, after)) not in self._estimated:
            self._estimated[key] = self._estimate(year, before, after)
        return self._estimated[key]

    def _estimate(self, year: int, before: int, after: int) -> Floats:
        people = self.populations[before]
        if before != after:
            people = between(people, self.populations[after], year - before, after - year, self.width)
        if year in self.totals:
            people = people * ratio(self.totals[year], people.sum(axis=WITHIN_ZONE))[:, None, None, None]
        return people

    def years_from_people(self, year: int, latest: int | None = None) -> int:
        return min(abs(counted - year) for counted in self._population_years(latest))

    def person_years(self, events: Events, timing: Timing, latest: int) -> Floats:
        """n (P(start) + P(end)) / 2 for the events' period. With one population, it stands for both."""
        start, end = (self.people_near(year, latest) for year in (events.year - events.interval, events.year))
        return events.interval * timing.mean_people(start + TRACE, end + TRACE, self.width)

    @cached_property
    def fixed_people(self) -> Floats:
        """Those of the grid's year, with no cell quite empty."""
        return self.populations[self.year] + TRACE

    @cached_property
    def by_single_years(self) -> Floats:
        """Everyone in the grid's year, by single year of age. Nobody's age has no one."""
        national = self.populations[self.year].sum(axis=(ZONE, SEX, GROUP))
        return np.asarray(single_years(national, self.ages) + TRACE * standards.survivors())

    def years_of(self, kind: str, latest: int | None = None) -> list[int]:
        """The years up to `latest` with events of this kind; for births and deaths, with a population near them."""
        years = sorted(
            year for listed, year in self.event_rows if listed == kind and (latest is None or year <= latest)
        )
        if kind not in ("births", "deaths"):
            return years
        near = [year for year in years if self.years_from_people(year, latest) <= FURTHEST_YEARS]
        if years and not near:
            self.warnings.add(
                f"{kind.capitalize()} of {listing(years)} give no rates, as no population by age is within"
                f" {FURTHEST_YEARS} years of them. Add the population of those years."
            )
        return near

    @cached_property
    def vital(self) -> VitalEvents:
        return VitalEvents(
            self, self.event_rows, self.people_near, self.by_single_years, self.notes, national=self.national_pattern
        )

    def national_pattern(self, kind: str, latest: int) -> Floats | None:
        """How the rest of the country's births or deaths by age depart from the standard schedule, if known."""
        if self.outside_rows is None:
            return None
        if (kind, latest) not in self._national_patterns:
            rows = self.outside_rows.query(f"kind == '{kind}' and year <= {latest}")
            pattern = lent_pattern(self, rows, standard_rates(kind), of_mothers=kind == "births")
            self._national_patterns[kind, latest] = pattern
            if pattern is not None:
                self.notes.add(
                    f"Where its own {kind} are few or lack ages, a zone borrows the national pattern by age."
                )
        return self._national_patterns[kind, latest]

    @cached_property
    def _national_patterns(self) -> dict[tuple[str, int], Floats | None]:
        return {}

    def events(self, kind: str, year: int, latest: int) -> Events:
        """A year's events from all their sources, as if each had the first one's interval and definition of age."""
        first, *others = periods = self.vital.periods(kind, year, latest)
        if not others:
            return first
        counts = [period.counts * ratio(first.interval, period.interval) for period in periods]
        return replace(
            first,
            counts=np.sum(np.broadcast_arrays(*counts), axis=0),
            covered=np.max([period.covered for period in periods], axis=0),
        )

    def _population_years(self, latest: int | None) -> list[int]:
        return [year for year in self.populations if latest is None or year <= latest] or list(self.populations)

    def _fills_the_grid(self, rows: pd.DataFrame) -> bool:
        if len(self.ages) > 1 and (rows["age_group"] == "all").any():
            return False
        if self.sexes != ["all"] and not set(self.sexes) <= set(rows["sex"].unique()):
            return False
        return spans(labelled_age_groups(rows), self.ages) and set(self.zones) <= set(rows["zone_code"].unique())

    def _people(self, rows: pd.DataFrame) -> Floats:
        counted = labelled_age_groups(rows)
        labels = ["all" if age == (0, OPEN_END) else age.label for age in counted]
        if self.sexes == ["all"]:
            rows = rows.assign(sex="all")
        groups = self.groups
        if not rows["ethnic_group"].isin(groups).all():
            rows = rows.assign(ethnic_group="all")
            groups = ["all"]
        counts = pivot(rows, "population", zone_code=self.zones, age_group=labels, sex=self.sexes, ethnic_group=groups)
        if counted == self.ages:
            return counts
        by_age = np.moveaxis(counts, AGE, -1)
        return np.moveaxis(regroup(by_age, counted, self.ages, single_years(by_age, counted)), -1, AGE)


def _by_source(people: pd.DataFrame) -> list[pd.DataFrame]:
    """The rows in sets whose age groups do not overlap."""
    ages = labelled_age_groups(people)
    overlap = any(later.start < earlier.stop for earlier, later in pairwise(ages))
    return [rows for _, rows in people.groupby("source_id")] if overlap and "source_id" in people else [people]


def _detail(people: pd.DataFrame) -> tuple[bool, int, int]:
    return bool((people["age_group"] != "all").all()), people["zone_code"].nunique(), people["sex"].nunique()


def _labels(column: pd.Series) -> list[str]:
    return ["all"] if (column == "all").any() else sorted(column.unique())


def _ages(
    people: pd.DataFrame, study_ages: Sequence[AgeGroup] | None, least_width: int, notes: set[str]
) -> tuple[list[AgeGroup], list[AgeGroup]]:
    """The age groups to publish in, and those to compute in."""
    if (people["age_group"] == "all").any():
        return [AgeGroup(0, OPEN_END)], [AgeGroup(0, OPEN_END)]
    counted = labelled_age_groups(people)
    given = [group for group in study_ages if any(map(group.holds, counted))] if study_ages else counted
    published = published_ages(given, least_width)
    if published != given:
        notes.add(f"Ages were regrouped to a width of {published[0].stop} years, the length of a step.")
    ages = computed_ages(published, [labelled_age_groups(rows) for rows in _by_source(people)], least_width)
    if ages != published:
        notes.add(f"Rates are by the population's own ages, {ages[0].label} to {ages[-1].label}, and results added up.")
    return published, ages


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
        kind = str(key[0])
        year = int(str(key[1]))
        if lack := _lack(kind, rows, sexes, ages):
            notes.add(f"{kind.capitalize()} of {year} were left out, as they lack some {lack}.")
        else:
            whole[kind, year] = rows
    return whole


def _lack(kind: str, events: pd.DataFrame, sexes: list[str], ages: list[AgeGroup]) -> str | None:
    """What the events leave out of the population, and would otherwise count as none."""
    needed = {"female", "male"} if sexes == ["all"] else set(sexes)
    if events["sex"].notna().all() and not needed <= set(events["sex"]):
        return "sexes"
    if kind == "deaths" and not spans(age_groups(events), ages):
        return "ages"
    return None


def between(before: Floats, after: Floats, years_since: int, years_until: int, width: int) -> Floats:
    """Each zone's share of an age goes evenly from one count to the other. The nation is followed by cohort.

    So a baby boom grows older, while a university's students stay the same age.
    """
    share_of_way = years_since / (years_since + years_until)
    at_each_age = (1 - share_of_way) * before + share_of_way * after
    steps_since = years_since // width
    steps_until = years_until // width
    closed = before.shape[AGE] - 1
    if years_since % width or years_until % width or steps_since + steps_until >= closed:
        return at_each_age
    first, last, nation = (np.log(people.sum(axis=ZONE)[:closed] + TRACE) for people in (before, after, at_each_age))
    wave = _by_cohort(first, last, steps_since, steps_until) - nation
    # Following cohorts evenly is itself an error where nothing changes, so it counts only as far as the ages do.
    limit = np.abs(last - first).max(axis=0)
    at_each_age[:, :closed] *= np.exp(wave.clip(-limit, limit))
    return at_each_age


def _by_cohort(first: Floats, last: Floats, steps_since: int, steps_until: int) -> Floats:
    """The log size of each age, on the line between its cohort's two counts."""
    steps = steps_since + steps_until
    ages = np.arange(len(first))
    growth = (last[steps:] - first[:-steps]) / steps
    # A cohort that was born since, or is now in the open group, grows as the nearest that is seen twice.
    per_step = growth[(ages - steps_since).clip(0, len(growth) - 1)]
    from_first = first[(ages - steps_since).clip(min=0)] + steps_since * per_step
    from_last = last[(ages + steps_until).clip(max=len(last) - 1)] - steps_until * per_step
    return np.asarray(np.where((ages < steps_since)[:, None, None], from_last, from_first))
