import numpy as np
import pytest

from ravenstein.lifetables import from_rates
from ravenstein.projection import LifeTableProjection


@pytest.mark.parametrize(("mobility", "fertility"), [(0.05, 0.1), (0, 0.1), (0.05, 1e-5)])
def test_the_stable_population_is_the_growth_matrixs_dominant_vector(mobility, fertility):
    rng, zones, ages = np.random.default_rng(0), 3, 8
    tables = [
        from_rates(
            rng.uniform(0.001, 0.1, (ages, zones)), rng.uniform(0, mobility, (ages, zones, zones)), np.full(ages, 5.0)
        )
        for _ in ("female", "male")
    ]
    projection = LifeTableProjection(tables, rng.uniform(0, fertility, (zones, ages, 2)))
    size = zones * ages * 2
    roots, vectors = np.linalg.eig(projection.step(np.eye(size).reshape(zones, ages, 2, size)).reshape(size, size))
    dominant = np.abs(vectors[:, roots.real.argmax()])
    growth, shares = projection.stable()
    assert growth == pytest.approx(roots.real.max(), rel=1e-9)
    assert shares.ravel() == pytest.approx(dominant / dominant.sum(), abs=1e-9)
