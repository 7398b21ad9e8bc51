"""Projection by the multiregional life table (Willekens and Rogers 1978; Rees 1979, section 3.7)."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import scipy

from ravenstein.arrays import Floats
from ravenstein.lifetables.multiregional import LifeTable

_DAUGHTERS = 0
_FEWEST_DAUGHTERS = 1e-12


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

    @property
    def has_daughters(self) -> bool:
        """Whether enough women live to bear daughters for a stable population to be computed."""
        return bool(self._dominant_root(1.0) > _FEWEST_DAUGHTERS)

    def stable(self) -> tuple[float, Floats]:
        """The growth ratio per step, and the shares [zone, age, sex], that these rates lead to in the end."""
        if not self.has_daughters:
            raise ValueError("A stable population needs some women who live to have daughters.")

        # Rogers's characteristic equation: at the stable growth, a generation of births exactly renews itself.
        log_growth = scipy.optimize.newton(
            lambda log: np.log(self._dominant_root(np.exp(log))), x0=0.0, x1=0.01, tol=1e-11
        )
        growth = float(np.exp(log_growth))
        roots, vectors = np.linalg.eig(self._next_births(growth, _DAUGHTERS))
        daughters = np.abs(vectors[:, roots.real.argmax()])
        people = (
            np.array(
                [table.years @ (self._next_births(growth, sex) @ daughters) for sex, table in enumerate(self.tables)]
            ).T
            * growth ** -np.arange(self.fertility.shape[1])[:, None]
        )
        return growth, people / people.sum()

    def _dominant_root(self, growth: float) -> float:
        """At a growth of 1, the net reproduction rate of all the zones together."""
        return float(np.linalg.eigvals(self._next_births(growth, _DAUGHTERS)).real.max())

    def _next_births(self, growth: float, sex: int) -> Floats:
        """[born in, mother born in]: a step's births for each girl born in it, where births grow by `growth` a step."""
        ages = np.arange(self.fertility.shape[1])
        # As in `step`, mothers are the mean of those at its start and the survivors at its end.
        at_start = (ages < ages[-1]) / growth
        at_end = ages > 0
        weights = (at_start + at_end) / 2 * growth**-ages
        return self.tables[_DAUGHTERS].lifetime(weights[:, None] * self.fertility[:, :, sex].T)
