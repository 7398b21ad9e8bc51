"""Fit schedules with no starting values, and choose their form."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Floats, Ints, ratio
from ravenstein.labelling import Labels, first_labels, in_order, labels_of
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


class Search(NamedTuple):
    """Where each schedule's search ended, the objective there, and whether it ended by itself."""

    working: Floats
    value: Floats
    is_done: Bools


FEWEST_MIGRANTS = 50
SPARE_GROUPS = 4
# Two more than the basic form has parameters.
_FEWEST_GROUPS = 9
# Rates are held as [schedule, age], and what is compared between forms as [form, schedule].
_AGE_AXIS = 1
_FORM_AXIS = 0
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
    schedules = labels_of(migrants) if np.ndim(migrants) == 2 else None
    order = _age_order(ages, migrants, exposure)
    migrants = in_order(migrants, "migrants", order)
    exposure = in_order(exposure, "exposure", schedules, order)
    counts, people = np.broadcast_arrays(_checked(migrants, design, "migrants"), _checked(exposure, design, "exposure"))
    counts = np.where(people > 0, counts, 0)
    return _in_batches(
        design, ratio(counts, people, otherwise=np.nan), people, True, form, parent, executor or InProcess()
    )


def fit_rates(rates: ArrayLike, ages: Ages, form: Form | int | str = "auto") -> ScheduleFits:
    """Fit rates[schedule, age] by unweighted least squares. For rates at exact ages, pass `AgeDesign.at`."""
    design = ages if isinstance(ages, AgeDesign) else AgeDesign.of_groups(ages)
    observed = _checked(in_order(rates, "rates", _age_order(ages, rates)), design, "rates")
    return _in_batches(design, observed, np.ones_like(observed), False, form, None, InProcess())


def _age_order(ages: Ages, *counts: ArrayLike) -> Labels:
    """The labels of pandas objects' ages, in the order of `ages` if those name the same groups."""
    own = first_labels(*counts, axis=-1)
    if own is None or isinstance(ages, AgeDesign):
        return own
    by_name = {str(label): label for label in own}
    names = [age.label if isinstance(age, AgeGroup) else str(age) for age in ages]
    return [by_name[name] for name in names] if set(names) == set(by_name) else own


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
    # A batch takes as many iterations as its slowest search, so few and large is quickest. Some are needed to share.
    size = int(np.clip(len(rates) / 8, BATCH, 5 * BATCH))
    batches = (np.arange(start, min(start + size, len(rates))) for start in range(0, len(rates), size))
    items = ((rates[rows], weights[rows], None if parent is None else parent[rows % len(parent)]) for rows in batches)
    named = None if form == "auto" else Form.named(form)
    return ScheduleFits.joined(list(executor.map(partial(_fit, design, is_poisson, named), items)))


def _fit(
    design: AgeDesign, is_poisson: bool, named: Form | None, batch: tuple[Floats, Floats, ScheduleFits | None]
) -> ScheduleFits:
    rates, weights, parent = batch
    schedules = _Schedules(design, rates, weights, is_poisson, parent)
    objective = schedules.objective()
    allowed = schedules.allowed_forms(named)
    searches = _Searches(objective, schedules.relative, tolerance=2e-5 if is_poisson else 1e-8)
    if parent is None:
        found = {form: searches.of(form) for form in allowed}
    else:
        found = {form: searches.best_of(form, [objective.prior_mean]) for form in allowed}
    chosen, dispersion = _choose(objective, found, allowed, schedules.group_counts)
    working, covariance, is_done = _chosen_fits(objective, found, chosen, dispersion)

    forms = np.array([form.name for form in found])[chosen]
    fitted, _ = evaluate(working, design.nodes)
    misfit = objective.misfit(design.average(fitted))
    scale = schedules.scale
    status = schedules.status(is_done)
    units = 1 if is_poisson else scale**2
    return ScheduleFits(design, rates, forms, status, scale, working, covariance, misfit * units, dispersion * units)


class _Schedules:
    """A batch made ready to fit. Each schedule is divided by its mean rate, `scale`, so that one start suits all."""

    def __init__(
        self, design: AgeDesign, rates: Floats, weights: Floats, is_poisson: bool, parent: ScheduleFits | None
    ) -> None:
        self.design = design
        self.weights = weights
        self.is_poisson = is_poisson
        self.parent = parent
        known = np.nan_to_num(rates)
        # Weighted by people, so that one migrant among a handful of the very old cannot set the scale.
        self.migrants = known * weights
        totals = self.migrants.sum(axis=_AGE_AXIS)
        self.scale = ratio(totals, weights.sum(axis=_AGE_AXIS))
        self.relative = ratio(known, self.scale[:, None])
        self.group_counts = np.count_nonzero(weights > 0, axis=_AGE_AXIS)
        self.is_sparse = (self.group_counts < _FEWEST_GROUPS) | (self.scale == 0)
        if is_poisson:
            self.is_sparse |= totals < FEWEST_MIGRANTS
        self.has_parent = np.full(len(rates), parent is not None)

    def objective(self) -> Objective:
        """A schedule is drawn toward its parent if it has one, or toward the standard curve if it is sparse."""
        shape = (len(self.scale), len(NAMES))
        prior_mean = np.broadcast_to(START if self.parent is None else self.parent.working, shape)
        has_prior = self.is_sparse | self.has_parent
        precision = np.where(has_prior[:, None], _PARENT_SPREAD**-2.0, 0.0)
        if self.is_poisson:
            exposure = self.weights * self.scale[:, None]
            return Objective(self.design, self.migrants, exposure, True, prior_mean, precision, negligible=2e-3)
        return Objective(self.design, self.relative, self.weights, False, prior_mean, precision * 1e-3)

    def allowed_forms(self, named: Form | None) -> dict[Form, Bools]:
        """Which schedules may take each form: their parent's, or else the one named, or else any that they can fix."""
        if self.parent is not None:
            allowed = {form: self.parent.form == form.name for form in FORMS}
        elif named is not None:
            allowed = {named: np.ones(len(self.scale), dtype=bool)}
        else:
            allowed = {form: self._can_fix(form) for form in FORMS}
        return {form: rows for form, rows in allowed.items() if rows.any()}

    def status(self, is_done: Bools) -> NDArray[np.str_]:
        first_that_holds = {
            FitStatus.NO_MIGRANTS.value: self.scale == 0,
            FitStatus.NOT_CONVERGED.value: ~is_done,
            FitStatus.BORROWED.value: self.has_parent,
            FitStatus.SPARSE.value: self.is_sparse,
        }
        return np.select(list(first_that_holds.values()), list(first_that_holds), FitStatus.CONVERGED.value)

    def _can_fix(self, form: Form) -> Bools:
        if form == Form():
            return np.ones(len(self.scale), dtype=bool)
        has_enough_groups = self.group_counts >= len(form.free) + SPARE_GROUPS
        return np.asarray(~self.is_sparse & has_enough_groups & _reaches(self.design, form))


def _chosen_fits(
    objective: Objective, found: dict[Form, Search], chosen: Ints, dispersion: Floats
) -> tuple[Floats, Floats, Bools]:
    """In each schedule's chosen form: its working parameters, their covariance, and whether its search ended."""
    working = np.zeros((len(chosen), len(NAMES)))
    covariance = np.zeros((len(chosen), len(NAMES), len(NAMES)))
    is_done = np.zeros(len(chosen), dtype=bool)
    for position, (form, search) in enumerate(found.items()):
        rows = np.flatnonzero(chosen == position)
        working[rows] = _only(form, search.working[rows])
        is_done[rows] = search.is_done[rows]
        _, _, curvature = objective.rows(rows).at(working[rows], form)
        # A parameter that the data cannot fix is as uncertain as its range allows, and no more.
        least_precision = np.diag(12 / (UPPER - LOWER)[form.free] ** 2)
        precision = curvature / dispersion[rows, None, None] + least_precision
        covariance[np.ix_(rows, form.free, form.free)] = np.linalg.inv(precision)
    return working, covariance, is_done


def _reaches(design: AgeDesign, form: Form) -> bool:
    """Whether the ages run far enough to show each of the form's terms."""
    youngest = design.nodes[0]
    oldest = design.nodes[-1]
    return bool(
        (oldest >= 66 or not form.retirement)
        and (oldest >= 76 or not form.late_life)
        and (youngest <= 17 or not form.student)
    )


def _only(form: Form, working: Floats) -> Floats:
    kept = working.copy()
    kept[:, [height for height in HEIGHTS if height not in form.free]] = 0
    return kept


def _choose(
    objective: Objective, found: dict[Form, Search], allowed: dict[Form, Bools], groups: Ints
) -> tuple[Ints, Floats]:
    """The form of least quasi-BIC, judged by the dispersion about the best-fitting form; and its own dispersion."""
    values = np.array([np.where(allowed[form], search.value, np.inf) for form, search in found.items()])
    sizes = np.array([[len(form.free)] for form in found])
    dispersions = np.maximum(values / np.maximum(groups - sizes, 1), 1.0 if objective.is_poisson else 1e-12)
    quasi_bic = values / dispersions.min(axis=_FORM_AXIS) + sizes * np.log(np.maximum(groups, 2))
    chosen = quasi_bic.argmin(axis=_FORM_AXIS)
    return chosen, dispersions[chosen, np.arange(len(chosen))]


class _Searches:
    """Each form starts from the forms with one term fewer, so a richer form never fits worse."""

    def __init__(self, objective: Objective, relative: Floats, tolerance: float) -> None:
        self.objective = objective
        self.relative = relative
        self.tolerance = tolerance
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
        return Search(working[best], value[best], is_done[best])

    def _starts(self, form: Form) -> list[Floats]:
        terms = [term for term in _EXTRA_TERMS if getattr(form, term)]
        if not terms:
            return self._first_guesses()
        start = self._from_simpler_forms(form, terms)
        return [start, *self._student_guesses()] if terms == ["student"] else [start]

    def _from_simpler_forms(self, form: Form, terms: list[str]) -> Floats:
        """The best fit that lacks one of `terms`, given that term as it was when fitted alone."""
        simpler = [self.of(replace(form, **{term: False})) for term in terms]
        best = np.argmin([search.value for search in simpler], axis=_FORM_AXIS)
        start: Floats = np.array([search.working for search in simpler])[best, np.arange(len(best))]
        for position, term in enumerate(terms):
            alone = START[None] if len(terms) == 1 else self.of(Form(**{term: True})).working
            parameters = _EXTRA_TERMS[term]
            lacks_term = best == position
            start[:, parameters] = np.where(lacks_term[:, None], alone[:, parameters], start[:, parameters])
        return start

    def _student_guesses(self) -> list[Floats]:
        """Fresh starts, since the basic curve may have spent its labour peak on the students."""
        ages = self.objective.design.middles
        _, fresh = self._first_guesses()
        student_rates = np.where((ages > 16) & (ages < 22), self.relative, -np.inf)
        fresh[:, STUDENT + 1] = ages[student_rates.argmax(axis=_AGE_AXIS)]
        fresh[:, STUDENT] = np.maximum(self.relative.max(axis=_AGE_AXIS) - fresh[:, LABOUR], 0.3)
        has_broad_groups = (np.diff(ages[(ages > 16) & (ages < 26)]) > 2).any()
        if has_broad_groups:
            return [fresh]
        # Single years can show a second spike, of graduates, which the labour peak must then take.
        sharp = fresh.copy()
        sharp[:, [STUDENT + 1, LABOUR + 1]] = 19.3, 22.3
        sharp[:, [LABOUR + 3, STUDENT + 2]] = np.log([1.2, 2.5])
        return [fresh, sharp]

    def _first_guesses(self) -> list[Floats]:
        """One with the labour peak on the highest adult rate, and one with it where it usually is."""
        ages = self.objective.design.middles
        usual = np.tile(START, (len(self.relative), 1))
        usual[:, 0] = 0.8 * np.quantile(self.relative, 0.2, axis=_AGE_AXIS).clip(min=0.01)
        usual[:, 1] = (self.relative[:, 0] - usual[:, 0]).clip(0.1, 5) * np.exp(0.1 * min(ages[0], 10))
        seen = usual.copy()
        adult = np.where((ages > 14) & (ages < 42), self.relative, 0)
        seen[:, LABOUR] = (adult.max(axis=_AGE_AXIS) - usual[:, 0]).clip(min=0.1)
        seen[:, LABOUR + 1] = ages[adult.argmax(axis=_AGE_AXIS)]
        return [seen, usual]
