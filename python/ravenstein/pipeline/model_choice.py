"""The paper's four models, and log-linear models of the study's complete tables."""

import math

import numpy as np

from ravenstein.balancing import fit_model, usual_models
from ravenstein.estimation.evidence import CORRIDOR, ETHNIC, SEX
from ravenstein.estimation.paper_models import MODELS, paper_models
from ravenstein.estimation.validation import papers_margins
from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.estimate import add_cells
from ravenstein.pipeline.evidence import FlowEvidence, letters
from ravenstein.pipeline.rows import Rows, Table

# Past this many cells in all its years, only a table's latest year is modelled.
EVERY_YEAR_CELLS = 100_000


def loglinear_models(given: FlowEvidence | None) -> Table:
    rows = Rows(
        "source_id:int year:int dimensions:text model:text g2:float degrees_of_freedom:int bic:float"
        " misallocated_pct:float status:text"
    )
    if given is None:
        return rows.table()
    tables = [each for each in given.evidence if CORRIDOR in each.dims and np.nansum(each.counts) > 0]
    for evidence in tables:
        years = [each.year for each in tables if each.rank == evidence.rank]
        if evidence.year < max(years) and len(years) * math.prod(given.space.shape(evidence.dims)) > EVERY_YEAR_CELLS:
            continue
        space, table = given.space.within(evidence.dims), evidence.table(given.space)
        dims = [dim for dim, labels in space.labels.items() if len(labels) > 1]
        models = {letters(*model): model for model in usual_models(dims)}
        if len(dims) > 2:
            paper = papers_margins(space, evidence.dims)
            models.setdefault(letters(*paper), list(paper))
        for name, model in models.items():
            fit = fit_model(table.with_values(np.nan_to_num(table.values)), model, space)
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


@reporting_bad_input()
def model_flows(given: FlowEvidence | None, years: list[int] | None = None) -> Table:
    rows = Rows(
        "model:text year:int origin_code:text destination_code:text sex:text ethnic_group:text flow:float basis:text"
    )
    if given is not None and any(each.use == "pattern" and CORRIDOR in each.dims for each in given.evidence):
        estimator, space = given.estimator(), given.space
        per_year = len(MODELS) * math.prod(space.shape((CORRIDOR, SEX, ETHNIC)))
        for year in (years or estimator.years)[-max(1, given.max_stored_cells // per_year) :]:
            for name, known, estimate in paper_models(space, given.evidence, estimator.estimate(year)):
                dims = (CORRIDOR, *(dim for dim in (SEX, ETHNIC) if dim in known))
                flows = estimate.margin(*dims)
                add_cells(
                    rows, space, dims, flows > 0, {"flow": flows, "model": name, "year": year, "basis": "estimated"}
                )
    return rows.table()
