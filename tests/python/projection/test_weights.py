"""What `recommended` learns from its back-tests, and how it treats ratios from one pair of years."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from generated_worlds import TO, start_of
from ravenstein.projection import Projector
from ravenstein.projection.inputs import USUAL_WEIGHTS, Trends, Weights
from ravenstein.projection.methods.recommended import sensitivities
from ravenstein.projection.methods.weights import Trial, learnt_weights

BEST = Weights(ratios=0.2, constant_share=0.45, latest_growth=0.1)


def trials(count, zones=500):
    """Five years apart. With the `BEST` weights, only a little noise and a national shortfall would be left."""
    rng = np.random.default_rng(0)
    found = []
    for base in range(2000, 2000 + 5 * count, 5):
        slopes = rng.normal(0, 0.05, (zones, 3))
        error = slopes @ (np.array(BEST) - USUAL_WEIGHTS) + rng.normal(-0.04, 0.002, zones)
        found.append(Trial(base, base + 5, USUAL_WEIGHTS, np.full(zones, 1e5), 1e5 * np.exp(error), slopes))
    return found


@pytest.mark.parametrize(("periods", "share"), [(0, 0), (1, 1 / 3), (2, 1 / 2), (6, 3 / 4)])
def test_weights_move_as_far_as_the_number_of_periods_warrants(periods, share):
    expected = np.array(USUAL_WEIGHTS) + share * (np.array(BEST) - USUAL_WEIGHTS)
    assert learnt_weights(trials(6), known_in=2000 + 5 * periods) == approx(expected, abs=0.005)


def test_one_zone_teaches_nothing():
    assert learnt_weights(trials(6, zones=1), known_in=2030) == USUAL_WEIGHTS


@pytest.mark.parametrize("weight", Weights._fields)
@pytest.mark.parametrize("zones", [None, ("A", "B")])
def test_a_sensitivity_is_what_a_change_of_weight_does(weight, zones):
    start = start_of(0, 1, zones)
    start = replace(start, trends=replace(start.trends, growth=np.linspace(0.99, 1.02, len(start.grid.zones))))
    trajectory, by_weight = sensitivities(start, start.year + 3)
    heavier = replace(start, weights=USUAL_WEIGHTS._replace(**{weight: getattr(USUAL_WEIGHTS, weight) + 0.1}))
    moved = sensitivities(heavier, start.year + 3)[0].population[-1].sum(axis=(1, 2, 3))
    change = np.log(moved / trajectory.population[-1].sum(axis=(1, 2, 3)))
    assert 0.1 * by_weight[-1, :, Weights._fields.index(weight)] == approx(change, abs=0.15 * np.abs(change).max())


def test_a_boom_in_the_only_pair_of_years_fades():
    """Every cohort of the first zone grew by 5% more than the others' did."""
    start = start_of(0, 1)
    ratios = np.broadcast_to(start.ratios[1], start.ratios.shape).copy()
    ratios[0, 1:] *= 1.05

    def growth(only_pair):
        booming = replace(start, rates=None, ratios=ratios, trends=Trends(only_pair=only_pair))
        totals = Projector(booming, TO, "recommended").run(every_step=True).population.sum(axis=(2, 3, 4))
        return np.diff(np.log(totals[:, 0] / totals[:, 1]))

    damped, undamped = growth(1), growth(None)
    assert damped[0] == approx(undamped[0])
    assert damped[-1] == approx(0.9**19 * undamped[-1], rel=0.25)
