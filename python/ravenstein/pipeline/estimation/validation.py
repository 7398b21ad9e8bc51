"""How good the estimate is: errors on hidden tables, the intervals that they give, and rival models."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from ravenstein.balancing import ModelFit, fit_model, usual_models
from ravenstein.estimation import Evidence
from ravenstein.estimation.evidence import CORRIDOR, ETHNIC, SEX
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.estimation.paper_models import MODELS, paper_models
from ravenstein.estimation.validation import Validator, papers_margins
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.estimation.estimate import add_cells
from ravenstein.pipeline.estimation.evidence import letters
from ravenstein.pipeline.tables import ArrowTable, Results, Rows

SIZE_BOUNDS = (0, 1, 10, 100, 1_000, 10_000, np.inf)

# Past this many cells in all its years, only a table's latest year is modelled.
EVERY_YEAR_CELLS = 100_000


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
            estimate = trial.estimate[is_of_size]
            truth = trial.truth[is_of_size]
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


def loglinear_models(given: FlowEvidence | None) -> ArrowTable:
    rows = Rows(
        "source_id:int year:int dimensions:text model:text g2:float degrees_of_freedom:int bic:float"
        " misallocated_pct:float status:text"
    )
    if given is None:
        return rows.table()
    for evidence in _tables_to_model(given):
        for name, fit in _fitted_models(given, evidence):
            rows.add(
                source_id=given.source_ids[evidence.source],
                year=evidence.year,
                dimensions=letters(evidence.dims),
                model=name,
                g2=fit.g2,
                degrees_of_freedom=fit.degrees_of_freedom,
                bic=fit.bic,
                misallocated_pct=fit.misallocated_pct,
                status=fit.status.value,
            )
    return rows.table()


def _tables_to_model(given: FlowEvidence) -> Iterator[Evidence]:
    tables = [table for table in given.evidence if CORRIDOR in table.dims and np.nansum(table.counts) > 0]
    for table in tables:
        years = [other.year for other in tables if other.rank == table.rank]
        is_small = len(years) * math.prod(given.space.shape(table.dims)) <= EVERY_YEAR_CELLS
        if is_small or table.year == max(years):
            yield table


def _fitted_models(given: FlowEvidence, evidence: Evidence) -> Iterator[tuple[str, ModelFit]]:
    space = given.space.within(evidence.dims)
    table = evidence.table(given.space)
    dims = [dim for dim, labels in space.labels.items() if len(labels) > 1]
    models = {letters(*model): model for model in usual_models(dims)}
    if len(dims) > 2:
        paper = papers_margins(space, evidence.dims)
        models.setdefault(letters(*paper), list(paper))
    for name, model in models.items():
        yield name, fit_model(table.with_values(np.nan_to_num(table.values)), model, space)


@reporting_bad_input()
def model_flows(given: FlowEvidence | None, years: list[int] | None = None) -> ArrowTable:
    rows = Rows(
        "model:text year:int origin_code:text destination_code:text sex:text ethnic_group:text flow:float basis:text"
    )
    if given is None or not any(table.use == "pattern" and CORRIDOR in table.dims for table in given.evidence):
        return rows.table()
    estimator = given.estimator()
    space = given.space
    rows_per_year = len(MODELS) * math.prod(space.shape((CORRIDOR, SEX, ETHNIC)))
    years_that_fit = max(1, given.max_stored_cells // rows_per_year)
    for year in (years or estimator.years)[-years_that_fit:]:
        for name, known, estimate in paper_models(space, given.evidence, estimator.estimate(year)):
            dims = (CORRIDOR, *(dim for dim in (SEX, ETHNIC) if dim in known))
            flows = estimate.margin(*dims)
            add_cells(rows, space, dims, flows > 0, {"flow": flows, "model": name, "year": year, "basis": "estimated"})
    return rows.table()
