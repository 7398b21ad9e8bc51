"""Validation errors by method and size of flow, and each year's interval."""

from itertools import pairwise

import numpy as np

from ravenstein.estimation.validation import Validator
from ravenstein.pipeline.evidence import FlowEvidence, letters
from ravenstein.pipeline.rows import Rows, Table, stacked

SIZE_BOUNDS = (0, 1, 10, 100, 1_000, 10_000, np.inf)


def validate(given: FlowEvidence | None) -> Table:
    errors = Rows(
        "source_id:int year:int dimensions:text margins_given:text method:text is_known_truth:bool size_from:float "
        "cell_count:int true_flow:float absolute_error:float covered_count:int"
    )
    intervals = Rows("year:int interval_noise:float interval_misfit:float interval_basis:text")
    if given is not None:
        validator = Validator(given.space, given.evidence, given.settings, given.truths, given.composition)
        for trial in validator.trials:
            interval = validator.held_out_interval(trial)
            for low, high in pairwise(SIZE_BOUNDS):
                cells = (low <= trial.estimate) & (trial.estimate < high)
                estimate, truth = trial.estimate[cells], trial.truth[cells]
                if cells.any():
                    errors.add(
                        source_id=given.source_ids[trial.source],
                        year=trial.year,
                        dimensions=letters(trial.dims),
                        margins_given=letters(*trial.recipe),
                        method=trial.method,
                        is_known_truth=trial.is_known_truth,
                        size_from=low,
                        cell_count=len(truth),
                        true_flow=truth.sum(),
                        absolute_error=np.abs(estimate - truth).sum(),
                        covered_count=interval.covers(estimate, truth).sum() if interval else None,
                    )
        by_recipe = {recipe: year for year, recipe in validator.recipes.items()}
        found = {recipe: validator.interval(year) for recipe, year in by_recipe.items()}
        for year, recipe in validator.recipes.items():
            model, basis = found[recipe]
            intervals.add(year=year, interval_noise=model.noise, interval_misfit=model.misfit, interval_basis=basis)
    return stacked({"error": errors, "interval": intervals})
