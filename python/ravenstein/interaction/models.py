"""The family of spatial interaction models (Wilson 1971; Stillwell 1983)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ravenstein.arrays import Bools, Floats
from ravenstein.interaction.newton import solve

Constraint = Literal["doubly", "production", "attraction", "unconstrained"]
Decay = Literal["power", "exponential"]
Scope = Literal["system", "origin", "destination"]


@dataclass(frozen=True, eq=False)
class InteractionFit:
    """`beta` has one value or one per zone: positive when flows fall with distance, NaN if the data leave it open."""

    beta: Floats
    poisson_standard_error: Floats
    exponents: Mapping[str, float]
    observed: Floats
    fitted: Floats
    is_modelled: Bools
    parameter_count: int
    iterations: int
    converged: bool

    @property
    def residuals(self) -> Floats:
        return self.observed - self.fitted

    @property
    def dispersion(self) -> float:
        """Pearson's chi-squared per degree of freedom, and at least 1."""
        cells = self.fitted > 0
        return max(
            1.0,
            float((self.residuals[cells] ** 2 / self.fitted[cells]).sum())
            / max(1, int(cells.sum()) - self.parameter_count),
        )

    @property
    def standard_error(self) -> Floats:
        """Allowing for over-dispersion, which is large in any real table of migration."""
        return np.asarray(self.poisson_standard_error * self.dispersion**0.5)

    @property
    def statistics(self) -> dict[str, float]:
        observed, fitted = self.observed[self.is_modelled], self.fitted[self.is_modelled]
        squares, spread = ((observed - fitted) ** 2).mean(), observed.var()
        return {
            "srmse": float(squares**0.5 / observed.mean()),
            "r_squared": float(1 - squares / spread) if spread else np.nan,
            "deviance": float(2 * special.kl_div(observed, fitted).sum()),
            "deviation_pct": float(100 * np.abs(observed - fitted).sum() / observed.sum()),
        }


def calibrate(
    flows: ArrayLike,
    distances: ArrayLike,
    constraint: Constraint = "doubly",
    decay: Decay = "power",
    scope: Scope = "system",
    masses: Mapping[str, ArrayLike] | None = None,
) -> InteractionFit:
    """Fit M(i, j) = A(i) B(j) O(i) D(j) f(d), with f = d^-beta or exp(-beta d), to square matrices.

    An end that is not constrained takes its masses to estimated powers instead. `masses` names
    arrays by zone, each name starting 'origin' or 'destination'; by default they are the out- and
    in-totals. The diagonal, and any pair whose distance is NaN, is left out. Zero flows are data.

    >>> km = np.array([[0, 1, 2, 4], [1, 0, 1, 3], [2, 1, 0, 2], [4, 3, 2, 0.0]])
    >>> calibrate(100 * np.exp(-0.5 * km), km, decay="exponential").beta.round(4)
    array([0.5])
    """
    observed, km = np.array(flows, dtype=float), np.asarray(distances, dtype=float)
    is_modelled = _checked(observed, km, constraint, decay, scope)
    observed[~is_modelled] = 0
    safe = np.where(is_modelled, km, 1.0)
    variables = {"beta": np.negative(np.log(safe, out=safe) if decay == "power" else safe, out=safe)}
    given = (
        {"origin_total": observed.sum(axis=1), "destination_total": observed.sum(axis=0)} if masses is None else masses
    )
    free_ends = {
        "doubly": (),
        "production": ("destination",),
        "attraction": ("origin",),
        "unconstrained": ("origin", "destination"),
    }[constraint]
    for name, values in given.items():
        mass = np.asarray(values, dtype=float)
        if not name.startswith(("origin", "destination")) or mass.shape != (len(km),) or not (mass >= 0).all():
            raise ValueError(
                f"The mass {name!r} needs a name that starts origin or destination, and a value of zero or more for"
                " each zone."
            )
        if name.startswith(free_ends):
            mass = mass[:, None] if name.startswith("origin") else mass[None]
            if observed[np.broadcast_to(mass == 0, km.shape)].any():
                raise ValueError(f"The mass {name!r} is zero for a zone that has flows.")
            is_modelled = is_modelled & (mass > 0)
            variables[name] = np.log(np.where(mass > 0, mass, 1))
    is_turned = constraint == "attraction" or scope == "destination"

    def arranged(matrix: np.ndarray) -> np.ndarray:
        whole = np.broadcast_to(matrix, km.shape)
        return (
            whole.reshape(1, -1)
            if constraint == "unconstrained"
            else np.ascontiguousarray(whole.T if is_turned else whole)
        )

    found = solve(
        arranged(observed),
        arranged(is_modelled),
        list(map(arranged, variables.values())),
        constraint == "doubly",
        scope != "system",
    )
    values = np.where(np.isfinite(found.variances), found.coefficients, np.nan)
    betas = len(values) - len(variables) + 1
    fitted = found.fitted.reshape(km.shape)
    return InteractionFit(
        beta=values[:betas],
        poisson_standard_error=np.where(np.isnan(values), np.nan, np.sqrt(found.variances))[:betas],
        exponents=dict(zip(list(variables)[1:], values[betas:].tolist(), strict=True)),
        observed=observed,
        fitted=fitted.T if is_turned else fitted,
        is_modelled=is_modelled,
        parameter_count=len(values) + {"doubly": 2 * len(km) - 1, "unconstrained": 1}.get(constraint, len(km)),
        iterations=found.iterations,
        converged=found.converged,
    )


def _checked(flows: Floats, km: Floats, constraint: str, decay: str, scope: str) -> Bools:
    if flows.ndim != 2 or flows.shape != km.shape or len(flows) != flows.shape[1]:
        raise ValueError("Flows and distances must be square matrices of one size.")
    allowed = {
        "doubly": ("origin", "destination"),
        "production": ("origin",),
        "attraction": ("destination",),
        "unconstrained": (),
    }
    if (
        constraint not in allowed
        or decay not in ("power", "exponential")
        or scope not in ("system", *allowed[constraint])
    ):
        raise ValueError(f"There is no {constraint} model with {decay} decay and a beta by {scope}.")
    is_modelled = ~np.eye(len(km), dtype=bool) & ~np.isnan(km)
    if (is_bad := is_modelled & ~((km > 0) & np.isfinite(km))).any():
        bad = np.argwhere(is_bad)
        raise ValueError(
            f"The distance from zone {bad[0, 0]} to zone {bad[0, 1]} is {km[tuple(bad[0])]:g}. It must be above zero."
        )
    if not 0 < (counts := flows[is_modelled]).sum() < np.inf or counts.min() < 0:
        raise ValueError("Flows must be finite, zero or more, and not all zero.")
    return np.asarray(is_modelled)
