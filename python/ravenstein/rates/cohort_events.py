"""Each cohort's populations and events over past periods."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Bools, Floats
from ravenstein.grid import AGE, GROUP, SEX
from ravenstein.projection.step import aged
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events, Timing, with_ages_mapped
from ravenstein.rates.migration import MigrationEvents
from ravenstein.rates.step_events import cohort_shares


@dataclass(frozen=True, eq=False)
class CohortAccount:
    """The period that ends in `year`. `components` are [zone, age at the end, sex].

    final = initial + births - deaths + in_flow - out_flow + immigration - emigration + whatever is unexplained.
    A component that no source gives for the whole period is not listed, and is NaN for a zone that lacks it.
    """

    year: int
    components: dict[str, Floats]


def cohort_accounts(people: Demography, migration: MigrationEvents) -> Iterator[CohortAccount]:
    """Periods are as long as an age group is wide, and run back from the last year with deaths and flows."""
    if not people.has_whole_lives and len(people.ages) > 1:
        return
    # Accounts describe the past, so they may use all that is known.
    latest = max([*people.populations, migration.given.last_year if migration.given else 0])
    accounted_from = latest
    for year in sorted(people.populations, reverse=True):
        if year <= accounted_from and (account := _account(people, migration, year, latest)):
            accounted_from = year - people.width
            yield account


def _account(people: Demography, migration: MigrationEvents, year: int, latest: int) -> CohortAccount | None:
    span = range(year - people.width + 1, year + 1)
    flow_years = [ending for ending in span if ending in migration.periods]
    start = people.populations.get(year - people.width)
    if start is None or not _fills(span, {ending: migration.interval(ending) for ending in flow_years}):
        return None
    events = {kind: _vital(people, kind, span, latest) for kind in ("births", "deaths")}
    events = {kind: periods if _is_covered(periods, span).all() else [] for kind, periods in events.items()}
    if not events["deaths"]:
        return None
    components = {"initial": aged(start).sum(axis=GROUP), "final": people.populations[year].sum(axis=GROUP)}
    if births := events.pop("births"):
        components["births"] = np.zeros(start.shape[:GROUP])
        components["births"][:, 0] = sum(period.counts.sum(axis=(AGE, GROUP)) for period in births)
    outward, inward = zip(*(migration.totals(ending, latest) for ending in flow_years), strict=True)
    if not all(period.covered.any(axis=(AGE, SEX)).all() for period in outward):
        return None
    events |= {"out_flow": list(outward), "in_flow": list(inward)}
    components |= {kind: _by_cohort(people, kind, periods) for kind, periods in events.items() if periods}
    for kind in ("immigration", "emigration"):
        if (is_covered := _is_covered(periods := _vital(people, kind, span, latest), span)).any():
            components[kind] = np.where(is_covered[:, None, None], _by_cohort(people, kind, periods), np.nan)
    return CohortAccount(year, components)


def _fills(span: range, intervals: dict[int, int]) -> bool:
    """Whether periods that end in these years, and are this long, cover each year of `span` once."""
    return sorted(year - back for year, interval in intervals.items() for back in range(interval)) == list(span)


def _vital(people: Demography, kind: str, span: range, latest: int) -> list[Events]:
    """The periods of this kind that lie within `span`."""
    years = [year for year in people.years_of(kind) if year in span]
    periods = [period for year in years for period in people.vital.periods(kind, year, latest)]
    return [period for period in periods if period.year - period.interval + 1 in span]


def _is_covered(periods: list[Events], span: range) -> Bools:
    """By zone, whether between them the periods cover its every cell in every year of `span`."""
    by_year = []
    for year in span:
        covering = [period.covered for period in periods if period.year - period.interval < year <= period.year]
        if not covering:
            return np.zeros(1, dtype=bool)
        by_year.append(np.asarray(sum(covering)).all(axis=(AGE, SEX)))
    return np.asarray(np.all(by_year, axis=0))


def _by_cohort(people: Demography, kind: str, periods: list[Events]) -> Floats:
    by_cohort = np.zeros(people.shape[:GROUP])
    for period in periods:
        timing = Timing.shared([period.timing], people.width)
        counts = period.counts if timing == period.timing else period.at_event(people.ages)
        by_cohort += with_ages_mapped(counts, cohort_shares(people, kind, timing)).sum(axis=GROUP)
    return by_cohort
