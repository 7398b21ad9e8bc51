"""All that a projection starts from: rates, cohort ratios and trends."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.grid import ZONE
from ravenstein.projection.cohort_ratio import earlier_people
from ravenstein.projection.inputs import Start, Trends
from ravenstein.rates.base_rates import BaseRates
from ravenstein.rates.demography import Demography
from ravenstein.rates.outside import outside_people
from ravenstein.rates.step_events import SD_PER_MAD
from ravenstein.rates.window import Window, yearly_trend

RATIO_YEARS = 10
# A zone's own ratio counts for half where its cohorts had this many people in all.
PRIOR_PEOPLE = 10.0

# The latest growth is that between two totals at most this far apart, the later no older than this.
MOST_YEARS_APART = 5
MOST_YEARS_OLD = 2
# Faster change than this, as a log, is a break in the series rather than growth to carry on.
FASTEST_GROWTH = 0.05
# A year is odd if its growth is this far from the zone's usual, and this many times the zone's usual scatter.
ODD_GROWTH = 0.01
ODD_SCATTERS = 4.0
# With fewer periods than this, nothing is usual, and growth must be further out to be odd.
FEWEST_PERIODS = 3
ODD_ALONE = 0.025
# It takes this many zones for their median to show what is common to all.
FEWEST_ZONES = 5


def cohort_ratios(grid: Demography, year: int, window: Window) -> Floats | None:
    """[zone, cohort, sex, group]: people at the end of a step over the same cohort at its start; None with no step.

    For the first cohort it is children over women of childbearing age. Each is shrunk toward the nation's.
    """
    ends = _ratio_steps(grid, year, window)
    if not ends:
        return None
    before, after = np.zeros((2, *grid.shape))
    for end in ends:
        people = grid.people_near(end, year)
        before += earlier_people(grid, grid.people_near(end - grid.width, year), people)
        after += people
    national = ratio(after.sum(axis=ZONE), before.sum(axis=ZONE))
    return np.asarray((after + PRIOR_PEOPLE * national) / (before + PRIOR_PEOPLE))


def _ratio_steps(grid: Demography, year: int, window: Window) -> list[int]:
    """The ends of the steps that cohort ratios are pooled over."""
    years = Window(window.chosen.get("flows", RATIO_YEARS), skipped=window.skipped)
    return grid.step_ends(years.first_year("flows", year), year, window.skipped)


def start_from(
    rates: BaseRates, with_life_table: bool = False, step: int | None = None, to: int | None = None
) -> Start:
    """The grid's own year is the base. The rates may run through another."""
    people = rates.grid
    has_rates = rates.has("births", "deaths")
    special = {}
    if people.special is not None:
        special = {year: people.special.of(year) for year in people.special.years if year > people.year}
        special[people.year] = people.counted[people.year] - people.populations[people.year]
    start = Start(
        people,
        people.year,
        people.counted[people.year],
        rates=rates.cohort_rates if has_rates else None,
        life_table_rates=rates.life_table_rates if has_rates and with_life_table else None,
        ratios=cohort_ratios(people, rates.year, rates.window),
        special=special,
        published=people.published,
        step=step,
    )
    outside = outside_people(rates, start.years(to)) if has_rates else {}
    if has_rates and not outside and rates.cohort_rates.arrivals.any():
        people.notes.add("No source gives the people of the external zones, so as many arrive from them every year.")
    trends = _trends(rates, start.is_open(np.arange(len(people.zones))))
    return replace(start, trends=replace(trends, only_pair=_only_pair(rates)), outside=outside)


def _only_pair(rates: BaseRates) -> int | None:
    """The years between the populations that the cohort ratios rest on, if there are just two."""
    ends = _ratio_steps(rates.grid, rates.year, rates.window)
    earlier = [year for year in rates.grid.populations if year < max(ends, default=0)]
    if ends and max(earlier) <= min(ends) - rates.grid.width:
        return max(ends) - max(earlier)
    return None


def _trends(rates: BaseRates, is_open: bool) -> Trends:
    grid = rates.grid
    trends = Trends()
    if rates.has("births", "deaths"):
        trends = Trends(yearly_trend(grid, "deaths", rates.by_age("deaths"), rates.window, rates.year))
    years = sorted(year for year in grid.totals if year <= rates.year)
    periods = [
        (before, after)
        for before, after in pairwise(years)
        if after > rates.year - RATIO_YEARS and rates.window.skipped.isdisjoint(range(before + 1, after + 1))
    ]
    if not periods:
        return trends
    starts, ends = np.array(periods).T
    changes = [ratio(grid.totals[after], grid.totals[before], otherwise=1.0) for before, after in periods]
    growth = np.log(np.clip(changes, 1e-9, None)) / (ends - starts)[:, None]
    jumps = np.zeros(growth.shape)
    # With nothing else to go by, even one period's growth is better than none.
    if len(periods) >= FEWEST_PERIODS or rates.has("births", "deaths"):
        jumps = odd_growth(growth, grid.totals[years[-1]], is_open)

    is_recent = (rates.year - ends <= MOST_YEARS_OLD) & (ends - starts <= MOST_YEARS_APART)
    if is_recent.any():
        latest = (growth - jumps)[is_recent][-1]
        trends = replace(trends, growth=np.exp(latest.clip(-FASTEST_GROWTH, FASTEST_GROWTH)))
    if not jumps.any():
        return trends
    if step_ends := _ratio_steps(grid, rates.year, rates.window):
        is_in_ratios = (starts >= min(step_ends) - grid.width) & (ends <= max(step_ends))
        in_ratios = (jumps * (ends - starts)[:, None])[is_in_ratios].sum(axis=0)
        trends = replace(trends, ratio_level=np.exp(-in_ratios / len(step_ends)))
    return replace(trends, odd_years={grid.zones[zone]: int(ends[period]) for period, zone in np.argwhere(jumps)})


def odd_growth(growth: Floats, people: Floats, is_open: bool = True) -> Floats:
    """Of yearly `growth` [period, zone], as logs, the part that is a jump: far from the zone's usual, and not kept up.

    >>> odd_growth(np.array([[0.002], [0.004], [0.003], [0.033]]), np.array([1e5])).ravel().round(4)
    array([0.    , 0.    , 0.    , 0.0295])
    """
    if not is_open and growth.shape[1] >= FEWEST_ZONES:
        # Steering only shares out a closed system's people, so what all its zones do alike does no harm.
        growth = growth - np.median(growth, axis=1, keepdims=True)
    if len(growth) < FEWEST_PERIODS:
        is_alone = np.ptp(growth, axis=0) > ODD_ALONE if len(growth) > 1 else True
        return np.where((np.abs(growth) > ODD_ALONE) & is_alone, growth, 0.0)
    excess = growth - np.median(growth, axis=0)
    # By chance alone, a small zone's growth scatters by about a quarter of one over the root of its people.
    scatter = np.maximum(SD_PER_MAD * np.median(np.abs(excess), axis=0), 0.25 / np.sqrt(people + 1))
    is_far = np.abs(excess) > np.maximum(ODD_GROWTH, ODD_SCATTERS * scatter)
    neighbours = np.pad(excess, ((1, 1), (0, 0)))
    is_kept_up = np.maximum(neighbours[:-2] * excess, neighbours[2:] * excess) > excess**2 / 2
    return np.where(is_far & ~is_kept_up, excess, 0.0)
