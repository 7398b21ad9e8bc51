"""The family of spatial interaction models (Wilson 1971; Stillwell 1983)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ravenstein.arrays import Bools, Floats
from ravenstein.interaction.newton import solve
from ravenstein.labelling import first_labels, in_order

Constraint = Literal["doubly", "production", "attraction", "unconstrained"]
Decay = Literal["power", "exponential"]
Scope = Literal["system", "origin", "destination"]

_ORIGIN_AXIS = 0
_DESTINATION_AXIS = 1
_ENDS = ("origin", "destination")
# The ends whose totals each model meets.
_CONSTRAINED_ENDS: dict[str, tuple[str, ...]] = {
    "doubly": _ENDS,
    "production": ("origin",),
    "attraction": ("destination",),
    "unconstrained": (),
}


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
        chi_squared = float((self.residuals[cells] ** 2 / self.fitted[cells]).sum())
        degrees_of_freedom = max(1, int(cells.sum()) - self.parameter_count)
        return max(1.0, chi_squared / degrees_of_freedom)

    @property
    def standard_error(self) -> Floats:
        """Allowing for over-dispersion, which is large in any real table of migration."""
        return np.asarray(self.poisson_standard_error * self.dispersion**0.5)

    @property
    def statistics(self) -> dict[str, float]:
        observed = self.observed[self.is_modelled]
        fitted = self.fitted[self.is_modelled]
        squares = ((observed - fitted) ** 2).mean()
        spread = observed.var()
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
    pandas objects are matched by label, and results are in the order of the rows of `flows`.

    >>> km = np.array([[0, 1, 2, 4], [1, 0, 1, 3], [2, 1, 0, 2], [4, 3, 2, 0.0]])
    >>> calibrate(100 * np.exp(-0.5 * km), km, decay="exponential").beta.round(4)
    array([0.5])
    """
    zones = first_labels(flows, distances, *(masses or {}).values())
    observed = in_order(flows, "flows", zones, zones).copy()
    km = in_order(distances, "distances", zones, zones)
    if masses is not None:
        masses = {name: in_order(mass, f"mass {name!r}", zones) for name, mass in masses.items()}
    is_modelled = _checked(observed, km, constraint, decay, scope)
    observed[~is_modelled] = 0
    safe = np.where(is_modelled, km, 1.0)
    variables = {"beta": np.negative(np.log(safe, out=safe) if decay == "power" else safe, out=safe)}
    if masses is None:
        masses = {
            "origin_total": observed.sum(axis=_DESTINATION_AXIS),
            "destination_total": observed.sum(axis=_ORIGIN_AXIS),
        }
    for name, mass in _unconstrained_masses(masses, observed, constraint).items():
        is_modelled = is_modelled & (mass > 0)
        variables[name] = np.log(np.where(mass > 0, mass, 1))
    # The solver fixes the totals of rows, and gives betas to rows.
    is_turned = constraint == "attraction" or scope == "destination"

    def arranged(matrix: np.ndarray) -> np.ndarray:
        whole = np.broadcast_to(matrix, km.shape)
        if constraint == "unconstrained":
            return whole.reshape(1, -1)
        return np.ascontiguousarray(whole.T if is_turned else whole)

    found = solve(
        arranged(observed),
        arranged(is_modelled),
        list(map(arranged, variables.values())),
        with_columns=constraint == "doubly",
        by_row=scope != "system",
    )
    values = np.where(np.isfinite(found.variances), found.coefficients, np.nan)
    beta_count = len(values) - len(variables) + 1
    fitted = found.fitted.reshape(km.shape)
    return InteractionFit(
        beta=values[:beta_count],
        poisson_standard_error=np.where(np.isnan(values), np.nan, np.sqrt(found.variances))[:beta_count],
        exponents=dict(zip(list(variables)[1:], values[beta_count:].tolist(), strict=True)),
        observed=observed,
        fitted=fitted.T if is_turned else fitted,
        is_modelled=is_modelled,
        parameter_count=len(values) + _balancing_factor_count(constraint, len(km)),
        iterations=found.iterations,
        converged=found.converged,
    )


def _unconstrained_masses(masses: Mapping[str, ArrayLike], flows: Floats, constraint: Constraint) -> dict[str, Floats]:
    """The masses of the ends that are not constrained, ready to broadcast over [origin, destination]."""
    used = {}
    for name, values in masses.items():
        mass = np.asarray(values, dtype=float)
        if not name.startswith(_ENDS) or mass.shape != (len(flows),) or not (mass >= 0).all():
            raise ValueError(
                f"The mass {name!r} needs a name that starts origin or destination, and a value of zero or more for"
                " each zone."
            )
        if name.startswith(_CONSTRAINED_ENDS[constraint]):
            continue
        used[name] = mass[:, None] if name.startswith("origin") else mass[None]
        if flows[np.broadcast_to(used[name] == 0, flows.shape)].any():
            raise ValueError(f"The mass {name!r} is zero for a zone that has flows.")
    return used


def _balancing_factor_count(constraint: Constraint, zones: int) -> int:
    if constraint == "doubly":
        # Out- and in-totals share their sum, so one factor is redundant.
        return 2 * zones - 1
    return 1 if constraint == "unconstrained" else zones


def _checked(flows: Floats, km: Floats, constraint: str, decay: str, scope: str) -> Bools:
    if flows.ndim != 2 or flows.shape != km.shape or len(flows) != flows.shape[1]:
        raise ValueError("Flows and distances must be square matrices of one size.")
    is_known = constraint in _CONSTRAINED_ENDS and decay in ("power", "exponential")
    if not is_known or scope not in ("system", *_CONSTRAINED_ENDS[constraint]):
        raise ValueError(f"There is no {constraint} model with {decay} decay and a beta by {scope}.")
    is_modelled = ~np.eye(len(km), dtype=bool) & ~np.isnan(km)
    if (is_bad := is_modelled & ~((km > 0) & np.isfinite(km))).any():
        origin, destination = np.argwhere(is_bad)[0]
        raise ValueError(
            f"The distance from zone {origin} to zone {destination} is {km[origin, destination]:g}."
            " It must be above zero."
        )
    _check_counts(flows[is_modelled])
    return np.asarray(is_modelled)


def _check_counts(counts: Floats) -> None:
    total = counts.sum()
    if not np.isfinite(total) or total <= 0 or counts.min() < 0:
        raise ValueError("Flows must be finite, zero or more, and not all zero.")
