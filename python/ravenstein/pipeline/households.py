"""Measure the household rates, and lay them out as tables."""

from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup, spans
from ravenstein.arrays import Floats, ratio
from ravenstein.frames import age_groups, pivot
from ravenstein.grid import AGE
from ravenstein.harmonising.grids import in_fives
from ravenstein.households import HouseholdRates, TypeCount, type_shares
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.rates.inputs import DemographicInputs, RateMaker, projection_settings
from ravenstein.pipeline.tables import Relation, Results, Rows, cell_labels
from ravenstein.projection.inputs import Start
from ravenstein.rates.events import shares_in_bands
from ravenstein.rates.households import HouseholdMeasures


@reporting_bad_input()
def household_rates(
    inputs: DemographicInputs,
    counts: Relation,
    settings: Relation,
    types: Relation = None,
    references: Relation = None,
    lent: Relation = None,
) -> Results:
    cell = "year:int zone_code:text age_group:text sex:text"
    results = {
        "int_counted_household_rates": Rows(f"{cell} representative_rate:float"),
        "int_type_shares": Rows(f"{cell} household_type:text share:float is_assumed:bool"),
        "int_reference_households": Rows("name:text year:int zone_code:text households:float"),
        "int_household_rates": Rows(
            "year:int zone_code:text age_group:text sex:text representative_rate:float communal_count:float"
            " communal_share:float"
        ),
        "int_occupancies": Rows(
            "zone_code:text households_per_dwelling:float has_own_ages:bool has_own_total:bool has_own_stock:bool"
            " has_own_communal:bool"
        ),
        "int_dwelling_stocks": Rows("year:int zone_code:text dwellings:float"),
        "int_household_notes": Rows("year:int detail:text is_warning:bool"),
    }
    rows = counts.order("all").df()
    chosen = projection_settings(settings)
    if rows.empty or (people := RateMaker(inputs, chosen).people(chosen.base_year)) is None:
        return results
    if (
        not people.has_whole_lives
        or not rows["zone_code"][rows["kind"].isin(["households", "dwellings"])].isin(people.zones).any()
    ):
        return results
    # Only what is said from here on is about households.
    people.notes.clear()
    people.warnings.clear()
    start = Start(people, people.year, people.counted[people.year], None, published=people.published, step=chosen.step)
    to = start.years(chosen.to)[-1]
    lent_rows = None if lent is None else lent.order("all").df()
    measures = HouseholdMeasures(people, rows, lent_rows)
    rates = measures.rates(to)
    if types is not None and len(types):
        _add_types(results["int_type_shares"], measures, types.order("all").df(), to)
    if references is not None:
        _add_references(results["int_reference_households"], measures, rates, references)
    _add(results, measures, rates)
    return results


def _add_types(found: Rows, measures: HouseholdMeasures, rows: pd.DataFrame, to: int) -> None:
    """The types are those of the latest count up to the base. Tables of other types are left out."""
    people = measures.grid
    rows = rows[rows["zone_code"].isin(people.zones)]
    rows = rows[rows["year"] <= max(people.year, rows["year"].min())]
    if rows.empty:
        return
    spelled = {label.casefold(): label for label in rows.sort_values("year", kind="stable")["household_type"]}
    rows = rows.assign(household_type=rows["household_type"].str.casefold().map(spelled))
    latest = rows[rows["year"] == rows["year"].max()]
    labels = sorted(latest["household_type"][latest["whole_id"] == latest["whole_id"].min()].unique())
    bands = in_fives(people.published.ages)

    counts: dict[int, TypeCount] = {}
    for _, table in rows.groupby(["year", "whole_id"]):
        year = int(table["year"].iloc[0])
        if set(table["household_type"]) != set(labels):
            people.warnings.add(
                f"The types of household in {table['file_name'].iloc[0]} for {year} are not those of the latest count,"
                " so only their total was used. Give them the same labels."
            )
            continue
        table = table[~table["zone_code"].isin(table["zone_code"][table["quantity"].isna()])]
        if table.empty:
            continue
        totals = pivot(table, "quantity", zone_code=people.zones, household_type=labels)
        totals[~np.isin(people.zones, table["zone_code"])] = np.nan
        shares = _shares_by_age(table, people.zones, bands, people.sexes, labels)
        if (first := counts.get(year)) is not None:
            totals = np.where(np.isnan(first.totals), totals, first.totals)
            shares = np.where(np.isnan(first.shares), shares, first.shares)
        households = np.add.reduceat(measures.households_in(year), people.published.starts_of(bands), axis=AGE)
        counts[year] = TypeCount(totals, shares, households, measures.has_people(year))
    counts = {year: count for year, count in counts.items() if count.has_total.any()}
    if not counts:
        return

    national = None
    if measures.lent is not None and set(labels) == set(measures.lent["household_type"].dropna()):
        lent = measures.lent.dropna(subset="household_type").rename(columns={"people": "quantity"})
        lent = lent[lent["year"] == lent["year"].max()].assign(zone_code="all")
        national = np.nan_to_num(_shares_by_age(lent, ["all"], bands, people.sexes, labels), nan=1.0)
    has_own_ages = ~np.isnan([count.shares for count in counts.values()]).all(axis=(0, 2, 3, 4))
    if national is None and not has_own_ages.any():
        people.warnings.add(
            "No source gives types of household by age, so every age has its zone's shares, and ageing does not change"
            " them. Add a table by type and age, if only for one zone."
        )
    cells = cell_labels(
        zone_code=people.zones, age_group=[band.label for band in bands], sex=people.sexes, household_type=labels
    )
    for year, shares in type_shares(counts, range(people.year, to + 1), national).items():
        found.add(year=year, **cells, share=shares.ravel(), is_assumed=np.repeat(~has_own_ages, shares[0].size))


def _shares_by_age(
    table: pd.DataFrame, zones: list[str], bands: list[AgeGroup], sexes: list[str], labels: list[str]
) -> Floats:
    """[zone, band, sex, type], and NaN where the table has no households or no ages."""
    own = age_groups(table)
    if len(own) == 1:
        return np.full((len(zones), len(bands), len(sexes), len(labels)), np.nan)
    has_sexes = set(sexes) <= set(table["sex"])
    table = table if has_sexes else table.assign(sex="all")
    axes: dict[str, Any] = {
        "zone_code": zones,
        "age_from": [band.start for band in own],
        "sex": sexes if has_sexes else ["all"],
    }
    counts = pivot(table, "quantity", **axes, household_type=labels)
    shares = np.einsum("zosk,bo->zbsk", ratio(counts, counts.sum(axis=-1, keepdims=True)), shares_in_bands(bands, own))
    shares = ratio(shares, shares.sum(axis=-1, keepdims=True), otherwise=np.nan)
    return np.broadcast_to(shares, (len(zones), len(bands), len(sexes), len(labels)))


def _add_references(found: Rows, measures: HouseholdMeasures, rates: HouseholdRates, references: Relation) -> None:
    """Our rates, on the people of each reference projection that has every age."""
    people = measures.grid
    rows = references.filter(f"year >= {people.year}").order("all").df()
    for _, table in rows[rows["zone_code"].isin(people.zones)].groupby(["name", "year"]):
        year = int(table["year"].iloc[0])
        has_everyone = spans(age_groups(table), people.ages) and table["sex"].nunique() in (
            0,
            max(len(people.sexes), 2),
        )
        if has_everyone and len(age_groups(table)) > 2:
            households = rates.households(measures.in_published_ages(table, year), year)
            found.add(name=table["name"].iloc[0], year=year, zone_code=people.zones, households=households)


def _add(results: Results, measures: HouseholdMeasures, rates: HouseholdRates) -> None:
    people = measures.grid
    cells = cell_labels(zone_code=people.zones, age_group=people.published.age_labels, sex=people.sexes)
    communal = {"communal_count": rates.communal.count.ravel(), "communal_share": rates.communal.share.ravel()}
    for year, representative in rates.representative.items():
        results["int_household_rates"].add(year=year, **cells, representative_rate=representative.ravel(), **communal)
    for year, representative in rates.counted.items():
        results["int_counted_household_rates"].add(year=year, **cells, representative_rate=representative.ravel())
    results["int_occupancies"].add(
        zone_code=people.zones,
        households_per_dwelling=rates.households_per_dwelling,
        has_own_ages=measures.has_own_ages,
        has_own_total=measures.has_own_total,
        has_own_communal=measures.has_own_communal,
        has_own_stock=~np.isnan(measures.own_households_per_dwelling),
    )
    for year in measures.stock.index:
        known = measures.stock.loc[year].dropna()
        results["int_dwelling_stocks"].add(year=year, zone_code=list(known.index), dwellings=known.to_numpy())
    for texts, is_warning in ((people.notes, False), (people.warnings, True)):
        results["int_household_notes"].add(year=people.year, detail=sorted(texts), is_warning=is_warning)
