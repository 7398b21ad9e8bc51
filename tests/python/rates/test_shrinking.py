import numpy as np
from pytest import approx

from ravenstein.harmonising import standards
from ravenstein.rates.pooling import shrunk_counts, shrunk_ratio

RATES = standards.death_rates()[:91][None, :, None, None]
PEOPLE = (standards.survivors()[:91] / standards.survivors()[:91].sum())[None, :, None, None]


def life_expectancies(rates):
    alive = np.exp(-np.cumsum(rates[:, :, 0, 0], axis=1))
    return alive.sum(axis=1) + 0.5


def test_the_worked_example():
    assert shrunk_ratio(3, 6, 20) == approx(0.8846, abs=5e-5)


def test_small_zones_that_are_alike_come_out_alike():
    person_years = np.repeat(2200 * PEOPLE, 200, axis=0)
    deaths = np.random.default_rng(1).poisson(person_years * RATES).astype(float)
    raw, shrunk = (
        life_expectancies(counts / person_years) for counts in (deaths, shrunk_counts(deaths, person_years, True))
    )
    assert np.ptp(raw) > 8
    assert np.quantile(np.abs(shrunk - life_expectancies(RATES)), 0.98) < 1


def test_large_zones_keep_their_own_and_an_outlier_stays_one():
    person_years = np.array([1e6] * 5 + [1e4])[:, None, None, None] * PEOPLE
    deaths = np.random.default_rng(2).poisson(person_years * RATES * np.array([1] * 5 + [3])[:, None, None, None])
    shrunk = shrunk_counts(deaths.astype(float), person_years, True)
    assert (shrunk[:5] == deaths[:5]).all()
    assert shrunk[5].sum() / (person_years[5] * RATES).sum() > 2.5
