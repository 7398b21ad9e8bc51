"""Survivorship matrices from the multiregional life table (Willekens and Rogers 1978)."""

from dataclasses import replace

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import GROUP
from ravenstein.lifetables import LifeTableRates
from ravenstein.projection.cohort_component import Multipliers
from ravenstein.projection.life_table import LifeTableProjection
from ravenstein.projection.request import Request, Start, Trajectory
from ravenstein.projection.stepping import Stepper

CLOSED = "The life-table method is closed: it leaves out overseas migration and external zones."


def project(request: Request) -> Trajectory | None:
    start = request.start
    if start is None or start.life_table_rates is None:
        return None
    rates, models = start.life_table_rates, dict[bytes, LifeTableProjection]()

    def advance(_: int, people: Floats, changes: Multipliers) -> Floats:
        key = b"".join(name.encode() + size.tobytes() for name, size in changes.items())
        if key not in models:
            models.clear()
            models[key] = _model(start, rates, changes)
        return models[key].step(people).clip(min=0)

    return replace(Stepper(request, advance=advance).run(), notes=[CLOSED])


def _model(start: Start, rates: LifeTableRates, changes: Multipliers) -> LifeTableProjection:
    def multiplier(component: str) -> Floats:
        return np.broadcast_to(changes.get(component, 1.0), (*start.grid.shape[:GROUP], 1))[..., 0]

    mortality, migration = multiplier("mortality"), multiplier("internal_migration")
    tables = [rates.table(sex, mortality[:, :, sex], migration[:, :, sex]) for sex in range(len(start.grid.sexes))]
    assert start.rates is not None
    return LifeTableProjection(tables, start.rates.fertility[..., 0] * multiplier("fertility"))
