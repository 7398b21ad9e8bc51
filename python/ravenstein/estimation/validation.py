"""Hide the detail of a full table, estimate it, and see how wrong the estimate is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from operator import attrgetter

import numpy as np

from ravenstein.arrays import Floats, sample_of
from ravenstein.balancing import Space, Table
from ravenstein.balancing.table import Dims
from ravenstein.errors import InputError
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.estimator import Estimator
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, Evidence, Settings
from ravenstein.estimation.group_drift import GroupDrift
from ravenstein.estimation.intervals import ASSUMED, ASSUMED_WITH_BOTH_ENDS, IntervalModel, assumed, calibrate

PAPER = Settings(smoothing="none", extrapolation="geometric")
# The latest tables are validated, up to this many cells in all and this many tables.
CELL_BUDGET = 3_000_000
TABLE_BUDGET = 20
# Sources are ranked from 0, and the lower rank wins.
_ABOVE_EVERY_SOURCE = -1

Recipe = frozenset[Dims]


@dataclass(frozen=True, eq=False)
class Trial:
    """One method's estimate of one hidden table, cell by cell, from the margins in `recipe`.

    `drift` is what the groups' distance from their evidence adds to each cell's interval.
    """

    source: str
    year: int
    dims: Dims
    recipe: Recipe
    method: str
    estimate: Floats
    truth: Floats
    drift: Floats
    is_known_truth: bool = False


def papers_margins(space: Space, dims: Dims) -> Recipe:
    """OD, OA, DA and AS, or their like for a table of other dimensions."""
    first, *others = [dim for dim in dims[1:] if space.sizes[dim] > 1]
    return frozenset([(CORRIDOR,), (ORIGIN, first), (DESTINATION, first), *combinations([first, *others], 2)])


def papers_evidence(evidence: Sequence[Evidence], year: int) -> list[Evidence]:
    """What Model 3 would use: no other year's controls, and ethnic groups only by zone or corridor."""
    return [
        table
        for table in evidence
        if (table.use == "pattern" or table.year == year) and not {AGE, ETHNIC} <= set(table.dims)
    ]


class Validator:
    """`truths` are tables that the estimator never sees, as a simulation has."""

    def __init__(
        self,
        space: Space,
        evidence: Sequence[Evidence],
        settings: Settings,
        truths: Sequence[Evidence] = (),
        composition: Composition | None = None,
    ) -> None:
        self.space = space
        self.evidence = evidence
        self.settings = settings
        self.truths = truths
        self.composition = composition
        years = sorted({table.year for table in evidence if table.use == "control"})
        self.recipes = {year: self._recipe(year) for year in years}
        self.drift = GroupDrift(space, evidence, composition)
        self.trials = [*self._hidden_tables(), *self._known_truths()]

    def interval(self, year: int) -> tuple[IntervalModel, str]:
        """The interval for a year's estimated flows, and what it rests on. `drift` adds to it."""
        trials = self._trials_like(year)
        is_carried = self.drift.is_carried(year)
        varying = {dim for dim, size in self.space.sizes.items() if size > 1 and dim != CORRIDOR}
        if is_carried:
            varying.remove(ETHNIC)
        if not trials:
            model = self._assumed(year, varying)
            return model, "partly validated" if not model.noise and self.drift.is_measured else "assumed"
        model = _calibrated(trials)
        if varying - self.space.plain(trials[0].dims):
            return IntervalModel(model.noise, model.misfit + ASSUMED.misfit), "partly validated"
        if trials[0].is_known_truth:
            return model, "known truth"
        return model, "partly validated" if is_carried else "validated"

    def _assumed(self, year: int, varying: set[str]) -> IntervalModel:
        """By how much the year's own tables say of the `varying` dimensions."""
        margins = [self.space.plain(dims) for dims in self.recipes[year]]
        if any(varying <= margin for margin in margins):
            return IntervalModel(0.0, 0.0) if self.drift.is_carried(year) else assumed(0)
        at_each_end = [{end, dim} for end in (ORIGIN, DESTINATION) for dim in varying]
        has_both_ends = all(any(dims <= margin for margin in margins) for dims in at_each_end)
        return ASSUMED_WITH_BOTH_ENDS if has_both_ends else ASSUMED

    def _trials_like(self, year: int) -> list[Trial]:
        """Trials of the default method that were shown the margins that this year has, on the fullest table."""
        trials = [
            trial
            for trial in self.trials
            if trial.method == "recommended" and trial.recipe == self._shown(self.recipes[year], trial.dims)
        ]
        if self.drift.is_carried(year):
            trials = [trial for trial in trials if trial.is_known_truth or ETHNIC not in trial.dims]
        fullest = max((trial.dims for trial in trials), key=len, default=None)
        return [trial for trial in trials if trial.dims == fullest]

    def held_out_interval(self, trial: Trial) -> IntervalModel | None:
        """The interval calibrated on this trial's like in every other year."""
        if trial.method != "recommended":
            return None
        design = attrgetter("method", "dims", "recipe")
        others = [other for other in self.trials if design(other) == design(trial) and other.year != trial.year]
        return _calibrated(others, 10_000) if others else None

    def _recipe(self, year: int) -> Recipe:
        of_year = [table for table in self.evidence if table.year == year]
        measure = next(table.measure for table in of_year if table.use == "control")
        return frozenset(table.dims for table in of_year if table.measure == measure)

    def _shown(self, recipe: Recipe, dims: Dims) -> Recipe:
        shown = {self.space.plain(margin) & self.space.plain(dims) for margin in recipe}
        return frozenset(
            self.space.ordered(margin) for margin in shown if margin and not any(margin < other for other in shown)
        )

    def _within_budget(self, tables: Sequence[Evidence]) -> Iterator[Evidence]:
        spent = 0
        for table in sorted(tables, key=lambda table: -table.year)[:TABLE_BUDGET]:
            if spent < CELL_BUDGET and np.nansum(table.counts) > 0:
                spent += int(np.prod(self.space.shape(table.dims)))
                yield table

    def _hidden_tables(self) -> Iterator[Trial]:
        full = [table for table in self.evidence if self._has_detail_to_hide(table)]
        for hidden in self._within_budget(full):
            earlier = [
                replace(table, use="control")
                for table in full
                if table.year < hidden.year and table.dims == hidden.dims
            ]
            yield from self._trials_on(hidden, earlier)

    def _has_detail_to_hide(self, table: Evidence) -> bool:
        if CORRIDOR not in table.dims or np.prod(self.space.shape(table.dims[1:])) <= 1:
            return False
        if table.is_estimated is None:
            return True
        # A table whose detail was itself estimated would flatter the estimator.
        return bool(2 * table.counts[table.is_estimated].sum() < np.nansum(table.counts))

    def _trials_on(self, hidden: Evidence, earlier: list[Evidence]) -> Iterator[Trial]:
        """The default method may learn from `earlier` tables. The others see only the hidden table's margins."""
        table = hidden.table(self.space)
        table = table.with_values(np.nan_to_num(table.values))
        unadjusted = replace(self.settings, sex_adjustment=())
        for recipe in self._recipes_to_try(hidden.dims):
            yield from self._trial(hidden, table, recipe, "recommended", earlier, unadjusted)
            yield from self._trial(hidden, table, recipe, "model_3", [], PAPER)
        national_profile = frozenset([(CORRIDOR,), hidden.dims[1:]])
        yield from self._trial(hidden, table, national_profile, "national_profile", [], PAPER)

    def _recipes_to_try(self, dims: Dims) -> list[Recipe]:
        """The paper's margins, and those of each year of the study that lacks the full table."""
        in_use = {self._shown(recipe, dims) for recipe in self.recipes.values()}
        partial = {recipe for recipe in in_use if recipe and dims not in recipe}
        return sorted({papers_margins(self.space, dims)} | partial, key=sorted)

    def _trial(
        self, hidden: Evidence, table: Table, recipe: Recipe, method: str, known: list[Evidence], settings: Settings
    ) -> Iterator[Trial]:
        shown = {dim for margin in recipe for dim in margin}
        has_unseen_dimension = any(self.space.sizes[dim] > 1 and dim not in shown for dim in hidden.dims[1:])
        if has_unseen_dimension and not known:
            return
        margins = [
            Evidence.of(
                self.space, self.space.total(table, dims), hidden.year, "control", hidden.measure, _ABOVE_EVERY_SOURCE
            )
            for dims in sorted(recipe)
        ]
        try:
            estimate = Estimator(self.space, margins + known, settings).estimate(hidden.year).margin(*hidden.dims)
        except InputError:
            return
        yield _trial_of(hidden, recipe, method, estimate, table.values)

    def _known_truths(self) -> Iterator[Trial]:
        if not self.truths:
            return
        recommended = Estimator(self.space, self.evidence, self.settings, self.composition)
        for truth in self._within_budget([truth for truth in self.truths if truth.year in self.recipes]):
            paper = Estimator(
                self.space,
                papers_evidence(self.evidence, truth.year),
                replace(PAPER, sex_adjustment=self.settings.sex_adjustment),
            )
            for method, estimator in (("recommended", recommended), ("model_3", paper)):
                try:
                    estimate = estimator.estimate(truth.year).margin(*truth.dims)
                except InputError:
                    continue
                recipe = self._shown(self.recipes[truth.year], truth.dims)
                drift = self.drift.added(truth.year, estimate) if ETHNIC in truth.dims else None
                trial = _trial_of(truth, recipe, method, estimate, truth.table(self.space).values, drift)
                yield replace(trial, is_known_truth=True)


def _trial_of(
    hidden: Evidence, recipe: Recipe, method: str, estimate: Floats, truth: Floats, drift: Floats | None = None
) -> Trial:
    cells = ((estimate > 0) | (truth > 0)) & ~np.isnan(truth)
    added = np.zeros(np.count_nonzero(cells)) if drift is None else drift[cells]
    return Trial(hidden.source, hidden.year, hidden.dims, recipe, method, estimate[cells], truth[cells], added)


def _calibrated(trials: Sequence[Trial], most: int = 100_000) -> IntervalModel:
    estimate = np.concatenate([trial.estimate for trial in trials])
    truth = np.concatenate([trial.truth for trial in trials])
    drift = np.concatenate([trial.drift for trial in trials])
    cells = sample_of(len(truth), most)
    return calibrate(estimate[cells], truth[cells], drift[cells])
