"""Survivorship matrices from the multiregional life table (Willekens and Rogers 1978)."""

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import GROUP, mothers, shares_along
from ravenstein.lifetables import LifeTableRates
from ravenstein.projection.cohort_component import Multipliers
from ravenstein.projection.life_table import LifeTableProjection
from ravenstein.projection.request import Request, Start, Trajectory
from ravenstein.projection.totals import scaled_to

CLOSED = "The life-table method is closed: it leaves out overseas migration and external zones."


def project(request: Request) -> Trajectory | None:
    start = request.start
    if start is None or start.life_table_rates is None:
        return None
    path, model, previous = [start.population], None, None
    for changes, total in zip(request.multipliers, request.national_totals, strict=True):
        if model is None or not _are_same(changes, previous):
            model, previous = _model(start, start.life_table_rates, changes), changes
        path.append(scaled_to(total, path[-1], model.step(path[-1]).clip(min=0)))
    return Trajectory(start.grid, start.years(request.to), np.array(path), notes=[CLOSED])


def _are_same(changes: Multipliers, previous: Multipliers | None) -> bool:
    return previous is not None and all(np.array_equal(size, previous[name]) for name, size in changes.items())


def _model(start: Start, rates: LifeTableRates, changes: Multipliers) -> LifeTableProjection:
    def multiplier(component: str) -> Floats:
        return np.broadcast_to(changes.get(component, 1.0), (*start.grid.shape[:GROUP], 1))[..., 0]

    mortality, migration = multiplier("mortality"), multiplier("internal_migration")
    tables = [rates.table(sex, mortality[:, :, sex], migration[:, :, sex]) for sex in range(len(start.grid.sexes))]
    fertility_of_all_groups = (start.rates.fertility * shares_along(mothers(start.population), GROUP)).sum(axis=GROUP)
    return LifeTableProjection(tables, fertility_of_all_groups * multiplier("fertility"))
