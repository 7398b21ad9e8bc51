"""Survivorship matrices from the multiregional life table (Willekens and Rogers 1978)."""

from dataclasses import replace

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import GROUP
from ravenstein.lifetables import LifeTableRates
from ravenstein.lifetables.projection import LifeTableProjection
from ravenstein.projection.components import Multipliers
from ravenstein.projection.inputs import Start
from ravenstein.projection.loop import Outcome, Period
from ravenstein.projection.methods.run import Run, project_steps
from ravenstein.projection.output import Trajectory

CLOSED = "The life-table method is closed: it leaves out overseas migration and external zones."


def project(request: Run) -> Trajectory | None:
    start = request.start
    if start is None or start.life_table_rates is None:
        return None
    rates = start.life_table_rates
    # Life tables are slow to make, so the last is kept until the changes to its rates differ.
    models: dict[bytes, LifeTableProjection] = {}

    def advance(period: Period) -> Outcome:
        key = b"".join(name.encode() + size.tobytes() for name, size in period.changes.items())
        if key not in models:
            models.clear()
            models[key] = _model(start, rates, period.changes)
        return Outcome(period, models[key].step(period.people).clip(min=0))

    return replace(project_steps(request, advance), notes=[CLOSED])


def _model(start: Start, rates: LifeTableRates, changes: Multipliers) -> LifeTableProjection:
    def multiplier(component: str) -> Floats:
        return np.broadcast_to(changes.get(component, 1.0), (*start.grid.shape[:GROUP], 1))[..., 0]

    mortality = multiplier("mortality")
    migration = multiplier("internal_migration")
    tables = [rates.table(sex, mortality[:, :, sex], migration[:, :, sex]) for sex in range(len(start.grid.sexes))]
    assert start.rates is not None
    return LifeTableProjection(tables, start.rates.fertility[..., 0] * multiplier("fertility"))
