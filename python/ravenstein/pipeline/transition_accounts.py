"""Transition accounts: as a source gives them, or with their minor flows and stayers estimated."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from ravenstein.accounts import Accounts, estimate_accounts
from ravenstein.arrays import Floats, ratio
from ravenstein.errors import InputError
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.frames import pivot
from ravenstein.pipeline.rows import Relation, Rows, Table, labelled

INITIAL_STATES, FINAL_STATES = ["exist", "born"], ["survive", "die"]
OVERSEAS = "overseas"
MOST_ZONES = 500
OVERSEAS_ROUNDS = 12


@dataclass(frozen=True)
class Period:
    year: int
    interval: int
    accounts: Accounts
    zones: list[str]


def account_periods(cells: pd.DataFrame, zones: pd.DataFrame) -> Iterator[Period]:
    """Read fct_account back. A cell that is not known counts as zero."""
    for year, rows in cells.fillna({"persons": 0}).groupby("year"):
        codes = [
            zone
            for zone in [*zones["zone_code"], OVERSEAS]
            if zone in {*rows["origin_code"].unique(), *rows["destination_code"].unique()}
        ]
        persons = pivot(
            rows,
            "persons",
            initial_state=INITIAL_STATES,
            origin_code=codes,
            final_state=FINAL_STATES,
            destination_code=codes,
        )
        is_inside = np.isin(codes, zones["zone_code"][~zones["is_external"]].to_numpy(str))
        yield Period(int(str(year)), int(rows["interval_years"].iloc[0]), Accounts(persons, is_inside), codes)


@reporting_bad_input()
def transition_accounts(known: Relation, population: Relation, events: Relation, dim_zone: Relation) -> Table:
    """`known` has the cells of accounts sources, and for other years the flows as surviving migrants."""
    rows = Rows(
        "year:int interval_years:int initial_state:text origin_code:text final_state:text destination_code:text"
        " persons:float basis:text"
    )
    zones = dim_zone.order("zone_order").df()
    if len(zones) > MOST_ZONES:
        return rows.table()
    people = population.aggregate("year, zone_code, sum(population) as population").df()
    totals = events.aggregate("kind, year, interval_years, zone_code, sum(events) as events").df()
    for _, cells in known.df().groupby("year"):
        if (cells["final_state"] == "die").any():
            rows.add_frame(cells)
        else:
            _add_estimate(rows, cells, zones, people, totals)
    return rows.table()


def _add_estimate(
    rows: Rows, cells: pd.DataFrame, zones: pd.DataFrame, people: pd.DataFrame, totals: pd.DataFrame
) -> None:
    year, interval = int(cells["year"].iloc[0]), int(cells["interval_years"].iloc[0])
    codes, is_inside = [*zones["zone_code"], OVERSEAS], np.append(~zones["is_external"], False)
    totals = totals[totals["year"].between(year - interval + 1, year)]

    def total(kind: str) -> Floats | None:
        own = totals[totals["kind"] == kind]
        return (
            pivot(own, "events", zone_code=codes)
            if (pivot(own, "interval_years", zone_code=codes)[is_inside] == interval).all()
            else None
        )

    initial, births, deaths = (
        pivot(people[people["year"] == year - interval], "population", zone_code=codes),
        total("births"),
        total("deaths"),
    )
    if births is None or deaths is None or not initial[is_inside].all():
        return
    migrants, infants = pivot(
        cells.fillna({"persons": 0}), "persons", initial_state=INITIAL_STATES, origin_code=codes, destination_code=codes
    )
    estimate = partial(
        estimate_accounts, initial, births, deaths, is_inside=is_inside, infants=infants if infants.any() else None
    )
    is_from_accounts = cells["is_from_accounts"].any()
    try:
        if is_from_accounts:
            accounts = estimate(migrants)
        else:
            overseas = (
                0 * initial if each is None else each * is_inside
                for each in (total("immigration"), total("emigration"))
            )
            accounts = _with_overseas_moves(estimate, migrants, *overseas)
    except ValueError as error:
        if is_from_accounts:
            raise InputError.at(
                f"The accounts of {year}", str(error).rstrip("."), "Check their populations, deaths and migrants."
            ) from None
        return
    state, origin, end, destination = np.nonzero(accounts.persons)
    is_given = (
        (end == 0) & (origin != destination) & ((state == 0) | infants.any()) & (cells["basis"] == "observed").all()
    )
    if not is_from_accounts:
        is_given &= np.maximum(origin, destination) < len(zones)
    rows.add(
        year=year,
        interval_years=interval,
        initial_state=labelled(INITIAL_STATES, state),
        origin_code=labelled(codes, origin),
        final_state=labelled(FINAL_STATES, end),
        destination_code=labelled(codes, destination),
        persons=accounts.persons[state, origin, end, destination],
        basis=labelled(["estimated", "observed"], is_given),
    )


def _with_overseas_moves(
    estimate: Callable[[Floats], Accounts], migrants: Floats, arrivals: Floats, departures: Floats
) -> Accounts:
    """Moves overseas already count infants and those who then died, so the survivors among them are solved for."""
    survivors = migrants.copy()
    survivors[-1], survivors[:, -1] = arrivals, departures
    for _ in range(OVERSEAS_ROUNDS):
        accounts = estimate(survivors)
        moved = accounts.persons.sum(axis=(0, 2))
        survivors[-1] *= ratio(arrivals, moved[-1])
        survivors[:, -1] *= ratio(departures, moved[:, -1])
    return accounts
