"""Households and homes as arrays, against hand arithmetic."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from ravenstein.households import Communal, HouseholdRates, HousingTargets, population_for, trended


def column(*values):
    return np.array(values, dtype=float)[None, :, None, None]


# Children, and those aged 16-24, 25-74 and 75 or over.
PEOPLE = column(1800, 2000, 6000, 1000)
COMMUNAL = Communal.measured(column(0, 200, 100, 80), PEOPLE, [0, 16, 25, 75])
RATES = HouseholdRates({2020: column(0, 0.2, 0.55, 0.7)}, COMMUNAL, np.array([0.97]))


def test_the_worked_example():
    households = RATES.households(PEOPLE, 2020)
    assert households == approx([4249])
    assert (PEOPLE.sum() - RATES.communal_people(PEOPLE)) / households == approx([2.4523], abs=5e-5)
    assert RATES.dwellings_needed(PEOPLE, 2020) == approx([4380.4], abs=0.05)


def test_communal_people_are_a_count_under_75_and_a_share_from_then():
    assert COMMUNAL.among(2 * PEOPLE).ravel() == approx([0, 200, 100, 160])
    assert COMMUNAL.among(PEOPLE / 20).ravel() == approx([0, 100, 100, 4])


@pytest.mark.parametrize(("later", "expected"), [(0.6, 0.68), (0.4, 0.32), (0.5, 0.5)])
def test_a_trend_slows_toward_its_limit(later, expected):
    assert [float(trended(np.array(0.5), np.array(later), x)) for x in (0, 1, 2)] == approx([0.5, later, expected])


def test_the_people_for_some_homes():
    assert population_for(10_000, 2.45, 25_500, 400, weight=0.5) == 25_400


def test_homes_are_filled_at_the_projected_size_and_the_trend_resumes_after_them():
    targets = HousingTargets(RATES, [2020, 2021, 2022, 2023], np.array([[100], [-40], [np.nan]]), weight=1)
    assert targets(0, PEOPLE, PEOPLE) == approx([10_800 + 100 * 0.97 * 10_420 / 4249])
    assert targets(1, PEOPLE, PEOPLE) == approx([10_800 + 60 * 0.97 * 10_420 / 4249])
    assert pd.isna(targets(2, PEOPLE, PEOPLE)).all()


def test_a_long_step_closes_the_gap_as_its_years_would():
    """100 homes hold 97 households of 2.4523. At a weight of 0.5, three years fill seven eighths of them."""
    built = np.array([[100], [0], [0.0]])
    assert HousingTargets(RATES, [2020, 2023], built, weight=0.5)(0, PEOPLE, PEOPLE) == approx(
        [10_800 + 208.14], abs=0.01
    )


def test_homes_that_were_built_stay_when_the_plan_ends():
    built = np.array([[100], [np.nan]])
    targets = HousingTargets(RATES, [2020, 2021, 2022], built, weight=1, trend_needs=np.array([[7.0], [10.0]]))
    targets(0, PEOPLE, PEOPLE)
    assert targets(1, PEOPLE, PEOPLE) == approx([10_800 + 110 * 0.97 * 10_420 / 4249])
