"""The default forecast: each part of the table is forecast by the rules that have served that part best.

The table is split into its level; each zone's turnover and its balance of out against in; and what is
left for each corridor. For each part a few simple rules are averaged. Their weights start from what is
known of migration (levels wander, net balances revert, corridors are noisy) and move toward the rules
with the smallest past errors.
"""

from typing import NamedTuple

import numpy as np

from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.forecasting.history import AGE_AXIS, PLACE_AXIS, History

# The rules are exponential smoothing at each of these rates, 1 being no change; then a damped trend.
SMOOTHING_RATES = (0.4, 0.7, 1.0)
TREND_DAMPING = 0.5
PRIORS = {
    "level": (0.02, 0.13, 0.6, 0.25),
    "turnover": (0.1, 0.2, 0.45, 0.25),
    "balance": (0.35, 0.35, 0.28, 0.02),
    "corridor": (0.35, 0.35, 0.28, 0.02),
}
# The prior weight of moving with the population, where there is one.
POPULATION_PRIOR = 0.25
AGE_SMOOTHING = 0.7


class _Rule(NamedTuple):
    """One way to forecast, as it stood in each period. The arrays are [period, item]."""

    start: Floats
    trend: Floats
    drift: Floats

    def past_errors(self, series: Floats) -> Floats:
        """Its absolute errors one period ahead. It needs two periods to forecast from, so they start at the third."""
        forecasts = self.start + self.trend + self.drift
        return np.asarray(np.abs(forecasts[1:-1] - series[2:]))


class Recommended:
    def __init__(self, history: History) -> None:
        self.history = history = history.on_latest_coverage()
        pairs = history.corridors
        flows = history.flows.sum(axis=AGE_AXIS)
        level = flows.sum(axis=1, keepdims=True) + 1e-9
        outward, inward = ((totals.T + 1e-6 * level / len(totals)) / level for totals in history.totals(flows.T))
        zone_sizes = outward[-1] + inward[-1]
        expected = outward[:, pairs.first] * inward[:, pairs.second]
        national_growth, share_growth = self._log_populations()
        self.parts = {
            "level": self._combined("level", np.log(level), np.ones(1), national_growth),
            "turnover": self._combined("turnover", np.log(outward * inward) / 2, zone_sizes, share_growth),
            "balance": self._combined("balance", np.log(outward / inward) / 2, zone_sizes),
            "corridor": self._combined("corridor", flows / level / expected, expected[-1]),
        }

    def forecast(self, year: int) -> Floats:
        """Flows [corridor, age]."""
        history = self.history
        steps = self.history.steps_to(year)
        damped = (1 - TREND_DAMPING**steps) / (1 - TREND_DAMPING)
        part = {name: start + damped * trend + steps * drift for name, (start, trend, drift) in self.parts.items()}
        outward, inward = (np.exp(part["turnover"] + sign * part["balance"])[:, None] for sign in (1, -1))
        seed = part["corridor"].clip(min=0)[:, None] * inward[history.corridors.second]
        totals = history.scaled_to(seed, outward * np.exp(part["level"]) / outward.sum(), inward)
        shares = ratio(history.flows, history.flows.sum(axis=(PLACE_AXIS, AGE_AXIS), keepdims=True))
        by_age = np.tensordot((1 - AGE_SMOOTHING) ** np.arange(len(shares))[::-1], shares, axes=1)
        return totals * ratio(by_age, by_age.sum(axis=AGE_AXIS, keepdims=True))

    def _log_populations(self) -> tuple[Floats | None, Floats | None]:
        """The changes in the log of the total, and of each zone's share of it. Zero where unknown."""
        if self.history.populations is None or len(self.history.years) < 2:
            return None, None
        people = self.history.populations.sum(axis=AGE_AXIS)
        is_known = (people[1:] > 0) & (people[:-1] > 0)
        if not is_known.any():
            return None, None
        later = np.where(is_known, people[1:], 0)
        earlier = np.where(is_known, people[:-1], 0)
        nation = np.log(ratio(later.sum(axis=1), earlier.sum(axis=1), otherwise=1.0))[:, None]
        return nation, np.where(is_known, np.log(ratio(later, earlier, otherwise=1.0)) - nation, 0.0)

    def _combined(
        self, name: str, series: Floats, sizes: Floats, growth: Floats | None = None
    ) -> tuple[Floats, Floats, Floats]:
        """The forecast's starting value, its damped trend and its steady drift, from a series [period, item]."""
        is_break = np.array([year in self.history.breaks for year in self.history.years[1:]], dtype=bool)
        changes = np.diff(series, axis=0)
        changes[is_break] = 0
        if name != "corridor":
            # Earlier periods are moved to the new source's footing, so that the join is no change at all.
            change_since = changes[::-1].cumsum(axis=0)[::-1]
            series = series[-1] - np.concatenate([change_since, np.zeros_like(series[:1])])
        zeros = np.zeros_like(series)
        trend = TREND_DAMPING * np.concatenate([zeros[:1], _smoothed(changes, 0.5)])
        rules = [_Rule(_smoothed(series, rate), zeros, zeros) for rate in SMOOTHING_RATES]
        rules.append(_Rule(series, trend, zeros))
        priors = list(PRIORS[name])
        if growth is not None:
            rules.append(_Rule(series, zeros, np.concatenate([zeros[:1], growth])))
            priors.append(POPULATION_PRIOR)
        latest = np.array([[rule.start[-1], rule.trend[-1], rule.drift[-1]] for rule in rules])
        start, damped, drift = np.tensordot(_weights(rules, priors, series, sizes, is_break), latest, axes=1)
        return start, damped, drift


def _weights(rules: list[_Rule], priors: list[float], series: Floats, sizes: Floats, is_break: Bools) -> Floats:
    """prior x (least loss / the rule's loss) ^ periods scored, as shares. A period that is a break is not scored."""
    errors = np.array([(rule.past_errors(series) @ sizes)[~is_break[1:]] for rule in rules])
    _, periods_scored = errors.shape
    losses = errors.sum(axis=1) + 1e-12
    weights = np.array(priors) * (losses.min() / losses) ** periods_scored
    return np.asarray(weights / weights.sum())


def _smoothed(series: Floats, rate: float) -> Floats:
    result = series.copy()
    for period in range(1, len(series)):
        result[period] = rate * series[period] + (1 - rate) * result[period - 1]
    return result
