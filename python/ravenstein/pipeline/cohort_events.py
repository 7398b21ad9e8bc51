"""Each cohort's populations and events over past periods, for the accounts in SQL."""

from collections.abc import Iterator

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.harmonising import age_shift_matrix
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.demographic_inputs import DemographicInputs
from ravenstein.pipeline.demography import Demography, Events
from ravenstein.pipeline.migration_events import MigrationEvents
from ravenstein.pipeline.rows import Rows, Table, grid
from ravenstein.projection.cohort_component import aged

COHORT_COLUMNS = (
    "year:int interval_years:int zone_code:text age_group:text sex:text initial:float births:float deaths:float "
    "in_flow:float out_flow:float immigration:float emigration:float final:float"
)


@reporting_bad_input()
def cohort_events(inputs: DemographicInputs) -> Table:
    """Periods are as long as an age group is wide, and run back from the last year with deaths and flows."""
    rows, found = Rows(f"{COHORT_COLUMNS} basis:text"), inputs.on_grid(with_infants=False)
    if found is None or not (found[0].has_whole_lives or len(found[0].ages) == 1):
        return rows.table()
    people, migration = found
    latest, reached = max([*people.populations, *migration.periods]), 9999
    for year in sorted(people.populations, reverse=True):
        span = range(year - people.width + 1, year + 1)
        if (
            year > reached
            or year - people.width not in people.populations
            or not _fills(span, {each: migration.interval(each) for each in span if each in migration.periods})
        ):
            continue
        events = {
            kind: list(_vital(people, kind, span, latest)) for kind in ("births", "deaths", "immigration", "emigration")
        }
        if not events["deaths"]:
            continue
        reached, start = year - people.width, people.populations[year - people.width]
        values = {kind: _by_cohort(people, each) for kind, each in events.items() if each and kind != "births"}
        values |= {"initial": aged(start), "final": people.populations[year], **_flows(people, migration, span, latest)}
        if events["births"]:
            values["births"] = np.zeros(start.shape)
            values["births"][:, 0] = sum(each.counts.sum(axis=1) for each in events["births"])
        cells = grid(zone_code=people.zones, age_group=people.labels, sex=people.sexes)
        rows.add(
            year=year,
            interval_years=people.width,
            basis="estimated",
            **cells,
            **{name: each.sum(axis=3).ravel() for name, each in values.items()},
        )
    return rows.table()


def _fills(span: range, intervals: dict[int, int]) -> bool:
    return sorted(year - back for year, interval in intervals.items() for back in range(interval)) == list(span)


def _vital(people: Demography, kind: str, span: range, latest: int) -> Iterator[Events]:
    periods = [people.events(kind, year, latest) for year in people.years_of(kind) if year in span]
    if _fills(span, {each.year: each.interval for each in periods}) and all(each.covered.all() for each in periods):
        yield from periods


def _by_cohort(people: Demography, periods: list[Events]) -> Floats:
    if len(people.ages) == 1 or (len(periods) == 1 and periods[0].age_at == "end"):
        return np.asarray(np.sum([each.counts for each in periods], axis=0))
    shift = age_shift_matrix(people.ages, people.width, to_event=False)
    return np.asarray(
        np.einsum(
            "zase,ab->zbse", np.sum([each.at_event(people.ages) for each in periods], axis=0), shift, optimize=True
        )
    )


def _flows(people: Demography, migration: MigrationEvents, span: range, latest: int) -> dict[str, Floats]:
    totals = [migration.totals(year, latest) for year in span if year in migration.periods]
    return {
        name: _by_cohort(people, [each[side] for each in totals]) for side, name in enumerate(("out_flow", "in_flow"))
    }
