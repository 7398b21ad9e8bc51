"""Hide the detail of a full table, estimate it, and see how wrong the estimate is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from ravenstein.arrays import Floats, sample_of
from ravenstein.balancing import Space, Table
from ravenstein.balancing.table import Dims
from ravenstein.errors import InputError
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.estimator import Estimator
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, Evidence, Settings
from ravenstein.estimation.intervals import ASSUMED, IntervalModel, calibrate

PAPER = Settings(smoothing="none", extrapolation="geometric")
# The latest tables are validated, up to this many cells in all and this many tables.
CELL_BUDGET = 3_000_000
TABLE_BUDGET = 20

Recipe = frozenset[Dims]


@dataclass(frozen=True, eq=False)
class Trial:
    """One method's estimate of one hidden table, cell by cell, from the margins in `recipe`."""

    source: str
    year: int
    dims: Dims
    recipe: Recipe
    method: str
    estimate: Floats
    truth: Floats
    is_known_truth: bool = False


def papers_margins(space: Space, dims: Dims) -> Recipe:
    """OD, OA, DA and AS, or their like for a table of other dimensions."""
    first, *others = [dim for dim in dims[1:] if space.sizes[dim] > 1]
    return frozenset([(CORRIDOR,), (ORIGIN, first), (DESTINATION, first), *combinations([first, *others], 2)])


def papers_evidence(evidence: Sequence[Evidence], year: int) -> list[Evidence]:
    """What Model 3 would use: no other year's controls, and ethnic groups only by zone or corridor."""
    return [
        each
        for each in evidence
        if (each.use == "pattern" or each.year == year) and not {AGE, ETHNIC} <= set(each.dims)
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
        self.space, self.evidence, self.settings, self.truths, self.composition = (
            space,
            evidence,
            settings,
            truths,
            composition,
        )
        years = sorted({each.year for each in evidence if each.use == "control"})
        self.recipes = {year: self._recipe(year) for year in years}
        self.trials = [*self._hidden_tables(), *self._known_truths()]

    def interval(self, year: int) -> tuple[IntervalModel, str]:
        """The interval for a year's estimated flows, and what it rests on."""
        trials = [
            each
            for each in self.trials
            if each.method == "recommended" and each.recipe == self._shown(self.recipes[year], each.dims)
        ]
        if not trials:
            return ASSUMED, "assumed"
        fullest = max((each.dims for each in trials), key=len)
        trials = [each for each in trials if each.dims == fullest]
        model = _calibrated(trials)
        if any(
            size > 1 and dim not in self.space.plain(fullest)
            for dim, size in self.space.sizes.items()
            if dim != CORRIDOR
        ):
            return IntervalModel(model.noise, model.misfit + ASSUMED.misfit), "partly validated"
        return model, "known truth" if trials[0].is_known_truth else "validated"

    def held_out_interval(self, trial: Trial) -> IntervalModel | None:
        """The interval calibrated on this trial's like in every other year."""
        key = (trial.method, trial.dims, trial.recipe)
        others = [
            each for each in self.trials if (each.method, each.dims, each.recipe) == key and each.year != trial.year
        ]
        return _calibrated(others, 10_000) if others and trial.method == "recommended" else None

    def _recipe(self, year: int) -> Recipe:
        own = [each for each in self.evidence if each.year == year]
        measure = next(each.measure for each in own if each.use == "control")
        return frozenset(each.dims for each in own if each.measure == measure)

    def _shown(self, recipe: Recipe, dims: Dims) -> Recipe:
        shown = {self.space.plain(margin) & self.space.plain(dims) for margin in recipe}
        return frozenset(
            self.space.ordered(each) for each in shown if each and not any(each < other for other in shown)
        )

    def _within_budget(self, tables: Sequence[Evidence]) -> Iterator[Evidence]:
        spent = 0
        for table in sorted(tables, key=lambda each: -each.year)[:TABLE_BUDGET]:
            if spent < CELL_BUDGET and np.nansum(table.counts) > 0:
                spent += int(np.prod(self.space.shape(table.dims)))
                yield table

    def _hidden_tables(self) -> Iterator[Trial]:
        space = self.space
        full = [each for each in self.evidence if CORRIDOR in each.dims and np.prod(space.shape(each.dims[1:])) > 1]
        # A table whose detail was itself estimated would flatter the estimator.
        full = [
            each
            for each in full
            if each.is_estimated is None or 2 * each.counts[each.is_estimated].sum() < np.nansum(each.counts)
        ]
        for hidden in self._within_budget(full):
            table = hidden.table(space)
            table = table.with_values(np.nan_to_num(table.values))
            earlier = [
                replace(each, use="control") for each in full if each.year < hidden.year and each.dims == hidden.dims
            ]
            paper = papers_margins(space, hidden.dims)
            in_use = {self._shown(recipe, hidden.dims) for recipe in self.recipes.values()}
            for recipe in sorted({paper} | {each for each in in_use if each and hidden.dims not in each}, key=sorted):
                methods = {"recommended": (earlier, replace(self.settings, sex_adjustment=())), "model_3": ([], PAPER)}
                for method, (known, settings) in methods.items():
                    yield from self._trial(hidden, table, recipe, method, known, settings)
            flat = frozenset([(CORRIDOR,), hidden.dims[1:]])
            yield from self._trial(hidden, table, flat, "national_profile", [], PAPER)

    def _trial(
        self, hidden: Evidence, table: Table, recipe: Recipe, method: str, known: list[Evidence], settings: Settings
    ) -> Iterator[Trial]:
        if not known and any(
            self.space.sizes[dim] > 1 and all(dim not in each for each in recipe) for dim in hidden.dims[1:]
        ):
            return
        margins = [
            Evidence.of(self.space, self.space.total(table, dims), hidden.year, "control", hidden.measure, -1)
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
        for truth in self._within_budget([each for each in self.truths if each.year in self.recipes]):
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
                yield replace(
                    _trial_of(truth, recipe, method, estimate, truth.table(self.space).values), is_known_truth=True
                )


def _trial_of(hidden: Evidence, recipe: Recipe, method: str, estimate: Floats, truth: Floats) -> Trial:
    cells = ((estimate > 0) | (truth > 0)) & ~np.isnan(truth)
    return Trial(hidden.source, hidden.year, hidden.dims, recipe, method, estimate[cells], truth[cells])


def _calibrated(trials: Sequence[Trial], most: int = 100_000) -> IntervalModel:
    estimate, truth = (np.concatenate([getattr(each, name) for each in trials]) for name in ("estimate", "truth"))
    cells = sample_of(len(truth), most)
    return calibrate(estimate[cells], truth[cells])
