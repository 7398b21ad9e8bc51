"""Exactly stationary systems of zones, worked out in continuous age with none of the product's code."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy import linalg

PER_YEAR, OLDEST, OPEN_FROM = 4, 115, 90
AGES = (np.arange(PER_YEAR * OLDEST) + 0.5) / PER_YEAR
SEXES = ("female", "male")


def bump(centre, width):
    return np.exp(-(((AGES - centre) / width) ** 2) / 2)


@dataclass
class System:
    """By slices of age: the rates `moves` [age, to, from] and `deaths` [age, sex, zone], and `births` a year."""

    moves: np.ndarray
    deaths: np.ndarray
    births: np.ndarray

    @classmethod
    def drawn(cls, seed):
        rng = np.random.default_rng(seed)
        count = int(rng.integers(2, 6))
        births = 10 ** rng.uniform(2.3, 4, count)
        shape = 0.3 * np.exp(-0.1 * AGES) + np.exp(-0.1 * (AGES - 20) - np.exp(-0.4 * (AGES - 20))) + 0.06
        corridors = births[:, None] * rng.uniform(0.7, 1.3, (count, count)) * (1 - np.eye(count))
        moves = (shape / shape.max())[:, None, None] * corridors / corridors.sum(axis=0).max() * rng.uniform(0.02, 0.25)
        town, resort = births.argmin(), rng.integers(count)
        others = np.arange(count) != town
        students = rng.uniform(0, 2) * births[town]
        moves[:, town, others] += (bump(19, 0.4) * min(students / births[others].sum(), 0.25))[:, None]
        moves[:, others, town] += np.outer(bump(22, 0.5), births[others] / births[others].sum()) * rng.uniform(0.1, 0.8)
        share = min(births[resort] / births.sum(), 0.3)
        moves[:, resort, np.arange(count) != resort] += (bump(64, 2.5) * share * rng.uniform(0, 0.1))[:, None]
        gompertz = 0.01 * np.exp(-3 * AGES) + 0.0003 + 1.5e-5 * np.exp(0.1 * AGES)
        deaths = gompertz[:, None, None] * np.array([[1], [1.5]]) * rng.uniform(0.8, 1.25, count)
        return cls(moves, deaths, births)

    def __post_init__(self):
        self.zones = [chr(65 + place) for place in range(len(self.births))]
        identity = np.eye(len(self.zones))
        leaving = (self.deaths + self.moves.sum(axis=1)[:, None])[..., None, :] * identity
        self.half_step = linalg.expm((self.moves[:, None] - leaving) / PER_YEAR / 2)
        alive, people = np.outer([100 / 205, 105 / 205], self.births)[..., None], []
        for half in self.half_step:
            people.append(half @ alive)
            alive = half @ people[-1]
        # [age, sex, zone]
        self.people = np.array(people)[..., 0] / PER_YEAR

    def by_age_at_end(self, yearly, interval):
        """A period's events, from those of a year by age at the event."""
        slices = interval * PER_YEAR
        weights = np.r_[0.5, np.ones(slices - 1), 0.5] / PER_YEAR
        padded = np.concatenate([np.zeros((slices, *yearly.shape[1:])), yearly])
        return sum(weight * padded[lag : lag + len(yearly)] for lag, weight in enumerate(weights))

    def transitions(self, interval):
        """[age at the end, sex, to, from], with those born in the period counted from their birthplace."""
        slices, found = interval * PER_YEAR, []
        whole_step = self.half_step[1:] @ self.half_step[:-1]
        for age in range(len(AGES)):
            first = max(age - slices, 0)
            spread = self.people[first][:, None, :] * np.eye(len(self.zones))
            for step in whole_step[first:age]:
                spread = step @ spread
            found.append(spread)
        return np.array(found)

    def flows(self, measure, interval, age_at):
        if measure == "transitions":
            return self.transitions(interval)
        yearly = self.moves[:, None] * self.people[:, :, None, :]
        return interval * yearly if age_at == "event" else self.by_age_at_end(yearly, interval)

    def born(self):
        """[mother's age, child's sex, zone], a year."""
        expected = self.people[:, 0] * (bump(30, 5.5) * (AGES > 15) * (AGES < 50))[:, None]
        return (expected / expected.sum(axis=0) * self.births)[:, None] * np.array([[100 / 205], [105 / 205]])


def bounds_of(width):
    return list(range(0, OPEN_FROM + 1, width))


def labels_of(bounds):
    closed = [str(start) if stop == start + 1 else f"{start}-{stop - 1}" for start, stop in pairwise(bounds)]
    return [*closed, f"{bounds[-1]}+"]


def grouped(values, bounds):
    return np.add.reduceat(values, np.array(bounds) * PER_YEAR)


def table(values, bounds, zones, years, *zone_columns):
    """Values [slice of age, sex, zone...] as a tidy frame, the same in every year."""
    axes = [years, labels_of(bounds), SEXES, *[zones] * len(zone_columns)]
    index = pd.MultiIndex.from_product(axes, names=["year", "age", "sex", *zone_columns])
    return pd.DataFrame({"count": np.tile(grouped(values, bounds).ravel(), len(years))}, index).reset_index()
