"""A study's rules for its ethnic groups, as arrays."""

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.grid import Grid
from ravenstein.harmonising import standards
from ravenstein.harmonising.splitting import membership
from ravenstein.projection.inputs import GroupRates


def given_rates(rules: pd.DataFrame, grid: Grid, population: Floats) -> GroupRates:
    """`rules` are the rows of fct_group_rule. A zone's own rows for a group replace those that name no zone."""
    is_to_a_group = rules["other_group"].isna() | rules["other_group"].isin(grid.groups)
    rules = rules[rules["ethnic_group"].isin(grid.groups) & is_to_a_group]
    of_rule = {str(rule): rows for rule, rows in rules.groupby("rule")}
    mixing = change = mortality = None
    if "mixing" in of_rule:
        shares = _on_grid(of_rule["mixing"], grid)[0][:, 0, 0]
        mixing = np.where(shares.any(axis=2, keepdims=True), shares, np.eye(len(grid.groups)))
    if "change" in of_rule:
        change = _on_grid(of_rule["change"], grid)[0] * (1 - np.eye(len(grid.groups)))
    if "mortality" in of_rule:
        ratios, reached = _on_grid(of_rule["mortality"], grid)
        mortality = (ratios + 1 - reached)[..., 0]
    return GroupRates(grid.groups, population, mortality=mortality, mixing=mixing, change=change)


def _on_grid(rows: pd.DataFrame, grid: Grid) -> tuple[Floats, Floats]:
    """[zone, age, sex, group, other group]: the values, and how much of each cell the rows reach."""
    has_zones = rows["zone_code"].notna().any()
    has_others = rows["other_group"].notna().any()
    is_for_everyone = rows["rule"].iloc[0] == "mixing"
    people = (1, 1) if is_for_everyone else (len(grid.ages), len(grid.sexes))
    shape = (len(grid.zones) if has_zones else 1, *people, len(grid.groups), len(grid.groups) if has_others else 1)
    values, reached = np.zeros((2, *shape))
    for row in rows.to_dict("records"):
        group = grid.groups.index(row["ethnic_group"])
        other = grid.groups.index(row["other_group"]) if has_others else 0
        cells = np.ones(people) if is_for_everyone else _reach(row["age_from"], row["age_stop"], row["sex"], grid)
        is_in_zone = np.ones(1, dtype=bool)
        if has_zones and pd.isna(row["zone_code"]):
            is_in_zone = ~np.isin(grid.zones, rows["zone_code"][rows["ethnic_group"] == row["ethnic_group"]].dropna())
        elif has_zones:
            is_in_zone = np.isin(grid.zones, [row["zone_code"]])
        values[is_in_zone, :, :, group, other] += row["value"] * cells
        reached[is_in_zone, :, :, group, other] += cells
    return values, reached


def _reach(age_from: int, age_stop: int, sex: str | None, grid: Grid) -> Floats:
    people = membership(grid.ages) * standards.survivors()
    ages = people @ membership([AgeGroup(age_from, age_stop)])[0] / people.sum(axis=1)
    return np.outer(ages, grid.shares_of_sex(None if pd.isna(sex) else sex))
