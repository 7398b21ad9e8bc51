"""The default forecast: each part of the table is forecast by the rules that have served that part best.

The table is split into its level; each zone's turnover and its balance of out against in; and what is
left for each corridor. For each part a few simple rules are averaged. Their weights start from what is
known of migration (levels wander, net balances revert, corridors are noisy) and move toward the rules
with the smallest past errors.
"""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.forecasting.history import History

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


class Recommended:
    def __init__(self, history: History) -> None:
        self.history = history = history.on_latest_coverage()
        pairs, flows = history.corridors, history.flows.sum(axis=2)
        level = flows.sum(axis=1, keepdims=True) + 1e-9
        outward, inward = ((each.T + 1e-6 * level / len(each)) / level for each in history.totals(flows.T))
        zone_sizes = outward[-1] + inward[-1]
        expected = outward[:, pairs.first] * inward[:, pairs.second]
        people = self._log_populations()
        self.parts = {
            "level": self._combined("level", np.log(level), np.ones(1), people[0]),
            "turnover": self._combined("turnover", np.log(outward * inward) / 2, zone_sizes, people[1]),
            "balance": self._combined("balance", np.log(outward / inward) / 2, zone_sizes),
            "corridor": self._combined("corridor", flows / level / expected, expected[-1]),
        }

    def forecast(self, year: int) -> Floats:
        """Flows [corridor, age]."""
        history, steps = self.history, self.history.steps_to(year)
        damped = (1 - TREND_DAMPING**steps) / (1 - TREND_DAMPING)
        part = {name: start + damped * trend + steps * drift for name, (start, trend, drift) in self.parts.items()}
        outward, inward = (np.exp(part["turnover"] + sign * part["balance"])[:, None] for sign in (1, -1))
        seed = part["corridor"].clip(min=0)[:, None] * inward[history.corridors.second]
        totals = history.scaled_to(seed, outward * np.exp(part["level"]) / outward.sum(), inward)
        shares = ratio(history.flows, history.flows.sum(axis=(1, 2), keepdims=True))
        by_age = np.tensordot((1 - AGE_SMOOTHING) ** np.arange(len(shares))[::-1], shares, axes=1)
        return totals * ratio(by_age, by_age.sum(axis=1, keepdims=True))

    def _log_populations(self) -> tuple[Floats | None, Floats | None]:
        """The changes in the log of the total, and of each zone's share of it. Zero where unknown."""
        if self.history.populations is None or len(self.history.years) < 2:
            return None, None
        people = self.history.populations.sum(axis=2)
        is_known = (people[1:] > 0) & (people[:-1] > 0)
        if not is_known.any():
            return None, None
        later, earlier = np.where(is_known, people[1:], 0), np.where(is_known, people[:-1], 0)
        nation = np.log(ratio(later.sum(axis=1), earlier.sum(axis=1), otherwise=1.0))[:, None]
        return nation, (np.log(ratio(later, earlier, otherwise=1.0)) - nation) * is_known

    def _combined(
        self, name: str, series: Floats, sizes: Floats, growth: Floats | None = None
    ) -> tuple[Floats, Floats, Floats]:
        """The forecast's starting value, its damped trend and its steady drift, from a series [period, item]."""
        is_break = np.array([year in self.history.breaks for year in self.history.years[1:]], dtype=bool)
        changes = np.diff(series, axis=0)
        if name != "corridor":
            # Earlier periods are moved to the new source's footing, so that the join is no change at all.
            changes[is_break] = 0
            series = series[-1] - np.concatenate([changes[::-1].cumsum(axis=0)[::-1], np.zeros_like(series[:1])])
        none = np.zeros_like(series)
        trend = TREND_DAMPING * np.concatenate([none[:1], _smoothed(changes * ~is_break[:, None], 0.5)])
        rules = [(_smoothed(series, rate), none, none) for rate in SMOOTHING_RATES] + [(series, trend, none)]
        priors = list(PRIORS[name])
        if growth is not None:
            rules.append((series, none, np.concatenate([none[:1], growth])))
            priors.append(POPULATION_PRIOR)
        errors = np.array([(np.abs(sum(rule)[1:-1] - series[2:]) @ sizes)[~is_break[1:]] for rule in rules])  # type: ignore[index]
        losses = errors.sum(axis=1) + 1e-12
        weights = np.array(priors) * (losses.min() / losses) ** errors.shape[1]
        start, damped, drift = np.tensordot(
            weights / weights.sum(), np.array([[each[-1] for each in rule] for rule in rules]), axes=1
        )
        return start, damped, drift


def _smoothed(series: Floats, rate: float) -> Floats:
    result = series.copy()
    for period in range(1, len(series)):
        result[period] = rate * series[period] + (1 - rate) * result[period - 1]
    return result
