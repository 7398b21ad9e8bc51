import numpy as np
import pandas as pd
import pytest

from ravenstein.ages import AgeGroup, scheme
from ravenstein.schedules import (
    AgeDesign,
    classify_by_clustering,
    classify_by_parameters,
    fit_rates,
    fit_schedules,
    fitted_measures,
    observed_measures,
    rogers_castro,
)
from ravenstein.schedules.ages import exposure_shares
from ravenstein.schedules.classes import adjusted_rand, beale_f
from ravenstein.schedules.curve import FULL, NAMES, START, conventional, evaluate
from shared_data import DATA, ROOT, needs_data

PUBLISHED = ROOT / "tests" / "python" / "published"
AGES = np.arange(1, 71.0)
AT_AGES = AgeDesign.at(AGES)
STANDARD = {"c": 0.003, "a1": 0.02, "alpha1": 0.1, "a2": 0.06, "mu2": 20, "alpha2": 0.1, "lambda2": 0.4}
SINGLE_YEARS = [str(age) for age in range(90)]


@pytest.fixture(scope="module")
def curves():
    """Bracken and Bates's Table 1, less its two doubtful groups."""
    table = pd.read_csv(PUBLISHED / "bracken_bates1983_table01_schedule_parameters.csv").query("group not in (4, 11)")
    return {
        group: rogers_castro(AGES, dict(zip(rows["parameter"], rows["value"], strict=True)))
        for group, rows in table.groupby("group")
    }


def test_the_published_curves_have_unit_area(curves):
    assert [round(curves[group].sum(), 4) for group in (1, 2, 5, 8)] == [1.0006, 1.0028, 1.0010, 1.0078]


def test_working_parameters_give_the_usual_curve_and_its_derivatives():
    rates, slopes = evaluate(START[None], AGES, FULL, with_slopes=True)
    np.testing.assert_allclose(rates[0], rogers_castro(AGES, dict(zip(NAMES, conventional(START), strict=True))))
    steps = np.eye(len(START)) * 1e-6
    np.testing.assert_allclose(
        slopes[0], (evaluate(START + steps, AGES)[0] - evaluate(START - steps, AGES)[0]) / 2e-6, atol=1e-7
    )


def test_least_squares_reproduces_stillwells_table_1():
    table = pd.read_csv(PUBLISHED / "stillwell1983_table01_model_schedule.csv").pivot(
        index="average_age", columns="measure", values="value"
    )
    fits = fit_rates(table["standardised_rate"], AgeDesign.at(table.index), form=7)
    assert np.abs(fits.fitted[0] - table["model_rate"]).max() < 0.0001
    assert (fits.parameters["mu2"][0], fits.parameters["a2"][0]) == pytest.approx((20.441, 0.32966), rel=1e-3)


@pytest.mark.parametrize("dispersion", [1, 4])
def test_simulated_counts_give_back_the_curves_and_bands_cover_them(curves, dispersion):
    truth = np.repeat(list(curves.values()), 20, axis=0)
    migrants = dispersion * np.random.default_rng(0).poisson(truth * 100_000 / dispersion)
    fits = fit_schedules(migrants, 100_000, AT_AGES)
    lower, upper = fits.band()
    assert np.abs(fits.fitted - truth).sum(axis=1).max() < 0.02 * dispersion**0.5
    assert ((lower <= truth) & (truth <= upper)).mean() == pytest.approx(0.95, abs=0.03)
    assert np.median(fits.dispersion) == pytest.approx(dispersion, rel=0.15)


def test_standard_errors_match_the_spread_of_estimates():
    fits = fit_schedules(
        np.random.default_rng(1).poisson(rogers_castro(AGES, STANDARD) * 50_000, (300, 70)), 50_000, AT_AGES, form=7
    )
    for name, value in STANDARD.items():
        assert fits.parameters[name].mean() == pytest.approx(value, rel=0.01)
        assert fits.standard_errors[name].mean() == pytest.approx(fits.parameters[name].std(), rel=0.15)


TERMS = {
    "7": {},
    "9": {"a4": 2e-6, "lambda4": 0.09},
    "11": {"a3": 0.008, "mu3": 64, "alpha3": 0.3, "lambda3": 0.3},
    "7+student": {"a5": 0.15, "mu5": 19, "alpha5": 1.2, "lambda5": 2},
}
TERMS["13+student"] = TERMS["9"] | TERMS["11"] | TERMS["7+student"]


@pytest.mark.parametrize("form", TERMS)
def test_the_simplest_form_that_fits_is_chosen(form):
    rates = rogers_castro(np.arange(90) + 0.5, STANDARD | TERMS[form])
    fits = fit_schedules(np.random.default_rng(2).poisson(rates * 200_000, (10, 90)), 200_000, SINGLE_YEARS)
    assert (fits.form == form).sum() >= 9
    assert set(fits.status) == {"converged"}


def test_groups_are_fitted_by_the_curves_mean():
    rates = rogers_castro(np.arange(80) + 0.5, STANDARD).reshape(16, 5).mean(axis=1)
    fits = fit_schedules(rates * 1e7, 1e7, scheme(range(0, 85, 5))[:-1], form=7)
    assert {name: fits.parameters[name][0] for name in STANDARD} == pytest.approx(STANDARD, rel=1e-3)


def test_a_handful_of_migrants_or_none_gets_an_honest_status():
    migrants, people = np.zeros((3, 90)), np.full((3, 90), 50.0)
    migrants[1, [2, 22, 25]], migrants[2, 20:40], people[2, 70:] = 1, 9, 0
    fits = fit_schedules(migrants, people, SINGLE_YEARS)
    assert list(fits.status[:2]) == ["no_migrants", "sparse"]
    assert np.isfinite([fits.fitted, *fits.band()]).all()
    assert not fits.fitted[0].any()


def test_a_small_area_is_nearer_the_truth_with_its_parent():
    rates = rogers_castro(np.arange(90) + 0.5, STANDARD | TERMS["11"])
    parent = fit_schedules(rates * 1e6, 1e6, SINGLE_YEARS)
    migrants = np.random.default_rng(3).poisson(rates * 100, (30, 90))
    alone, helped = (
        np.abs(fit_schedules(migrants, 100, SINGLE_YEARS, parent=each).fitted - rates).sum() for each in (None, parent)
    )
    assert helped < 0.8 * alone


def test_derived_measures():
    adults = STANDARD | {"a1": 0}
    measures = fitted_measures(
        fit_rates([rogers_castro(AGES, each) for each in (adults, STANDARD, STANDARD | TERMS["11"])], AT_AGES)
    )
    assert measures["peak_age"][0] == pytest.approx(20 - np.log(0.1 / 0.4) / 0.4, abs=0.1)
    assert (measures["child_dependency"][1], measures["labour_asymmetry"][1]) == pytest.approx((1 / 3, 4), rel=1e-3)
    # A child of x moves as an adult of about 20 + x + 10 ln(0.06 / 0.02) does, or a little older.
    assert 31 < measures["parental_shift_years"][1] < 32
    assert np.isnan(measures["retirement_peak_age"][1]) and 62 < measures["retirement_peak_age"][2] < 64
    plain = observed_measures(
        np.array([0.02, 0.01, 0.04, 0.01]), AgeDesign.of_groups(["0-9", "10-19", "20-29", "30-39"])
    )
    assert [plain[name][0] for name in ("gmr", "mean_age", "peak_age", "jump_rate")] == pytest.approx(
        [0.8, 20, 25, 0.03]
    )


def test_those_born_in_the_period_are_exposed_for_half_of_it():
    assert list(exposure_shares([AgeGroup(0, 1), AgeGroup(0, 5), AgeGroup(5, 10)], 1)) == [0.5, 0.9, 1]


def test_both_classifications_recover_planted_groups_in_any_order(curves):
    planted = np.repeat([0, 1, 2, 3], 12)
    migrants = np.random.default_rng(4).poisson(np.array([curves[group] for group in (1, 2, 8, 12)])[planted] * 60_000)
    shuffle = np.random.default_rng(5).permutation(len(planted))
    for classify in (
        lambda rows: classify_by_parameters(fit_schedules(rows, 60_000, AT_AGES, form=11)),
        lambda rows: classify_by_clustering(rows / rows.sum(axis=1, keepdims=True)),
    ):
        labels = classify(migrants).labels
        assert adjusted_rand(labels, planted) > 0.9
        assert (classify(migrants[shuffle]).labels == labels[shuffle]).all()


def test_clustering_thousands_of_areas_keeps_a_small_group(curves):
    planted = np.repeat([0, 1, 2, 3], [1_500, 900, 570, 30])
    migrants = np.random.default_rng(4).poisson(np.array([curves[group] for group in (1, 2, 8, 12)])[planted] * 60_000)
    labels = classify_by_clustering(migrants / migrants.sum(axis=1, keepdims=True), count=4).labels
    assert (labels == planted).all()


def test_beales_f_and_the_rand_index_by_hand():
    assert beale_f(30, 20, 1, 2, 10, 2) == pytest.approx(0.5 / (9 / 8 * 2 - 1))
    assert adjusted_rand(np.array([0, 0, 1, 1]), np.array([0, 0, 1, 2])) == pytest.approx(4 / 7)


@needs_data
def test_brazil_and_france_fit():
    for _, rows in (
        pd.read_csv(DATA / "age_schedules_brazil_france.csv").query("age >= 5 and age < 90").groupby("sample")
    ):
        fits = fit_schedules(rows["migrants"], rows["population"], list(rows["age"].astype(str)))
        assert (fits.status[0], fits.error_pct[0] < 6) == ("converged", True)
