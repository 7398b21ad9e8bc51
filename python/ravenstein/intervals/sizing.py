"""Size the errors so that intervals would have held four in five of a study's back-tests, and score those intervals.

The log error of any sum of cells is nearly normal, with a variance that is linear in the squares of the sizes. So this
needs no draws.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, Ints, independent_periods, ratio, sample_of
from ravenstein.intervals.errors import ALL_AGES, ERRORS, USUAL_SIZES, Level, Zones, units_of

COVERAGE = 0.8
# Four fifths of a normal error are within this many standard deviations.
REACH = 1.2816
BANDS = ("all", "0-4", "5-14", "15-24", "25-64", "65+", "85+")
# Before any back-test, the logs of the sizes have this covariance about the usual ones. A study is calm or unsteady as
# a whole, then at each level, and then in each kind of error. Together that is a factor of about 3.
_SAME_LEVEL = np.array([[one.level is other.level for one in ERRORS] for other in ERRORS])
PRIOR = 0.5**2 + 0.4**2 * _SAME_LEVEL + 0.9**2 * np.eye(len(ERRORS))
# With this weight, the loss below is as sharp about its minimum as a likelihood would be.
SHARPNESS = 2.8
# The loss is rounded over this much of a log, so that it has a slope everywhere.
ROUNDING = 0.05
# A total is used more than any band of ages, and counts for as much as this many.
TOTALS_WEIGHT = 3
MOST_ROWS = 30_000


@dataclass(frozen=True, eq=False)
class Comparison:
    """A run from `base_year`, in a later `year`: people `projected` and `observed` [zone, age], and `totals` observed.

    `observed` is NaN where only the total is known. `base_totals` are those that the run started from, and
    `regions` are as `regions_of` gives them.
    """

    base_year: int
    year: int
    ages: Sequence[AgeGroup]
    projected: Floats
    observed: Floats
    totals: Floats
    base_totals: Floats
    regions: Ints


def band_weights(bands: Sequence[str], ages: Sequence[AgeGroup]) -> dict[str, Floats]:
    """For each band that the age groups make up exactly, 1 for the groups in it and 0 for the others."""
    bounds = {bound for group in ages for bound in group}
    wanted = {label: AgeGroup.from_label(label) for label in bands}
    return {
        label: np.array([float(band.holds(group)) for group in ages])
        for label, band in wanted.items()
        if label == "all" or set(band) <= bounds
    }


class TrackRecord:
    """One method's back-tests, as sums by level and band of age."""

    def __init__(self, comparisons: Sequence[Comparison], bands: Sequence[str] = BANDS) -> None:
        parts = [_sums(comparison, bands) for comparison in comparisons]
        self.sums = pd.DataFrame(
            {name: np.concatenate([part[name] for part in parts] or [np.zeros(0)]) for name in _COLUMNS}
        )
        # [sum, kind of error], for sizes of 1.
        self._variances, self._own_variances = (
            np.concatenate([part[name] for part in parts] or [np.zeros((0, len(ERRORS)))])
            for name in ("variances", "own_variances")
        )

    def sizes(self, known_in: int) -> Floats:
        """One for each of `ERRORS`, from the back-tests that had ended by then."""
        return self._fit(self.sums["year"].to_numpy() <= known_in)

    def scores(self, only_earlier: bool = False) -> pd.DataFrame:
        """By base year, year, level and band: how 80% intervals did that were sized on the other base years.

        With `only_earlier`, on the back-tests that had ended by the base year. The interval score (Gneiting and Raftery
        2007) is the width, plus ten times any miss, here as a percentage of the outcome.
        """
        sums = self.sums
        reach = np.zeros(len(sums))
        for base_year in sums["base_year"].unique():
            is_own = sums["base_year"].to_numpy() == base_year
            sizes = self.sizes(base_year) if only_earlier else self._fit(~is_own)
            reach[is_own] = REACH * np.sqrt(self._variances[is_own] @ sizes**2)
        # As ratios to the outcome.
        lower = np.exp(-reach - sums["error"])
        upper = np.exp(reach - sums["error"])
        miss = np.maximum(lower - 1, 0) + np.maximum(1 - upper, 0)
        scored = sums.assign(held=100.0 * (miss == 0), score=100 * (upper - lower + 2 * miss / (1 - COVERAGE)))
        runs = scored.groupby(["base_year", "year", "level", "age_group"], as_index=False)
        return runs.agg(coverage_pct=("held", "mean"), interval_score_pct=("score", "mean"), sum_count=("held", "size"))

    def _fit(self, is_used: Bools) -> Floats:
        """Quantile regression of absolute errors, on a log scale, drawn toward the usual sizes."""
        sums = self.sums[is_used]
        if sums.empty:
            return USUAL_SIZES
        # A base year counts for its share of a period, however many years it is scored in.
        periods = independent_periods(sums["base_year"].unique().tolist(), int(sums["year"].max()))
        years_scored = sums.groupby(["base_year", "age_group"])["year"].transform("nunique")
        weight = sums["base_year"].map(periods) / years_scored * np.where(sums["age_group"] == "all", TOTALS_WEIGHT, 1)

        # Each sum is taken twice. Zones share the nation's error, so n whole errors count as the root of n. With the
        # nation's taken off, they count in full.
        unit_count = sums.groupby(["base_year", "year", "level", "age_group"])["year"].transform("size")
        weights = SHARPNESS * np.concatenate([weight / np.sqrt(unit_count), weight])
        errors = np.concatenate([sums["error"], sums["own_error"]])
        usual = np.concatenate([self._variances[is_used], self._own_variances[is_used]]) * (REACH * USUAL_SIZES) ** 2

        # A large study's zones are sampled, which loses little.
        can_err = usual.sum(axis=1) > 1e-14
        is_zone = np.tile(sums["level"] == Level.ZONE.name.lower(), 2)
        of_zones = np.flatnonzero(can_err & is_zone)
        sampled = of_zones[sample_of(len(of_zones), MOST_ROWS)]
        weights[is_zone] *= ratio(len(of_zones), len(sampled))
        rows = np.concatenate([np.flatnonzero(can_err & ~is_zone), sampled])
        weights = weights[rows]
        usual = usual[rows]
        log_errors = np.log(np.abs(errors[rows]) + 1e-9)
        precision = np.linalg.inv(PRIOR)

        def loss(logs: Floats) -> tuple[float, Floats]:
            squares = np.exp(2 * logs)
            variances = usual @ squares
            excess = log_errors - np.log(variances) / 2
            pinball = ROUNDING * np.logaddexp(0, excess / ROUNDING) - (1 - COVERAGE) * excess
            missed = scipy.special.expit(excess / ROUNDING) - (1 - COVERAGE)
            slope = -squares * ((weights * missed / variances) @ usual)
            pull = precision @ logs
            return float(weights @ pinball + logs @ pull / 2), slope + pull

        found = scipy.optimize.minimize(
            loss, np.zeros(len(ERRORS)), jac=True, method="L-BFGS-B", bounds=[(-5, 5)] * len(ERRORS)
        )
        # Rounded, so that the last bits of the arithmetic cannot reach the draws.
        return np.asarray(USUAL_SIZES * np.exp(found.x.round(3)))


_COLUMNS = ("base_year", "year", "level", "age_group", "error", "own_error")


def _sums(comparison: Comparison, bands: Sequence[str]) -> dict[str, np.ndarray]:
    """A row for each band of the nation, each region and each zone: its log error, and its variance by kind of error.

    The `own_` ones are less the nation's.
    """
    ages = comparison.ages
    horizon = comparison.year - comparison.base_year
    zones = Zones.grown(comparison.projected, ages, comparison.base_totals, horizon)
    in_band = band_weights(bands, ages)
    weights = np.array(list(in_band.values()))
    people = comparison.projected[:, None, :] * weights
    observed = comparison.observed @ weights.T
    observed[:, [AgeGroup.from_label(label) == ALL_AGES for label in in_band]] = comparison.totals[:, None]

    units = {level: units_of(level, comparison.regions) for level in Level}
    # Each unit's first zone, which stands for it.
    firsts = {level: np.unique(numbers, return_index=True)[1] for level, numbers in units.items()}

    def summed(values: Floats, finer: Level, coarser: Level) -> Floats:
        if finer is coarser:
            return values
        sums = np.zeros((len(firsts[coarser]), *values.shape[1:]))
        np.add.at(sums, units[coarser][firsts[finer]], values)
        return sums

    # By level, [unit, band, kind of error], in people squared: each sum's variance, and its covariance with the nation.
    variances = {level: np.zeros((len(firsts[level]), len(in_band), len(ERRORS))) for level in Level}
    covariances = {level: np.zeros(variances[level].shape) for level in Level}
    for kind, error in enumerate(ERRORS):
        spread = error.scale(zones) * error.growth(horizon, ages)
        # [unit, band, shock]: the people that each shock adds.
        of_zones = (people * spread[:, None, :]) @ error.mixing(ages)
        shared = summed(of_zones, Level.ZONE, error.level)
        for level in Level:
            if level <= error.level:
                variance = covariance = summed((shared**2).sum(axis=2), error.level, level)
            else:
                added = summed(of_zones, Level.ZONE, level)
                variance = (added**2).sum(axis=2)
                covariance = (added * shared[units[error.level][firsts[level]]]).sum(axis=2)
            variances[level][..., kind] = variance
            covariances[level][..., kind] = covariance

    nation = people.sum(axis=(0, 2))
    national_error = np.log(np.maximum(ratio(observed.sum(axis=0), nation), 1e-300))
    national_variance = ratio(variances[Level.NATION], nation[:, None] ** 2)
    parts = []
    for level in Level:
        if level is Level.REGION and (comparison.regions < 0).all():
            continue
        if level is Level.NATION and len(people) == 1:
            # The one zone's outcome would count again.
            continue
        expected = summed(people.sum(axis=2), Level.ZONE, level)
        outcome = summed(observed, Level.ZONE, level)
        is_scored = (expected > 0) & (outcome > 0)
        log_error = np.log(np.where(is_scored, ratio(outcome, expected), 1))
        variance = ratio(variances[level], expected[..., None] ** 2)
        own_error = log_error
        own_variance = variance
        if level is not Level.NATION:
            own_error = log_error - national_error
            covariance = ratio(covariances[level], (expected * nation)[..., None])
            own_variance = np.maximum(variance + national_variance - 2 * covariance, 0)
            # A band that some zone lacks has no national error to take off.
            own_variance[np.isnan(own_error)] = 0
        count = is_scored.sum()
        parts.append(
            {
                "base_year": np.full(count, comparison.base_year),
                "year": np.full(count, comparison.year),
                "level": np.full(count, level.name.lower()),
                "age_group": np.broadcast_to(list(in_band), is_scored.shape)[is_scored],
                "error": log_error[is_scored],
                "own_error": own_error[is_scored],
                "variances": variance[is_scored],
                "own_variances": own_variance[is_scored],
            }
        )
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
