"""The people of new homes: movers at first, who then grow older there, have children and are replaced."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.small_areas.counts import CELLS, shares_of
from ravenstein.small_areas.trend import MOTHERS, SPAN, older

# The share of a site's people who leave each year, and are replaced by movers.
TURNOVER = 0.1
# For a study with no households.
PEOPLE_PER_HOME = 2.3
# An area shows who moves to new homes if it outgrew its zone by this share in five years.
FAST_GROWTH = 0.1
# Growth in an area with more than this share of its people of students' ages is not that of ordinary homes.
STUDENTS = AgeGroup(15, 25)
MOST_STUDENTS = 0.2
# Fewer arrivals than this give no pattern.
FEWEST_ARRIVALS = 1000


@dataclass(frozen=True, eq=False)
class Sites:
    """`homes` [calendar year after the base, area] are finished in that year, for `movers` [age, sex] of any scale.

    If they `are_planned` in the zone's projection, its people already include theirs.
    """

    homes: Floats
    movers: Floats
    are_planned: bool = False

    def residents(
        self, years: Sequence[int], ages: Sequence[AgeGroup], zone: Floats, homes_per_person: Floats
    ) -> Floats:
        """[year, area, age, sex], with as many in each home as the `zone`'s `homes_per_person` by age imply."""
        by_years_lived = _as_they_age(self.movers, ages, zone[0], len(self.homes))
        people = np.zeros((len(years), self.homes.shape[1], *self.movers.shape))
        for place, year in enumerate(years[1:], start=1):
            profiles = by_years_lived[: year - years[0]][::-1]
            per_home = ratio(profiles, (profiles * homes_per_person[place]).sum(axis=CELLS, keepdims=True))
            people[place] = np.tensordot(self.homes[: len(profiles)], per_home, axes=(0, 0))
        return people


def _as_they_age(movers: Floats, ages: Sequence[AgeGroup], zone: Floats, years: int) -> Floats:
    """[years since the home was finished, age, sex], each adding up to 1."""
    groups = membership(ages)
    within = ratio(groups * standards.survivors(), (groups * standards.survivors()).sum(axis=1, keepdims=True))
    first = within.T @ ratio(movers, movers.sum())
    in_zone = within.T @ zone
    mothers = slice(*MOTHERS)
    births_per_mother = ratio(in_zone[0], in_zone[mothers, 0].sum())
    profiles = [first]
    while len(profiles) < years:
        stayers = older(profiles[-1] * np.exp(-standards.death_rates())[:, None], 1)
        stayers[0] = births_per_mother * stayers[mothers, 0].sum()
        profiles.append((1 - TURNOVER) * ratio(stayers, stayers.sum()) + TURNOVER * first)
    return np.asarray(groups @ np.array(profiles))


def taken_from(people: Floats, residents: Floats, are_planned: bool) -> Floats:
    """What each area gives up, so that the zone keeps its people. Arrays are [year, area, age, sex].

    Unless the zone's projection has the homes, they come first from the areas without sites.
    """
    wanted = residents.sum(axis=1, keepdims=True)
    sizes = residents.sum(axis=CELLS, keepdims=True)
    first = people if are_planned else people * (1 - ratio(sizes, sizes.sum(axis=1, keepdims=True)))
    taken = first * ratio(wanted, first.sum(axis=1, keepdims=True)).clip(max=1)
    left = people - taken
    still_wanted = (wanted - taken.sum(axis=1, keepdims=True)).clip(min=0)
    return np.asarray(taken + left * ratio(still_wanted, left.sum(axis=1, keepdims=True)).clip(max=1))


def arrivals_in_growing_areas(people: Mapping[int, Floats], ages: Sequence[AgeGroup]) -> tuple[Floats, Floats] | None:
    """[age, sex]: the people that one zone's fast-growing areas gained, and as many with the zone's own ages."""
    base = max(people)
    start = min(people, key=lambda year: abs(base - year - SPAN) if year < base else np.inf)
    width = ages[0].stop - ages[0].start
    if start == base or len(ages) < 3 or not 0 < (groups := round((base - start) / width)) < len(ages):
        return None
    zone = people[base].sum(axis=0)
    without_growth = shares_of(older(people[start], groups)) * zone
    without_growth[:, :groups] = (shares_of(people[start]) * zone)[:, :groups]
    sizes = people[base].sum(axis=CELLS)
    students = people[base][:, [STUDENTS.holds(age) for age in ages]].sum(axis=CELLS)
    has_grown = sizes > without_growth.sum(axis=CELLS) * (1 + FAST_GROWTH) ** ((base - start) / SPAN)
    gained = (people[base] - without_growth)[has_grown & (students < MOST_STUDENTS * sizes)].sum(axis=0).clip(min=0)
    return gained, zone * ratio(gained.sum(), zone.sum())


def movers_to_new_homes(
    ages: Sequence[AgeGroup], zone: Floats, growth: tuple[Floats, Floats] | None, in_migrants: Floats | None
) -> tuple[Floats, str]:
    """Their shares [age, sex] in a `zone`, and what those rest on. `growth` is that of the whole study."""
    bands = np.array([age.start // 5 for age in ages])
    in_band = (bands[:, None] == bands).astype(float)
    if growth is not None and growth[0].sum() >= FEWEST_ARRIVALS:
        arrivals, at_risk = growth
        rests_on = "the people that the study's fastest-growing small areas gained"
    elif in_migrants is not None and in_migrants.sum() > 0:
        arrivals, at_risk = in_migrants, zone
        rests_on = "the zone's in-migrants"
    else:
        at_risk = (membership(ages) @ standards.survivors())[:, None]
        arrivals = (membership(ages) @ (standards.survivors() * standards.migration_rates()))[:, None]
        rests_on = "a standard schedule of migration"
    rates = ratio(in_band @ arrivals.sum(axis=1), in_band @ at_risk.sum(axis=1))
    # Students go to halls and shared houses, so their ages move no more than those on either side.
    is_student = np.array([STUDENTS.holds(age) for age in ages])
    if is_student.any() and not is_student.all():
        starts = np.array([age.start for age in ages])
        rates = np.minimum(rates, np.interp(starts, starts[~is_student], rates[~is_student]))
    movers = rates[:, None] * zone
    return ratio(movers, movers.sum()), rests_on
