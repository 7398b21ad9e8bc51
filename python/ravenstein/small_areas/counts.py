"""Put small areas' counts on the projection's ages and sexes, and fill what is not known."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.harmonising.splitting import membership
from ravenstein.harmonising.standards import survivors

CELLS = (-2, -1)
# So that an area with no one still has a pattern, which is its zone's.
TRACE = 1e-9


@dataclass(frozen=True, eq=False)
class Count:
    """One year's table for one zone, [area, age, sex], in its own `ages`. NaN is suppressed, or an absent area."""

    people: Floats
    ages: Sequence[AgeGroup]

    @property
    def is_known(self) -> Bools:
        return np.asarray(~np.isnan(self.people).all(axis=CELLS))

    def filled(self) -> Floats:
        """A suppressed cell has the area's usual share of that age and sex. An absent area has no one."""
        is_missing = np.isnan(self.people)
        people = np.nan_to_num(self.people)
        if not is_missing.any():
            return people
        sizes = people.sum(axis=CELLS)
        for _ in range(10):
            per_person = ratio(people.sum(axis=0), np.einsum("i,ias->as", sizes, ~is_missing))
            sizes = ratio(people.sum(axis=CELLS), np.einsum("as,ias->i", per_person, ~is_missing))
        return np.where(is_missing, sizes[:, None, None] * per_person, people)

    def spread(self, ages: Sequence[AgeGroup], pattern: Floats) -> Floats:
        """On the `ages` and sexes of a `pattern` [area, age, sex], which divides any count that is broader."""
        people = self.filled()
        if pattern.shape[-1] == 1:
            people = people.sum(axis=-1, keepdims=True)
        if list(self.ages) == list(ages) and people.shape == pattern.shape:
            return people
        by_year = membership(ages) * survivors()
        overlap = ratio(by_year @ membership(self.ages).T, by_year.sum(axis=1, keepdims=True))
        expected = np.einsum("ias,ab->ibs", pattern + TRACE, overlap, optimize=True)
        if people.shape[-1] == 1:
            expected = expected.sum(axis=-1, keepdims=True)
        return np.asarray((pattern + TRACE) * np.einsum("ibs,ab->ias", ratio(people, expected), overlap, optimize=True))


def shares_of(people: Floats) -> Floats:
    """Each area's share of each age and sex. Where there is no one, it is its share of all the people."""
    sizes = people.sum(axis=CELLS, keepdims=True) + TRACE
    weights = people + TRACE * sizes / sizes.sum(axis=-3, keepdims=True)
    return np.asarray(weights / weights.sum(axis=-3, keepdims=True))


def nearest(years: Sequence[int], year: int) -> int:
    """The latest up to `year`, or else the first after it."""
    return max((each for each in years if each <= year), default=min(years))


def completed(counts: Mapping[int, Count], ages: Sequence[AgeGroup], zone: Floats) -> dict[int, Floats]:
    """Every year's people, like the `zone`'s [age, sex].

    A broad count is divided as the nearest count with more detail is, or else as the zone is. An area that a year
    lacks keeps the share that it has in the nearest year with it.
    """
    people: dict[int, Floats] = {}
    for year in sorted(counts, key=lambda year: (-counts[year].people.size, year)):
        count = counts[year]
        finer = [other for other in people if counts[other].people.size > count.people.size]
        pattern = people[nearest(finer, year)] if finer else np.zeros((len(count.people), *zone.shape))
        people[year] = count.spread(ages, pattern + 1e-6 * ratio(zone, zone.sum()))

    is_known = {year: count.is_known for year, count in counts.items()}
    whole = {year: counted.copy() for year, counted in people.items()}
    for year in counts:
        for area in np.flatnonzero(~is_known[year]):
            if others := [other for other in counts if is_known[other][area]]:
                other = nearest(others, year)
                in_both = is_known[year] & is_known[other]
                growth = ratio(people[year][in_both].sum(), people[other][in_both].sum(), otherwise=1.0)
                whole[year][area] = people[other][area] * growth
    return dict(sorted(whole.items()))
