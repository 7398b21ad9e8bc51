"""Validation errors by method and size of flow, and each year's interval."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.estimation.validation import Validator
from ravenstein.pipeline.estimation.evidence import letters
from ravenstein.pipeline.results import Results
from ravenstein.pipeline.rows import Rows

SIZE_BOUNDS = (0, 1, 10, 100, 1_000, 10_000, np.inf)


def validate(given: FlowEvidence | None) -> Results:
    errors = Rows(
        "source_id:int year:int dimensions:text margins_given:text method:text is_known_truth:bool size_from:float "
        "cell_count:int true_flow:float absolute_error:float covered_count:int"
    )
    intervals = Rows(
        "year:int interval_noise:float interval_misfit:float interval_basis:text"
        " group_noise:float group_misfit:float is_far:bool"
    )
    if given is not None:
        validator = Validator(given.space, given.evidence, given.settings, given.truths, given.composition)
        _add_errors(errors, validator, given.source_ids)
        _add_intervals(intervals, validator)
    return {"int_validation_errors": errors, "int_flow_intervals": intervals}


def _add_errors(rows: Rows, validator: Validator, source_ids: Mapping[str, int]) -> None:
    for trial in validator.trials:
        interval = validator.held_out_interval(trial)
        for low, high in pairwise(SIZE_BOUNDS):
            is_of_size = (low <= trial.estimate) & (trial.estimate < high)
            estimate, truth = trial.estimate[is_of_size], trial.truth[is_of_size]
            if is_of_size.any():
                rows.add(
                    source_id=source_ids[trial.source],
                    year=trial.year,
                    dimensions=letters(trial.dims),
                    margins_given=letters(*trial.recipe),
                    method=trial.method,
                    is_known_truth=trial.is_known_truth,
                    size_from=low,
                    cell_count=len(truth),
                    true_flow=truth.sum(),
                    absolute_error=np.abs(estimate - truth).sum(),
                    covered_count=interval.covers(estimate, truth, trial.drift[is_of_size]).sum() if interval else None,
                )


def _add_intervals(rows: Rows, validator: Validator) -> None:
    """Years that have the same margins share one interval, to which each adds the drift of its groups."""
    last_year_of = {recipe: year for year, recipe in validator.recipes.items()}
    interval_of = {recipe: validator.interval(year) for recipe, year in last_year_of.items()}
    for year, recipe in validator.recipes.items():
        model, basis = interval_of[recipe]
        drift = validator.drift.model(year)
        rows.add(
            year=year,
            interval_noise=model.noise,
            interval_misfit=model.misfit,
            interval_basis=basis,
            group_noise=drift.noise,
            group_misfit=drift.misfit,
            is_far=validator.drift.is_far(year),
        )
