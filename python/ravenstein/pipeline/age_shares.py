"""How each source's age groups divide among the study's, and how its definition of age converts."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, ratio
from ravenstein.harmonising import age_shift_matrix, regroup, single_years, split_shares, standards
from ravenstein.harmonising.splitting import membership
from ravenstein.pipeline.frames import age_groups, pivot
from ravenstein.pipeline.rows import Relation, Rows, Table, labelled, stacked
from ravenstein.schedules import FitStatus, fit_schedules

SINGLE_YEARS = [AgeGroup(age, age + 1) for age in range(standards.YEARS)]


def age_shares(profiles: Relation, tables: pd.DataFrame, ages: pd.DataFrame) -> Table:
    """`profiles` holds counts by table_id, year, zone_code, sex and age, with 'all' for what a table lacks."""
    scheme = age_groups(ages)
    groups = {
        int(str(key)): age_groups(rows)
        for key, rows in profiles.project("table_id, age_from, age_stop").distinct().df().groupby("table_id")
    }
    broad = {key for key, own in groups.items() if not all(any(each.holds(group) for each in scheme) for group in own)}
    splits = Rows(
        "table_id:int year:int zone_code:text sex:text age_from:int age_stop:int to_age_from:int share:float"
        " standard:text"
    )
    if broad:
        splitter = _Splitter(profiles.order("table_id, year, zone_code, sex, age_from").df(), tables, groups, scheme)
        for table_id in sorted(broad):
            splitter.split(table_id, splits)
    return stacked({"split": splits, "shift": _shifts(tables, scheme)})


def _shifts(tables: pd.DataFrame, scheme: Sequence[AgeGroup]) -> Rows:
    rows = Rows("table_id:int age_from:int to_age_from:int share:float")
    starts = np.array([group.start for group in scheme])
    for table in tables[tables["needs_age_shift"]].to_dict("records"):
        matrix = age_shift_matrix(
            scheme, table["interval_years"] / table["sum_years"], to_event=table["age_at"] == "end"
        )
        source, target = np.nonzero(matrix)
        rows.add(
            table_id=table["table_id"],
            age_from=starts[source],
            to_age_from=starts[target],
            share=matrix[source, target],
        )
    return rows


class _Splitter:
    """Finds for each table the standard rates r and the population P of x = X rP / sum(rP)."""

    def __init__(
        self, profiles: pd.DataFrame, tables: pd.DataFrame, groups: dict[int, list[AgeGroup]], scheme: list[AgeGroup]
    ) -> None:
        self.profiles = {int(str(key)): rows for key, rows in profiles.groupby("table_id")}
        self.tables = tables.set_index("table_id").to_dict("index")
        self.groups, self.scheme = groups, scheme

    def split(self, table_id: int, rows: Rows) -> None:
        for key, own in self.profiles[table_id].groupby(["year", "sex"]):
            year, sex = int(str(key[0])), str(key[1])
            groups, zones = age_groups(own), list(own["zone_code"].unique())
            if self.tables[table_id]["kind"] == "population":
                weights, standard = self._population_weights(table_id, year, sex, zones)
            else:
                weights, standard = self._flow_weights(table_id, year, sex, zones)
            groups = [group for group in groups if not any(each.holds(group) for each in self.scheme)]
            if groups:
                shares = split_shares(groups, self.scheme, weights)
                zone, group, target = np.nonzero(shares)
                bounds = np.array(groups)[group]
                rows.add(
                    table_id=table_id,
                    year=year,
                    sex=sex,
                    zone_code=labelled(zones, zone),
                    age_from=bounds[:, 0],
                    age_stop=bounds[:, 1],
                    to_age_from=np.array(self.scheme)[target, 0],
                    share=shares[zone, group, target],
                    standard=standard,
                )

    def _finest(self, kind: str, year: int, than: int = 0) -> tuple[int, pd.DataFrame] | None:
        """The table of this kind with the most age groups, in its nearest year. Controls win ties."""
        found = [
            key
            for key in self.groups
            if self.tables[key]["kind"] == kind and self.tables[key]["use"] != "truth" and len(self.groups[key]) > than
        ]
        if not found:
            return None
        best = min(
            found,
            key=lambda key: (
                -len(self.groups[key]),
                int((self.profiles[key]["year"] - year).abs().min()),
                self.tables[key]["use"] != "control",
                key,
            ),
        )
        rows = self.profiles[best]
        return best, rows[rows["year"] == rows["year"].iloc[int((rows["year"] - year).abs().argmin())]]

    def _people(self, rows: pd.DataFrame, sex: str, zones: list[str]) -> tuple[Floats, Floats]:
        """Single years of age for each zone and for the nation. A zone that is absent is like the nation."""
        rows, groups = _of_sex(rows, sex), age_groups(rows)
        starts = [group.start for group in groups]
        national = single_years(pivot(rows, "quantity", age_from=starts), groups)
        local = single_years(pivot(rows, "quantity", zone_code=zones, age_from=starts), groups)
        return np.where(local.any(axis=1, keepdims=True), local, national), national

    def _population_weights(self, table_id: int, year: int, sex: str, zones: list[str]) -> tuple[Floats, str]:
        if finer := self._finest("population", year, than=len(self.groups[table_id])):
            return self._people(finer[1], sex, zones)[0], f"the ages of {self.tables[finer[0]]['file_name']}"
        own = self.profiles[table_id]
        return self._people(own[own["year"] == year], sex, zones)[0], "a monotone curve through its own groups"

    def _flow_weights(self, table_id: int, year: int, sex: str, zones: list[str]) -> tuple[Floats, str]:
        # Controls of one year must split alike, or their totals by age would no longer agree.
        rivals = [
            key
            for key in self.groups
            if self.tables[key]["use"] == "control" and (self.profiles[key]["year"] == year).any()
        ]
        is_national = table_id in rivals and (len(rivals) > 1 or self.tables[table_id]["margin_count"] > 1)
        sex = "all" if is_national else sex
        local = national = standards.survivors()
        if population := self._finest("population", year):
            local, national = self._people(population[1], sex, zones)
        finer = self._finest("flows", year, than=len(self.groups[table_id]))
        own = self.profiles[min(rivals) if is_national else table_id]
        rows = _of_sex(finer[1] if finer else own[own["year"] == year], sex)
        groups = age_groups(rows)
        counts = pivot(rows, "quantity", age_from=[group.start for group in groups])
        rates, standard = _curve_through(counts, groups, national)
        if finer:
            known = regroup(counts, groups, SINGLE_YEARS, rates * national)
            rates = np.where(
                known > 0, ratio(known, national), rates * ratio(known.sum(), (rates * national)[known > 0].sum())
            )
            standard = f"the ages of {self.tables[finer[0]]['file_name']}"
        return np.broadcast_to(rates * (national if is_national else local), (len(zones), standards.YEARS)), standard


def _curve_through(counts: Floats, groups: list[AgeGroup], people: Floats) -> tuple[Floats, str]:
    """Rates by single year: a Rogers-Castro curve fitted to the groups, if they are enough to fix one."""
    fits = fit_schedules(counts, membership(groups) @ people, groups)
    if fits.status[0] != FitStatus.CONVERGED:
        return standards.migration_rates(), "a standard migration schedule"
    return fits.curve(np.minimum(np.arange(standards.YEARS) + 0.5, fits.design.nodes[-1]))[
        0
    ], "a schedule fitted to its own groups"


def _of_sex(rows: pd.DataFrame, sex: str) -> pd.DataFrame:
    return rows[rows["sex"] == sex] if (rows["sex"] == sex).any() else rows
