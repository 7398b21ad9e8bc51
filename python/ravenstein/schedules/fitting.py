"""Fit schedules with no starting values, and choose their form."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, ratio
from ravenstein.parallel import Executor, InProcess
from ravenstein.schedules.ages import AgeDesign
from ravenstein.schedules.curve import (
    HEIGHTS,
    LABOUR,
    LATE_LIFE,
    LOWER,
    NAMES,
    RETIREMENT,
    START,
    STUDENT,
    UPPER,
    Form,
    evaluate,
)
from ravenstein.schedules.optimiser import Objective, minimise
from ravenstein.schedules.result import BATCH, FitStatus, ScheduleFits

Ages = AgeDesign | Sequence[AgeGroup | str]
Search = tuple[Floats, Floats, Bools]

FEWEST_MIGRANTS = 50
SPARE_GROUPS = 4
FORMS = sorted((Form(*terms) for terms in product([False, True], repeat=3)), key=lambda form: len(form.free))
_EXTRA_TERMS = {
    "retirement": slice(RETIREMENT, LATE_LIFE),
    "late_life": slice(LATE_LIFE, STUDENT),
    "student": slice(STUDENT, None),
}
# How far an area's working parameters typically lie from its parent's.
_PARENT_SPREAD = np.array([0.15, 0.4, 0.3, 0.7, 2, 0.25, 0.4, 0.2, 2, 0.3, 0.3, 0.15, 0.3, 1.5, 0.5, 0.3, 0.3])


def fit_schedules(
    migrants: ArrayLike,
    exposure: ArrayLike,
    ages: Ages,
    form: Form | int | str = "auto",
    parent: ScheduleFits | None = None,
    executor: Executor | None = None,
) -> ScheduleFits:
    """Fit migrants[schedule, age] ~ Poisson(exposure x m(age)) by maximum likelihood.

    Over-dispersion is estimated, and widens the standard errors. `form='auto'` takes the form with
    the least quasi-BIC. With a `parent`, one for all or one for each, a schedule takes its parent's
    form and is drawn toward its shape, the more so the fewer its migrants.

    >>> from ravenstein.schedules import rogers_castro
    >>> truth = dict(c=0.003, a1=0.02, alpha1=0.1, a2=0.06, mu2=20, alpha2=0.1, lambda2=0.4)
    >>> migrants = 1e5 * rogers_castro(np.arange(80) + 0.5, truth)
    >>> fits = fit_schedules(migrants, 1e5, [str(age) for age in range(80)])
    >>> str(fits.form[0]), fits.parameters["mu2"].round(1)
    ('7', array([20.]))
    """
    design = ages if isinstance(ages, AgeDesign) else AgeDesign.of_groups(ages)
    counts, people = np.broadcast_arrays(_checked(migrants, design, "migrants"), _checked(exposure, design, "exposure"))
    counts = np.where(people > 0, counts, 0)
    return _in_batches(
        design, ratio(counts, people, otherwise=np.nan), people, True, form, parent, executor or InProcess()
    )


def fit_rates(rates: ArrayLike, ages: Ages, form: Form | int | str = "auto") -> ScheduleFits:
    """Fit rates[schedule, age] by unweighted least squares. For rates at exact ages, pass `AgeDesign.at`."""
    design = ages if isinstance(ages, AgeDesign) else AgeDesign.of_groups(ages)
    observed = _checked(rates, design, "rates")
    return _in_batches(design, observed, np.ones_like(observed), False, form, None, InProcess())


def _checked(values: ArrayLike, design: AgeDesign, name: str) -> Floats:
    array = np.atleast_2d(np.asarray(values, dtype=float))
    if array.ndim != 2 or array.shape[1] not in (1, len(design)) or not len(array):
        raise ValueError(
            f"The {name} must have one column for each of the {len(design)} ages, not the shape {array.shape}."
        )
    if not (np.isfinite(array) & (array >= 0)).all():
        raise ValueError(f"The {name} must be finite, and zero or more.")
    return np.broadcast_to(array, (len(array), len(design)))


def _in_batches(
    design: AgeDesign,
    rates: Floats,
    weights: Floats,
    is_poisson: bool,
    form: Form | int | str,
    parent: ScheduleFits | None,
    executor: Executor,
) -> ScheduleFits:
    if parent is not None and len(parent) not in (1, len(rates)):
        raise ValueError("Give one parent, or one for each schedule.")
    batches = (np.arange(start, min(start + BATCH, len(rates))) for start in range(0, len(rates), BATCH))
    items = ((rates[rows], weights[rows], None if parent is None else parent[rows % len(parent)]) for rows in batches)
    return ScheduleFits.joined(
        list(executor.map(partial(_fit, design, is_poisson, None if form == "auto" else Form.named(form)), items))
    )


def _fit(
    design: AgeDesign, is_poisson: bool, named: Form | None, batch: tuple[Floats, Floats, ScheduleFits | None]
) -> ScheduleFits:
    rates, weights, parent = batch
    known = np.nan_to_num(rates)
    # Weighted by people, so that one migrant among a handful of the very old cannot set the scale.
    scale = ratio((known * weights).sum(axis=1), weights.sum(axis=1))
    relative, groups = ratio(known, scale[:, None]), (weights > 0).sum(axis=1)
    observed, exposure = (known * weights, weights * scale[:, None]) if is_poisson else (relative, weights)
    is_sparse = (groups < 7 + 2) | (is_poisson & (observed.sum(axis=1) < FEWEST_MIGRANTS)) | (scale == 0)
    centre = np.broadcast_to(START if parent is None else parent.working, (len(rates), len(NAMES)))
    precision = np.outer(is_sparse | (parent is not None), _PARENT_SPREAD**-2.0) * (1 if is_poisson else 1e-3)
    objective = Objective(design, observed, exposure, is_poisson, centre, precision, negligible=2e-3 * is_poisson)

    if parent is not None:
        allowed = {form: parent.form == form.name for form in FORMS}
    elif named is not None:
        allowed = {named: np.ones(len(rates), dtype=bool)}
    else:
        allowed = {
            form: (form == Form()) | (~is_sparse & (groups >= len(form.free) + SPARE_GROUPS) & _reaches(design, form))
            for form in FORMS
        }
    allowed = {form: rows for form, rows in allowed.items() if rows.any()}
    searches = _Searches(objective, relative, tolerance=2e-5 if is_poisson else 1e-8)
    found = {form: searches.of(form) if parent is None else searches.best_of(form, [centre]) for form in allowed}
    chosen, dispersion = _choose(objective, found, allowed, groups)

    working, is_done, covariance = (
        np.zeros(centre.shape),
        np.zeros(len(rates), dtype=bool),
        np.zeros((*centre.shape, len(NAMES))),
    )
    for position, (form, search) in enumerate(found.items()):
        rows = np.flatnonzero(chosen == position)
        working[rows], is_done[rows] = _only(form, search[0][rows]), search[2][rows]
        curvature = objective.rows(rows).at(working[rows], form)[2] / dispersion[rows, None, None]
        # A parameter that the data cannot fix is as uncertain as its range allows, and no more.
        covariance[np.ix_(rows, form.free, form.free)] = np.linalg.inv(
            curvature + np.diag(12 / (UPPER - LOWER)[form.free] ** 2)
        )
    status = np.select(
        [scale == 0, ~is_done, np.full(len(rates), parent is not None), is_sparse],
        [FitStatus.NO_MIGRANTS.value, FitStatus.NOT_CONVERGED.value, FitStatus.BORROWED.value, FitStatus.SPARSE.value],
        FitStatus.CONVERGED.value,
    )
    misfit = objective.misfit(design.average(evaluate(working, design.nodes)[0]))
    units = 1 if is_poisson else scale**2
    forms = np.array([form.name for form in found])[chosen]
    return ScheduleFits(design, rates, forms, status, scale, working, covariance, misfit * units, dispersion * units)


def _reaches(design: AgeDesign, form: Form) -> bool:
    """Whether the ages run far enough to show each of the form's terms."""
    youngest, oldest = design.nodes[0], design.nodes[-1]
    return bool(
        (oldest >= 66 or not form.retirement)
        and (oldest >= 76 or not form.late_life)
        and (youngest <= 17 or not form.student)
    )


def _only(form: Form, working: Floats) -> Floats:
    kept = working.copy()
    kept[:, [each for each in HEIGHTS if each not in form.free]] = 0
    return kept


def _choose(
    objective: Objective, found: dict[Form, Search], allowed: dict[Form, Bools], groups: Floats
) -> tuple[Floats, Floats]:
    """The form of least quasi-BIC, judged by the dispersion about the best-fitting form; and its own dispersion."""
    values = np.array([np.where(allowed[form], search[1], np.inf) for form, search in found.items()])
    sizes = np.array([[len(form.free)] for form in found])
    dispersions = np.maximum(values / np.maximum(groups - sizes, 1), 1.0 if objective.is_poisson else 1e-12)
    chosen = (values / dispersions.min(axis=0) + sizes * np.log(np.maximum(groups, 2))).argmin(axis=0)
    return chosen, dispersions[chosen, np.arange(len(chosen))]


class _Searches:
    """Each form starts from the forms with one term fewer, so a richer form never fits worse."""

    def __init__(self, objective: Objective, relative: Floats, tolerance: float) -> None:
        self.objective, self.relative, self.tolerance = objective, relative, tolerance
        self.found: dict[Form, Search] = {}

    def of(self, form: Form) -> Search:
        if form not in self.found:
            self.found[form] = self.best_of(form, self._starts(form))
        return self.found[form]

    def best_of(self, form: Form, starts: Sequence[Floats]) -> Search:
        count = len(self.relative)
        repeated = self.objective.rows(np.tile(np.arange(count), len(starts)))
        working, value, is_done = minimise(repeated, np.concatenate(starts), form, self.tolerance)
        best = value.reshape(-1, count).argmin(axis=0) * count + np.arange(count)
        return working[best], value[best], is_done[best]

    def _starts(self, form: Form) -> list[Floats]:
        terms = [term for term in _EXTRA_TERMS if getattr(form, term)]
        if not terms:
            return self._first_guesses()
        simpler = [self.of(replace(form, **{term: False})) for term in terms]
        best = np.argmin([search[1] for search in simpler], axis=0)
        start = np.array([search[0] for search in simpler])[best, np.arange(len(best))]
        for position, term in enumerate(terms):
            alone = START[None] if len(terms) == 1 else self.of(Form(**{term: True}))[0]
            start[:, _EXTRA_TERMS[term]] = np.where(
                (best == position)[:, None], alone[:, _EXTRA_TERMS[term]], start[:, _EXTRA_TERMS[term]]
            )
        if terms != ["student"]:
            return [start]
        # The basic curve may have spent its labour peak on the students.
        fresh, ages = self._first_guesses()[1], self.objective.design.middles
        fresh[:, STUDENT + 1] = ages[np.where((ages > 16) & (ages < 22), self.relative, -1).argmax(axis=1)]
        fresh[:, STUDENT] = np.maximum(self.relative.max(axis=1) - fresh[:, LABOUR], 0.3)
        if (np.diff(ages[(ages > 16) & (ages < 26)]) > 2).any():
            return [start, fresh]
        # Single years can show a second spike, of graduates, which the labour peak must then take.
        sharp = fresh.copy()
        sharp[:, [STUDENT + 1, LABOUR + 1]] = 19.3, 22.3
        sharp[:, [LABOUR + 3, STUDENT + 2]] = np.log([1.2, 2.5])
        return [start, fresh, sharp]

    def _first_guesses(self) -> list[Floats]:
        """One with the labour peak on the highest adult rate, and one with it where it usually is."""
        ages = self.objective.design.middles
        usual = np.tile(START, (len(self.relative), 1))
        usual[:, 0] = 0.8 * np.quantile(self.relative, 0.2, axis=1).clip(min=0.01)
        usual[:, 1] = (self.relative[:, 0] - usual[:, 0]).clip(0.1, 5) * np.exp(0.1 * min(ages[0], 10))
        seen, adult = usual.copy(), np.where((ages > 14) & (ages < 42), self.relative, 0)
        seen[:, LABOUR], seen[:, LABOUR + 1] = (
            (adult.max(axis=1) - usual[:, 0]).clip(min=0.1),
            ages[adult.argmax(axis=1)],
        )
        return [seen, usual]
