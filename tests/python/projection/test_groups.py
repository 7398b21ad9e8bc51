"""Ethnic groups as arrays: hand arithmetic, stationary systems, and the Swiss office's projection of Aargau."""

import numpy as np
import pandas as pd
from pytest import approx

from ravenstein.ages import scheme
from ravenstein.frames import pivot
from ravenstein.grid import Grid
from ravenstein.projection import Rates, project_cohorts
from ravenstein.projection.groups import by_group, misallocated_pct
from ravenstein.projection.inputs import GroupRates, Start
from ravenstein.projection.methods import project_by
from ravenstein.projection.methods.run import Run
from ravenstein.projection.step import by_childs_group
from ravenstein.rates.groups import local_fertility, relative_fertility
from shared_data import DATA, needs_data

SEXES = np.array([100, 105])[:, None] / 205
MIXING = np.array([[[0.95, 0, 0.05], [0, 0.9, 0.1]]])


def test_the_worked_example_of_fertility_from_children():
    relative = relative_fertility(np.array([[2000.0, 500]]), np.array([[1900.0, 720, 180]]), MIXING)
    assert relative == approx([1, 1.6])
    by_mother = relative * [8000, 2000]
    births = by_childs_group(500 * by_mother[None, None] / by_mother.sum(), MIXING)
    assert births.ravel() == approx([339.29, 128.57, 32.14], abs=0.005)


def test_without_mixing_a_mixed_group_has_the_common_rate():
    relative = local_fertility(np.array([[950.0, 50]]), np.array([[800.0, 200]]), None, np.array([False, True]))
    assert relative.ravel() == approx([800 / 950, 1])


def test_misallocation_ignores_a_zones_total():
    assert misallocated_pct(np.array([[160.0, 40], [5, 5]]), np.array([[70.0, 30], [50, 50]])) == approx(5)


def test_people_change_group_at_their_rate_and_none_is_lost():
    people = np.zeros((1, 3, 1, 2))
    people[0, 1, 0] = 1000, 0
    rates = Rates.of_separate_zones(1, 1, group_change=np.array([[0, 0.1], [0, 0]])[None, None, None])
    assert project_cohorts(people, rates, [{}]).population[1, 0, 2, 0] == approx([904.837, 95.163], abs=0.001)


def projected(totals=(), **known):
    """A zone of 1,000 at each age, a fifth of them in the second group, joined by 100 at age 2."""
    grid = Grid(["A"], list(scheme(range(4))), ["female"], ["all"])
    immigrants = np.array([0, 0, 100.0, 0])[None, :, None, None]
    mortality = np.array([0, 0, 0, 0.01])[None, :, None, None]
    fertility = np.array([0, 1.0, 0, 0])[None, :, None, None]
    rates = Rates.of_separate_zones(1, 1, immigrants=immigrants, mortality=mortality, fertility=fertility)
    start = Start(grid, 2020, np.full(grid.shape, 1000.0), rates)
    everyone = project_by("cohort_component", Run("principal", 2020, 2021, start))
    groups = GroupRates(["X", "Y"], start.population * [0.8, 0.2], **known)
    people = by_group(start, groups, everyone, totals=totals).population
    assert people.sum(axis=-1, keepdims=True) == approx(everyone.population)
    return people[1, 0, :, 0]


def pair(*values):
    return np.array(values, dtype=float)[None, None, None]


def test_with_nothing_known_the_mix_stays():
    people = projected()
    assert people[:, 1] / people.sum(axis=1) == approx([0.2] * 4)


def test_each_thing_that_is_known_changes_its_own_cohort():
    assert projected(immigration=pair(0, 1))[2] == approx([800, 300])
    assert projected(fertility=pair(1, 2))[0] == approx([2000 / 3, 1000 / 3])
    assert projected(mixing=np.array([[[0.9, 0.1], [0, 1]]]))[0] == approx([720, 280])
    deaths = [1600, 400] - projected(mortality=pair(1, 2))[3]
    assert deaths == approx(19.9 * np.array([2 / 3, 1 / 3]), rel=0.01)


def test_a_group_meets_its_total_and_the_other_has_the_rest():
    assert projected(totals=[np.array([np.nan, 1500])]).sum(axis=0)[1] == approx(1500)


@needs_data
def test_aargau_as_the_swiss_office_projects_it():
    rows = pd.read_csv(DATA / "answers" / "aargau" / "parameters_and_result.csv.gz")
    cells = {"age": range(101), "sex": ["f", "m"], "nat": ["ch", "int"]}
    # The office started from its own figures for 2024, which have 1,700 fewer foreigners than population_2024.csv.
    people = np.roll(pivot(rows.query("year == 2025"), "start_n", **cells)[None], -1, axis=1)
    errors = {}
    for year, of_year in rows.groupby("year"):
        given = {name: pivot(of_year, name, **cells)[None] for name in of_year.columns[5:]}
        # The office's figures are shares of those at the start, and none of those who come leave within the year.
        shares = np.array([given["emi_int"] + given["emi_nat"], given["acq"]])
        leaving, changing = shares * -np.log1p(-shares.sum(axis=0)) / shares.sum(axis=0).clip(min=1e-12)
        foreign_mothers = of_year["int_mothers"].iloc[0]
        rates = Rates.of_separate_zones(
            1,
            1,
            mortality=-np.log1p(-given["mor"].clip(max=0.99)),
            # Its age is the mother's at the end of the year, and ours is her present one.
            fertility=(given["birthrate"] + np.roll(given["birthrate"], -1, axis=1))[:, :, :1] / 2 * SEXES,
            emigration=leaving,
            immigrants=(given["imm_int_n"] + given["imm_nat_n"]) * (1 + (leaving + changing) / 2),
            mixing=np.array([[[1, 0], [foreign_mothers, 1 - foreign_mothers]]]),
            group_change=changing[..., None] * np.array([[0, 0], [1, 0]]),
        )
        people = project_cohorts(people, rates, [{}]).population[1]
        errors[year] = people.sum(axis=(0, 1, 2)) / given["fso_projection_n"].sum(axis=(0, 1, 2)) - 1
    assert np.abs(errors[2025]).max() < 0.002
    assert np.abs(errors[2055]).max() < 0.01
