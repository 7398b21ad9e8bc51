"""Each cohort's populations and events over past periods."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import AGE
from ravenstein.harmonising import age_shift_matrix
from ravenstein.projection.cohort_component import aged
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events, with_ages_mapped
from ravenstein.rates.migration import MigrationEvents


@dataclass(frozen=True, eq=False)
class CohortAccount:
    """The period that ends in `year`. `components` are [zone, age at the end, sex, group].

    final = initial + births - deaths + in_flow - out_flow + immigration - emigration + whatever is unexplained.
    A component that no source gives for the whole period is not listed.
    """

    year: int
    components: dict[str, Floats]


def cohort_accounts(people: Demography, migration: MigrationEvents) -> Iterator[CohortAccount]:
    """Periods are as long as an age group is wide, and run back from the last year with deaths and flows."""
    if not people.has_whole_lives and len(people.ages) > 1:
        return
    latest = max([*people.populations, *migration.periods])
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
    events = {kind: _vital(people, kind, span, latest) for kind in ("births", "deaths", "immigration", "emigration")}
    if not events["deaths"]:
        return None
    components = {"initial": aged(start), "final": people.populations[year]}
    if births := events.pop("births"):
        components["births"] = np.zeros(start.shape)
        components["births"][:, 0] = sum(period.counts.sum(axis=AGE) for period in births)
    outward, inward = zip(*(migration.totals(ending, latest) for ending in flow_years), strict=True)
    events |= {"out_flow": list(outward), "in_flow": list(inward)}
    components |= {kind: _by_cohort(people, periods) for kind, periods in events.items() if periods}
    return CohortAccount(year, components)


def _fills(span: range, intervals: dict[int, int]) -> bool:
    """Whether periods that end in these years, and are this long, cover each year of `span` once."""
    return sorted(year - back for year, interval in intervals.items() for back in range(interval)) == list(span)


def _vital(people: Demography, kind: str, span: range, latest: int) -> list[Events]:
    periods = [people.events(kind, year, latest) for year in people.years_of(kind) if year in span]
    has_all_years = _fills(span, {period.year: period.interval for period in periods})
    return periods if has_all_years and all(period.covered.all() for period in periods) else []


def _by_cohort(people: Demography, periods: list[Events]) -> Floats:
    if len(people.ages) == 1 or (len(periods) == 1 and periods[0].age_at == "end"):
        return np.asarray(np.sum([period.counts for period in periods], axis=0))
    by_age = np.sum([period.at_event(people.ages) for period in periods], axis=0)
    return with_ages_mapped(by_age, age_shift_matrix(people.ages, people.width, to_event=False))
