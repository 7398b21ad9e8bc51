"""Draw whole futures around a projection, and take intervals and chances of any sum from them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.intervals.errors import (
    BASE_ERRORS,
    ERRORS,
    USUAL_SIZES,
    Error,
    Level,
    Zones,
    cohorts,
    movers,
    revised,
    units_of,
)

SEED = 1885
MOST_DRAWS = 500
FEWEST_DRAWS = 100
# A study of many zones has fewer draws, unless it says how many, to keep draws x zones x years near this.
USUAL_VALUES = 5_000_000
YEARS_BETWEEN_CENSUSES = 10
# Logs are kept to this many places, at which they pack into a quarter of the space.
PLACES = 5


@dataclass(frozen=True, eq=False)
class Draws:
    """The factors of each future's log error. In a draw, year, zone and age group it is

        national_error + path_weight x path_error + age_weight x age_error + base_weight x base_error

    The first and the weights are [draw, year, age]. `path_error` is [pair, year, zone], and the other two errors are
    [pair, zone, age]. Draws 0 and 1 are the first pair, and so on. A pair's two draws err in opposite directions, which
    centres them on the projection and halves what is stored.
    """

    national_error: Floats
    path_weight: Floats
    age_weight: Floats
    base_weight: Floats
    path_error: Floats
    age_error: Floats
    base_error: Floats

    @property
    def pairs(self) -> Ints:
        return np.arange(len(self.national_error)) // 2

    def factors(self, zone: int) -> Floats:
        """[year, draw, age]: what one zone's projected people are multiplied by."""
        pairs = self.pairs
        logs = self.path_weight * self.path_error[pairs, :, zone, None]
        logs += self.national_error
        logs += self.age_weight * self.age_error[pairs, None, zone]
        logs += self.base_weight * self.base_error[pairs, None, zone]
        return np.exp(logs, out=logs).transpose(1, 0, 2)

    def sums(self, counts: Floats) -> Floats:
        """[year, draw]: the sum in each future of `counts` [year, zone, age], of people or whatever follows them."""
        total = np.zeros((len(counts), len(self.national_error)))
        for zone in np.flatnonzero(counts.any(axis=(0, 2))).tolist():
            total += (self.factors(zone) @ counts[:, zone, :, None])[..., 0]
        return total


def interval_of(futures: Floats, level: float = 80) -> tuple[Floats, Floats]:
    """The bounds that hold `level` per cent of futures [year, draw, ...], as SQL's `quantile_cont` gives them."""
    ordered = np.sort(np.ascontiguousarray(np.moveaxis(futures, 1, -1)), axis=-1)
    last = ordered.shape[-1] - 1
    bounds = []
    for place in (last * (100 - level) / 200, last * (100 + level) / 200):
        below = ordered[..., int(place)]
        above = ordered[..., min(int(place) + 1, last)]
        bounds.append(below + (above - below) * (place % 1))
    return bounds[0], bounds[1]


def usual_count(zone_count: int, year_count: int) -> int:
    return int(np.clip(USUAL_VALUES // (zone_count * year_count), FEWEST_DRAWS, MOST_DRAWS)) // 2 * 2


def decades_rebased(years: Sequence[int], census_year: int, years_between: int) -> Floats:
    """For each year from the base, the decades of drift that censuses have corrected since, up to one."""
    censuses = (np.array(years) - census_year) // years_between
    return np.asarray(np.minimum((censuses - censuses[0]) * years_between / YEARS_BETWEEN_CENSUSES, 1))


def draw_futures(
    people: Floats,
    ages: Sequence[AgeGroup],
    years: Sequence[int],
    regions: Ints,
    sizes: Floats = USUAL_SIZES,
    count: int = MOST_DRAWS,
    rebased: Floats | None = None,
) -> Draws:
    """`count` futures of a projection of `people` [year, zone, age], whose base is the first of `years`.

    `rebased` is from `decades_rebased`. Without it, each future has its census in one of the next ten years. The seeds
    are fixed, so a build repeats exactly.
    """
    pair_count = (count + 1) // 2
    horizons = [year - years[0] for year in years]
    base = people[0]
    zones = [Zones.grown(each, ages, base.sum(axis=1), horizon) for each, horizon in zip(people, horizons, strict=True)]
    # For each kind of national error, its shocks [pair, year, shock] and what they add [year, age, shock].
    national_shocks = []
    national_effects = []
    path_error = np.zeros((pair_count, len(years), len(base)))
    age_error, base_error = np.zeros((2, pair_count, *base.shape))
    sized = [*zip(ERRORS, sizes, strict=True), *((error, error.size) for error in BASE_ERRORS)]
    for number, (error, size) in enumerate(sized):
        rng = np.random.default_rng([SEED, number])
        units = units_of(error.level, regions)
        if error.level is Level.NATION and error.pattern is not revised:
            spread = size * np.array([error.growth(horizon, ages) for horizon in horizons])
            effects = spread[..., None] * error.mixing(ages)
            effects = effects[..., effects.any(axis=(0, 1))]
            national_effects.append(effects)
            national_shocks.append(_paths(rng, error, horizons, pair_count, effects.shape[2]))
        elif error.pattern is movers:
            spread = size * np.power(horizons, error.power)[:, None] * [error.scale(each)[:, 0] for each in zones]
            path_error += spread * _paths(rng, error, horizons, pair_count, units.max() + 1)[..., units]
        else:
            lasting = base_error if error.pattern is revised else age_error
            reached = error.reaches(ages)
            spread = size * np.broadcast_to(error.scale(zones[0]), base.shape)[:, reached]
            mixing = error.mixing([group for group, is_reached in zip(ages, reached, strict=True) if is_reached])
            shocks = _normal(rng, pair_count, units.max() + 1, mixing.shape[1]) @ mixing.T
            lasting[..., reached] += spread * shocks[:, units]
    shocks = _uncorrelated(np.concatenate(national_shocks, axis=2))
    national = np.einsum("pys,yas->pya", shocks, np.concatenate(national_effects, axis=2))

    if rebased is None:
        rebased = np.asarray(np.array(horizons) > np.arange(pair_count)[:, None] % YEARS_BETWEEN_CENSUSES, dtype=float)
    signs = np.resize([1.0, -1.0], count)[:, None, None]

    def in_pairs(values: Floats) -> Floats:
        of_pairs = np.broadcast_to(values, national.shape)
        return np.asarray((signs * of_pairs[np.arange(count) // 2]).round(PLACES) + 0.0)

    return Draws(
        national_error=in_pairs(national),
        path_weight=in_pairs(np.array([movers(horizon, ages) for horizon in horizons])),
        age_weight=in_pairs(np.array([cohorts(horizon, ages) for horizon in horizons])),
        base_weight=in_pairs(np.sqrt(rebased)[..., None]),
        path_error=path_error.round(PLACES),
        age_error=age_error.round(PLACES),
        base_error=base_error.round(PLACES),
    )


def _normal(rng: np.random.Generator, pair_count: int, *shape: int) -> Floats:
    """[pair, ...]: each column has one value from each equal slice of the normal curve, in a random order.

    That is a Latin hypercube, which steadies the bounds.
    """
    sizes = scipy.special.ndtri(0.5 + (np.arange(pair_count) + 0.5) / (2 * pair_count))
    shuffled = rng.permuted(np.broadcast_to(sizes, (*shape, pair_count)), axis=-1)
    return np.moveaxis(shuffled * rng.choice([-1.0, 1.0], shuffled.shape), -1, 0)


def _paths(rng: np.random.Generator, error: Error, horizons: Sequence[int], pair_count: int, width: int) -> Floats:
    """[pair, year, width]: shocks of variance 1, each of which keeps most of the last."""
    shocks = np.zeros((pair_count, len(horizons), width))
    shocks[:, 1:2] = _normal(rng, pair_count, 1, width)
    for place in range(2, len(horizons)):
        kept = (horizons[place - 1] / horizons[place]) ** error.wander
        shocks[:, place] = kept * shocks[:, place - 1] + np.sqrt(1 - kept**2) * rng.standard_normal((pair_count, width))
    return shocks


def _uncorrelated(shocks: Floats) -> Floats:
    """The nearest shocks [pair, year, shock] that in each year have a variance of just 1, and no correlation.

    Every sum shares the nation's errors, so their chance correlations would widen or narrow all intervals at once.
    """
    pair_count, _, width = shocks.shape
    if pair_count < width:
        return shocks
    left, _, right = np.linalg.svd(shocks[:, 1:].transpose(1, 0, 2), full_matrices=False)
    return np.concatenate([shocks[:, :1], np.sqrt(pair_count) * (left @ right).transpose(1, 0, 2)], axis=1)
