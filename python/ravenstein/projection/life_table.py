"""Projection by the multiregional life table (Willekens and Rogers 1978; Rees 1979, section 3.7)."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import linalg

from ravenstein.arrays import Floats
from ravenstein.lifetables import LifeTable


class LifeTableProjection:
    """`tables` has one life table per sex, mothers first; `fertility` is annual, [zone, age, child's sex].

    As in the published examples the system is closed, and the open group is the survivors of the last
    closed group alone, which its life table keeps for all their remaining years.
    """

    def __init__(self, tables: Sequence[LifeTable], fertility: Floats) -> None:
        self.survivorship = np.array([table.survivorship for table in tables])
        self.first_years = np.array([table.years[0] for table in tables])
        self.fertility = fertility

    def step(self, people: Floats) -> Floats:
        """[zone, age, sex, group] one age width later."""
        survivors = (self.survivorship @ people[:, :-1].transpose(2, 1, 0, 3)).transpose(2, 1, 0, 3)
        births = np.einsum("zas,zae->sze", self.fertility[:, :-1], people[:, :-1, 0]) + np.einsum(
            "zas,zae->sze", self.fertility[:, 1:], survivors[:, :, 0]
        )
        return np.concatenate([(self.first_years @ births / 2).transpose(1, 0, 2)[:, None], survivors], axis=1)

    def stable(self) -> tuple[float, Floats]:
        """The growth ratio per step, and the shares [zone, age, sex], that these rates lead to in the end."""
        shape = (*self.fertility.shape, 1)
        size = int(np.prod(shape))
        # Adding the identity leaves the dominant root the only one of the largest size.
        operator = linalg.LinearOperator(
            (size, size), lambda vector: self.step(vector.reshape(shape)).ravel() + vector.ravel(), dtype=float
        )
        values, vectors = linalg.eigs(operator, k=1, v0=np.ones(size), ncv=min(size, 60), tol=1e-10)
        shares = np.abs(vectors[:, 0]).reshape(shape[:-1])
        return float(values[0].real - 1), shares / shares.sum()
