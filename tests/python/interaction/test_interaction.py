import warnings

import numpy as np
import pandas as pd
import pytest

from ravenstein.interaction import calibrate
from shared_data import DATA, needs_data


def simulated(betas, zones=25, seed=0):
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 300, (zones, 2))
    km = np.hypot(*(points[:, None] - points).T) + np.eye(zones)
    return rng.poisson(
        np.outer(rng.uniform(1, 3, zones), rng.uniform(1, 3, zones)) * 400 * (km / 100) ** -np.asarray(betas)
    ), km


@needs_data
@pytest.mark.parametrize("decay", ["power", "exponential"])
@pytest.mark.parametrize("constraint", ["unconstrained", "production", "attraction", "doubly"])
def test_austria_agrees_with_spint(constraint, decay):
    pairs = pd.read_csv(DATA / "studies/austria/moves.csv").merge(pd.read_csv(DATA / "studies/austria/distances.csv"))
    ours = calibrate(
        *(pairs.pivot(index="origin", columns="destination", values=name) for name in ("count", "km")),
        constraint,
        decay,
    )
    ends = [pairs[end].to_numpy(str) for end in ("origin", "destination")]
    masses = [pairs.groupby(end)["count"].transform("sum").to_numpy() for end in ("origin", "destination")]
    with warnings.catch_warnings(action="ignore"):
        import spint

        peer, *arguments = {
            "unconstrained": (spint.Gravity, *masses),
            "production": (spint.Production, ends[0], masses[1]),
            "attraction": (spint.Attraction, ends[1], masses[0]),
            "doubly": (spint.Doubly, *ends),
        }[constraint]
        theirs = peer(pairs["count"].to_numpy(), *arguments, pairs["km"].to_numpy(), decay[:3])
        assert ours.statistics["srmse"] == pytest.approx(theirs.SRMSE, rel=1e-5)
    assert [*ours.exponents.values(), -ours.beta[0]] == pytest.approx(
        theirs.params[-len(ours.exponents) - 1 :], rel=1e-5
    )
    assert ours.poisson_standard_error[0] == pytest.approx(theirs.std_err[-1], rel=1e-3)


def test_the_mart_has_austrias_betas(real):
    betas = real("austria").mapping("select decay, beta from fct_distance_decay where scope = 'system'")
    assert betas == pytest.approx({"power": 1.26408, "exponential": 0.0079153}, rel=1e-5)


@pytest.mark.parametrize("scope", ["origin", "destination"])
def test_each_zones_beta_is_recovered_within_its_standard_error(scope):
    betas = np.linspace(0.5, 2, 25)
    flows, km = simulated(betas[:, None] if scope == "origin" else betas)
    fit = calibrate(flows, km, scope=scope)
    assert 0.6 < ((fit.beta - betas) / fit.standard_error).std() < 1.4
    for axis in (0, 1):
        np.testing.assert_allclose(fit.fitted.sum(axis), fit.observed.sum(axis))


def test_zero_flows_are_data_and_a_zero_distance_is_named():
    flows, km = simulated(1.0)
    flows[3], flows[:, 4], flows[7, 8] = 0, 0, 0
    fit = calibrate(flows, km)
    assert fit.converged and fit.fitted[7, 8] > 0 and not fit.fitted[3].any()
    assert (fit.fitted * np.log(km)).sum() == pytest.approx((fit.observed * np.log(km)).sum())
    km[1, 2] = 0
    with pytest.raises(ValueError, match="from zone 1 to zone 2 is 0"):
        calibrate(flows, km)


@pytest.mark.parametrize("zones", [2, 3])
def test_too_few_zones_give_no_beta(zones):
    assert np.isnan(calibrate(*simulated(1.0, zones)).beta).all()


@pytest.mark.parametrize("decay", ["power", "exponential"])
def test_many_zones_agree_with_spint(decay):
    """Past 150 zones the solver forms no matrix."""
    flows, km = simulated(1.2, zones=160)
    ours, pairs = calibrate(flows, km, decay=decay), np.nonzero(~np.eye(160, dtype=bool))
    with warnings.catch_warnings(action="ignore"):
        import spint

        theirs = spint.Doubly(flows[pairs], *pairs, km[pairs], decay[:3])
    assert -ours.beta[0] == pytest.approx(theirs.params[-1], rel=1e-4)
    # spint stops sooner than that. At the true maximum, the model has the observed mean cost.
    cost = np.log(km) if decay == "power" else km
    assert (ours.fitted * cost).sum() == pytest.approx((ours.observed * cost).sum(), rel=1e-9)
    # And its standard error is that of a Poisson regression on every origin, all but one destination, and the cost.
    design = np.column_stack([np.eye(160)[pairs[0]], np.eye(160)[pairs[1], 1:], cost[pairs]])
    information = design.T @ (design * ours.fitted[pairs][:, None])
    assert ours.poisson_standard_error[0] == pytest.approx(np.linalg.inv(information)[-1, -1] ** 0.5, rel=1e-3)
    assert ours.fitted.sum(axis=0) == pytest.approx(ours.observed.sum(axis=0), rel=1e-7)
