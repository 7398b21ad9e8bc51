"""Projection by the multiregional life table (Willekens and Rogers 1978; Rees 1979, section 3.7)."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import optimize

from ravenstein.arrays import Floats
from ravenstein.lifetables import LifeTable

_DAUGHTERS = 0


class LifeTableProjection:
    """`tables` has one life table per sex, mothers first; `fertility` is annual, [zone, age, child's sex].

    As in the published examples the system is closed, and the open group is the survivors of the last
    closed group alone, which its life table keeps for all their remaining years.
    """

    def __init__(self, tables: Sequence[LifeTable], fertility: Floats) -> None:
        self.tables = tables
        self.first_years = np.array([table.years[0] for table in tables])
        self.fertility = fertility

    @cached_property
    def survivorship(self) -> Floats:
        return np.array([table.survivorship for table in self.tables])

    def step(self, people: Floats) -> Floats:
        """[zone, age, sex, group] one age width later."""
        survivors = (self.survivorship @ people[:, :-1].transpose(2, 1, 0, 3)).transpose(2, 1, 0, 3)
        births = np.einsum("zas,zae->sze", self.fertility[:, :-1], people[:, :-1, 0]) + np.einsum(
            "zas,zae->sze", self.fertility[:, 1:], survivors[:, :, 0]
        )
        return np.concatenate([(self.first_years @ births / 2).transpose(1, 0, 2)[:, None], survivors], axis=1)

    def stable(self) -> tuple[float, Floats]:
        """The growth ratio per step, and the shares [zone, age, sex], that these rates lead to in the end."""
        if not self.fertility[:, :, _DAUGHTERS].any():
            raise ValueError("A stable population needs a fertility rate above zero.")

        def log_dominant_root(log_growth: float) -> float:
            return float(np.log(np.linalg.eigvals(self._next_births(np.exp(log_growth), _DAUGHTERS)).real.max()))

        # Rogers's characteristic equation: at the stable growth, a generation of births exactly renews itself.
        growth = float(np.exp(optimize.newton(log_dominant_root, x0=0.0, x1=0.01, tol=1e-11)))
        roots, vectors = np.linalg.eig(self._next_births(growth, _DAUGHTERS))
        daughters = np.abs(vectors[:, roots.real.argmax()])
        people = (
            np.array(
                [table.years @ (self._next_births(growth, sex) @ daughters) for sex, table in enumerate(self.tables)]
            ).T
            * growth ** -np.arange(self.fertility.shape[1])[:, None]
        )
        return growth, people / people.sum()

    def _next_births(self, growth: float, sex: int) -> Floats:
        """[born in, mother born in]: a step's births for each girl born in it, where births grow by `growth` a step."""
        ages = np.arange(self.fertility.shape[1])
        # As in `step`, mothers are the mean of those at its start and the survivors at its end.
        at_start, at_end = (ages < ages[-1]) / growth, ages > 0
        weights = (at_start + at_end) / 2 * growth**-ages
        return self.tables[_DAUGHTERS].lifetime(weights[:, None] * self.fertility[:, :, sex].T)
