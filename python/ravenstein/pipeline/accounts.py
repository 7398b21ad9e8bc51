"""Accounts of past periods: each cohort's populations and events, and transition accounts."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from ravenstein.accounts import Accounts, estimate_accounts
from ravenstein.accounts.periods import Period, with_overseas_moves
from ravenstein.accounts.transitions import EXIST, SURVIVE
from ravenstein.arrays import Bools, Floats
from ravenstein.errors import InputError
from ravenstein.frames import pivot
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.tables import COHORT_COLUMNS, ArrowTable, Relation, Rows, cell_labels, labelled
from ravenstein.rates import cohort_accounts

INITIAL_STATES = ["exist", "born"]
FINAL_STATES = ["survive", "die"]
OVERSEAS = "overseas"
MOST_ZONES = 500


@reporting_bad_input()
def cohort_events(inputs: DemographicInputs) -> ArrowTable:
    rows = Rows(f"{COHORT_COLUMNS} basis:text")
    if found := inputs.on_grid(with_infants=False):
        people, migration = found
        cells = cell_labels(zone_code=people.zones, age_group=people.age_labels, sex=people.sexes)
        for account in cohort_accounts(people, migration):
            counts = {name: values.ravel() for name, values in account.components.items()}
            rows.add(year=account.year, interval_years=people.width, basis="estimated", **cells, **counts)
    return rows.table()


def account_periods(cells: pd.DataFrame, zones: pd.DataFrame) -> Iterator[Period]:
    """Read fct_account back. A cell that is not known counts as zero."""
    for year, rows in cells.fillna({"persons": 0}).groupby("year"):
        in_use = {*rows["origin_code"].unique(), *rows["destination_code"].unique()}
        codes = [zone for zone in [*zones["zone_code"], OVERSEAS] if zone in in_use]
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


def whole_periods(cells: pd.DataFrame, zones: pd.DataFrame) -> list[Period]:
    """Those with no cell that is unknown."""
    years_with_gaps = cells["year"][cells["persons"].isna()]
    return list(account_periods(cells[~cells["year"].isin(years_with_gaps)], zones))


@reporting_bad_input()
def transition_accounts(known: Relation, population: Relation, events: Relation, dim_zone: Relation) -> ArrowTable:
    """`known` has the cells of accounts sources, and for other years the flows as surviving migrants."""
    rows = Rows(
        "year:int interval_years:int initial_state:text origin_code:text final_state:text destination_code:text"
        " persons:float basis:text"
    )
    zones = dim_zone.order("zone_order").df()
    if len(zones) > MOST_ZONES:
        return rows.table()
    people = population.aggregate("year, zone_code, sum(population) as population").df()
    # A total with a suppressed cell in it is not known.
    sums = "kind, year, interval_years, zone_code, sum(events) as events, count(events) = count(*) as is_known"
    totals = events.aggregate(sums).filter("is_known").df()
    for _, cells in known.df().groupby("year"):
        if (cells["final_state"] == "die").any():
            rows.add_frame(cells)
        else:
            _KnownMigrants(cells, zones, people, totals).add_estimate(rows)
    return rows.table()


class _KnownMigrants:
    """One period of which only the surviving migrants are known. Overseas is its last zone."""

    def __init__(self, cells: pd.DataFrame, zones: pd.DataFrame, people: pd.DataFrame, totals: pd.DataFrame) -> None:
        self.year = int(cells["year"].iloc[0])
        self.interval = int(cells["interval_years"].iloc[0])
        self.codes = [*zones["zone_code"], OVERSEAS]
        self.is_inside = np.append(~zones["is_external"], False)
        self.is_from_accounts = bool(cells["is_from_accounts"].any())
        self.is_observed = bool((cells["basis"] == "observed").all())
        self.events = totals[totals["year"].between(self.year - self.interval + 1, self.year)]
        self.initial = pivot(people[people["year"] == self.year - self.interval], "population", zone_code=self.codes)
        ends = {"origin_code": self.codes, "destination_code": self.codes}
        self.migrants, infants = pivot(cells.fillna({"persons": 0}), "persons", initial_state=INITIAL_STATES, **ends)
        self.infants = infants if infants.any() else None

    def add_estimate(self, rows: Rows) -> None:
        accounts = self._estimate()
        if accounts is None:
            return
        state, origin, end, destination = cells = np.nonzero(accounts.persons)
        rows.add(
            year=self.year,
            interval_years=self.interval,
            initial_state=labelled(INITIAL_STATES, state),
            origin_code=labelled(self.codes, origin),
            final_state=labelled(FINAL_STATES, end),
            destination_code=labelled(self.codes, destination),
            persons=accounts.persons[cells],
            basis=np.where(self._is_given(accounts)[cells], "observed", "estimated"),
        )

    def _estimate(self) -> Accounts | None:
        births = self._total("births")
        deaths = self._total("deaths")
        if births is None or deaths is None or not self.initial[self.is_inside].all():
            return None
        estimate = partial(
            estimate_accounts, self.initial, births, deaths, is_inside=self.is_inside, infants=self.infants
        )
        try:
            if self.is_from_accounts:
                return estimate(self.migrants)
            return with_overseas_moves(estimate, self.migrants, self._moves("immigration"), self._moves("emigration"))
        except ValueError as error:
            if not self.is_from_accounts:
                return None
            remedy = "Check their populations, deaths and migrants."
            raise InputError.at(f"The accounts of {self.year}", str(error).rstrip("."), remedy) from None

    def _total(self, kind: str) -> Floats | None:
        """By zone, if every zone has these events for the whole period."""
        totals, is_whole = self._by_zone(kind)
        return totals if is_whole[self.is_inside].all() else None

    def _moves(self, kind: str) -> Floats:
        """A zone without these moves for the whole period has no cell for them."""
        totals, is_whole = self._by_zone(kind)
        return np.where(self.is_inside & is_whole, totals, 0)

    def _by_zone(self, kind: str) -> tuple[Floats, Bools]:
        events = self.events[self.events["kind"] == kind]
        years_covered = pivot(events, "interval_years", zone_code=self.codes)
        return pivot(events, "events", zone_code=self.codes), years_covered == self.interval

    def _is_given(self, accounts: Accounts) -> Bools:
        """The cells that a source counted: surviving migrants, but those overseas only if it was of accounts."""
        is_given = np.zeros(accounts.persons.shape, dtype=bool)
        if self.is_observed:
            is_migrant = ~np.eye(len(self.codes), dtype=bool)
            if not self.is_from_accounts:
                is_migrant[-1] = is_migrant[:, -1] = False
            states = EXIST if self.infants is None else slice(None)
            is_given[states, :, SURVIVE] = is_migrant
        return is_given
