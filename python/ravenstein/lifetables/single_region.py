"""Mortality and fertility of each zone on its own, as if no one migrated."""

import numpy as np

from ravenstein.arrays import Floats, ratio


def person_years(deaths: Floats, widths: Floats) -> tuple[Floats, Floats]:
    """Survivors l and years lived L of one birth, from rates [..., age]. The last age is open."""
    half = deaths[..., :-1] * widths[:-1] / 2
    survivors = np.concatenate(
        [np.ones_like(deaths[..., :1]), ((1 - half) / (1 + half)).clip(min=0).cumprod(axis=-1)], axis=-1
    )
    closed = widths[:-1] * (survivors[..., :-1] + survivors[..., 1:]) / 2
    return survivors, np.concatenate([closed, ratio(survivors[..., -1:], deaths[..., -1:], np.nan)], axis=-1)


def single_region_measures(
    people: Floats, starts: Floats, deaths: Floats | None, fertility: Floats | None
) -> dict[str, Floats]:
    """Measures by zone, from arrays [zone, age]. `fertility` is births of both sexes per person in `people`."""
    widths = np.append(np.diff(starts), 10.0)
    middles = starts + widths / 2
    shares = ratio(people, people.sum(axis=1, keepdims=True))
    measures = {
        "mean_age": shares @ middles,
        "age_dissimilarity_pct": 50 * np.abs(shares - ratio(people.sum(axis=0), people.sum())).sum(axis=1),
    }
    if deaths is not None:
        survivors, years = person_years(deaths, widths)
        national = ratio((deaths * people).sum(axis=0), people.sum(axis=0))
        closed = np.array([np.interp(-0.5, -each, starts) for each in survivors])
        measures |= {
            "life_expectancy": years.sum(axis=1),
            "median_life": closed + ratio(np.log(np.maximum(2 * survivors[:, -1], 1)), deaths[:, -1]),
            "standardised_mortality_ratio": 100 * ratio((deaths * people).sum(axis=1), people @ national, np.nan),
            "crude_death_rate_per_1000": 1000 * (deaths * shares).sum(axis=1),
        }
    if fertility is not None:
        total = fertility @ widths
        measures |= {
            "total_fertility": total,
            "general_fertility_per_1000": 1000
            * ratio((fertility * people).sum(axis=1), people @ ((starts >= 15) & (starts < 45)), np.nan),
            "mean_age_of_childbearing": ratio(fertility @ (widths * middles), total, np.nan),
        }
    return measures
