import numpy as np
import pandas as pd
import pytest

from ravenstein.lifetables import (
    corrected_for_return_moves,
    from_rates,
    from_transitions,
    person_years,
    single_region_measures,
)
from shared_data import DATA

WIDTHS = np.full(4, 5.0)
DEATHS = np.array([0.01, 0.002, 0.03, 0.2])


@pytest.fixture(scope="module")
def answers(real):
    real("yugoslavia_1961")
    return (
        pd.read_csv(DATA / "answers" / "yugoslavia_1961.csv", dtype={"age": str})
        .set_index(["table", "column", "age"])["value"]
        .sort_index()
    )


def test_yugoslavia_has_the_published_expectations_of_life(real):
    years = real("yugoslavia_1961").mapping(
        "select birth_zone_code, residence_zone_code, years from fct_life_expectancy where age_group = '0-4'"
    )
    assert years == pytest.approx(
        {("SL", "SL"): 64.899, ("SL", "RYU"): 7.579, ("RYU", "SL"): 0.811, ("RYU", "RYU"): 65.435}, abs=0.002
    )


def test_yugoslavia_has_the_published_projection_and_stable_ages(real, answers):
    warehouse = real("yugoslavia_1961")
    assert warehouse.value(
        "select sum(population) from fct_population_projection where year = 2001 and zone_code = 'SL'"
    ) == pytest.approx(1_085_692, rel=1e-4)
    shares = warehouse.mapping(
        "select age_group, 100 * national_share_pct / sum(national_share_pct) over () from fct_stable_population where"
        " zone_code = 'SL'"
    )
    assert [shares["0-4"], shares["85+"]] == pytest.approx(
        list(answers["stable_percent", "slovenia"][["0", "85"]]), abs=0.01
    )


def test_one_zone_is_the_single_region_table_worked_by_hand():
    survivors = np.cumprod([1, 0.975 / 1.025, 0.995 / 1.005, 0.925 / 1.075])
    expected = 2.5 * (survivors[:-1] + survivors[1:]).sum() + survivors[-1] / 0.2
    assert from_rates(DEATHS[:, None], np.zeros((4, 1, 1)), WIDTHS).expectation_by_birth[0, 0, 0] == pytest.approx(
        expected
    )
    assert person_years(DEATHS, WIDTHS)[1].sum() == pytest.approx(expected)


@pytest.mark.parametrize("form", ["linear", "exponential"])
def test_constant_mortality_gives_its_reciprocal_however_people_move(form):
    table = from_rates(np.full((4, 3), 0.02), np.random.default_rng(0).uniform(0, 0.05, (4, 3, 3)), WIDTHS, form)
    np.testing.assert_allclose([table.expectation_by_birth.sum(axis=1), table.expectation_by_residence.sum(axis=1)], 50)
    np.testing.assert_allclose(
        table.expectation_by_residence[2], table.years_remaining[2] @ np.linalg.inv(table.survivors[2])
    )


def test_rates_that_would_make_the_linear_form_negative_fall_back_to_the_exponential():
    table = from_rates(np.tile(DEATHS[:, None], 2), np.tile([[0, 0], [0.9, 0]], (4, 1, 1)), WIDTHS)
    assert table.form == "exponential"
    assert table.survivors.min() >= 0


def test_transitions_average_the_two_cohorts_that_pass_through_an_age():
    relocation = np.zeros((3, 2, 2))
    relocation[:2, 1, 0] = 0.1, 0.3
    assert from_transitions(np.array([[0, 0], [0, 0], [0.1, 0.1]]), relocation, 5).survival[0, :, 0] == pytest.approx(
        [0.8, 0.2]
    )


def test_the_correction_of_one_year_data_gives_stayers_the_rest():
    corrected = corrected_for_return_moves(
        np.array([[60.0, 10], [40, 90]]), np.array([0.06, 0.1]), np.array([0.02, 0.02])
    )
    np.testing.assert_allclose(corrected, [[76, 10], [24, 90]])


def test_single_region_measures_by_hand():
    people, fertility = np.full((2, 4), 100.0), np.tile([0, 0.1, 0.05, 0], (2, 1))
    measures = single_region_measures(people, np.array([0.0, 15, 30, 45]), np.array([DEATHS, 3 * DEATHS]), fertility)
    assert measures["standardised_mortality_ratio"] == pytest.approx([50, 150])
    assert [
        measures[name][0] for name in ("total_fertility", "general_fertility_per_1000", "mean_age_of_childbearing")
    ] == pytest.approx([2.25, 75, 27.5])
